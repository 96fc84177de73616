import { QUOTE } from "../../logic/symbols";
import { Cons, nth, toArray, type Value } from "../../logic/values";
import { CONS, RP } from "../names";
import type { AtomFilter } from "../terms/atom-filter";
import type { TermStore } from "../terms/store";

/** A left side is looked at no deeper than this, since it may be a small graph with a vast tree. */
const DEEPEST_LOOK = 4;

/** The functions and atoms of which a proof's terms were made. It outlives the store, and is small. */
export class Footprint {
  private readonly functions: ReadonlySet<Value>;
  private readonly atoms: AtomFilter;

  constructor(store: TermStore) {
    this.functions = new Set(store.functions());
    this.atoms = store.atoms();
  }

  /** False when a left side cannot have matched any term of the proof. */
  mayHold(pattern: Value, depth = DEEPEST_LOOK): boolean {
    // A `cons` matches the halves of a quoted pair too, which need never have been terms.
    if (!(pattern instanceof Cons) || pattern.car === CONS || pattern.car === RP || depth === 0) return true;
    if (pattern.car !== QUOTE)
      return this.functions.has(pattern.car) && toArray(pattern.cdr).every((arg) => this.mayHold(arg, depth - 1));
    const value = nth(1, pattern);
    return value instanceof Cons || this.atoms.mayHave(value);
  }
}
