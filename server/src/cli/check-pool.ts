import { availableParallelism } from "node:os";
import { defaultMemoryMegabytes, sharedMegabytes } from "../host/memory-plan";
import { causeOfDeath } from "../host/worker";
import { type Casualty, type CheckedFile, type CheckOptions, type CheckProgress, uncheckedFile } from "./checked-file";
import { type CheckWorker, takeCheckWorker } from "./head-start";

export interface PoolListener {
  onProgress(path: string, progress: CheckProgress): void;
  onChecked(position: number, file: CheckedFile): void;
}

/** A few small books are done sooner by one warm worker than by several cold ones. */
const MILLISECONDS_BEFORE_SPREADING = 250;
/** Each worker holds its own copy of the included libraries. */
const MEGABYTES_FOR_A_WORKER = 2000;
const MOST_CASUALTIES = 3;

/** For the next round of `--watch`. */
const idle: CheckWorker[] = [];

/** Consecutive books that one worker has yet to check. */
interface Share {
  next: number;
  end: number;
}

/**
 * Checks books on all cores. Neighbours in a folder mostly include the same libraries, which a worker reads once, so
 * each worker keeps to a run of consecutive books, and when it is done takes half of the longest run left.
 */
export async function checkBooks(
  paths: readonly string[],
  options: CheckOptions,
  listener: PoolListener,
): Promise<void> {
  const jobs = Math.max(1, Math.floor(Math.min(jobsFor(options), options.watch ? Infinity : paths.length)));
  const shares: Share[] = [];
  const work = async (share: Share): Promise<void> => {
    shares.push(share);
    const worker = idle.pop() ?? takeCheckWorker({ memoryMegabytes: options.memoryLimit, share: 1 / jobs });
    while (share.next < share.end || takeHalf(shares, share)) {
      const position = share.next++;
      listener.onChecked(position, await checkBook(worker, paths[position], options, listener));
    }
    idle.push(worker);
  };
  const others: Promise<void>[] = [];
  const spread = setTimeout(() => {
    for (let count = 1; count < jobs; count++) {
      const share = { next: 0, end: 0 };
      if (takeHalf(shares, share)) others.push(work(share));
    }
  }, MILLISECONDS_BEFORE_SPREADING);
  await work({ next: 0, end: paths.length }).finally(() => clearTimeout(spread));
  await Promise.all(others);
}

/** Even `--jobs` gives way to a limit past which the process would abort. */
function jobsFor({ jobs, memoryLimit = defaultMemoryMegabytes() }: CheckOptions): number {
  const wanted = jobs ?? Math.min(availableParallelism(), memoryLimit / MEGABYTES_FOR_A_WORKER);
  return Math.min(wanted, sharedMegabytes() / MEGABYTES_FOR_A_WORKER);
}

function takeHalf(shares: readonly Share[], taker: Share): boolean {
  const longest = shares.reduce((best, share) => (share.end - share.next > best.end - best.next ? share : best));
  if (longest.next === longest.end) return false;
  taker.end = longest.end;
  taker.next = longest.end = Math.floor((longest.next + longest.end) / 2);
  return true;
}

/** When a proof kills the worker, the book is checked again without it, so that the other results are kept. */
async function checkBook(
  worker: CheckWorker,
  path: string,
  options: CheckOptions,
  listener: PoolListener,
): Promise<CheckedFile> {
  const casualties: Casualty[] = [];
  for (;;) {
    let index: number | undefined;
    try {
      return await worker.run({ path, options, casualties }, (progress) => {
        index = progress.index;
        listener.onProgress(path, progress);
      });
    } catch (error) {
      const { code, message } = causeOfDeath(error);
      if (index === undefined || casualties.length === MOST_CASUALTIES) return uncheckedFile(path, code, message);
      casualties.push({ index, code, message });
    }
  }
}
