import { equal } from "../../logic/equality";
import { rp } from "../../logic/standard-packages";
import type { Value } from "../../logic/values";
import type { Attempt, Observer, StepKind as ObservedKind } from "../../rewrite/results/observer";
import type { StepKind } from "./view";

export type Failure = "hypothesis" | "syntaxp" | "unchanged" | "mismatch" | "needs-iff" | "unrelieved";

/** Most rules do not match most terms, so these would crowd out the steps that did something. */
const MOST_MISMATCHES = 200_000;
const MOST_QUESTIONS_COMPARED = 100;

/** Removes a call that RP-Rewriter itself put around the conclusion. The user wrote neither, so it is no step. */
export const SCAFFOLDING_RULE = rp("casesplit-from-context-trig-expand");

export class Step {
  /** Steps are kept in the order in which they began; those nested in this one end before this index. */
  end = Infinity;
  after: Value | undefined = undefined;
  failure: Failure | undefined = undefined;

  constructor(
    public kind: StepKind,
    /** A rule's attempt knows its own term. A hypothesis has the attempt that it belongs to. */
    readonly attempt: Attempt | undefined,
    private readonly term?: Value,
    /** Of a hypothesis, its place in the rule, from 0. */
    readonly index = 0,
    readonly context?: () => readonly Value[],
  ) {}

  get before(): Value | undefined {
    return this.term ?? this.attempt?.term();
  }
}

/** Keeps what a proof did, as a tree in one array. It makes no text: that waits until a step is looked at. */
export class Recorder implements Observer {
  /** The first is the goal. */
  readonly steps: Step[] = [];
  /** How many steps there are, without the goal and the rules that did not match. */
  count = 0;
  /** Whether steps were dropped for want of room. */
  overflowed = false;
  /** The facts that hold at the subterm that is rewritten, when that is part of a conjecture. */
  facts: readonly Value[] = [];
  private mismatches = 0;
  private readonly attached = new Set<Value>();
  /** What one step's code has asked, so that a repeated question is shown once. */
  private asked: { readonly by: Step | undefined; readonly questions: Value[] } = { by: undefined, questions: [] };
  private readonly open: Step[] = [];
  private readonly countsAtContextWork: [count: number, length: number][] = [];

  constructor(
    goal: Value,
    private readonly capacity: number,
  ) {
    const first = new Step("goal", undefined, goal);
    first.end = this.steps.push(first);
  }

  skipped(attempt: Attempt, reason: "mismatch" | "needs-iff"): void {
    if (reason === "mismatch") return this.addMismatch(attempt, reason);
    this.begin(new Step("rule", attempt));
    this.end(undefined, reason);
  }

  tried(attempt: Attempt): void {
    this.begin(new Step(attempt.isMeta ? "meta" : "rule", attempt));
  }

  hypothesisStarted(index: number, hypothesis: Value): void {
    this.begin(new Step("hypothesis", this.open.at(-1)?.attempt, hypothesis, index));
  }

  hypothesisEnded(_index: number, result: Value, relieved: boolean): void {
    this.end(result, relieved ? undefined : "unrelieved");
  }

  applied(attempt: Attempt, result: Value): void {
    const step = this.end(result);
    if (attempt.rule === SCAFFOLDING_RULE) this.withdraw(step);
  }

  failed(attempt: Attempt, reason: "hypothesis" | "syntaxp" | "unchanged"): void {
    const step = this.end(undefined, reason);
    // A meta function that has nothing to do is no more news than a left side that does not match.
    if (reason === "unchanged" && this.withdraw(step)) this.addMismatch(attempt, reason);
  }

  stepped(kind: ObservedKind, before: Value, after: Value, context: () => readonly Value[]): void {
    if (kind === "side-condition-attached") {
      // The same fact is attached wherever its term occurs, which is news only once.
      if (this.attached.has(after)) return;
      this.attached.add(after);
    }
    this.begin(new Step(kind, undefined, before, 0, context));
    this.end(after);
  }

  tookFact(question: Value, answer: Value): void {
    const asker = this.open.at(-1);
    if (this.asked.by !== asker) this.asked = { by: asker, questions: [] };
    const { questions } = this.asked;
    if (questions.some((earlier) => equal(earlier, question))) return;
    if (questions.length < MOST_QUESTIONS_COMPARED) questions.push(question);
    this.begin(new Step("fact", undefined, question));
    this.end(answer);
  }

  focused(context: readonly Value[]): void {
    this.facts = context;
  }

  contextWorkStarted(): void {
    this.countsAtContextWork.push([this.count, this.steps.length]);
    this.begin(new Step("context-work", undefined));
  }

  contextWorkEnded(): void {
    this.end(undefined);
    const [count, length] = this.countsAtContextWork.pop()!;
    if (this.count > count + 1) return;
    this.count = count;
    this.steps.length = length;
  }

  /** Ends the steps that were under way when the proof stopped. */
  finish(result: Value | undefined): void {
    while (this.open.length > 0) this.end(undefined);
    this.steps[0].after = result;
  }

  /** Takes back a step that has none nested in it. */
  private withdraw(step: Step): boolean {
    if (this.steps.at(-1) !== step) return false;
    this.steps.pop();
    this.count--;
    return true;
  }

  private addMismatch(attempt: Attempt, reason: Failure): void {
    if (this.overflowed || ++this.mismatches > MOST_MISMATCHES) return;
    const step = new Step("mismatch", attempt);
    step.failure = reason;
    step.end = this.steps.push(step);
  }

  private begin(step: Step): void {
    this.open.push(step);
    this.overflowed ||= this.count === this.capacity;
    if (this.overflowed) return;
    this.steps.push(step);
    this.count++;
  }

  private end(after: Value | undefined, failure?: Failure): Step {
    const step = this.open.pop()!;
    step.end = this.steps.length;
    step.after = after;
    step.failure = failure;
    return step;
  }
}
