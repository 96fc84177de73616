import type { Location } from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import type { BookReport, RelatedPlace } from "../../analysis/report";
import { looksBinary } from "../../host/decode";
import { rangeOf } from "../uris";
import type { JobContext, Problem } from "./messages";
import type { Workspace } from "./workspace";

const MILLISECONDS_BETWEEN_REPORTS = 40;
/** Reporting on a large book must not crowd out proving it. */
const WORK_PER_REPORT = 10;

const BINARY_FILE: BookReport = {
  diagnostics: [{ start: 0, end: 0, severity: "error", code: "encoding", message: "This is binary data, not a book." }],
  theorems: [],
};

export interface CheckedBook {
  readonly report: BookReport;
  readonly dependencies: readonly string[];
}

/** A theorem whose proof killed an earlier worker. */
export interface Casualty extends Problem {
  readonly index: number;
}

interface ProofJob {
  readonly uri: string;
  readonly only: number | undefined;
  readonly casualties: readonly Casualty[];
}

/** A place in another book comes with its location, so that the protocol thread need not read that book. */
export interface LocatedPlace extends RelatedPlace {
  readonly location?: Location;
}

function reportOf(analysis: Analysis, workspace: Workspace): BookReport {
  if (looksBinary(analysis.text)) return BINARY_FILE;
  function locate(place: RelatedPlace): LocatedPlace {
    const document = place.path === undefined ? undefined : workspace.documentAt(place.path);
    return document ? { ...place, location: { uri: document.uri, range: rangeOf(document, place) } } : place;
  }
  const report = analysis.report();
  return {
    ...report,
    diagnostics: report.diagnostics.map((found) => ({ ...found, related: found.related?.map(locate) })),
  };
}

export function check({ uri }: { uri: string }, context: JobContext): CheckedBook | undefined {
  const analysis = context.workspace.analysis(uri);
  return analysis && { report: reportOf(analysis, context.workspace), dependencies: [...analysis.book.dependencies()] };
}

/** Proves one theorem, or the whole book, and reports as it goes. */
export function prove({ uri, only, casualties }: ProofJob, context: JobContext): BookReport {
  const analysis = context.workspace.analysis(uri)!;
  const isOpen = (index: number): boolean => (analysis.theorem(index).status ?? "assumed") === "assumed";
  for (const { index, ...cause } of casualties) if (isOpen(index)) analysis.abandon(index, cause);
  let running: number | undefined;
  let stage: string | undefined;
  let hasNews = false;
  let nextReport = performance.now() + MILLISECONDS_BETWEEN_REPORTS;

  function report(): boolean {
    const now = performance.now();
    if (now < nextReport) return false;
    context.progress({ running, stage, report: reportOf(analysis, context.workspace) });
    hasNews = false;
    nextReport = now + Math.max(MILLISECONDS_BETWEEN_REPORTS, (performance.now() - now) * WORK_PER_REPORT);
    return true;
  }
  function interrupt(): boolean {
    if (hasNews) report();
    return context.cancelled();
  }
  function moveTo(index?: number, text?: string): void {
    [running, stage] = [index, text];
    hasNews = true;
    if (!report()) context.progress({ running, stage });
  }

  analysis.run({
    only,
    interrupt,
    onStarted: moveTo,
    onLemma: moveTo,
    onProgress: (text) => moveTo(running, text),
    onResult: () => moveTo(),
  });
  return reportOf(analysis, context.workspace);
}
