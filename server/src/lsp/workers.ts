import type { Worker } from "node:worker_threads";
import { startWorker } from "../host/worker";

export interface ServerWorker {
  readonly worker: Worker;
  /** Shared with the worker, which is too busy to read messages while it proves. */
  readonly cancelFlag: Int32Array;
}

function start(memoryMegabytes?: number): ServerWorker {
  const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  return { worker: startWorker("server-worker", cancelFlag, memoryMegabytes), cancelFlag };
}

// The first worker starts while the protocol library is still loading.
const early = [start()];
early[0].worker.unref();

export function takeWorker(memoryMegabytes: number | undefined): ServerWorker {
  if (memoryMegabytes !== undefined) void early.pop()?.worker.terminate();
  return early.pop() ?? start(memoryMegabytes);
}
