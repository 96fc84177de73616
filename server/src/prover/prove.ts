import { termOf } from "../kernel/terms";
import { InvalidProof, Theorem } from "../kernel/theorem";
import { EvaluationError } from "../logic/evaluator";
import { isOutOfRoom } from "../logic/room";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Background, Hints } from "./background";
import { CANCELLED, Effort } from "./effort";
import { Knowledge } from "./knowledge";
import { landmarksOf } from "./notes";
import { freeOldTerms } from "./rules";
import { Strategy } from "./strategy";
import { valueOfTerm } from "./walks";

export interface Induction {
  /** The call whose recursion it follows. */
  readonly call: Value;
  readonly formula: Value;
  readonly isGeneralized: boolean;
}

export interface Success {
  readonly kind: "proved";
  readonly theorem: Theorem;
  /** The outermost first. */
  readonly inductions: readonly Induction[];
  readonly opened: readonly Sym[];
  readonly usesArithmetic: boolean;
  readonly steps: number;
}

export interface Failure {
  readonly kind: "open";
  /** Where it stopped, as translated formulas: before any induction, and under the first that it tried. */
  readonly checkpoints: readonly (Value | undefined)[];
  readonly isOutOfSteps: boolean;
  /** Why the kernel refused what the search found, which is a fault of the search. */
  readonly refusal?: string;
  readonly steps: number;
}

export type Attempt = Success | Failure;

export interface Limits {
  readonly steps: number;
  readonly interrupt?: () => boolean;
}

const LARGEST_FORMULA_SHOWN = 2000;

/** Searches for a proof of a translated formula, and has the kernel check it. Undefined when it was cancelled. */
export function prove(formula: Value, background: Background, hints: Hints, limits: Limits): Attempt | undefined {
  freeOldTerms();
  const effort = new Effort(limits.steps, limits.interrupt);
  const failure = (more?: Partial<Failure>): Failure => ({
    kind: "open",
    checkpoints: [],
    isOutOfSteps: effort.ranOut,
    steps: effort.spent,
    ...more,
  });
  try {
    const strategy = new Strategy(termOf(formula), hints, new Knowledge(background, effort));
    const proof = strategy.run()?.();
    if (!proof) return failure({ checkpoints: [0, 1].map((level) => strategy.checkpointAt(level)) });
    const theorem = Theorem.check(formula, proof, background);
    const { inductions, opened, rules } = landmarksOf(proof);
    return {
      kind: "proved",
      theorem,
      inductions: inductions
        .filter((each) => each.formula.size <= LARGEST_FORMULA_SHOWN)
        .map((each) => ({
          ...each,
          call: valueOfTerm(each.call),
          formula: valueOfTerm(each.formula),
        })),
      opened: [...opened],
      usesArithmetic: inductions.length === 0 && (rules.has("linear") || rules.has("ring")),
      steps: effort.spent,
    };
  } catch (error) {
    if (error === CANCELLED) return undefined;
    if (error instanceof InvalidProof) return failure({ refusal: error.message });
    if (isOutOfRoom(error) || error instanceof EvaluationError) return failure({ isOutOfSteps: true });
    throw error;
  }
}
