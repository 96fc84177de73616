import type { InlayHint, Range, VersionedTextDocumentIdentifier } from "vscode-languageserver";
import { DEFAULT_SECONDS_PER_PROOF } from "../../analysis/settings";
import { NoSubject, readValues, Subjects } from "../../analysis/trace/subject";
import type { TermQuery } from "../../analysis/trace/view";
import { traceInterrupt } from "../../host/trace-limits";
import { consoleAnswer } from "../../ide/console/commands";
import { inlineValues } from "../../ide/console/values";
import { goalAt } from "../../ide/goal/goal";
import type { Standing } from "../../ide/goal/request";
import type { Block, Goal } from "../../ide/goal/view";
import { pathTo } from "../../ide/navigation/shapes";
import { formAt } from "../../ide/navigation/symbol-at";
import { Sym } from "../../logic/symbols";
import type { TracePlace } from "../protocol";
import { rangeOf } from "../uris";
import { type JobContext, Refusal } from "./messages";

interface AtOffset extends VersionedTextDocumentIdentifier {
  readonly offset: number;
}

interface GoalJob extends AtOffset, TermQuery {
  readonly theorem: number | undefined;
  /** A `Standing` as JSON. It seldom changes between moves of the cursor, and a string crosses threads quickly. */
  readonly standing: string;
}

const STOPS = {
  cancelled: "It was cancelled.",
  time: "It took more time than a proof is allowed.",
  memory: "It needs more memory than is allowed.",
};

let last: { readonly json: string; readonly standing: Standing } | undefined;

export function goal(job: GoalJob, { workspace }: JobContext): Goal {
  workspace.expectVersion(job);
  if (last?.json !== job.standing) last = { json: job.standing, standing: JSON.parse(job.standing) };
  return goalAt(workspace.analysis(job.uri)!, { ...job, ...last.standing });
}

/** What a name means at the offset comes first, then what it comes to mean further on. */
export function findName(job: AtOffset & { readonly name: string }, { workspace }: JobContext): TracePlace | null {
  workspace.expectVersion(job);
  const analysis = workspace.analysis(job.uri)!;
  const { book, outline } = analysis;
  const here = new Subjects(analysis).worldAt(job.offset);
  const [name] = refusing(() => readValues(job.name, here));
  if (!(name instanceof Sym)) return null;
  const [place] = [here, formAt(book, job.offset)?.after ?? here, book.world].flatMap((world) =>
    outline.linkTo(world, name, ""),
  );
  if (!place) return null;
  const home = place.path ? workspace.documentAt(place.path) : workspace.document(job.uri)!;
  return { uri: home.uri, range: rangeOf(home, place) };
}

/** The list that ends at an offset, or else the smallest one around it. */
export function inputAt(job: AtOffset, { workspace }: JobContext): string {
  workspace.expectVersion(job);
  const { book, text } = workspace.analysis(job.uri)!;
  const offset = text[job.offset - 1] === ")" ? job.offset - 1 : job.offset;
  const form = formAt(book, offset)?.form;
  const lists = form ? pathTo(form.node, offset - form.start).filter(({ kind }) => kind === "list") : [];
  const list = lists.findLast(({ start, end }) => start <= offset - form!.start && offset - form!.start < end);
  if (!list) throw new Refusal("Select a term, or put the cursor in one.");
  return form!.text.slice(list.start, list.end);
}

export function evaluate(job: AtOffset & { readonly text: string }, { workspace, cancelled }: JobContext): Block[] {
  workspace.expectVersion(job);
  const stop = traceInterrupt(workspace.settings.secondsPerProof ?? DEFAULT_SECONDS_PER_PROOF, cancelled);
  return consoleAnswer(workspace.analysis(job.uri)!, {
    ...job,
    textOf: (path) => workspace.documentAt(path).getText(),
    interrupt() {
      const reason = stop();
      if (reason) throw new Refusal(STOPS[reason]);
    },
  });
}

export function inlayHints(
  job: VersionedTextDocumentIdentifier & { readonly range: Range },
  { workspace }: JobContext,
): InlayHint[] {
  workspace.expectVersion(job);
  const document = workspace.document(job.uri)!;
  const span = { start: document.offsetAt(job.range.start), end: document.offsetAt(job.range.end) };
  return inlineValues(workspace.analysis(job.uri)!.book, span).map(({ offset, label, whole }) => ({
    position: document.positionAt(offset),
    label,
    tooltip: whole,
    paddingLeft: true,
  }));
}

function refusing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof NoSubject ? new Refusal(error.message) : error;
  }
}
