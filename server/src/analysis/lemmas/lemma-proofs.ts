import type { BookWorld } from "../../world/model/book-world";
import { ambiguityOf } from "../../world/events/theorems";
import type { World } from "../../world/world";
import type { Assumptions } from "../verdicts/assumptions";
import type { Judge, Memory } from "../verdicts/judge";
import type { Outline, Placed, Theorem } from "../outline";
import type { Settings, Work } from "../settings";
import type { DoubtfulDefinitions } from "../termination/doubtful-definitions";
import { answersAt } from "./answers";
import { attemptLemma, type LemmaResult, STEPS_WHEN_ASKED, USUAL_STEPS } from "./attempt";
import { readHints } from "./hints";
import type { Answers } from "./inquiry";
import { Obligations } from "./obligations";

const WRONG = new Set<string | undefined>(["refuted", "rejected", "failed"]);

/** Runs the lemma prover on the theorems that ACL2's own prover is to prove, in the order of the book. */
export class LemmaProofs {
  readonly obligations: Obligations;
  private readonly lemmas: ReadonlySet<Placed>;
  /** The lemmas, and the events that have measure or guard conjectures. */
  private readonly events: readonly Placed[];

  constructor(
    private readonly outline: Outline,
    private readonly judge: Judge,
    private readonly assumptions: Assumptions,
    private readonly definitions: DoubtfulDefinitions,
    private readonly memory: Memory,
    private readonly settings: Settings,
  ) {
    const answersFor = (placed: Placed, world: World): Answers => this.answersFor(placed, world);
    const screens = settings.counterexamples !== false;
    this.obligations = new Obligations(answersFor, assumptions, definitions, memory.obligations, screens);
    const isOn = settings.lemmas !== false && !judge.hasCertificate;
    this.lemmas = new Set(outline.theorems.filter((theorem) => isOn && isLemma(theorem)));
    const defines = ({ event }: Placed): boolean => event.kind === "definition" || event.kind === "guards";
    this.events = outline.events.filter((placed) => this.lemmas.has(placed) || (isOn && defines(placed)));
    this.settleAll(this.events, undefined);
  }

  /** With `only`, as far as that theorem needs, and harder on itself. False when it was cancelled. */
  run(only: Theorem | undefined, work: Work): boolean {
    const needed: readonly (Placed | undefined)[] = only ? [only, ...this.restedOnBy(only)] : this.events;
    const wanted = new Set(needed);
    return this.settleAll(this.events.slice(0, this.events.findLastIndex((each) => wanted.has(each)) + 1), only, work);
  }

  /** Nothing rests on guards, so they come last. */
  private settleAll(events: readonly Placed[], only: Theorem | undefined, work?: Work): boolean {
    const settle = (placed: Placed): boolean => {
      if (!this.lemmas.has(placed)) return this.obligations.settle(placed, "termination", work);
      const lemma = placed as Theorem;
      const isTested = work ? this.judge.settle(lemma, work) : this.judge.isSettled(lemma);
      return isTested && this.settle(lemma, lemma === only ? STEPS_WHEN_ASKED : USUAL_STEPS, work);
    };
    return (
      events.every((placed) => !work?.interrupt() && (settle(placed) || !work)) &&
      (only !== undefined || events.every((placed) => this.obligations.settle(placed, "guards", work)))
    );
  }

  /** What a proof may learn of the events above a place. */
  private answersFor({ event, form }: Placed, world: World): Answers {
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

  private restedOnBy(theorem: Theorem): (Placed | undefined)[] {
    const { outline } = this;
    const world = theorem.step.before;
    return [...this.assumptions.of(theorem)].map(
      (name) => outline.theoremIn(world, name) ?? outline.definitionOf(world, name),
    );
  }

  /** Without `work`, only by what is remembered. */
  private settle(lemma: Theorem, steps: number, work?: Work): boolean {
    const { event, step } = lemma;
    const status = this.judge.statusOf(lemma);
    if (status !== "assumed" && status !== "proved") return true;
    while (!this.judge.wasGivenUp(lemma)) {
      const answers = this.answersFor(lemma, step.before);
      const known = this.memory.lemmas.get(event);
      const suffices = known && (known.attempt.kind === "proved" || known.stepsAllowed >= steps);
      const result =
        suffices && known.inquiry.agreesWith(answers) ? known : work && this.attempt(lemma, answers, steps, work);
      if (!result) return false;
      this.memory.lemmas.set(event, result);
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

function isLemma({ event, step }: Theorem): boolean {
  const isLeftOpen = event.skipProofs || event.word === "defaxiom";
  return event.prover === "acl2" && !isLeftOpen && !ambiguityOf(step.before as BookWorld);
}
