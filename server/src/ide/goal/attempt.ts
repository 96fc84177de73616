import type { Analysis } from "../../analysis/analysis";
import { findNearMisses } from "../../analysis/explain/near-misses";
import { findReasons, type Reason } from "../../analysis/explain/reasons";
import type { Theorem } from "../../analysis/outline";
import type { Subject } from "../../analysis/trace/subject";
import type { Outcome } from "../../rewrite/results/outcome";
import { prove } from "../../rewrite/prove";
import type { Interrupt } from "../../rewrite/workspace";

/** It is spent once for each version of a theorem, and not for each move of the cursor. */
const MILLISECONDS_TO_ATTEMPT = 200;

export function attemptDeadline(): Interrupt {
  const deadline = performance.now() + MILLISECONDS_TO_ATTEMPT;
  return () => (performance.now() > deadline ? "time" : undefined);
}

/** What the rewriter makes of a theorem as it stands. It is no verdict. */
export interface Attempt {
  readonly outcome: Outcome;
  readonly reasons: readonly Reason[];
}

/** The cursor moves about in one theorem, so the last attempt is kept. */
const attempts = new WeakMap<Analysis, { readonly key: string; readonly attempt?: Attempt }>();

/** The proof, if it ran on this thread. Otherwise the theorem is rewritten now; undefined when that takes long. */
export function attemptAt(theorem: Theorem, subject: Subject, analysis: Analysis): Attempt | undefined {
  const known = analysis.outcomeOf(theorem.index);
  if (known) return { outcome: known, reasons: analysis.reasonsOf(theorem.index) };
  const excluded = subject.options.excluded!;
  const key = [theorem.index, ...[...excluded].map(({ name }) => name)].join(" ");
  if (attempts.get(analysis)?.key === key) return attempts.get(analysis)!.attempt;

  const outcome = prove(subject.goal, { ...subject.options, interrupt: attemptDeadline() });
  const { ending } = outcome;
  attempts.set(analysis, { key });
  if (ending.kind === "limit" && ending.limit === "time") return undefined;
  const isStuck = ending.kind === "finished" && !ending.isTrue;
  const nearMisses = isStuck ? findNearMisses(theorem, ending.result, 0, subject.options, () => false) : undefined;
  const reasons = findReasons(theorem, { outcome, excluded, milliseconds: 0, nearMisses }, analysis.outline, excluded);
  attempts.set(analysis, { key, attempt: { outcome, reasons } });
  return { outcome, reasons };
}
