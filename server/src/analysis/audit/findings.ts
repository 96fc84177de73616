import type { Sym } from "../../logic/symbols";
import type { Cons, Value } from "../../logic/values";
import type { StepKind } from "../../rewrite/results/observer";
import type { Malformation } from "./rp-termp";

/** What made a step: a rule, a meta function, the rewriter itself, or all of them for the proof as a whole. */
export type Author =
  { readonly kind: "rule" | "meta"; readonly name: Sym } | { readonly kind: StepKind | "whole-proof" };

export interface AuditedStep {
  readonly author: Author;
  readonly before: Value;
  readonly after: Value;
  /** Whether only the truth of the term has to be kept. */
  readonly iff: boolean;
  readonly context: readonly Value[];
}

/** How a step is wrong at one sample. */
export type Fault =
  | { readonly invariant: "value"; readonly before: Value; readonly after: Value }
  | { readonly invariant: "valid-sc"; readonly wrapper: Cons; readonly value: Value };

/** A broken invariant of the paper's section 5. */
export type Violation =
  | (Fault & { readonly step: AuditedStep; readonly bindings: ReadonlyMap<Sym, Value> })
  | (Malformation & { readonly invariant: "rp-termp"; readonly step: AuditedStep })
  | { readonly invariant: "memo"; readonly memoized: Value; readonly plain: Value };

export interface AuditResult {
  /** The first one. What follows it in the proof rests on it, and is not looked at. */
  readonly violation: Violation | undefined;
  readonly steps: number;
  /** The steps that had a value before and after, at a sample that meets their context. */
  readonly stepsTested: number;
  /** Whether the proof outlasted the audit's limit. */
  readonly wasCutShort: boolean;
  /** Whether the proof also finished without memoizing, so that the results were compared. */
  readonly wasRepeated: boolean;
}
