// A worker's entry point, which runs a bundle with the bytecode that an earlier run kept. That saves a good part of the
// time of a small check.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { workerData } from "node:worker_threads";
import { BytecodeCache } from "./bytecode-cache";
import type { Birthright } from "./worker";

/** An older thread has lost the bytecode of what ran first, so what it could write would be worse than what is there. */
const YOUNG_THREAD_MILLISECONDS = 3000;
const started = performance.now();

const { script: name } = workerData as Birthright;
const filename = join(__dirname, `${name}.js`);
const bundle = readFileSync(filename);
const cache = new BytecodeCache(bundle);
const cached = cache.read();
const script = new Script(bundle.toString(), { filename, cachedData: cached?.data });
const kept = new Set(script.cachedDataRejected ? [] : cached?.kinds);

const keep: typeof keepBytecode = (done) => {
  const isYoung = performance.now() - started < YOUNG_THREAD_MILLISECONDS;
  const kinds = isYoung ? done : kept.size === 0 ? ["long task"] : [];
  if (kinds.every((kind) => kept.has(kind))) return;
  for (const kind of kinds) kept.add(kind);
  cache.write(() => ({ kinds: [...kept], data: script.createCachedData() }));
};

const loaded = { exports: {} };
script.runInThisContext()(require, loaded, loaded.exports, filename, __dirname, keep);
