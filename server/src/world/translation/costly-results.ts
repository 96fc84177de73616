import { type Cons, isFolded } from "../../logic/values";

const STEPS_WORTH_REMEMBERING = 48;

/**
 * The memory of a walk over a term that may be shared so much that its tree is astronomical. A node is remembered
 * only when it took some dozens of steps not yet remembered, so the walk is linear without an entry for each node.
 */
export class CostlyResults<Result> {
  private results: Map<Cons, Result> | undefined;
  private steps = 0;

  get(node: Cons): Result | undefined {
    return this.results?.get(node);
  }

  start(): number {
    return this.steps++;
  }

  finish(started: number, node: Cons, result: Result): Result {
    if (this.steps - started < STEPS_WORTH_REMEMBERING) return result;
    this.steps = started + 1;
    return this.keep(node, result);
  }

  keep(node: Cons, result: Result): Result {
    (this.results ??= new Map()).set(node, result);
    return result;
  }
}

/** A walk may look for short calls in its memory at every fourth level only. Sharing then costs it a factor of 8 at most. */
export function isWorthLookingUp(call: Cons, depth: number): boolean {
  return depth % 4 === 0 || !isFolded(call);
}
