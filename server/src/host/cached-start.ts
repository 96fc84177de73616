import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { parentPort } from "node:worker_threads";

// A worker's entry point, which runs a bundle with the bytecode that the build kept for it. That saves a good part of
// the time of a small check. The engine ignores bytecode from another version of itself.

const [name, mode] = process.argv.slice(2);
const [bundle, cache] = [join(__dirname, `${name}.js`), join(__dirname, `${name}.bytecode`)];
const isRecording = mode === "record";
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(bundle, "utf8"), { filename: bundle, cachedData });
const loaded = { exports: {} };
script.runInThisContext()(require, loaded, loaded.exports, bundle, __dirname);

// Functions are compiled when they first run, so the bytecode is taken after a task.
if (isRecording) {
  parentPort!.once("message", () =>
    setImmediate(() => {
      writeFileSync(cache, script.createCachedData());
      process.exit();
    }),
  );
}
