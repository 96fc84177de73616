import { Scanner, Token } from "./tokens";
import type { Span, SyntaxProblem } from "./tree";

const MARKER = /^([<|=>])\1{6}(?: .*)?$/my;

/**
 * The lines that Git writes around a merge conflict, but for those in strings and comments. ACL2 would read most of
 * them as symbols, so inside a formula they could pass for variables.
 */
export function conflictMarkers(text: string): SyntaxProblem[] {
  if (!text.includes("<<<<<<<") && !text.includes(">>>>>>>")) return [];
  const scanner = new Scanner(text);
  const markers: SyntaxProblem[] = [];
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    const line = markerAt(text, scanner.start);
    if (!line) continue;
    const message = "This line is a marker of a merge conflict. Keep the text that you want, and remove the markers.";
    markers.push({ ...line, code: "syntax", message });
    scanner.end = line.end;
  }
  return markers;
}

function markerAt(text: string, start: number): Span | undefined {
  MARKER.lastIndex = start;
  return MARKER.test(text) ? { start, end: MARKER.lastIndex } : undefined;
}

/** The text with spaces in place of the markers, so that the forms between them can be read. */
export function withoutMarkers(text: string, markers: readonly Span[]): string {
  const pieces = markers.map(
    ({ start, end }, index) => text.slice(markers[index - 1]?.end ?? 0, start) + " ".repeat(end - start),
  );
  return pieces.join("") + text.slice(markers.at(-1)?.end ?? 0);
}
