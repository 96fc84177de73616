import type { Definitions } from "../logic/definitions";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Release } from "../releases/releases";
import type { RpTables, RuleEntry } from "./model/rp-tables";

/** All that the rewriter needs of a world. */
export interface RuleWorld extends Definitions {
  readonly release: Release;
  readonly rp: RpTables;
  isApplyPrimitive(name: Sym): boolean;
}

/** What a `defthmrp` or `rp-thm` asks of the rewriter. */
export interface Goal {
  /** Translated; it may hold lambdas. */
  readonly conjecture: Value;
  /** What the rewriter is given instead, when the lambdas became functions. `world` then has those, and their rules. */
  readonly splitConjecture?: Value;
  /** Whether a call on constants is run even where it breaks a guard, as it is within a proof of ACL2's. */
  readonly ignoresGuards?: boolean;
  /** Whether ACL2's own prover takes over what is left, so that a result other than true is no failure. */
  readonly leavesRestToAcl2?: boolean;
  /** The world before the event, after its `:enable-rules` and their kin. */
  readonly world: RuleWorld;
  /** From `:runes` and `:runes-outside-in`; they replace the world's rules. */
  readonly rules?: readonly RuleEntry[];
  /** From `:new-synps`: a further translated `syntaxp` test for each rule named. */
  readonly newSynps?: ReadonlyMap<Sym, Value>;
  /** From `:cases`, translated. */
  readonly cases?: readonly Value[];
}
