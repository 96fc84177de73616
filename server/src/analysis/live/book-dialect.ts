import { excerpt } from "../../syntax/problems";
import { Scanner, Token } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { type Diagnostic, type Dialect, DIALECTS, type TextEdit } from "../report";
import type { Settings } from "../settings";

// A book names its own dialect in a comment outside its forms: `; rp-rules: dialect extended`.

const DIALECT_COMMENT = /^(;+[ \t]*rp-rules:[ \t]*dialect\b[ \t:=]*)(\S*)/i;

/** Its span is that of the dialect's name. */
interface Naming extends Span {
  readonly written: string;
  readonly dialect: Dialect | undefined;
}

function namingsIn(text: string, forms: readonly Span[]): Naming[] {
  const namings: Naming[] = [];
  for (let index = 0; index <= forms.length; index++) {
    const gapStart = forms[index - 1]?.end ?? Number(text.startsWith("\ufeff"));
    const gap = text.slice(gapStart, forms[index]?.start);
    if (!/rp-rules:/i.test(gap)) continue;
    const scanner = new Scanner(gap);
    while (scanner.nextOrComment() !== Token.End) {
      const [, lead, written] = DIALECT_COMMENT.exec(gap.slice(scanner.start, scanner.end)) ?? [];
      if (lead === undefined) continue;
      const start = gapStart + scanner.start + lead.length;
      const dialect = DIALECTS.find((name) => name === written.toLowerCase());
      namings.push({ start, end: start + written.length, written, dialect });
    }
  }
  return namings;
}

/** The settings for one book: the dialect that it names comes before the one given. */
export function withOwnDialect<Given extends Settings>(settings: Given, text: string, forms: readonly Span[]): Given {
  const dialect = namingsIn(text, forms).find((naming) => naming.dialect)?.dialect;
  return dialect ? { ...settings, dialect } : settings;
}

/** An error for each comment that names no dialect, or another one than `dialect`, by which the book is checked. */
export function checkDialectComments(text: string, forms: readonly Span[], dialect: Dialect): Diagnostic[] {
  return namingsIn(text, forms)
    .filter((naming) => naming.dialect !== dialect)
    .map(({ start, end, written, dialect: named }) => ({
      start,
      end,
      severity: "error",
      code: "bad-dialect",
      message: named
        ? `A book has one dialect, and an earlier comment names ${dialect}.`
        : `There is no dialect "${excerpt(written)}". The dialects are ${DIALECTS.join(", ")}.`,
      fixes: (named ? [dialect] : DIALECTS).map((name) => ({
        title: `Change to ${name}`,
        edits: [{ start, end, text: name }],
      })),
    }));
}

/** Makes a book name a dialect: in the comment that it has for that, or else in a new first line. */
export function nameDialect(text: string, forms: readonly Span[], dialect: Dialect): TextEdit[] {
  const namings = namingsIn(text, forms);
  if (namings.length > 0) return namings.map(({ start, end }) => ({ start, end, text: dialect }));
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  // Emacs reads its mode line only in first place.
  const start = /^\ufeff?(;.*-\*-.*(\r\n?|\n))?/.exec(text)![0].length;
  return [{ start, end: start, text: `; rp-rules: dialect ${dialect}${lineBreak}` }];
}
