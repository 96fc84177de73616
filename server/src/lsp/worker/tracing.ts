import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Analysis } from "../../analysis/analysis";
import { DEFAULT_SECONDS_PER_PROOF } from "../../analysis/settings";
import { Course } from "../../analysis/trace/course";
import { NoSubject, Subjects, type Subject } from "../../analysis/trace/subject";
import { Trace } from "../../analysis/trace/trace";
import type { Divergence, RowPage, RowQuery, StepDetail, StepQuery, TraceOverview } from "../../analysis/trace/view";
import { traceInterrupt } from "../../host/trace-limits";
import type { Target, TracePlace } from "../protocol";
import { rangeOf } from "../uris";
import { Refusal, type JobContext } from "./messages";

interface TraceJob {
  readonly target: Target;
  readonly version: number;
  /** The index of the theorem to trace. Without it, the target's term or selection is traced. */
  readonly theorem?: number;
  readonly refuted: readonly number[];
}

/** The one trace that this worker holds, with the version of the book that it was made from. */
let held: { readonly trace: Trace; readonly analysis: Analysis; readonly document: TextDocument } | undefined;

const SUBJECTS_REMEMBERED = 16;
/** The least recently traced first. */
const courses = new Map<string, { readonly latest: Course; readonly earlier: Course | undefined }>();

export function trace(job: TraceJob, { workspace, cancelled }: JobContext): TraceOverview {
  held = undefined;
  const { uri } = job.target;
  workspace.expectVersion({ uri, version: job.version });
  const [document, analysis] = [workspace.document(uri)!, workspace.analysis(uri)!];
  const interrupt = traceInterrupt(workspace.settings.secondsPerProof ?? DEFAULT_SECONDS_PER_PROOF, cancelled);
  held = { trace: new Trace(subjectOf(job, analysis, document), interrupt), analysis, document };
  const { trace } = held;
  const isWhole = job.theorem !== undefined || job.target.term !== undefined;
  const divergence = isWhole && !cancelled() ? compared(trace, keyOf(job, analysis)) : undefined;
  return { ...trace.overview(), divergence };
}

/** A theorem with no name is known by its place among the others. */
function keyOf({ target, theorem }: TraceJob, { outline }: Analysis): string {
  const subject = theorem === undefined ? target.term : (outline.theorems[theorem].event.name?.name ?? theorem);
  return JSON.stringify([target.uri, theorem === undefined, subject]);
}

/** Compares a trace with the last one of the same subject that went another way. */
function compared(trace: Trace, key: string): Divergence | undefined {
  const [latest, known] = [new Course(trace), courses.get(key)];
  const earlier = known && latest.partsFrom(known.latest) === undefined ? known.earlier : known?.latest;
  courses.delete(key);
  courses.set(key, { latest, earlier });
  if (courses.size > SUBJECTS_REMEMBERED) courses.delete(courses.keys().next().value!);
  return earlier && latest.divergenceFrom(earlier, trace);
}

function subjectOf({ target, theorem, refuted }: TraceJob, analysis: Analysis, document: TextDocument): Subject {
  const subjects = new Subjects(analysis, refuted);
  const start = target.position ? document.offsetAt(target.position) : analysis.text.length;
  try {
    if (theorem !== undefined) return subjects.theorem(theorem);
    if (target.term !== undefined) return subjects.term(target.term, start);
    return subjects.selection({ start, end: target.end ? document.offsetAt(target.end) : start });
  } catch (error) {
    throw error instanceof NoSubject ? new Refusal(error.message) : error;
  }
}

function heldTrace(): NonNullable<typeof held> {
  if (!held) throw new Refusal("The trace is gone. Open it again.");
  return held;
}

export function traceRows(query: RowQuery): RowPage {
  return heldTrace().trace.rows(query);
}

export function traceStep(query: StepQuery): StepDetail {
  const detail = heldTrace().trace.detail(query);
  if (!detail) throw new Refusal(`The trace has no step ${query.step}.`);
  return detail;
}

/** Where a rule is stated now, if the book still has it, or else where it was when the trace was made. */
export function traceRule({ rule }: { rule: string }, { workspace }: JobContext): TracePlace | null {
  const { trace, analysis, document } = heldTrace();
  const name = trace.ruleNamed(rule);
  if (!name) return null;
  const now = workspace.analysis(document.uri);
  const [moved] = now && now !== analysis ? now.outline.linkTo(now.book.world, name, "") : [];
  const place = moved ?? analysis.outline.linkTo(trace.subject.world, name, "").at(0);
  if (!place) return null;
  const home = place.path ? workspace.documentAt(place.path) : moved ? workspace.document(document.uri)! : document;
  return { uri: home.uri, range: rangeOf(home, place) };
}
