import { outline, type Outline } from "./outline";
import { DEFAULT_MAX_LENGTH, type PrintOptions } from "./printer";
import type { Value } from "./values";

export interface PrettyOptions extends PrintOptions {
  /** By default, 80 columns. */
  readonly width?: number;
}

const DEFAULT_WIDTH = 80;
/** Arguments stand under the first one while that leaves them this share of the width. */
const ROOM_TO_ALIGN = 0.5;

/** Forms whose first argument stays on the opening line, with the rest indented as a body. */
const BODY_FORMS = new Set(["let", "let*", "b*", "lambda", "mv-let", "case", "defthm", "defthmrp", "def-rp-rule"]);

/** A value laid out as Lisp is, in at most about `maxLength` characters. A large one keeps its upper levels. */
export function pretty(value: Value, options: PrettyOptions = {}): string {
  const { width = DEFAULT_WIDTH, maxLength = DEFAULT_MAX_LENGTH } = options;
  // How much the indentation takes is known only afterwards.
  for (let room = maxLength; ; room = Math.floor(room * 0.7)) {
    const text = new Layout(width).lay(outline(value, room, options), 0, 0);
    if (text.length <= maxLength || room === 0) return text;
  }
}

class Layout {
  constructor(private readonly width: number) {}

  /** `closers` counts the parentheses that will follow on the last line. */
  lay(part: Outline, column: number, closers: number): string {
    if (typeof part === "string") return part;
    const fits = this.flatLength(part, this.width) <= this.width - column - closers;
    const opening = `${part.prefix}(`;
    const inside = fits
      ? part.items.map((item) => this.lay(item, -Infinity, 0)).join(" ")
      : this.broken(part.items, column + opening.length, closers + 1);
    return `${opening}${inside})`;
  }

  private broken(items: Outline[], column: number, closers: number): string {
    const [head, ...args] = items;
    if (items.every((item) => typeof item === "string")) return this.filled(items, column);
    if (typeof head !== "string") return this.stacked(items, column, closers);
    const aligned = column + head.length + 1;
    if (BODY_FORMS.has(head) && args.length > 1) {
      const first = this.lay(args[0], aligned, 0);
      return `${head} ${first}${this.newLine(column + 1)}${this.stacked(args.slice(1), column + 1, closers)}`;
    }
    if (aligned <= this.width * ROOM_TO_ALIGN) return `${head} ${this.stacked(args, aligned, closers)}`;
    return `${head}${this.newLine(column)}${this.stacked(args, column, closers)}`;
  }

  private stacked(items: Outline[], column: number, closers: number): string {
    const indent = this.indentation(column);
    const lines = items.map((item, index) => this.lay(item, indent, index === items.length - 1 ? closers : 0));
    return lines.join(this.newLine(column));
  }

  private filled(words: string[], column: number): string {
    const lines = [words[0]];
    for (const word of words.slice(1)) {
      const fits = this.indentation(column) + lines.at(-1)!.length + word.length + 1 < this.width;
      lines.push(fits ? `${lines.pop()} ${word}` : word);
    }
    return lines.join(this.newLine(column));
  }

  /** Very deep terms stop moving to the right. */
  private indentation(column: number): number {
    return Math.min(column, Math.floor(this.width * 0.75));
  }

  private newLine(column: number): string {
    return `\n${" ".repeat(this.indentation(column))}`;
  }

  /** The length on one line, or some number above `limit`. */
  private flatLength(part: Outline, limit: number): number {
    if (typeof part === "string") return part.length;
    let length = part.prefix.length + 1;
    for (const item of part.items) {
      if (length > limit) break;
      length += this.flatLength(item, limit - length) + 1;
    }
    return length;
  }
}
