import type { Analysis } from "../analysis";
import type { Reason } from "../explain/reasons";
import type { Theorem } from "../outline";
import type { TextEdit } from "../report";
import type { Interrupt } from "../settings";
import { mayBeVacuous } from "../vacuity/vacuity";
import { applyEdits } from "./written";

export interface TrialResult {
  readonly isProved: boolean;
  /** Why it is still stuck. */
  readonly reasons: readonly Reason[];
}

/** Tries edits on one theorem: the edited book is read, checked and proved as if the author had typed it. */
export class Trials {
  constructor(
    private readonly analysis: Analysis,
    private readonly theorem: Theorem,
    private readonly analyse: (text: string) => Analysis,
    private readonly interrupt: Interrupt,
  ) {}

  /** `added` theorems stand before the edited one. Undefined when the edits do harm, or time is up. */
  run(edits: readonly TextEdit[], added = 0): TrialResult | undefined {
    if (this.interrupt()) return undefined;
    const { analysis, theorem, interrupt } = this;
    const { end } = theorem.form.form;
    const trial = this.analyse(applyEdits(analysis.text.slice(0, end), edits));
    const index = theorem.index + added;
    if (!trial.outline.theorems[index] || trial.liveErrorsBefore(Infinity) > analysis.liveErrorsBefore(end))
      return undefined;
    if (!trial.run({ only: index, interrupt })) return undefined;
    const edited = trial.outline.theorems[index];
    if (mayBeVacuous(edited, theorem, trial.proveOptions(edited.step.before))) return undefined;
    const isSound = Array.from({ length: added }).every(
      (_, offset) => trial.theorem(theorem.index + offset).status === "assumed",
    );
    return isSound
      ? { isProved: trial.theorem(index).status === "proved", reasons: trial.reasonsOf(index) }
      : undefined;
  }
}
