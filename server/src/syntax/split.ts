import { Scanner, startsLine, Token } from "./tokens";
import type { Span } from "./tree";

export function splitForms(text: string): Span[] {
  const spans: Span[] = [];
  const scanner = new Scanner(text);
  while (scanner.next() !== Token.End) {
    const start = (scanner.end = scanner.start);
    let cut = -1;
    for (let depth = 0, needed = 1; needed > 0;) {
      const token = scanner.next();
      if (token === Token.End) {
        if (cut > 0) scanner.end = cut;
        break;
      }
      if (token === Token.Open) {
        if (depth++ > 0 && cut < 0 && startsLine(text, scanner.start)) cut = scanner.start;
      } else if (token === Token.Close) depth--;
      if (depth <= 0 && token !== Token.Prefix) needed += token === Token.Conditional ? 1 : -1;
    }
    spans.push({ start, end: scanner.end });
  }
  return spans;
}
