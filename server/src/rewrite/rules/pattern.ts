import { QUOTE, type Sym } from "../../logic/symbols";
import { Cons, nth, toArray, type Value } from "../../logic/values";
import { RP } from "../names";
import type { Head } from "../terms/head";
import { NO_TERM, type Term, type TermStore } from "../terms/store";

/** `bind` is a variable's first place in a left side, and `bound` any later use. A free variable is `fixed`. */
export type PatternKind = "bind" | "bound" | "fixed" | "call" | "wrapper";

/** A part of a rule, compiled for one store. All kinds share one shape, which keeps the hot loops monomorphic. */
export class Pattern {
  /** The number of nodes as a tree. */
  readonly size: number;

  constructor(
    readonly kind: PatternKind,
    /** The rule's own text for this part, which is also its `dont-rw`. */
    readonly source: Value,
    readonly head: Head,
    readonly args: readonly Pattern[],
    /** For a variable, its place among the bindings. */
    readonly slot: number,
    readonly term: Term,
  ) {
    this.size = args.reduce((sum, arg) => sum + arg.size, 1);
  }
}

const NO_ARGUMENTS: readonly Pattern[] = [];

/** Compiles the parts of one rule, left side first. */
export class PatternCompiler {
  readonly slots = new Map<Value, number>();
  private readonly templates = new Map<Value, Pattern>();

  constructor(private readonly store: TermStore) {}

  lhs(source: Value): Pattern {
    if (source instanceof Cons) return this.compound(source, (arg) => this.lhs(arg));
    if (this.slots.has(source)) return this.template(source);
    this.slots.set(source, this.slots.size);
    return this.variable("bind", source);
  }

  /** Gives slots to free variables, for a rule in which a `bind-free` may bind them. */
  addSlots(variables: readonly Sym[]): void {
    for (const name of variables) if (!this.slots.has(name)) this.slots.set(name, this.slots.size);
  }

  template(source: Value): Pattern {
    let pattern = this.templates.get(source);
    if (pattern) return pattern;
    if (source instanceof Cons) pattern = this.compound(source, (arg) => this.template(arg));
    else if (this.slots.has(source)) pattern = this.variable("bound", source);
    else pattern = this.fixed(source, this.store.variable(source as Sym));
    this.templates.set(source, pattern);
    return pattern;
  }

  private variable(kind: PatternKind, name: Value): Pattern {
    return new Pattern(kind, name, this.store.ifHead, NO_ARGUMENTS, this.slots.get(name)!, NO_TERM);
  }

  private fixed(source: Value, term: Term): Pattern {
    return new Pattern("fixed", source, this.store.headOf(term), NO_ARGUMENTS, 0, term);
  }

  private compound(source: Cons, compile: (arg: Value) => Pattern): Pattern {
    const { store } = this;
    if (source.car === QUOTE) return this.fixed(source, store.constant(nth(1, source)));
    if (source.car === RP) {
      const head = store.wrapperHead(nth(1, nth(1, source)) as Sym);
      return new Pattern("wrapper", source, head, [compile(nth(2, source))], 0, NO_TERM);
    }
    const args = toArray(source.cdr).map(compile);
    return new Pattern("call", source, store.head(source.car as Sym, args.length), args, 0, NO_TERM);
  }
}
