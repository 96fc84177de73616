import type { Analysis } from "../../analysis/analysis";
import type { ProcessedForm, Step } from "../../world/book";
import type { BookHost } from "../../world/book-host";
import { type Command, scriptOf } from "../script";

/** Plain data, so it crosses threads. */
export interface ImportRequest {
  /** Without queries. */
  readonly script: readonly Command[];
  /** The positions of the commands whose facts are needed. */
  readonly wanted: readonly number[];
}

/** What to ask ACL2 about a book: each form that we could not expand, and all that is included before the last gap. */
export function importRequest(analysis: Analysis, path: string | undefined, host: BookHost): ImportRequest | undefined {
  const { forms } = analysis.book;
  const gaps = new Set(forms.filter(isGap).map(({ form }) => form.start));
  const undecided = analysis.report().theorems.findLast(({ status }) => status === "unchecked");
  // An imported include is not read here, so a later one that was read here might do the same things again.
  const include = analysis.book.world.hasImports ? forms.findLast(({ steps }) => steps.some(isInclude)) : undefined;
  const end = Math.max([...gaps].at(-1) ?? -1, undecided?.start ?? -1, include?.form.start ?? -1);
  if (end < 0) return undefined;
  const script = scriptOf(
    path,
    forms.map(({ form }) => form),
    host,
  ).filter(({ kind, span }) => kind !== "query" && (!span || span.start <= end));
  const wanted = script.flatMap(({ kind, span }, index) => (kind !== "event" || gaps.has(span!.start) ? [index] : []));
  return { script, wanted };
}

function isInclude({ event }: Step): boolean {
  return event.kind === "include";
}

function isGap({ before, after, problems, steps }: ProcessedForm): boolean {
  return (
    (before.complete && !after.complete) ||
    problems.some(({ code }) => code === "unchecked") ||
    steps.some(({ event }) => event.kind === "theorem" && event.statement.kind === "unchecked")
  );
}
