import { type Parsed, TreeBuilder } from "./builder";
import { MAX_BOOK_SIZE } from "./limits";
import { splitForms } from "./split";
import { Scanner, Token } from "./tokens";
import type { Form } from "./tree";

/** The top-level forms of a book, by the scanner alone. It never throws: a broken form carries its problem. */
export function readForms(text: string): Form[] {
  return readFormsWith(text, scanForm);
}

export function readFormsWith(text: string, parse: (formText: string) => Parsed): Form[] {
  if (text.length > MAX_BOOK_SIZE) return [tooLarge()];
  const forms: Form[] = [];
  for (const { start, end } of splitForms(text)) {
    const formText = text.slice(start, end);
    const { node, problem } = parse(formText);
    if (node || problem) forms.push({ start, end, text: formText, node, problem });
  }
  return forms;
}

/** Parses the text of one top-level form. A form that `#+` or `#-` drops has neither node nor problem. */
export function scanForm(text: string): Parsed {
  const scanner = new Scanner(text);
  const builder = new TreeBuilder(text);
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    builder.add(token, scanner.start, scanner.end);
  }
  return builder.finish();
}

function tooLarge(): Form {
  const message = `This book has more than ${MAX_BOOK_SIZE.toLocaleString("en")} characters, which is the limit.`;
  return { start: 0, end: 0, text: "", node: undefined, problem: { code: "limit", message, start: 0, end: 0 } };
}
