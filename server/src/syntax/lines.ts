/** Both count from 0. `character` is in UTF-16 code units, as in the language server protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between offsets and positions. A line ends with LF, CRLF or a lone CR. */
export class LineIndex {
  private readonly starts = [0];

  constructor(readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineStart(line: number): number {
    return this.starts[Math.max(line, 0)] ?? this.text.length;
  }

  /** The offset of the line's terminator, or of the end of the text. */
  lineEnd(line: number): number {
    if (line + 1 >= this.starts.length) return this.text.length;
    const next = this.lineStart(line + 1);
    return Math.max(0, next - (this.text[next - 2] === "\r" && this.text[next - 1] === "\n" ? 2 : 1));
  }

  /** Without its terminator. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: Math.max(0, Math.min(offset, this.lineEnd(line)) - this.starts[line]) };
  }

  /** A position past the end of its line is the end of that line. */
  offsetAt({ line, character }: Position): number {
    return Math.min(this.lineStart(line) + Math.max(character, 0), this.lineEnd(line));
  }

  /** The column as people count it, from 0: a character outside the BMP is one column, not two. */
  columnAt(offset: number): number {
    const { line, character } = this.positionAt(offset);
    const before = this.text.slice(this.starts[line], this.starts[line] + character);
    return before.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length;
  }
}
