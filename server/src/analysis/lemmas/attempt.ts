import type { Sym } from "../../logic/symbols";
import { car, type Value } from "../../logic/values";
import type { Hints } from "../../prover/background";
import { type Attempt, type Limits, prove } from "../../prover/prove";
import type { World } from "../../world/world";
import { type Answers, backgroundOf, Inquiry } from "./inquiry";

export const USUAL_STEPS = 60_000;
/** For the one theorem that the user asks about. */
export const STEPS_WHEN_ASKED = 1_500_000;

/** What the lemma prover made of a formula. It holds no place in the text, so it outlives edits. */
export interface LemmaResult {
  readonly attempt: Attempt;
  /** The definitions and lemmas that the proof used, and that ACL2 would have disabled. */
  readonly disabled: readonly Sym[];
  readonly inquiry: Inquiry;
  readonly stepsAllowed: number;
  readonly milliseconds: number;
}

export interface Task {
  readonly formula: Value;
  readonly world: World;
  readonly hints: Hints;
  readonly answers: Answers;
  readonly screens: boolean;
}

/** A proof that needs an unproved lemma is kept only if there is none without. Undefined when it was cancelled. */
export function attemptLemma(
  { formula, world, hints, answers, screens }: Task,
  limits: Limits,
): LemmaResult | undefined {
  const started = performance.now();
  const inquiry = new Inquiry();
  const ask = inquiry.asking(answers);
  const run = (solidOnly: boolean): Attempt | undefined =>
    prove(formula, backgroundOf(ask, world, { solidOnly, screens }), hints, limits);
  let attempt = run(false);
  if (attempt?.kind === "proved" && !attempt.theorem.lemmas.every((name) => ask("isSolid", name))) {
    const second = run(true);
    if (second?.kind !== "open") attempt = second;
  }
  if (!attempt) return undefined;
  const used = attempt.kind === "proved" ? [...attempt.opened, ...attempt.theorem.lemmas] : [];
  const isHinted = (name: Sym): boolean => hints.uses.some((use) => use.name === name);
  const isExpanded = (name: Sym): boolean => hints.expansions.some(({ call }) => car(call) === name);
  const disabled = used.filter(
    (name) => !(hints.switchOf(name) ?? ask("isEnabled", name)) && !isHinted(name) && !isExpanded(name),
  );
  return { attempt, disabled, inquiry, stepsAllowed: limits.steps, milliseconds: performance.now() - started };
}
