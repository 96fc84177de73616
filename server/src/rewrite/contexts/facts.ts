import { type DontRw, REWRITE_IF_ROOT, REWRITE_NOTHING, REWRITE_ROOT } from "../dont-rw";
import { DONT_RW_CONTEXT } from "../names";
import type { Term, TermStore } from "../terms/store";
import { rpEqual, unwrapped } from "../terms/wrappers";

export function isIf(store: TermStore, term: Term): boolean {
  return store.hasHead(term, store.ifHead);
}

/** Whether the term's shape settles it as a test. */
export function isDecided(store: TermStore, term: Term): boolean {
  return term === store.nil || store.isNonNil(term);
}

/** A test that is true exactly when the given one is false, and how much of it is new. */
export function negation(store: TermStore, test: Term): [Term, DontRw] {
  const { nil } = store;
  if (store.isVariable(test)) return [store.call(store.notHead, test), REWRITE_ROOT];
  if (isDecided(store, test)) return [test === nil ? store.t : nil, REWRITE_NOTHING];
  const [first, second, third] = store.args(test);
  if (store.hasHead(test, store.notHead)) return [first, REWRITE_NOTHING];
  if (store.hasHead(test, store.equalHead) && (first === nil || second === nil)) {
    return [second === nil ? first : second, REWRITE_NOTHING];
  }
  if (isIf(store, test) && second === nil && store.isNonNil(third)) return [first, REWRITE_NOTHING];
  const isCoercion = isIf(store, test) && third === nil && store.isNonNil(second);
  return [store.call(store.ifHead, isCoercion ? first : test, nil, store.t), REWRITE_IF_ROOT];
}

/** The separate facts that hold when the test is true. */
export function factsOf(store: TermStore, test: Term): Term[] {
  const facts: Term[] = [];
  for (const pending = [test]; pending.length > 0;) {
    const term = pending.pop()!;
    if (store.headOf(term).name === DONT_RW_CONTEXT) {
      pending.push(store.arg(term, 0));
    } else if (isIf(store, term) && store.arg(term, 2) === store.nil) {
      pending.push(store.arg(term, 1), store.arg(term, 0));
    } else if (isIf(store, term) && store.arg(term, 1) === store.nil) {
      facts.push(denial(store, store.arg(term, 0)));
      pending.push(store.arg(term, 2));
    } else if (
      store.release.opensEqualityWithT &&
      store.hasHead(term, store.equalHead) &&
      store.args(term).includes(store.t)
    ) {
      const inner = store.arg(term, store.arg(term, 0) === store.t ? 1 : 0);
      facts.push(store.call(store.equalHead, inner, store.t));
      pending.push(inner);
    } else if (term !== store.t) {
      facts.push(term);
    }
  }
  return facts;
}

/** A context records a false term as `(if term 'nil 't)`, never with `not`. */
function denial(store: TermStore, term: Term): Term {
  const [negated] = negation(store, term);
  return store.hasHead(negated, store.notHead)
    ? store.call(store.ifHead, store.arg(negated, 0), store.nil, store.t)
    : negated;
}

/** An `if` of rewritten parts, or the one branch that matters. */
export function makeIf(store: TermStore, test: Term, then: Term, otherwise: Term, negatedTest?: Term): Term {
  if (isDecided(store, test)) return test === store.nil ? otherwise : then;
  if (negatedTest !== undefined && isDecided(store, negatedTest)) return negatedTest === store.nil ? then : otherwise;
  // Either branch's side-conditions may rest on its side of the test.
  return rpEqual(store, then, otherwise) ? unwrapped(store, then) : store.call(store.ifHead, test, then, otherwise);
}
