import type { Sym } from "../../logic/symbols";
import type { Outcome } from "../../rewrite/results/outcome";
import { prove } from "../../rewrite/prove";
import type { Interrupt } from "../../rewrite/workspace";
import { Display } from "../explain/display";
import { detailOf } from "./detail";
import { profileOf, savingsOf } from "./profile";
import { Recorder } from "./recorder";
import { Rows } from "./rows";
import type { Subject } from "./subject";
import type { RowPage, RowQuery, StepDetail, StepQuery, TraceOverview } from "./view";

const MOST_STEPS = 2_000_000;

/** One run of the rewriter, recorded. Rewriting is deterministic, so it repeats the proof that gave the verdict. */
export class Trace {
  readonly outcome: Outcome;
  readonly display: Display;
  readonly recorder: Recorder;
  readonly table: Rows;

  constructor(
    readonly subject: Subject,
    private readonly interrupt: Interrupt,
    capacity = MOST_STEPS,
  ) {
    const recorder = (this.recorder = new Recorder(subject.term, capacity));
    const recorded = prove(subject.goal, {
      ...subject.options,
      observer: recorder,
      interrupt: () => (recorder.overflowed ? "cancelled" : interrupt()),
    });
    // A proof too long to record still has a result, which an unwatched run finds much sooner.
    this.outcome =
      recorded.ending.kind === "cancelled" ? prove(subject.goal, { ...subject.options, interrupt }) : recorded;
    const { ending } = this.outcome;
    recorder.finish(ending.kind === "finished" ? ending.result : undefined);
    this.display = new Display(subject.world);
    this.table = new Rows(recorder.steps, this.display);
  }

  overview(): TraceOverview {
    const { subject, outcome, recorder, display } = this;
    const { ending } = outcome;
    return {
      title: subject.title,
      ending: this.describeEnding(),
      succeeded: subject.isTheorem && ending.kind === "finished" && ending.isTrue,
      steps: recorder.count,
      truncated: recorder.overflowed,
      profile: profileOf(recorder.steps, outcome, display),
      savings: savingsOf(subject, outcome, this.interrupt),
    };
  }

  rows(query: RowQuery): RowPage {
    return this.table.page(query);
  }

  /** Undefined when there is no such step. */
  detail({ step, ...query }: StepQuery): StepDetail | undefined {
    const { steps } = this.recorder;
    return steps[step] && detailOf(steps, step, this.subject, query);
  }

  ruleNamed(name: string): Sym | undefined {
    return this.table.ruleNamed(name);
  }

  describeEnding(): string {
    const { ending } = this.outcome;
    switch (ending.kind) {
      case "finished":
        if (!this.subject.isTheorem) return `It rewrites to ${this.display.term(ending.result)}.`;
        return ending.isTrue ? "The conjecture rewrites to true." : "The conjecture does not rewrite to true.";
      case "loop":
        return `Rewriting never ends: it loops through ${this.display.names(ending.rules)}.`;
      case "unsupported":
        return `Rewriting has to run ${this.display.name(ending.fn)}, whose definition is not known here.`;
      case "cancelled":
        return "Tracing was cancelled.";
      default:
        return ending.message;
    }
  }
}
