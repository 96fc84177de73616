import { hashedCons, hashOf } from "../../logic/equality";
import { NIL, QUOTE } from "../../logic/symbols";
import { Cons, type Value } from "../../logic/values";
import { IdTable } from "./id-table";
import { NO_TERM, type Term, type TermStore } from "./store";
import type { LispViews } from "./views";

/** A function that is shown so many new terms at once may well look at few of them. */
const MOST_NEW_TERMS = 2 ** 17;
const PAGE_BITS = 11;

/**
 * Terms as meta functions see them: ordinary lists, each made once and kept. A library walks the same terms over and
 * over, and a lazy view would be made again each time. The lists are hashed, so
 * `equal` tells two terms apart at once, `memoize` costs little, and a list that comes back leads to its term.
 */
export class SolidViews {
  /** By term. A term takes at least two cells, so half of its offset tells it from the others. */
  private readonly pages: (Cons | undefined)[][] = [];
  private readonly termsByHash = new IdTable();
  private termsLeft = 0;

  constructor(
    private readonly store: TermStore,
    private readonly lazy: LispViews,
  ) {}

  /** Once a term has been too large, all are shown lazily. */
  show(term: Term): Value {
    if (this.termsLeft < 0) return this.lazy.of(term);
    this.termsLeft = MOST_NEW_TERMS;
    const view = this.of(term);
    return this.termsLeft < 0 ? this.lazy.of(term) : view;
  }

  /** NO_TERM unless this very list was made here. */
  termOf(value: Cons): Term {
    const { termsByHash } = this;
    const { hash } = value;
    let slot = termsByHash.first(hash);
    while (termsByHash.idAt(slot) !== NO_TERM && this.known(termsByHash.idAt(slot)) !== value)
      slot = termsByHash.next(slot, hash);
    return termsByHash.idAt(slot);
  }

  /** Shows a call from now on with the end of `list`, which spells it out. Long lists tend to end as older ones do. */
  shareTail(term: Term, list: Cons): void {
    const { store } = this;
    if (!this.isInUse || this.termsLeft < 0 || this.known(term)) return;
    let [tail, length] = [list.cdr, 0];
    for (let rest = tail, index = 0; rest instanceof Cons; rest = rest.cdr) {
      const arg = store.arg(term, index++);
      if (rest.hash !== 0 && (store.isVariable(arg) || rest.car === this.known(arg))) continue;
      tail = rest.cdr;
      length = index;
    }
    if (tail === NIL) return;
    this.termsLeft = MOST_NEW_TERMS;
    const view = hashedCons(list.car, this.withArguments(term, length, tail));
    if (this.termsLeft >= 0) this.keep(term, view);
  }

  private get isInUse(): boolean {
    return this.pages.length > 0;
  }

  private known(term: Term): Cons | undefined {
    return this.pages[term >> PAGE_BITS]?.[(term & (2 ** PAGE_BITS - 1)) >> 1];
  }

  /** What it gives once `termsLeft` is negative means nothing. */
  private of(term: Term): Value {
    const { store } = this;
    if (store.isVariable(term)) return store.valueOf(term);
    const known = this.known(term);
    if (known) return known;
    if (--this.termsLeft < 0) return NIL;
    const view = store.isConstant(term) ? quoted(store.valueOf(term)) : this.ofCall(term);
    if (this.termsLeft >= 0) this.keep(term, view);
    return view;
  }

  private ofCall(term: Term): Cons {
    const { store } = this;
    const { name, arity, predicate, kind } = store.headOf(term);
    let args = this.withArguments(term, arity, NIL);
    if (predicate) args = hashedCons(this.of(store.constant(predicate.name)), args);
    if (kind === "falist" && this.termsLeft >= 0)
      args = hashedCons(quoted(this.lazy.shadowOf(store.arg(term, 0), (value) => this.partOf(value))), args);
    return hashedCons(name, args);
  }

  private withArguments(term: Term, count: number, tail: Value): Value {
    for (let index = count - 1; index >= 0; index--) tail = hashedCons(this.of(this.store.arg(term, index)), tail);
    return tail;
  }

  /** The shadows are kept with the lazy views, so they must be right whatever is left. */
  private partOf(term: Term): Value {
    const view = this.of(term);
    return this.termsLeft < 0 ? this.lazy.of(term) : view;
  }

  private keep(term: Term, view: Cons): void {
    const { pages, termsByHash } = this;
    while (pages.length <= term >> PAGE_BITS) pages.push(NO_PAGE);
    if (pages[term >> PAGE_BITS] === NO_PAGE) pages[term >> PAGE_BITS] = NO_PAGE.slice();
    pages[term >> PAGE_BITS][(term & (2 ** PAGE_BITS - 1)) >> 1] = view;
    const hash = hashOf(view);
    let slot = termsByHash.first(hash);
    while (termsByHash.idAt(slot) !== NO_TERM) slot = termsByHash.next(slot, hash);
    termsByHash.put(slot, hash, term);
  }
}

const NO_PAGE: (Cons | undefined)[] = Array.from({ length: 2 ** (PAGE_BITS - 1) }, () => undefined);

function quoted(value: Value): Cons {
  return hashedCons(QUOTE, hashedCons(value, NIL));
}
