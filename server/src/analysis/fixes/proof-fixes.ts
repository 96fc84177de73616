import type { Analysis } from "../analysis";
import type { Reason } from "../explain/reasons";
import type { Theorem } from "../outline";
import type { QuickFix, TextEdit } from "../report";
import type { Interrupt } from "../settings";
import { applyEdits } from "../written";
import { FAMILIES, type Remedy, remediesFor, sameRemedy } from "./remedies";
import { writeRemedies, writtenProof } from "./write-remedies";

const REMEDIES_IN_A_FIX = 6;
const TRIALS_FOR_A_FAMILY = 10;

/** Tries edits on one theorem: the edited book is read, checked and proved as if the author had typed it. */
export class Trials {
  constructor(
    private readonly analysis: Analysis,
    private readonly theorem: Theorem,
    private readonly analyse: (text: string) => Analysis,
    private readonly interrupt: Interrupt,
  ) {}

  /** `added` theorems stand before the edited one. Undefined when the edits do harm, or time is up. */
  run(edits: readonly TextEdit[], added = 0): { isProved: boolean; reasons: readonly Reason[] } | undefined {
    if (this.interrupt()) return undefined;
    const { analysis, theorem, interrupt } = this;
    const { end } = theorem.form.form;
    const trial = this.analyse(applyEdits(analysis.text.slice(0, end), edits));
    const index = theorem.index + added;
    if (!trial.outline.theorems[index] || trial.liveErrorsBefore(Infinity) > analysis.liveErrorsBefore(end))
      return undefined;
    if (!trial.run({ only: index, interrupt })) return undefined;
    const isSound = Array.from({ length: added }).every(
      (_, offset) => trial.theorem(theorem.index + offset).status === "assumed",
    );
    return isSound
      ? { isProved: trial.theorem(index).status === "proved", reasons: trial.reasonsOf(index) }
      : undefined;
  }
}

/** Edits under which a stuck proof goes through: at most one of each family of remedies. */
export function findProofFixes(theorem: Theorem, reasons: readonly Reason[], text: string, trials: Trials): QuickFix[] {
  const call = writtenProof(theorem);
  if (!call) return [];
  return FAMILIES.flatMap((family) => {
    let trialsLeft = TRIALS_FOR_A_FAMILY;
    const attempt = (remedies: readonly Remedy[]): ReturnType<Trials["run"]> => {
      const added = remedies.filter(({ kind }) => kind === "side-condition").length;
      return trials.run(writeRemedies(remedies, theorem, call, text).edits, added);
    };
    const search = (chosen: readonly Remedy[], stuck: readonly Reason[]): readonly Remedy[] | undefined => {
      const fresh = remediesFor(stuck).filter((r) => family.includes(r.kind) && !chosen.some((c) => sameRemedy(c, r)));
      for (const remedy of fresh) {
        if (chosen.length === REMEDIES_IN_A_FIX || trialsLeft-- <= 0) return undefined;
        const remedies = [...chosen, remedy];
        const result = attempt(remedies);
        const found = result?.isProved ? remedies : result && search(remedies, result.reasons);
        if (found) return found;
      }
      return undefined;
    };
    const found = search([], reasons);
    return found
      ? [
          writeRemedies(
            needed(found, (fewer) => attempt(fewer)?.isProved),
            theorem,
            call,
            text,
          ),
        ]
      : [];
  });
}

/** Drops the remedies that the search picked up on its way, and that the proof can do without. */
function needed(
  remedies: readonly Remedy[],
  proves: (fewer: readonly Remedy[]) => boolean | undefined,
): readonly Remedy[] {
  return remedies.slice(0, -1).reduce((kept, remedy) => {
    const fewer = kept.filter((other) => other !== remedy);
    return proves(fewer) ? fewer : kept;
  }, remedies);
}
