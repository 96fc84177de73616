import type { Sym } from "../../logic/symbols";

export type Direction = "inside-out" | "outside-in" | "both";

/** Whether each lambda stands for a function of its own, or is beta-reduced. `max` first binds each repeated call. */
export type LambdaSplitting = boolean | "max";

interface Entry {
  readonly direction: Direction;
  readonly enabled: boolean;
}

/** A theorem or definition that `add-rp-rule` registered. Its formula is `world.formulaOf(name)`. */
export interface RewriteEntry extends Entry {
  readonly kind: "rewrite";
  readonly name: Sym;
  readonly splitsLambdas: LambdaSplitting;
}

export type MetaResult = "term" | "dont-rw" | "rp-state";

export interface MetaEntry extends Entry {
  readonly kind: "meta";
  /** The meta function. */
  readonly name: Sym;
  readonly trigger: Sym;
  /** What the function returns, in order. */
  readonly returns: readonly MetaResult[];
  /** True when `name` is an ACL2 theorem of class `:meta`, which names the function. */
  readonly isTheorem?: boolean;
}

export type RuleEntry = RewriteEntry | MetaEntry;

export interface Processor {
  readonly name: Sym;
  readonly enabled: boolean;
  /** What the function returns, in order. By default, the term alone. */
  readonly returns?: readonly MetaResult[];
}

/** RP-Rewriter's tables at one point of a book. The object changes only when a table does. */
export interface RpTables {
  /** In the order in which they are tried. The default rule set is `rp-rules`. */
  entries(ruleset?: Sym): readonly RuleEntry[];
  /** The lemmas that `rp-attach-sc` attached to a rule, latest first. */
  sideConditionsOf(rule: Sym): readonly Sym[];
  mayExecute(fn: Sym): boolean;
  /** Latest first, which is the order in which they run. */
  readonly preprocessors: readonly Processor[];
  readonly postprocessors: readonly Processor[];
  readonly stepLimit: number;
  readonly backchainLimit: number;
  readonly backchainLimitThrows: boolean;
}
