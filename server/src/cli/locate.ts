import type { BookReport, Diagnostic, RelatedPlace, TheoremReport } from "../analysis/report";
import { LineIndex } from "../syntax/lines";
import type { Span } from "../syntax/tree";
import type { CheckedDiagnostic, CheckedFile, CheckedPlace, CheckedTheorem, Excerpt, Range } from "./checked-file";

/** Of a long line, this much is shown before a diagnostic, and twice as much from it on. */
const EXCERPT_MARGIN = 80;

/** Turns the offsets of a report into lines and columns. `textOf` reads the other books that it points into. */
export function locate(
  path: string,
  text: string,
  report: BookReport,
  textOf: (path: string) => string | undefined,
): CheckedFile {
  const lines = new LineIndex(text);
  const others = new Map<string, LineIndex>();
  const linesOf = (other: string): LineIndex => {
    if (!others.has(other)) others.set(other, new LineIndex(textOf(other) ?? ""));
    return others.get(other)!;
  };
  const locatePlace = (place: RelatedPlace): CheckedPlace => ({
    path: place.path ?? path,
    ...rangeOf(place, place.path ? linesOf(place.path) : lines),
    message: place.message,
  });
  const locateDiagnostic = (diagnostic: Diagnostic): CheckedDiagnostic => {
    const { severity, code, message, related, fixes } = diagnostic;
    return {
      severity,
      code,
      message,
      ...rangeOf(diagnostic, lines),
      excerpt: excerptOf(diagnostic, lines),
      related: related?.length ? related.map(locatePlace) : undefined,
      fixes: fixes?.length
        ? fixes.map(({ title, edits }) => ({
            title,
            edits: edits.map((edit) => ({ ...rangeOf(edit, lines), text: edit.text })),
          }))
        : undefined,
    };
  };
  return {
    path,
    release: report.release?.name,
    releaseFrom: report.release?.from,
    diagnostics: report.diagnostics.map(locateDiagnostic),
    theorems: report.theorems.map((theorem) => locateTheorem(theorem, lines)),
    conjectures: report.conjectures?.map(({ name, start, about, status, assumes, subgoal }) => ({
      name,
      line: lines.lineAt(start) + 1,
      about,
      status,
      assumes,
      subgoal,
    })),
  };
}

function locateTheorem(theorem: TheoremReport, lines: LineIndex): CheckedTheorem {
  const { name, start, status = "unchecked", reason, result, rulesUsed, assumes } = theorem;
  const { assumptionsCertified, acl2, extensions, milliseconds, provedBy, outline, subgoal } = theorem;
  const line = lines.lineAt(start) + 1;
  return {
    name,
    line,
    status,
    provedBy,
    outline,
    subgoal,
    reason,
    result,
    rulesUsed,
    assumes,
    assumptionsCertified,
    acl2,
    extensions,
    milliseconds,
  };
}

function rangeOf({ start, end }: Span, lines: LineIndex): Range {
  const [line, endLine] = [lines.lineAt(start) + 1, lines.lineAt(end) + 1];
  return { line, column: lines.columnAt(start) + 1, endLine, endColumn: lines.columnAt(end) + 1 };
}

function excerptOf({ start, end }: Span, lines: LineIndex): Excerpt {
  const { text } = lines;
  const line = lines.lineAt(start);
  const from = Math.max(lines.lineStart(line), start - EXCERPT_MARGIN);
  const to = Math.min(lines.lineEnd(line), start + 2 * EXCERPT_MARGIN);
  const markEnd = Math.min(end, to);
  return { before: text.slice(from, start), marked: text.slice(start, markEnd), after: text.slice(markEnd, to) };
}
