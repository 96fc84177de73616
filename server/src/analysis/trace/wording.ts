import { isCallOf } from "../../logic/values";
import { isBindFree } from "../../rewrite/extended/synp";
import { SYNP } from "../../rewrite/names";
import type { Display } from "../explain/display";
import type { Failure, Step } from "./recorder";
import type { StepKind } from "./view";

/** For each kind of step: its title, when it is no rule's, and what it means. */
const KINDS: Record<StepKind, readonly [title: string, meaning: string]> = {
  goal: ["Goal", "What rewriting started from, and what it left."],
  rule: ["", "The left side matched and every hypothesis was relieved."],
  meta: ["", "The meta function returned a new term."],
  mismatch: ["", ""],
  hypothesis: ["hypothesis", "The hypothesis was relieved."],
  context: ["context", "A known fact, from a hypothesis or the test of an if, settled this term."],
  "side-condition-used": ["side-condition used", "The term carries this property, so there was no backchaining."],
  "side-condition-attached": ["side-condition attached", "A known fact became a property that the term carries."],
  execute: ["evaluated", "The arguments are constants, so the function was run."],
  processor: ["processor", "A preprocessor or postprocessor changed the whole term."],
  fact: [
    "fact taken",
    "The rule's Lisp code asked the world, ran a function or asked the rewriter, and got this answer.",
  ],
  "context-work": ["context rewritten", "The known facts were rewritten in the light of a new one."],
};

const FAILURES: Record<Failure, readonly [brief: string, meaning: string]> = {
  hypothesis: ["backchain limit reached", "The left side matched, but a hypothesis was not relieved."],
  syntaxp: ["syntaxp is false", "The left side matched, but a syntaxp or bind-free returned nil."],
  unchanged: ["changed nothing", "The meta function returned the term as it was."],
  mismatch: ["left side differs", "The rule is for this function, but its left side does not match."],
  "needs-iff": ["needs an iff context", "The rule says only that this term is true, and here its value matters."],
  unrelieved: ["not relieved", "The hypothesis did not rewrite to true."],
};

export function titleOf(step: Step, display: Display): string {
  if (isBindFreeStep(step)) return "bind-free";
  if (step.kind === "hypothesis") return isCallOf(SYNP, step.before!) ? "syntaxp" : `hypothesis ${step.index + 1}`;
  return step.attempt ? display.name(step.attempt.rule) : KINDS[step.kind][0];
}

export function failureOf(steps: readonly Step[], index: number): string | undefined {
  const { failure } = steps[index];
  const culprit = failure === "hypothesis" || failure === "syntaxp" ? failedHypothesisOf(steps, index) : undefined;
  if (failure && isBindFreeStep(steps[index])) return "found nothing";
  if (culprit && isBindFreeStep(culprit)) return "bind-free found nothing";
  if (culprit && failure === "hypothesis") return `hypothesis ${culprit.index + 1} not relieved`;
  return failure ? FAILURES[failure][0] : isUnfinished(steps[index]) ? "unfinished" : undefined;
}

export function explanationOf(step: Step): string {
  if (isBindFreeStep(step) && !isUnfinished(step))
    return step.failure ? "The bind-free returned nil." : "After is the alist with which it bound the free variables.";
  if (step.failure) return FAILURES[step.failure][1];
  return isUnfinished(step) ? "Rewriting stopped before this step ended." : KINDS[step.kind][1];
}

export function failedHypothesisOf(steps: readonly Step[], rule: number): Step | undefined {
  for (let index = rule + 1; index < steps[rule].end; index = steps[index].end) {
    if (steps[index].failure) return steps[index];
  }
  return undefined;
}

function isBindFreeStep({ kind, before }: Step): boolean {
  return kind === "hypothesis" && isBindFree(before!);
}

function isUnfinished({ kind, after }: Step): boolean {
  return kind !== "context-work" && after === undefined;
}
