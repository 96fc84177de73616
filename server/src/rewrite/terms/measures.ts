import { Cons, type Value } from "../../logic/values";
import type { Term, TermStore } from "./store";

/** Whether the term, as a Lisp tree in which a constant is one leaf, has more than `bound` leaves. */
export function isLargerThan(store: TermStore, term: Term, bound: number): boolean {
  return leavesLeft(store, term, bound) < 0;
}

function leavesLeft(store: TermStore, term: Term, budget: number): number {
  if (store.isConstant(term) || store.isVariable(term)) return budget - 1;
  const { arity } = store.headOf(term);
  budget -= store.isWrapper(term) ? 3 : 2;
  for (let index = 0; index < arity && budget >= 0; index++) budget = leavesLeft(store, store.arg(term, index), budget);
  return budget;
}

/** Folds a term bottom-up, visiting a shared subterm once. */
export function fold<Result>(store: TermStore, root: Term, combine: (term: Term, args: Result[]) => Result): Result {
  const known = new Map<Term, Result>();
  const pending = [root];
  while (pending.length > 0) {
    const term = pending[pending.length - 1];
    const args = store.args(term);
    const missing = args.find((arg) => !known.has(arg));
    if (missing !== undefined) {
      pending.push(missing);
      continue;
    }
    const results = args.map((arg) => known.get(arg)!);
    known.set(term, combine(term, results));
    pending.pop();
  }
  return known.get(root)!;
}

/** The number of atoms in the term as a Lisp tree, those inside constants too. */
export function atomCount(store: TermStore, root: Term): number {
  return fold<number>(store, root, (term, args) => {
    if (store.isVariable(term)) return 1;
    if (store.isConstant(term)) return 2 + atomsOf(store.valueOf(term));
    return args.reduce((sum, count) => sum + count, store.isWrapper(term) ? 5 : 2);
  });
}

/** Counting stops here, since a constant may be shared so that its tree is astronomic. */
const MOST_ATOMS = 10_000_000;

export function atomsOf(value: Value): number {
  let count = 0;
  for (const pending = [value]; pending.length > 0 && count < MOST_ATOMS;) {
    const next = pending.pop();
    if (next instanceof Cons) pending.push(next.cdr, next.car);
    else count++;
  }
  return count;
}

export function holdsIf(store: TermStore, root: Term): boolean {
  return fold<boolean>(store, root, (term, args) => store.hasHead(term, store.ifHead) || args.includes(true));
}
