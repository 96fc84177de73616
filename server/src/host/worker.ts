import { totalmem } from "node:os";
import { join } from "node:path";
import { resourceLimits, Worker } from "node:worker_threads";

const MEGABYTE = 2 ** 20;
/** A stack is only reserved address space, but a system may still refuse a large one. */
const STACK_MEGABYTES = [4000, 1000, 250, 16];
/**
 * It is fixed when a thread starts. A larger nursery costs most checks more to touch than it saves, though it would
 * speed up those with a very deep stack or a heap of gigabytes.
 */
const YOUNG_GENERATION_MEGABYTES = 12;
/** Each collection is slow beside the gigabytes that a large netlist takes, so that worker has fewer. */
const YOUNG_GENERATION_MEGABYTES_BY_SCRIPT: Record<string, number> = { "multiplier-worker": 96 };
const SHARE_OF_MEMORY = 0.75;
const MILLISECONDS_BETWEEN_LOOKS = 50;

/** How much memory checking may use by default: most of what the machine, or its container, has. */
export function defaultMemoryMegabytes(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.floor((available * SHARE_OF_MEMORY) / MEGABYTE);
}

/** Starts `dist/SCRIPT.js` in a thread with a stack and a heap fit for very large terms. */
export function startWorker(script: string, workerData?: unknown, memoryMegabytes = defaultMemoryMegabytes()): Worker {
  const youngMegabytes = YOUNG_GENERATION_MEGABYTES_BY_SCRIPT[script] ?? YOUNG_GENERATION_MEGABYTES;
  let refusal: unknown;
  for (const stackSizeMb of STACK_MEGABYTES) {
    const limits = {
      stackSizeMb,
      maxOldGenerationSizeMb: memoryMegabytes,
      maxYoungGenerationSizeMb: Math.min(youngMegabytes, memoryMegabytes / 4),
    };
    try {
      return new Worker(join(__dirname, "cached-start.js"), { argv: [script], workerData, resourceLimits: limits });
    } catch (error) {
      if (codeOf(error) !== "ERR_WORKER_INIT_FAILED") throw error;
      refusal = error;
    }
  }
  throw refusal;
}

/**
 * In a worker: a cheap test of whether the process has outgrown the memory that the worker was given. The engine
 * watches only the heap, and the rewriter's terms lie outside it.
 */
export function memoryWatch(): () => boolean {
  const bytes = (resourceLimits.maxOldGenerationSizeMb ?? defaultMemoryMegabytes()) * MEGABYTE;
  let nextLook = 0;
  return () => {
    const now = performance.now();
    if (now < nextLook) return false;
    nextLook = now + MILLISECONDS_BETWEEN_LOOKS;
    return process.memoryUsage.rss() > bytes;
  };
}

/** The diagnostic for a worker's `error` event, or for an `exit` that nobody asked for. */
export function causeOfDeath(error?: unknown): { code: "limit" | "internal-error"; message: string } {
  if (codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY") {
    return { code: "limit", message: "Checking ran out of memory. Look for a term or a constant that keeps growing." };
  }
  if (error === undefined) return { code: "limit", message: "Checking was stopped before it finished." };
  const cause = error instanceof Error ? error.message : String(error);
  return { code: "internal-error", message: `Checking stopped on a fault in RP Rules: ${cause}` };
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
