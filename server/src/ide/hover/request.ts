import type { TheoremReport } from "../../analysis/report";
import type { Mark } from "../verdict";

export interface Verdict extends TheoremReport {
  readonly mark: Mark;
}

export interface HoverRequest {
  readonly offset: number;
  /** One for each theorem. Proofs run elsewhere, so the analysis at hand may know none of them. */
  readonly verdicts: readonly Verdict[];
  /** Makes a link to the trace explorer, where the client has one. */
  readonly linkToTrace?: (theorem: TheoremReport) => string;
}
