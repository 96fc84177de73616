import type { BookReport } from "../../analysis/report";
import type { JobContext } from "./messages";

const MILLISECONDS_BETWEEN_REPORTS = 40;
/** Reporting on a large book must not crowd out proving it. */
const WORK_PER_REPORT = 10;

export interface CheckedBook {
  readonly report: BookReport;
  readonly dependencies: readonly string[];
}

/** A theorem whose proof killed an earlier worker. */
export interface Casualty {
  readonly index: number;
  readonly code: string;
  readonly message: string;
}

interface ProofJob {
  readonly uri: string;
  readonly only: number | undefined;
  readonly casualties: readonly Casualty[];
}

export function check({ uri }: { uri: string }, { workspace }: JobContext): CheckedBook | undefined {
  const analysis = workspace.analysis(uri);
  return analysis && { report: analysis.report(), dependencies: [...analysis.book.dependencies()] };
}

/** Proves one theorem, or the whole book, and reports as it goes. */
export function prove({ uri, only, casualties }: ProofJob, context: JobContext): BookReport {
  const analysis = context.workspace.analysis(uri)!;
  for (const { index, ...cause } of casualties) if (!analysis.theorem(index).status) analysis.abandon(index, cause);
  let running: number | undefined;
  let hasNews = false;
  let nextReport = performance.now() + MILLISECONDS_BETWEEN_REPORTS;

  function report(): void {
    const now = performance.now();
    if (now < nextReport) return;
    context.progress({ running, report: analysis.report() });
    hasNews = false;
    nextReport = now + Math.max(MILLISECONDS_BETWEEN_REPORTS, (performance.now() - now) * WORK_PER_REPORT);
  }
  function interrupt(): boolean {
    if (hasNews) report();
    return context.cancelled();
  }
  function moveTo(index?: number): void {
    running = index;
    hasNews = true;
    report();
  }

  analysis.run({ only, interrupt, onStarted: moveTo, onResult: () => moveTo() });
  return analysis.report();
}
