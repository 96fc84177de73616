// Checks a sample book with each fresh bundle, and keeps the bytecode that this compiled (see host/cached-start.ts).
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";

const path = "scripts/bytecode-sample.lisp";
const settings = { dialect: "paper" };
const book = { uri: "untitled:sample", revision: 1, version: 1, text: readFileSync(path, "utf8") };

const SAMPLE_TASKS = {
  "check-worker": { path, options: settings, casualties: [] },
  "server-worker": { name: "prove", input: { uri: book.uri, casualties: [] }, workspace: { settings, books: [book] } },
};

/** The engine does not notice that bytecode is stale, so none may survive a build. */
export function forgetBytecode() {
  for (const script of Object.keys(SAMPLE_TASKS)) rmSync(`dist/${script}.bytecode`, { force: true });
}

export async function recordBytecode() {
  const recordings = Object.entries(SAMPLE_TASKS).map(([script, task]) => {
    const argv = [script, "record"];
    const cancelFlag = new Int32Array(1);
    const worker = new Worker(resolve("dist/cached-start.js"), { argv, workerData: cancelFlag });
    worker.postMessage(task);
    return once(worker, "exit");
  });
  await Promise.all(recordings);
}
