/** What the thread that runs a book can still get. Its host says so when the thread starts. */
export interface Room {
  /** Whether work that overflows this thread's stack can be done again on a larger one. */
  readonly hasLargerStack: boolean;
  /** Whether memory costs something as soon as it is reserved, and not only once it is written. */
  readonly paysForReserving: boolean;
  /** Whether an array of that size leaves the heap the room that it was promised. */
  mayReserve(bytes: number): boolean;
}

let current: Room = { hasLargerStack: false, paysForReserving: false, mayReserve: () => true };
let hasOverflowed = false;

export function room(): Room {
  return current;
}

export function setRoom(given: Room): void {
  current = given;
}

/**
 * Whether an error is JavaScript saying that its stack is full, or that a number or a table is too large. While a larger
 * stack can be had, a full one is no limit: this then throws an error that nothing but the thread's host catches.
 */
export function isOutOfRoom(error: unknown): error is RangeError {
  if (!(error instanceof RangeError)) return false;
  if (!current.hasLargerStack || !error.message.includes("call stack")) return true;
  hasOverflowed = true;
  throw new Error("This needs a larger stack.");
}

/** Once it is true, no result of this thread counts: the work is done again in another. */
export function needsLargerStack(): boolean {
  return hasOverflowed;
}
