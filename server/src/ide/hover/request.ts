import type { ConjectureReport, TheoremReport } from "../../analysis/report";
import type { Files } from "../files";
import type { Mark } from "../verdict";

export interface Verdict extends TheoremReport {
  readonly mark: Mark;
}

export interface HoverRequest {
  readonly offset: number;
  /** The book's path, and the files in which definitions and topics are sought. */
  readonly id?: string;
  readonly files?: Files;
  /** One for each theorem. Proofs run elsewhere, so the analysis at hand may know none of them. */
  readonly verdicts: readonly Verdict[];
  readonly conjectures?: readonly ConjectureReport[];
  /** Makes a link to the trace, where the client has one. */
  readonly linkToTrace?: (theorem: TheoremReport) => string;
}
