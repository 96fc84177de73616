import { NIL } from "../../logic/symbols";
import { Cons, type Value } from "../../logic/values";
import { type DontRw, first, forbidsRewriting, rest } from "../dont-rw";
import type { Head } from "../terms/head";
import { NO_TERM, type Term, type TermStore } from "../terms/store";

/** The `dont-rw` of a call that stands directly in a wrapper. It means what the plain one does, and names the wrapper. */
export class InWrapper extends Cons {
  readonly car: Value;
  readonly cdr: Value;
  hash = 0;

  constructor(
    readonly wrapper: Term,
    plain: DontRw,
  ) {
    super();
    this.car = plain instanceof Cons ? plain.car : NIL;
    this.cdr = plain instanceof Cons ? plain.cdr : NIL;
  }
}

/**
 * RP-Rewriter 8.7 shows meta functions the terms that it entered last. One that puts a side-condition on its own term
 * looks there, so as not to do that for ever. We show the term and the wrapper around it, and nothing older. The
 * wrapper travels in `dont-rw`, so a result still depends on nothing but what it is memoized under.
 */
export class RecentTerms {
  /** The term of the meta function that is running, and its `dont-rw`. */
  term: Term = NO_TERM;
  dontRw: DontRw = NIL;
  /** The functions whose meta rules have looked. */
  private readonly watching = new Set<Head>();

  constructor(private readonly store: TermStore) {}

  /** The latest has the age 1. */
  at(age: Value): Term {
    if (this.term === NO_TERM) return NO_TERM;
    this.watching.add(this.store.headOf(this.term));
    if (age === 1) return this.term;
    return age === 2 && this.dontRw instanceof InWrapper ? this.dontRw.wrapper : NO_TERM;
  }

  /** The `dont-rw` for the term in a wrapper, given the wrapper's own. */
  dontRwInside(wrapper: Term, dontRw: DontRw): DontRw {
    const { store, watching } = this;
    const plain = first(rest(rest(dontRw)));
    const isWatched =
      watching.size > 0 && !forbidsRewriting(plain) && watching.has(store.headOf(store.arg(wrapper, 0)));
    return isWatched ? new InWrapper(wrapper, plain) : plain;
  }
}
