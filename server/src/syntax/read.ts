import type { Parsed } from "./builder";
import { grouped, MAX_BOOK_SIZE } from "./limits";
import { scanForm } from "./scan-form";
import { splitForms } from "./split";
import type { Form } from "./tree";

/** The top-level forms of a book, by the scanner alone. It never throws: a broken form carries its problem. */
export function readForms(text: string): Form[] {
  return readFormsWith(text, scanForm);
}

export function readFormsWith(text: string, parse: (formText: string) => Parsed & { text?: string }): Form[] {
  if (text.length > MAX_BOOK_SIZE) return [tooLarge()];
  const forms: Form[] = [];
  for (const { start, end } of splitForms(text)) {
    const formText = text.slice(start, end);
    const { node, problem, text: kept = formText } = parse(formText);
    if (node || problem) forms.push({ start, end, text: kept, node, problem });
  }
  return forms;
}

function tooLarge(): Form {
  const message = `This book has more than ${grouped(MAX_BOOK_SIZE)} characters, which is the limit.`;
  return { start: 0, end: 0, text: "", node: undefined, problem: { code: "limit", message, start: 0, end: 0 } };
}
