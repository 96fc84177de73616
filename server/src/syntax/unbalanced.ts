import { opensEvent, opensLeafEvent } from "./event-shapes";
import { LineIndex } from "./lines";
import { excerpt } from "./problems";
import { Scanner, Token } from "./tokens";
import type { Span, SyntaxProblem } from "./tree";

// The words for a form whose parentheses, quotes or comment marks do not pair up.

interface Layout {
  /** The offsets of the lists that are still open at the end. */
  readonly unclosed: readonly number[];
  /** The lists that were open at the first line that is indented as if the innermost had ended. */
  readonly outdented: readonly number[] | undefined;
}

function layoutOf(text: string): Layout {
  const lines = new LineIndex(text);
  const scanner = new Scanner(text);
  const open: number[] = [];
  let outdented: number[] | undefined;
  let line = 0;
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    const { line: tokenLine, character } = lines.positionAt(scanner.start);
    const inner = open.at(-1);
    if (!outdented && inner && tokenLine > line && token !== Token.Close) {
      if (character <= lines.positionAt(inner).character) outdented = [...open];
    }
    line = lines.lineAt(scanner.end);
    if (token === Token.Open) open.push(scanner.start);
    else if (token === Token.Close) open.pop();
  }
  return { unclosed: open, outdented };
}

/** Points at the event that lacks a ), and names the list in it that the indentation suspects. */
export function describeUnclosed(text: string): SyntaxProblem {
  const { unclosed, outdented } = layoutOf(text);
  const start = outdented?.find((offset) => opensLeafEvent(text, offset)) ?? unclosed[0] ?? 0;
  const head = /^\([ \t]*[^\s()";]*/.exec(text.slice(start, start + 80))?.[0] ?? "(";
  const count = Math.max(unclosed.length, 1);
  const missing = count === 1 ? "one ) is missing" : `${count} closing parentheses are missing`;
  const suspect = outdented?.at(-1) ?? start;
  const hint = suspect === start ? "" : ` By the indentation, the list to close is ${excerpt(text.slice(suspect))}`;
  const message = `This ${head.length > 1 ? `${head} ...` : "("} is never closed: ${missing}.${hint}`;
  return { code: "syntax", message, start, end: start + head.length };
}

/** `before` holds the complete forms in front of the ). */
export function describeStrayCloser(text: string, before: readonly Span[]): string {
  if (before.length < 2) return "This ) closes nothing. Remove it, or add the ( that it was meant to close.";
  const rest = excerpt(text.slice(before[1].start, before[1].end));
  const form = opensEvent(text, 0) ? "event" : "form";
  return `This ) closes nothing. The ${form} has a ) too many, which ends it before ${rest}`;
}

export function describeUnterminated(text: string, start: number): SyntaxProblem {
  const at = (message: string, offset: number, length: number): SyntaxProblem => ({
    code: "syntax",
    message,
    start: offset,
    end: offset + length,
  });
  if (text.startsWith("#|", start)) return at("This comment is never closed: |# is missing. Comments nest.", start, 2);
  if (text.startsWith("#{", start)) return at('This string is never closed: """} is missing.', start, 5);
  if (text[start] === '"') return at('This string is never closed: a " is missing.', runawayString(text, start), 1);
  const bar = text.indexOf("|", start);
  if (bar < 0) return at("A character must follow this backslash.", text.length - 1, 1);
  return at("This | starts a symbol that is never closed: a second | is missing.", bar, 1);
}

/** A lost quote pairs every later one wrongly, so blame the first string that runs over a line and into a word. */
function runawayString(text: string, last: number): number {
  const scanner = new Scanner(text);
  for (let token = scanner.next(); scanner.start < last; token = scanner.next()) {
    const runsIntoWord = token === Token.String && /[^\s)]/.test(text[scanner.end]);
    if (runsIntoWord && /[\r\n]/.test(text.slice(scanner.start, scanner.end))) return scanner.start;
  }
  return last;
}
