import type { Sym } from "../../logic/symbols";
import type { TheoremEvent } from "../../world/book";
import type { BookWorld } from "../../world/book-world";
import { ambiguityOf } from "../../world/events/theorems";
import type { Assumptions } from "../assumptions";
import type { Judge } from "../judge";
import type { Outline, Placed, Theorem } from "../outline";
import type { Settings, Work } from "../settings";
import type { DoubtfulDefinitions } from "../termination/doubtful-definitions";
import { answersAt } from "./answers";
import { attemptLemma, type LemmaResult, STEPS_WHEN_ASKED, USUAL_STEPS } from "./attempt";
import { readHints } from "./hints";
import type { Answers } from "./inquiry";

/** By their event, which stays the same object while its text and all that it names are unchanged. */
export type LemmaResults = WeakMap<TheoremEvent, LemmaResult>;

/** Runs the lemma prover on the theorems that ACL2's own prover is to prove, in the order of the book. */
export class LemmaProofs {
  constructor(
    private readonly outline: Outline,
    private readonly judge: Judge,
    private readonly assumptions: Assumptions,
    private readonly definitions: DoubtfulDefinitions,
    private readonly remembered: LemmaResults,
    private readonly settings: Settings,
  ) {
    for (const theorem of this.lemmas()) if (judge.isSettled(theorem)) this.settle(theorem, USUAL_STEPS);
  }

  /** With `only`, as far as that theorem needs, and harder on itself. False when it was cancelled. */
  run(only: Theorem | undefined, work: Work): boolean {
    const needed = only ? [only, ...this.restedOnBy(only)] : this.outline.theorems;
    const last = this.lemmas().findLast((lemma) => needed.includes(lemma))?.index ?? -1;
    return this.lemmas()
      .filter(({ index }) => index <= last)
      .every(
        (lemma) =>
          !work.interrupt() &&
          this.judge.settle(lemma, work) &&
          this.settle(lemma, lemma === only ? STEPS_WHEN_ASKED : USUAL_STEPS, work),
      );
  }

  /** What a proof may learn of the events above a place. */
  answersFor({ event, form, step }: Placed, world = step.before): Answers {
    const { outline, judge } = this;
    const excluded = judge.excludedIn(world);
    const ownName = event.kind === "theorem" ? event.name : undefined;
    return answersAt(world as BookWorld, outline, {
      isAdmitted: (fn) => !this.definitions.isDoubtful(fn, world),
      isUsable(name) {
        const theorem = outline.theoremIn(world, name);
        const isSound = !theorem || (judge.isSettled(theorem) && !WRONG.has(judge.statusOf(theorem)));
        return isSound && name !== ownName && !excluded.has(name);
      },
      isSolid: (name) => this.assumptions.behindLemma(name, world).length === 0,
      isAtHand: (fn) =>
        form.steps.some(
          ({ event: other }) =>
            other.kind === "definition" && other.meaning.name === fn && /^defines?$/.test(other.word),
        ),
    });
  }

  private lemmas(): Theorem[] {
    if (this.settings.lemmas === false) return [];
    return this.outline.theorems.filter(
      (theorem) =>
        theorem.event.prover === "acl2" &&
        !theorem.event.skipProofs &&
        theorem.event.word !== "defaxiom" &&
        !this.judge.isCertified(theorem) &&
        !ambiguityOf(theorem.step.before as BookWorld),
    );
  }

  private restedOnBy(theorem: Theorem): Theorem[] {
    const find = (name: Sym): Theorem[] | Theorem => this.outline.theoremIn(theorem.step.before, name) ?? [];
    return [...this.assumptions.of(theorem)].flatMap(find);
  }

  /** Without `work`, only by what is remembered. */
  private settle(lemma: Theorem, steps: number, work?: Work): boolean {
    const { event, step } = lemma;
    const status = this.judge.statusOf(lemma);
    if (status !== "assumed" && status !== "proved") return true;
    while (!this.judge.wasGivenUp(lemma)) {
      const answers = this.answersFor(lemma);
      const known = this.remembered.get(event);
      const suffices = known && (known.attempt.kind === "proved" || known.stepsAllowed >= steps);
      const result =
        suffices && known.inquiry.agreesWith(answers) ? known : work && this.attempt(lemma, answers, steps, work);
      if (!result) return false;
      this.remembered.set(event, result);
      const used = result.attempt.kind === "proved" ? result.attempt.theorem.lemmas : [];
      if (!this.judge.vetIncluded(used, step.before, work)) return false;
      const excluded = this.judge.excludedIn(step.before);
      if (used.some((name) => excluded.has(name))) continue;
      if (this.judge.recordLemma(lemma, result) || result !== known) work?.onResult?.(lemma.index);
      break;
    }
    return true;
  }

  private attempt(lemma: Theorem, answers: Answers, steps: number, work: Work): LemmaResult | undefined {
    const { statement, options } = lemma.event;
    if (statement.kind !== "translated") return undefined;
    const world = lemma.step.before as BookWorld;
    work.onLemma?.(lemma.index);
    const screens = this.settings.counterexamples !== false;
    const task = { formula: statement.formula, world, hints: readHints(options, world), answers, screens };
    return attemptLemma(task, { steps, interrupt: work.interrupt });
  }
}

const WRONG = new Set<string | undefined>(["refuted", "rejected", "failed"]);
