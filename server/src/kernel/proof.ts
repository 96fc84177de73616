import type { Sym } from "../logic/symbols";
import type { Rational } from "../logic/values";
import type { Substitution, Term } from "./terms";

/**
 * A proof is plain data that anybody may write. Each step claims that a term is not nil wherever the step's open
 * assumptions hold. Those are worked out by the kernel: they are the premises' own, less any that the rule closes.
 */
export type Proof = { readonly claim: Term; readonly premises: readonly Proof[] } & Inference;

export type Inference =
  /** The claim is its own assumption. */
  | { readonly rule: "assume" }
  /** The claim is the formula of that name. A definition's is its defining equation. */
  | { readonly rule: "axiom"; readonly name: string }
  | { readonly rule: "definition" | "lemma"; readonly name: Sym }
  /** A call on constants equals its value. */
  | { readonly rule: "evaluate" }
  /** The claim is an instance of the first premise. The others close assumptions of that instance. */
  | { readonly rule: "instance"; readonly substitution: Substitution }
  /** Both premises make the claim: the first may assume the test, and the second its negation. */
  | { readonly rule: "cases"; readonly test: Term }
  /** The premises, each read in either direction, lead from one side of an `equal` or `iff` to the other. */
  | { readonly rule: "chain" }
  /** Two calls of a function agree. There is a premise for each argument that differs, in order. */
  | { readonly rule: "congruence" }
  /** With the premises true and the claim false, some term would have no type. */
  | { readonly rule: "types" }
  /** Both sides of an equation are the same polynomial. Premises give the types of sides that may be no numbers. */
  | { readonly rule: "ring" }
  /** The premises, times their weights, add up to a false comparison of constants. The claim is nil. */
  | { readonly rule: "linear"; readonly weights: readonly Rational[] }
  /** The first premise says that the measure is an ordinal. The second makes the claim from `inductionHypothesis`es. */
  | { readonly rule: "induction"; readonly measure: Term; readonly substitutions: readonly Substitution[] };
