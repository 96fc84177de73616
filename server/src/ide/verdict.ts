import type { Status, TheoremReport } from "../analysis/report";

/** How a theorem stands, as the gutter shows it. */
export type Mark =
  "unproved" | "stale" | "running" | "proved" | "proved-assuming" | "assumed" | "unchecked" | "open" | "failed";

const ROOM_FOR_NAMES = 40;

/** `hasError` tells a failure from a query, or a `must-fail`, that merely did not reduce to true. */
export function markOf({ status, assumes, assumptionsCertified }: TheoremReport, hasError: boolean): Mark {
  if (status === "failed" && !hasError) return "open";
  if (status === "proved") return assumes.length > 0 && !assumptionsCertified ? "proved-assuming" : "proved";
  if (status === "certified") return "proved";
  return status === "assumed" || status === "unchecked" ? status : "failed";
}

const VERDICTS: Record<Status, string> = {
  proved: "✓ proved",
  certified: "✓ certified by ACL2",
  assumed: "assumed: left to ACL2's prover",
  unchecked: "unchecked",
  failed: "✗ not proved",
  refuted: "✗ refuted by a counterexample",
  rejected: "✗ rejected",
};

const UNPROVED: Record<NonNullable<TheoremReport["unprovedBy"]>, string> = {
  "skip-proofs": "assumed: its proof is skipped, in ACL2 too",
  defaxiom: "assumed: an axiom, which nothing proves",
};

const WITHOUT_VERDICT: Partial<Record<Mark, string>> = {
  running: "proving…",
  stale: "changed since its last proof",
};

/** The verdict and the time that it took. */
export function headline(theorem: TheoremReport, mark: Mark): string {
  const { status, milliseconds, result, unprovedBy, provedBy, outline } = theorem;
  if (!status) return WITHOUT_VERDICT[mark] ?? "not proved yet";
  if (status === "assumed" && unprovedBy) return UNPROVED[unprovedBy];
  if (status === "assumed" && mark === "running") return WITHOUT_VERDICT.running!;
  if (status === "assumed" && outline) return `${VERDICTS.assumed}. ${outline[0]}`;
  if (status === "proved" && provedBy === "lemma-prover") return `${VERDICTS.proved} by the lemma prover`;
  const verdict = mark === "open" ? "rewritten, but not to t" : VERDICTS[status];
  // The time is our rewriter's, and beside ACL2's verdict it would read as ACL2's.
  if (milliseconds === undefined || result === undefined || status === "certified") return verdict;
  return status === "proved" ? `${verdict} in ${duration(milliseconds)}` : `${verdict} (${duration(milliseconds)})`;
}

/** One line: the verdict, its time and its assumptions. */
export function summary(theorem: TheoremReport, mark: Mark): string {
  if (theorem.assumptionsCertified && theorem.status !== "certified")
    return `${headline(theorem, mark)}, assumptions certified`;
  if (mark !== "proved-assuming") return headline(theorem, mark);
  return `${headline(theorem, mark)}, assuming ${firstFew(theorem.assumes)}`;
}

function firstFew(names: readonly string[]): string {
  let count = 1;
  while (count < names.length && names.slice(0, count + 1).join(", ").length <= ROOM_FOR_NAMES) count++;
  return names.slice(0, count).join(", ") + (count < names.length ? ` and ${names.length - count} more` : "");
}

/** Whether the rewriter ran on it, to a result or into a loop or a limit, so that there is a trace to see. */
export function wasRewritten({ result, ruleCounts }: TheoremReport): boolean {
  return result !== undefined || ruleCounts !== undefined;
}

export function refutedAmong(theorems: readonly TheoremReport[]): number[] {
  return theorems.filter(({ status }) => status === "refuted").map(({ index }) => index);
}

function duration(milliseconds: number): string {
  if (milliseconds < 1) return "under 1 ms";
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
