import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";

/** A rule at the moment when it is tried. Its methods are cheap to keep and may be called after the proof. */
export interface Attempt {
  readonly rule: Sym;
  /** Which of the rules that the formula gives, in the order of `readRules`; 0 for a meta rule. */
  readonly part: number;
  readonly isMeta: boolean;
  readonly iff: boolean;
  term(): Value;
  bindings(): ReadonlyMap<Sym, Value>;
  /** The known facts, latest first. */
  context(): readonly Value[];
}

/** A change that no rule made. */
export type StepKind = "context" | "side-condition-used" | "side-condition-attached" | "execute" | "processor";

/**
 * Watches a proof. Calls nest: after `tried` come the hypotheses, each with its own steps, then `applied` or
 * `failed`; after `applied` come the steps that rewrite the new term. A subterm met again is not reported again.
 */
export interface Observer {
  /** The rule has this term's function, but its left side differs, or it needs an iff context. */
  skipped?(attempt: Attempt, reason: "mismatch" | "needs-iff"): void;
  tried?(attempt: Attempt): void;
  /** `hypothesis` is instantiated; a `syntaxp` test is shown as the rule has it. */
  hypothesisStarted?(index: number, hypothesis: Value): void;
  /** For a `bind-free` or an extended `syntaxp`, `result` quotes what it returned. */
  hypothesisEnded?(index: number, result: Value, relieved: boolean): void;
  applied?(attempt: Attempt, result: Value): void;
  failed?(attempt: Attempt, reason: "hypothesis" | "syntaxp" | "unchanged"): void;
  stepped?(kind: StepKind, before: Value, after: Value, context: () => readonly Value[], iff: boolean): void;
  /** The Lisp code of the rule being tried asked the world, `magic-ev-fncall` or an `mfc-` function. Both are terms. */
  tookFact?(question: Value, answer: Value): void;
  /** Rewriting has come down to the subterm of `ProveOptions.focus`, where these facts hold. */
  focused?(context: readonly Value[]): void;
  /** Brackets the rewriter's reworking of its own context, which a trace would fold away. */
  contextWorkStarted?(): void;
  contextWorkEnded?(): void;
}
