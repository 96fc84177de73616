import type { TextEdit } from "../../analysis/report";
import { LineIndex } from "../../syntax/lines";
import { readForms } from "../../syntax/read";
import { Token } from "../../syntax/tokens";
import { columnIn, type OpenList } from "./indent-rules";
import { type Lexeme, lexemesOf } from "./lexemes";

const TAB_WIDTH = 8;
/** A line that would start further right is left alone, since the edits of a deep form grow as the square of its size. */
const MAX_INDENT = 1000;

/**
 * Edits that indent the lines from `firstLine` to `lastLine`. They change only the white space that starts a line,
 * and leave alone broken forms, strings, block comments, and comments with one semicolon or more than two.
 */
export function indentLines(text: string, firstLine: number, lastLine: number): TextEdit[] {
  const broken = new Set(readForms(text).flatMap((form) => (form.problem ? [form.start] : [])));
  return new Indenter(text, firstLine, lastLine).edits(({ form }) => form !== undefined && broken.has(form.start));
}

/** The edit, if any, that indents the line being typed. The line may be blank, and its form unfinished. */
export function indentTypedLine(text: string, line: number): TextEdit[] {
  const lines = new LineIndex(text);
  const end = lines.lineEnd(line);
  const withItem = lines.lineText(line).trim() ? text : `${text.slice(0, end)}x${text.slice(end)}`;
  return new Indenter(withItem, line, line).edits(() => false);
}

class Indenter {
  private readonly lines: LineIndex;
  private readonly open: OpenList[] = [];
  /** An offset, and its column once the edits so far are made. */
  private offset = 0;
  private column = 0;
  /** Whether the item that has begun is only a prefix so far, such as a quote. */
  private afterPrefix = false;

  constructor(
    private readonly text: string,
    private readonly firstLine: number,
    private readonly lastLine: number,
  ) {
    this.lines = new LineIndex(text);
  }

  edits(leaveAlone: (lexeme: Lexeme) => boolean): TextEdit[] {
    const edits: TextEdit[] = [];
    let previousLine = -1;
    for (const lexeme of lexemesOf(this.text)) {
      const line = this.lines.lineAt(lexeme.start);
      if (line > this.lastLine) break;
      if (!lexeme.form || lexeme.start === lexeme.form.start) this.open.length = 0;
      this.advanceTo(lexeme.start);
      if (line > previousLine && line >= this.firstLine && !leaveAlone(lexeme))
        edits.push(...this.indent(lexeme, line));
      this.follow(lexeme, line);
      previousLine = this.lines.lineAt(lexeme.end);
    }
    return edits;
  }

  private advanceTo(offset: number): void {
    for (; this.offset < offset; this.offset++) {
      const character = this.text[this.offset];
      if (character === "\n" || character === "\r") this.column = 0;
      else if (character === "\t") this.column += TAB_WIDTH - (this.column % TAB_WIDTH);
      else if (character < "\udc00" || character > "\udfff") this.column++;
    }
  }

  private indent({ token, start: end }: Lexeme, line: number): TextEdit[] {
    const start = this.lines.lineStart(line);
    const list = this.open.at(-1);
    const wanted = list ? columnIn(list) : 0;
    const isPlacedByHand = token === Token.Comment && !/^;;(?!;)/.test(this.text.slice(end, end + 3));
    if (wanted === this.column || wanted > MAX_INDENT || isPlacedByHand) return [];
    if (this.text.slice(start, end).includes("\f")) return [];
    this.column = wanted;
    return [{ start, end, text: " ".repeat(wanted) }];
  }

  private follow(lexeme: Lexeme, line: number): void {
    const { token } = lexeme;
    const { column } = this;
    if (token === Token.Comment) return;
    const list = this.open.at(-1);
    if (token === Token.Close) this.open.pop();
    else if (list && !this.afterPrefix) this.beginItem(list, lexeme, line);
    if (token === Token.Open) {
      this.open.push({ column, head: undefined, count: 0, alignment: column + 1, firstLine: line, lastLine: line });
    }
    this.afterPrefix = token === Token.Prefix || token === Token.Conditional;
  }

  private beginItem(list: OpenList, { token, start, end }: Lexeme, line: number): void {
    if (list.count === 0) {
      list.firstLine = line;
      if (token === Token.Word) list.head = this.text.slice(start, end).toLowerCase();
    }
    const isFirstArgument = list.count === 1 && list.head !== undefined;
    if (list.count === 0 || isFirstArgument || line > list.lastLine) list.alignment = this.column;
    list.lastLine = line;
    list.count++;
  }
}
