import type { Head } from "./head";
import type { Term, TermStore } from "./store";

/** The term under the side-conditions at its root. */
export function underSideConditions(store: TermStore, term: Term): Term {
  while (store.headOf(term).kind === "wrapper") term = store.arg(term, 0);
  return term;
}

/** The same, under a `falist` too. This is what a left side is matched with. */
export function underWrappers(store: TermStore, term: Term): Term {
  return underSideConditions(store, store.hasHead(term, store.falistHead) ? store.arg(term, 0) : term);
}

/** Whether `predicate` is attached to the term's root. */
export function carries(store: TermStore, term: Term, predicate: Head): boolean {
  for (; store.isWrapper(term); term = store.arg(term, 0)) {
    const attached = store.headOf(term).predicate;
    if (attached === predicate) return true;
    if (!attached) break;
  }
  return false;
}

export function rpEqual(store: TermStore, left: Term, right: Term): boolean {
  return left === right || store.stripped(left) === store.stripped(right);
}

const unwrappedTerms = new WeakMap<TermStore, Map<Term, Term>>();

/** The term with no `rp`, `falist` or `equals` anywhere, for where it leaves the branch on which they were valid. */
export function unwrapped(store: TermStore, root: Term): Term {
  if (!store.holdsWrapper(store.stripped(root))) return store.stripped(root);
  const known = unwrappedTerms.get(store) ?? new Map<Term, Term>();
  unwrappedTerms.set(store, known);
  const visit = (wrapped: Term): Term => {
    const term = store.stripped(wrapped);
    if (!store.holdsWrapper(term)) return term;
    let result = known.get(term);
    if (result === undefined) {
      const args = store.args(term).map(visit);
      const head = store.headOf(term);
      known.set(term, (result = store.isWrapper(term) || head.isEquals ? args[0] : store.callOf(head, args)));
    }
    return result;
  };
  return visit(root);
}
