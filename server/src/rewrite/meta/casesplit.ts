import { first, rest, REWRITE_ALL } from "../dont-rw";
import { isDecided, isIf } from "../contexts/facts";
import { fold } from "../terms/measures";
import { NO_TERM, type Term, type TermStore } from "../terms/store";
import { unwrapped } from "../terms/wrappers";
import type { NativeMeta } from "./meta-functions";

/** More tests than this would make over four thousand cases. */
const MOST_TESTS = 12;

/** The term, to be rewritten once for each way in which the tests can come out. */
export function splitOn(store: TermStore, tests: readonly Term[], term: Term): Term {
  return tests.reduceRight((inner, test) => store.call(store.ifHead, test, inner, inner), term);
}

/** Splits a conclusion on the tests of the `if`s in its context; a branch's own test then simplifies those facts. */
export const casesplitFromContext: NativeMeta =
  ({ store }) =>
  (term, call) => {
    const tests = new Set<Term>();
    for (const fact of call.context.facts()) {
      const isDenial = isIf(store, fact) && store.arg(fact, 1) === store.nil && !isIf(store, store.arg(fact, 0));
      fold(store, unwrapped(store, isDenial ? store.arg(fact, 0) : fact), (part) => {
        const test = isIf(store, part) ? store.arg(part, 0) : NO_TERM;
        if (test !== NO_TERM && !isIf(store, test) && !isDecided(store, test)) tests.add(test);
      });
    }
    call.dontRw = tests.size === 0 ? first(rest(call.dontRw)) : REWRITE_ALL;
    return splitOn(store, [...tests].slice(0, MOST_TESTS), store.arg(term, 0));
  };
