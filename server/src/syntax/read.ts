import type { Parsed } from "./builder";
import { conflictMarkers, withoutMarkers } from "./conflicts";
import { grouped, MAX_BOOK_SIZE } from "./limits";
import { shiftedBy } from "./nodes";
import { scanForm } from "./scan-form";
import { splitForms } from "./split";
import type { Form, Span, SyntaxProblem } from "./tree";

/** The top-level forms of a book, by the scanner alone. It never throws: a broken form carries its problem. */
export function readForms(text: string): Form[] {
  return readFormsWith(text, scanForm);
}

type Parse = (formText: string) => Parsed & { text?: string };

export function readFormsWith(text: string, parse: Parse): Form[] {
  if (text.length > MAX_BOOK_SIZE) return [tooLarge()];
  const markers = conflictMarkers(text);
  return markers.length === 0
    ? formsOf(text, parse)
    : withMarkers(text, formsOf(withoutMarkers(text, markers), parse), markers);
}

function formsOf(text: string, parse: Parse): Form[] {
  const forms: Form[] = [];
  for (const { start, end } of splitForms(text)) {
    const formText = text.slice(start, end);
    const { node, problem, text: kept = formText } = parse(formText);
    if (node || problem) forms.push({ start, end, text: kept, node, problem });
  }
  return forms;
}

/** A marker inside a form is that form's problem. One between forms is a broken form of its own. */
function withMarkers(text: string, forms: readonly Form[], markers: readonly SyntaxProblem[]): Form[] {
  const marked: Form[] = [];
  const broken = ({ start, end }: Span, node: Form["node"], marker: SyntaxProblem): Form => {
    return { start, end, text: text.slice(start, end), node, problem: { ...marker, ...shiftedBy(-start, marker) } };
  };
  let next = 0;
  for (const form of forms) {
    for (; markers[next]?.start < form.start; next++) marked.push(broken(markers[next], undefined, markers[next]));
    marked.push(markers[next]?.start < form.end ? broken(form, form.node, markers[next]) : form);
    while (markers[next]?.start < form.end) next++;
  }
  return [...marked, ...markers.slice(next).map((marker) => broken(marker, undefined, marker))];
}

function tooLarge(): Form {
  const message = `This book has more than ${grouped(MAX_BOOK_SIZE)} characters, which is the limit.`;
  return { start: 0, end: 0, text: "", node: undefined, problem: { code: "limit", message, start: 0, end: 0 } };
}
