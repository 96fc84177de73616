import type { Span, SyntaxProblem } from "./tree";

/** What a piece of text reads as when ACL2 would refuse it. */
export class Unreadable {
  constructor(
    readonly message: string,
    readonly code: SyntaxProblem["code"] = "syntax",
  ) {}

  at({ start, end }: Span): SyntaxProblem {
    return { code: this.code, message: this.message, start, end };
  }
}

const EXCERPT_LENGTH = 40;

/** The start of `text`, short enough to quote in a message. */
export function excerpt(text: string): string {
  const line = /^.*/.exec(text.slice(0, EXCERPT_LENGTH))![0];
  return line.length < text.length ? `${line.trimEnd()} ...` : line;
}
