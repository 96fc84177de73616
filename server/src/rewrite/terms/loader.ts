import { equal } from "../../logic/equality";
import { NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, isCallOf, isFolded, nth, toArray, type Value } from "../../logic/values";
import { isWorthLookingUp } from "../../world/translation/costly-results";
import { FALIST, LAMBDA, LIST, RP } from "../names";
import type { FastAlists } from "./fast-alists";
import type { Head } from "./head";
import type { SolidViews } from "./solid-views";
import type { TermStack } from "./stack";
import { NO_TERM, type Term, type TermStore } from "./store";
import { type LispViews, TermView } from "./views";

/** A value that is no `rp-termp`. */
export class MalformedTerm {
  constructor(
    readonly part: Value,
    readonly reason: string,
  ) {}
}

/** Only a subterm that took this many steps is remembered, so a large tree needs no table entry for each node. */
const STEPS_WORTH_REMEMBERING = 64;

/** A conjecture may hold lambdas and no wrappers; for a rewriter's term it is the other way round. */
export type Syntax = "conjecture" | "rp-term";

interface Scope {
  readonly syntax: Syntax;
  readonly bindings: ReadonlyMap<Value, Term> | undefined;
  known: Map<Cons, Term> | undefined;
}

export function canBeAttached(predicate: Value): predicate is Sym {
  return predicate instanceof Sym && ![NIL, T, QUOTE, RP, LIST, FALIST].includes(predicate);
}

/** Interns Lisp values as terms, checking their syntax and beta-reducing as it goes. */
export class TermLoader {
  private steps = 0;
  /** By symbol id, the head last used with that name. */
  private readonly recentHeads: (Head | undefined)[] = new Array(256).fill(undefined);

  constructor(
    private readonly store: TermStore,
    private readonly stack: TermStack,
    private readonly fastAlists: FastAlists,
    private readonly views: LispViews,
    private readonly solidViews: SolidViews,
  ) {}

  load(value: Value, syntax: Syntax, bindings?: ReadonlyMap<Value, Term>): Term {
    return this.visit(value, { syntax, bindings: bindings?.size ? bindings : undefined, known: undefined });
  }

  private visit(value: Value, scope: Scope, depth = 0): Term {
    if (!(value instanceof Cons)) return this.variable(value, scope);
    const shown = scope.bindings ? NO_TERM : this.termShownAs(value);
    if (shown !== NO_TERM) return shown;
    if (value.car === QUOTE) return this.constant(value);
    if (!isWorthLookingUp(value, depth)) {
      this.steps++;
      return this.call(value, scope, depth);
    }
    const known = scope.known?.get(value);
    if (known !== undefined) return known;
    const stepsBefore = this.steps++;
    const term = this.call(value, scope, 0);
    if (this.steps - stepsBefore >= STEPS_WORTH_REMEMBERING) {
      (scope.known ??= new Map()).set(value, term);
      this.steps = stepsBefore + 1;
    }
    return term;
  }

  private termShownAs(value: Cons): Term {
    if (value instanceof TermView) return value.views === this.views ? value.term : NO_TERM;
    return value.hash === 0 ? NO_TERM : this.solidViews.termOf(value);
  }

  private variable(name: Value, scope: Scope): Term {
    if (!(name instanceof Sym) || name === NIL) throw new MalformedTerm(name, "a constant must be quoted");
    return scope.bindings?.get(name) ?? this.store.variable(name);
  }

  private constant(form: Cons): Term {
    if (isFolded(form) && form.third === undefined) return this.store.constant(form.second);
    const rest = form.cdr;
    if (!(rest instanceof Cons) || rest.cdr !== NIL) throw new MalformedTerm(form, "quote takes one argument");
    return this.store.constant(rest.car);
  }

  /** @param depth how many calls lie between this one and the last that was looked up */
  private call(form: Cons, scope: Scope, depth: number): Term {
    const fn = form.car;
    if (fn === RP || fn === FALIST) return this.wrapper(form, scope);
    if (!(fn instanceof Sym) || fn === NIL) return this.lambdaCall(form, scope);
    if (isFolded(form)) {
      const { second, third } = form;
      const first = this.visit(second, scope, depth + 1);
      return third === undefined
        ? this.store.shortCall(this.headOf(fn, 1), first, first)
        : this.store.shortCall(this.headOf(fn, 2), first, this.visit(third, scope, depth + 1));
    }
    const { stack } = this;
    const base = stack.top;
    let rest = form.cdr;
    for (; rest instanceof Cons; rest = rest.cdr) stack.push(this.visit(rest.car, scope));
    if (rest !== NIL) throw new MalformedTerm(form, "the arguments of a call must be a proper list");
    const head = this.headOf(fn, stack.top - base);
    stack.top = base;
    const term = this.store.intern(head, stack.cells, base, true);
    if (head.kind === "list" && !scope.bindings) this.solidViews.shareTail(term, form);
    return term;
  }

  private headOf(fn: Sym, arity: number): Head {
    const recent = this.recentHeads[fn.id & 255];
    if (recent && recent.name === fn && recent.arity === arity) return recent;
    return (this.recentHeads[fn.id & 255] = this.store.head(fn, arity));
  }

  private lambdaCall(form: Cons, scope: Scope): Term {
    if (!isCallOf(LAMBDA, form.car)) throw new MalformedTerm(form, "a call must start with a function's name");
    if (scope.syntax === "rp-term") throw new MalformedTerm(form, "RP-Rewriter's terms hold no lambdas");
    const args = toArray(form.cdr).map((arg) => this.visit(arg, scope));
    const bindings = new Map(toArray(nth(1, form.car)).map((formal, index) => [formal, args[index]]));
    return this.visit(nth(2, form.car), { syntax: scope.syntax, bindings, known: undefined });
  }

  private wrapper(form: Cons, scope: Scope): Term {
    if (scope.syntax === "conjecture") throw new MalformedTerm(form, "only the rewriter may make `rp` and `falist`");
    const [, label, inner, ...extra] = toArray(form);
    if (inner === undefined || extra.length > 0 || !isCallOf(QUOTE, label)) {
      throw new MalformedTerm(form, "`rp` and `falist` take a quoted constant and a term");
    }
    const { store } = this;
    const quoted = car(cdr(label));
    const term = this.visit(inner, scope);
    if (form.car === RP) {
      if (!canBeAttached(quoted)) throw new MalformedTerm(form, "a side-condition must name a predicate");
      return store.call(store.wrapperHead(quoted), term);
    }
    if (!this.fastAlists.isAlist(term) || !equal(quoted, this.views.shadowOf(term))) {
      throw new MalformedTerm(form, "the shadow of a `falist` must match its alist");
    }
    return store.call(store.falistHead, term);
  }
}
