import type { Sym } from "../../logic/symbols";
import type { Ending } from "./ending";
import type { Footprint } from "./footprint";

export interface RuleCounts {
  /** How often the left side matched, or the meta function ran. */
  readonly tries: number;
  readonly fires: number;
}

export interface Outcome {
  readonly ending: Ending;
  /** Each rule and meta function that was tried, by name. Those with `fires` above 0 are the rules used. */
  readonly rules: ReadonlyMap<Sym, RuleCounts>;
  /** The side-condition lemmas merged into the rules that fired, the processors that changed the term, and the formulas that meta functions took. */
  readonly lemmas: ReadonlySet<Sym>;
  /** Each function whose rules or definition the proof looked at. Nothing else can change the outcome. */
  readonly consulted: ReadonlySet<Sym>;
  /** The functions that executable counterparts ran. */
  readonly evaluated: ReadonlySet<Sym>;
  /** The features of the extended dialect that ran, such as "bind-free" and "mfc-ts". Real RP-Rewriter has none. */
  readonly extensions: ReadonlySet<string>;
  readonly footprint: Footprint;
  readonly steps: number;
}
