import type { Reason } from "../explain/reasons";
import type { Theorem } from "../outline";
import type { QuickFix } from "../report";
import { FAMILIES, lemmasIn, type Remedy, remediesFor, sameRemedy } from "./remedies";
import type { TrialResult, Trials } from "./trials";
import { writeRemedies, writtenProof } from "./write-remedies";

const REMEDIES_IN_A_FIX = 6;
const TRIALS_FOR_A_FAMILY = 10;

type Remedies = readonly Remedy[];
type Attempt = (remedies: Remedies) => TrialResult | undefined;

/** Edits under which a stuck proof goes through: at most one of each family of remedies. */
export function findProofFixes(theorem: Theorem, reasons: readonly Reason[], text: string, trials: Trials): QuickFix[] {
  const call = writtenProof(theorem);
  if (!call) return [];
  const write = (remedies: Remedies): QuickFix => writeRemedies(remedies, theorem, call, text);
  const attempt: Attempt = (remedies) => trials.run(write(remedies).edits, lemmasIn(remedies).length);
  return FAMILIES.flatMap((family) => {
    const found = search(family, reasons, attempt);
    return found ? [write(needed(found, attempt))] : [];
  });
}

/** Depth first: where one remedy is not enough, the trial says what the proof is stuck on next. */
function search(family: readonly Remedy["kind"][], reasons: readonly Reason[], attempt: Attempt): Remedies | undefined {
  let trialsLeft = TRIALS_FOR_A_FAMILY;
  const extend = (chosen: Remedies, stuck: readonly Reason[]): Remedies | undefined => {
    for (const remedy of remediesFor(stuck)) {
      if (!family.includes(remedy.kind) || chosen.some((other) => sameRemedy(other, remedy))) continue;
      if (chosen.length === REMEDIES_IN_A_FIX || trialsLeft-- <= 0) return undefined;
      const remedies = [...chosen, remedy];
      const result = attempt(remedies);
      const found = result?.isProved ? remedies : result && extend(remedies, result.reasons);
      if (found) return found;
    }
    return undefined;
  };
  return extend([], reasons);
}

/** Drops the remedies that the search picked up on its way, and that the proof can do without. */
function needed(remedies: Remedies, attempt: Attempt): Remedies {
  return remedies.slice(0, -1).reduce((kept, remedy) => {
    const fewer = kept.filter((other) => other !== remedy);
    return attempt(fewer)?.isProved ? fewer : kept;
  }, remedies);
}
