import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type Demand, type MemoryPlan, plansFor } from "./memory-plan";

/** A worker's `workerData`. */
export interface Birthright<Data = unknown> {
  readonly script: string;
  readonly plan: MemoryPlan;
  readonly data: Data;
}

const REFUSED = "ERR_WORKER_INIT_FAILED";

/** Starts `dist/SCRIPT.js` in a thread. When it cannot, it throws what `causeOfDeath` can describe. */
export function startWorker(script: string, demand: Demand, data?: unknown): Worker {
  for (const plan of plansFor(demand)) {
    const resourceLimits = {
      stackSizeMb: plan.stack,
      maxOldGenerationSizeMb: plan.heap,
      maxYoungGenerationSizeMb: plan.nursery,
      codeRangeSizeMb: plan.code,
    };
    const workerData: Birthright = { script, plan, data };
    try {
      return new Worker(join(__dirname, "cached-start.js"), { workerData, resourceLimits });
    } catch (error) {
      if (codeOf(error) !== REFUSED) throw error;
    }
  }
  throw Object.assign(new Error("There is no room for a thread."), { code: REFUSED });
}

/** The diagnostic for a worker's `error` event, or for an `exit` that nobody asked for. */
export function causeOfDeath(error?: unknown): { code: "limit" | "internal-error"; message: string } {
  if (codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY") {
    return { code: "limit", message: "Checking ran out of memory. Look for a term or a constant that keeps growing." };
  }
  if (codeOf(error) === REFUSED) {
    const message = "Checking cannot start: the system allows too little memory or too few threads. See `ulimit -a`.";
    return { code: "limit", message };
  }
  if (error === undefined) return { code: "limit", message: "Checking was stopped before it finished." };
  const cause = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /call stack|allocation failed/.test(cause)) {
    return { code: "limit", message: `Checking ran out of memory: ${cause}.` };
  }
  return { code: "internal-error", message: `Checking stopped on a fault in RP Rules: ${cause}` };
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
