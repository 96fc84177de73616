import { compareSymbols, compareValues } from "../../logic/order";
import { NIL } from "../../logic/symbols";
import { Cons, cons, list, quote, type Value } from "../../logic/values";
import { CONS } from "../names";
import type { FastAlists } from "./fast-alists";
import type { Term, TermStore } from "./store";

/** A call seen as a Lisp list. Its arguments are made when they are first asked for. */
export class TermView extends Cons {
  declare readonly car: Value;
  declare readonly views: Views;
  declare readonly term: Term;
  declare private rest: Value | undefined;

  constructor(views: Views, term: Term, fn: Value) {
    super();
    this.car = fn;
    this.views = views;
    this.term = term;
    this.rest = undefined;
  }

  get cdr(): Value {
    return (this.rest ??= this.views.argumentsOf(this.term));
  }

  get hash(): number {
    return this.views.hashes.get(this.term) ?? 0;
  }

  set hash(hash: number) {
    this.views.hashes.set(this.term, hash);
  }

  override knownEqual(other: Cons): boolean | undefined {
    if (!(other instanceof TermView) || other.views !== this.views) return undefined;
    return other.term === this.term || (this.views.showsEveryDifference ? false : undefined);
  }

  override knownOrder(other: Cons): number | undefined {
    const isComparable = other instanceof TermView && other.views === this.views && this.views.showsEveryDifference;
    return isComparable ? this.views.compare(this.term, other.term) : undefined;
  }
}

/** Shows terms as Lisp values, at constant cost. */
abstract class Views {
  readonly hashes = new Map<Term, number>();
  abstract readonly showsEveryDifference: boolean;

  constructor(readonly store: TermStore) {}

  of(term: Term): Value {
    const { store } = this;
    if (store.isConstant(term)) return quote(store.valueOf(term));
    return store.isVariable(term) ? store.valueOf(term) : this.ofCall(term);
  }

  argumentsOf(term: Term): Value {
    const { arity, predicate } = this.store.headOf(term);
    let args: Value = NIL;
    for (let index = arity - 1; index >= 0; index--) args = cons(this.of(this.store.arg(term, index)), args);
    return predicate ? cons(quote(predicate.name), args) : args;
  }

  /** Orders the views of two terms without making them. It follows the first pair of arguments that differ. */
  compare(left: Term, right: Term): number {
    const { store } = this;
    while (left !== right) {
      const head = store.headOf(left);
      const other = store.headOf(right);
      if (head.kind === "variable" || other.kind === "variable") break;
      if (head.name !== other.name) return compareSymbols(head.name, other.name);
      if (head.predicate && other.predicate && head !== other)
        return compareSymbols(head.predicate.name, other.predicate.name);
      if (head !== other || head.kind === "falist") break;
      if (head.kind === "constant") return compareValues(store.valueOf(left), store.valueOf(right));
      let index = 0;
      while (store.arg(left, index) === store.arg(right, index)) index++;
      left = store.arg(left, index);
      right = store.arg(right, index);
    }
    return compareValues(this.of(left), this.of(right));
  }

  protected abstract ofCall(term: Term): Value;
}

/** Terms as `syntaxp` tests and meta functions see them: with `falist` and `list` forms. */
export class LispViews extends Views {
  readonly showsEveryDifference = true;
  private readonly shadows = new Map<Term, Value>();

  constructor(
    store: TermStore,
    private readonly fastAlists: FastAlists,
  ) {
    super(store);
  }

  override argumentsOf(term: Term): Value {
    const args = super.argumentsOf(term);
    const isFalist = this.store.hasHead(term, this.store.falistHead);
    return isFalist ? cons(quote(this.shadowOf(this.store.arg(term, 0))), args) : args;
  }

  /** The Lisp alist, from keys to terms, that a `falist` quotes. */
  shadowOf(alist: Term, viewOf = (term: Term): Value => this.of(term)): Value {
    const unseen: [Term, Value][] = [];
    let shadow = this.shadows.get(alist);
    for (let rest = alist, binding; !shadow && (binding = this.fastAlists.firstBinding(rest));) {
      unseen.push([rest, cons(this.store.valueOf(binding.key), viewOf(binding.value))]);
      shadow = this.shadows.get((rest = binding.rest));
    }
    for (const [term, pair] of unseen.reverse()) this.shadows.set(term, (shadow = cons(pair, shadow ?? NIL)));
    return shadow ?? NIL;
  }

  protected ofCall(term: Term): Value {
    return new TermView(this, term, this.store.headOf(term).name);
  }
}

/** Terms as they are reported: ordinary translated terms, in which a shared subterm is one object. */
export class ResultViews extends Views {
  readonly showsEveryDifference = false;
  private readonly known = new Map<Term, Value>();

  protected ofCall(term: Term): Value {
    let view = this.known.get(term);
    if (!view) this.known.set(term, (view = this.newView(term)));
    return view;
  }

  private newView(term: Term): Value {
    const { kind, name } = this.store.headOf(term);
    if (kind === "falist") return this.of(this.store.arg(term, 0));
    if (kind !== "list") return new TermView(this, term, name);
    return this.store.args(term).reduceRight<Value>((rest, item) => list(CONS, this.of(item), rest), quote(NIL));
  }
}
