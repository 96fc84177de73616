import type { Sym } from "../../logic/symbols";

/** One local variable. All of its mentions share this object. */
export interface Variable {
  readonly symbol: Sym;
  readonly kind: "parameter" | "keyword-parameter" | "local" | "theorem-variable";
  /** The function or theorem that has it as a parameter or free variable: an `:instance` hint can name it. */
  readonly owner?: Sym;
}

/** The variables in force at one place, innermost first. */
export class Scope {
  /** Between events. */
  static readonly TOP = new Scope(undefined, undefined);

  /** Earlier look-ups, so that a long chain of bindings is not walked again and again. */
  private answers: Map<Sym, Variable | undefined> | undefined;

  private constructor(
    private readonly variable: Variable | undefined,
    private readonly outer: Scope | undefined,
    /** A theorem's free variables, which come into being as they are met. */
    private readonly free: Map<Sym, Variable> | undefined = outer?.free,
    /** In a formula, and not in its hints, an unknown variable is a free one. */
    readonly formula: { readonly owner: Sym | undefined } | undefined = outer?.formula,
  ) {}

  with(variable: Variable): Scope {
    return new Scope(variable, this);
  }

  /** Inside an event, with nothing bound yet. */
  inEvent(): Scope {
    return new Scope(undefined, this, new Map());
  }

  inFormula(owner: Sym | undefined): Scope {
    return new Scope(undefined, this, this.free, { owner });
  }

  find(symbol: Sym): Variable | undefined {
    const bound = Scope.findBound(this, symbol);
    if (this.variable) (this.answers ??= new Map()).set(symbol, bound);
    return bound ?? this.free?.get(symbol);
  }

  private static findBound(scope: Scope | undefined, symbol: Sym): Variable | undefined {
    for (; scope; scope = scope.outer) {
      if (scope.variable?.symbol === symbol) return scope.variable;
      if (scope.answers?.has(symbol)) return scope.answers.get(symbol);
    }
    return undefined;
  }

  addFree(symbol: Sym): Variable {
    const variable: Variable = { symbol, kind: "theorem-variable", owner: this.formula?.owner };
    this.free?.set(symbol, variable);
    return variable;
  }

  *variables(): Iterable<Variable> {
    if (this.variable) yield this.variable;
    for (let scope = this.outer; scope; scope = scope.outer) if (scope.variable) yield scope.variable;
    if (this.free) yield* this.free.values();
  }
}
