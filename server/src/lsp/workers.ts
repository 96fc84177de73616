import type { Worker } from "node:worker_threads";
import { type Demand, sharedMegabytes } from "../host/memory-plan";
import { startWorker } from "../host/worker";

export interface ServerWorker {
  readonly worker: Worker;
  /** Shared with the worker, which is too busy to read messages while it proves. */
  readonly cancelFlag: Int32Array;
}

/** How the four threads divide a limit on the whole process. Three may hold an open book, and one also proves it. */
export const SHARES = { prover: 2 / 5, queries: 1 / 5, explorer: 1 / 5, project: 1 / 5 };

function start(demand: Demand): ServerWorker {
  const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  return { worker: startWorker("server-worker", demand, cancelFlag), cancelFlag };
}

const EARLY: Demand = { share: SHARES.prover };

/** The first worker starts while the protocol library is still loading. */
let early: ServerWorker | undefined;
try {
  early = start(EARLY);
  early.worker.on("error", () => (early = undefined)).unref();
} catch {
  // The first job tries again, and reports it.
}

export function takeWorker(demand: Demand): ServerWorker {
  const waiting = early;
  early = undefined;
  const hasItsSize = demand.share === EARLY.share || sharedMegabytes() === Infinity;
  if (waiting && hasItsSize && demand.memoryMegabytes === undefined) return waiting;
  void waiting?.worker.terminate();
  return start(demand);
}
