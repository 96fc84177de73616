import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { parentPort } from "node:worker_threads";

// A worker's entry point, which runs a bundle with the bytecode that the build kept for it. That saves a good part of
// the time of a small check. The engine ignores bytecode from another version of itself.

const [bundle, cache, mode] = process.argv.slice(2);
const isRecording = mode === "record";
const source = `(function (require, module, exports, __filename, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
const script = new Script(source, { filename: bundle, cachedData: isRecording ? undefined : readFileSync(cache) });
const loaded = { exports: {} };
script.runInThisContext()(createRequire(bundle), loaded, loaded.exports, bundle, __dirname);

// Functions are compiled when they first run, so the bytecode is taken after a task.
if (isRecording) {
  parentPort!.once("message", () =>
    setImmediate(() => {
      writeFileSync(cache, script.createCachedData());
      process.exit();
    }),
  );
}
