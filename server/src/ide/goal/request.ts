import type { Diagnostic } from "../../analysis/report";
import type { TermQuery } from "../../analysis/trace/view";
import type { Verdict } from "../hover/request";

/** What is known of a book. Proofs and ACL2 run elsewhere, so the analysis at hand may know none of it. */
export interface Standing {
  /** One for each theorem. */
  readonly verdicts: readonly SummedVerdict[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface SummedVerdict extends Verdict {
  /** As in the lens. */
  readonly summary: string;
}

export interface GoalRequest extends Standing, TermQuery {
  readonly offset: number;
  /** The index of the theorem at the offset. */
  readonly theorem: number | undefined;
}
