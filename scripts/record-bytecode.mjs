// Checks a sample book with the fresh bundle, and keeps the bytecode that this compiled (see host/cached-start.ts).
import { once } from "node:events";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";

export const BYTECODE = resolve("dist/check-worker.bytecode");

export async function recordBytecode() {
  const worker = new Worker(resolve("dist/cached-start.js"), {
    argv: [resolve("dist/check-worker.js"), BYTECODE, "record"],
  });
  worker.postMessage({ path: "examples/side-conditions.lisp", options: { dialect: "paper" }, casualties: [] });
  await once(worker, "exit");
}
