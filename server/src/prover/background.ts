import type { Theory } from "../kernel/theorem";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";

/** An earlier theorem, which is worth reading once a proof has met all the functions that it needs. */
export interface Offer {
  readonly name: Sym;
  readonly needs: readonly Sym[];
}

/** What the search may ask of a book. Only the `Theory` bears on soundness. */
export interface Background extends Theory {
  /** The lemmas that need a function, the oldest first. Without a function, those that need none. */
  offersFor(fn: Sym | undefined): readonly Offer[];
  /** Whether ACL2 would use a definition or a lemma unasked. */
  isEnabled(name: Sym): boolean;
  /** The functions that are defined by recursion through one another, or none. */
  cliqueOf(fn: Sym): readonly Sym[];
  variableNamed(name: string): Sym;
  /** Whether the test of a `syntaxp` holds of some terms. */
  passes(test: Value, terms: ReadonlyMap<Sym, Value>): boolean;
  /** Whether a few tests show a formula to be false. */
  refutes(formula: Value): boolean;
}

/** What a theorem's `:hints` ask for. Terms are translated. */
export interface Hints {
  readonly uses: readonly { readonly name: Sym; readonly bindings: ReadonlyMap<Sym, Value> }[];
  readonly inductions: readonly Value[];
  readonly cases: readonly Value[];
  /** Calls to open, in which the variables `free` match anything. */
  readonly expansions: readonly { readonly call: Value; readonly free: readonly Sym[] }[];
  /** Whether a name is to be enabled, if the hints say. */
  switchOf(name: Sym): boolean | undefined;
}

export const NO_HINTS: Hints = { uses: [], inductions: [], cases: [], expansions: [], switchOf: () => undefined };
