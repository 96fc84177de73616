import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";

// Terms leave the rewriter as lazy Lisp lists over the proof's store: translated, with `rp` wrappers kept and
// `falist` and `list` forms expanded. They cost nothing to hand over, may be huge as trees, and keep the store alive.

/** Why rewriting ended. */
export type Ending =
  | { readonly kind: "finished"; readonly result: Value; readonly isTrue: boolean }
  /** Rewriting `term` led back to `term` through `rules`, or the same rules kept going ever deeper. */
  | { readonly kind: "loop"; readonly term: Value; readonly rules: readonly Sym[]; readonly grows: boolean }
  | {
      readonly kind: "limit";
      readonly limit: "steps" | "backchain" | "evaluation" | "time" | "memory";
      readonly message: string;
    }
  /** Real RP-Rewriter stops with a hard error here too. `culprit` is the rule or function at fault. */
  | {
      readonly kind: "error";
      readonly cause: ErrorCause;
      readonly culprit: Sym;
      readonly message: string;
      readonly term?: Value;
    }
  /** The proof had to run a function that we have no definition of. */
  | { readonly kind: "unsupported"; readonly fn: Sym }
  | { readonly kind: "cancelled" };

export type ErrorCause = "force" | "hard-error" | "syntaxp" | "meta" | "conjecture";
