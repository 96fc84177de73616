// A worker's view of its own stack and memory.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { workerData } from "node:worker_threads";
import { isOutOfRoom, needsLargerStack, setRoom } from "../logic/room";
import { defaultMemoryMegabytes } from "./memory-plan";
import { headroom } from "./process-limits";
import type { Birthright } from "./worker";

const MEGABYTE = 2 ** 20;
const MILLISECONDS_BETWEEN_LOOKS = 50;
/** Looking may take a fifth of the time at most. */
const WORK_PER_LOOK = 4;
/** The part of the allowed memory that any proof may add, whatever earlier ones left behind. */
const EACH_PROOFS_PART = 1 / 4;
/** What the process takes with no book. */
const IDLE_MEGABYTES = 128;
/** Closer than this to a `ulimit`, the engine's next allocation may abort the process. */
const LEAST_HEADROOM_MEGABYTES = 32;

/** Undefined on the main thread. */
const plan = (workerData as Birthright | null)?.plan;

/** Does one task of a worker. Gives the size of the stack instead when the task must be done again on a larger one. */
export async function onThisStack<Output>(
  task: () => Output | Promise<Output>,
): Promise<{ readonly output: Output } | { readonly outgrownStack: number }> {
  setRoom({ ...plan!, mayReserve });
  try {
    const output = await task();
    if (!needsLargerStack()) return { output };
  } catch (error) {
    if (!isOverflow(error)) throw error;
  }
  return { outgrownStack: plan!.stack };
}

function isOverflow(error: unknown): boolean {
  try {
    isOutOfRoom(error);
  } catch {
    // It throws to get the work this far.
  }
  return needsLargerStack();
}

function mayReserve(bytes: number): boolean {
  const fits = (): boolean => getHeapStatistics().external_memory + bytes <= plan!.arrays * MEGABYTE;
  return holdsAfterCollecting(fits);
}

/** Whether earlier tasks fill so much of the heap that the next is better off in a new thread. */
export function isHeapCrowded(): boolean {
  return getHeapStatistics().used_heap_size > (plan!.heap * MEGABYTE) / 2;
}

/**
 * For one proof: a cheap test of whether it takes too much memory. The engine watches only the heap, and terms lie
 * outside it. What the process holds also counts other threads, and stack that an earlier proof touched and that cannot
 * be given back. So a proof is stopped only when it has itself added a good part.
 */
export function memoryWatch(): () => boolean {
  const allowed = plan?.resident ?? defaultMemoryMegabytes();
  let least = Infinity;
  let nextLook = 0;
  function fits(): boolean {
    const resident = process.memoryUsage.rss() / MEGABYTE;
    least = Math.min(least, resident);
    const most = Math.min(Math.max(allowed, least + allowed * EACH_PROOFS_PART), 2 * allowed + IDLE_MEGABYTES);
    return resident <= most && Math.min(...Object.values(headroom())) >= LEAST_HEADROOM_MEGABYTES;
  }
  return () => {
    const now = performance.now();
    if (now < nextLook) return false;
    const isOver = !holdsAfterCollecting(fits);
    nextLook = now + Math.max(MILLISECONDS_BETWEEN_LOOKS, (performance.now() - now) * (1 + WORK_PER_LOOK));
    return isOver;
  };
}

let collect: (() => void) | undefined;

/** Garbage is held against nobody: the test is made again after a collection. */
function holdsAfterCollecting(test: () => boolean): boolean {
  if (test()) return true;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("globalThis.gc");
    // The engine refuses bytecode that was cached under other flags.
    setFlagsFromString("--no-expose-gc");
  }
  // Arrays are freed in the background, which the second collection waits for.
  collect?.();
  collect?.();
  return test();
}
