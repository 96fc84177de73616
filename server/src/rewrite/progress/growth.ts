import { atomsOf, fold } from "../terms/measures";
import type { Term, TermStore } from "../terms/store";

// Judges two calls of one function, the later one reached from the earlier by some rounds of the same rules.

/** Whether no argument got smaller. At a depth limit that is reason enough to speak of a loop. */
export function neverShrinks(store: TermStore, earlier: Term, later: Term): boolean {
  const sizeOf = (term: Term, args: number[]): number => {
    if (!store.isConstant(term)) return 1 + highest(args);
    const value = store.valueOf(term);
    return typeof value === "number" || typeof value === "bigint" ? Math.abs(Number(value)) : atomsOf(value);
  };
  return store
    .args(later)
    .every((arg, index) => fold(store, arg, sizeOf) >= fold(store, store.arg(earlier, index), sizeOf));
}

/**
 * Whether the rounds only wrapped the old arguments in more calls, and nothing is left that could end that: no
 * constant counts, and the arguments have outgrown the other arguments and the facts known at the earlier call.
 */
export function runsAway(store: TermStore, earlier: Term, later: Term, facts: () => Term[]): boolean {
  const pairs = store.args(earlier).map((arg, index) => [arg, store.arg(later, index)]);
  if (pairs.some(([before, after]) => before !== after && store.isConstant(before))) return false;
  const stripped = pairs.map((pair) => pair.map((arg) => store.stripped(arg)));
  // A term is younger than its subterms.
  if (stripped.some(([before, after]) => after < before)) return false;
  const grown = stripped.filter(([before, after]) => before !== after);

  if (grown.length === 0 || grown.some(([before, after]) => !partsOf(store, after).has(before))) return false;

  const heightOf = (term: Term): number => fold<number>(store, store.stripped(term), (_, args) => 1 + highest(args));
  const fixed = stripped.filter(([before, after]) => before === after).map(([arg]) => arg);
  const bound = highest([...fixed, ...facts()].map(heightOf));
  return grown.every(([, after]) => heightOf(after) > bound);
}

function partsOf(store: TermStore, root: Term): Set<Term> {
  const parts = new Set<Term>();
  fold(store, root, (part) => parts.add(part));
  return parts;
}

function highest(numbers: readonly number[]): number {
  return numbers.reduce((most, next) => Math.max(most, next), 0);
}
