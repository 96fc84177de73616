import { splitForms } from "../../syntax/split";
import { Scanner, Token } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";

export interface Lexeme extends Span {
  readonly token: Token;
  /** The top-level form that it is in; undefined for a comment between forms. */
  readonly form: Span | undefined;
}

/** Every token and comment of a book. A broken form cannot disturb those after it. */
export function* lexemesOf(text: string): Iterable<Lexeme> {
  let previousEnd = 0;
  for (const form of splitForms(text)) {
    yield* lexemesIn(text, { start: previousEnd, end: form.start }, undefined);
    yield* lexemesIn(text, form, form);
    previousEnd = form.end;
  }
  yield* lexemesIn(text, { start: previousEnd, end: text.length }, undefined);
}

function* lexemesIn(text: string, { start, end }: Span, form: Span | undefined): Iterable<Lexeme> {
  const scanner = new Scanner(text.slice(start, end));
  for (let token = scanner.nextOrComment(); token !== Token.End; token = scanner.nextOrComment()) {
    yield { token, form, start: start + scanner.start, end: start + scanner.end };
  }
}
