import { totalmem } from "node:os";
import { headroom } from "./process-limits";

// All sizes here are in megabytes.

/** What the system lets this process have. */
export interface System {
  /** The machine's memory, or its container's. */
  readonly memory: number;
  /** What the heaps of all workers may add up to. */
  readonly heaps: number;
  /** What all workers may map under `ulimit -d`, and under `ulimit -v`. */
  readonly data: number;
  readonly addresses: number;
  /** Windows commits a whole stack or array at once. */
  readonly commitsReservations: boolean;
}

export interface Demand {
  /** The memory that the user allows. */
  readonly memoryMegabytes?: number;
  /** This worker's part of what all workers share. The parts of those that run at once add up to 1 at most. */
  readonly share?: number;
  /** The size of a stack that the work has overflowed. */
  readonly outgrownStack?: number;
  /** Whether the work fills gigabytes, beside which each collection is slow. */
  readonly isBulky?: boolean;
}

/** The sizes of one worker. */
export interface MemoryPlan {
  /** The resident memory of the whole process, past which a proof is stopped. */
  readonly resident: number;
  readonly stack: number;
  readonly heap: number;
  readonly nursery: number;
  /** For arrays outside the heap. */
  readonly arrays: number;
  /** For machine code. */
  readonly code: number;
  readonly hasLargerStack: boolean;
  readonly paysForReserving: boolean;
}

const SHARE_OF_MEMORY = 0.75;
/** The first holds terms some 50,000 deep. */
const STACKS = [64, 256, 1000, 4000];
/** A larger nursery costs most checks more to touch than it saves. */
const NURSERY = 12;
/** Each collection walks the whole stack, so a deep one calls for fewer. */
const LARGE_NURSERY = 96;
/** Electron keeps all heaps of a process within 4 GB, and aborts past that. The main thread needs some too. */
const ELECTRON_HEAPS = 3600;
/**
 * Under a `ulimit`: what is kept for the main thread, and what a thread takes besides its stack and its heap. The C
 * library reserves 64 MB of addresses for each of the engine's helper threads, when that first has work.
 */
const MAIN_THREAD = { data: 48, addresses: 384 };
const OVERHEAD = parseInt(process.versions.v8) < 13 ? { data: 24, addresses: 128 } : { data: 96, addresses: 448 };
/** The engine's own choice is 512, all of which counts as data from V8 13 on. */
const CODE_RANGE = 128;
const CODE_RANGE_UNDER_A_ULIMIT = 32;
const LEAST_USEFUL = 48;

let system: System | undefined;

/** As it was before the first worker started. */
function thisSystem(): System {
  if (system) return system;
  const { VmData, VmSize } = headroom();
  const engine: Record<string, unknown> = { ...process.config.variables };
  const isCaged = process.versions.electron !== undefined || Boolean(engine.v8_enable_pointer_compression);
  return (system = {
    memory: Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20,
    heaps: isCaged ? ELECTRON_HEAPS : Infinity,
    data: VmData - MAIN_THREAD.data,
    addresses: VmSize - MAIN_THREAD.addresses,
    commitsReservations: process.platform === "win32",
  });
}

/** How much memory checking may use by default. */
export function defaultMemoryMegabytes({ memory } = thisSystem()): number {
  return Math.floor(memory * SHARE_OF_MEMORY);
}

/** What the workers must divide among themselves, as the process aborts when they pass it. Mostly infinite. */
export function sharedMegabytes({ heaps, data, addresses } = thisSystem()): number {
  return Math.min(heaps, data, addresses);
}

/** The plans to try in turn, as a system may refuse a large stack. None when a `ulimit` leaves no room for a worker. */
export function plansFor(demand: Demand, system = thisSystem()): MemoryPlan[] {
  const { memoryMegabytes: resident = defaultMemoryMegabytes(system), share = 1, outgrownStack } = demand;
  const mappable = Math.min(system.data * share - OVERHEAD.data, system.addresses * share - OVERHEAD.addresses);
  if (mappable < LEAST_USEFUL) return [];
  const paysForReserving = system.commitsReservations || mappable < Infinity;
  const largestStack = Math.floor(Math.min(STACKS.at(-1)!, Math.max(resident, STACKS[0]), mappable / 2));
  const firstStack = Math.floor(Math.min(STACKS[0], mappable / 8));
  const stacks = [...new Set([firstStack, ...STACKS.slice(1).map((size) => Math.min(size, largestStack))])];

  function planWith(stack: number, isWanted: boolean): MemoryPlan {
    const half = (mappable - stack) / 2;
    const generations = Math.min(system.heaps * share, half);
    const wanted = demand.isBulky || stack > firstStack ? LARGE_NURSERY : NURSERY;
    const nursery = Math.min(wanted, resident / 8, generations / 8);
    return {
      resident,
      stack,
      heap: Math.min(resident, generations - nursery),
      nursery,
      arrays: half,
      code: mappable < Infinity ? CODE_RANGE_UNDER_A_ULIMIT : CODE_RANGE,
      hasLargerStack: isWanted && stack < largestStack,
      paysForReserving,
    };
  }

  // Each move does the work again, so where an untouched stack is free the one move is to the largest.
  const next = (paysForReserving && stacks.find((size) => size > (outgrownStack ?? 0))) || largestStack;
  const wanted = outgrownStack === undefined ? firstStack : next;
  const smaller = [...stacks, Math.floor(firstStack / 4)].filter((size) => size < wanted).sort((a, b) => b - a);
  return [planWith(wanted, true), ...smaller.map((stack) => planWith(stack, false))];
}
