import type { BookToCertify } from "./plan";

const PROMPT = /^\S+ [!a-zA-Z]*>>>+(.*)/;
const ERROR = /^(HARD )?ACL2 Error|^\*+ ABORTING from raw Lisp/i;
const CHECKPOINTS = /^\*\*\* Key checkpoints?/;
const MOST_LINES_KEPT = 40;

/** The first words of a form, the same as it is written and as ACL2 prints it. */
function wordsOf(text: string): string[] {
  const words = text.toLowerCase().split(/[\s()'`]+/);
  return words.flatMap((word) => (word === "" || word === "nil" ? [] : word.replace(/^.*::/, ""))).slice(0, 3);
}

/** Follows what `certify-book` prints, for how far it has come and why it failed. */
export class Transcript {
  /** The index of the top-level form at hand, or 0 before the first. */
  position = 0;
  /** Rises with each event, and with each later step of certifying. */
  steps = 0;
  private partialLine = "";
  private recent: string[] = [];
  private checkpoints: string[] = [];
  private error: string[] | undefined;
  private isErrorWhole = false;
  private readonly openings: readonly string[][];

  constructor(book: BookToCertify) {
    this.openings = book.forms.map(({ opening }) => wordsOf(opening));
  }

  add(text: string): void {
    const lines = (this.partialLine + text).split(/\r?\n/);
    this.partialLine = lines.pop()!.slice(0, 1000);
    for (const line of lines) this.addLine(line);
  }

  /** ACL2's first error in the last event, or else its last words. */
  get cause(): string {
    const error = this.error
      ?.join(" ")
      .replace(/\s+/g, " ")
      .replace(/ See :DOC failure\.$/, "");
    return [error ?? this.recent.join("\n"), ...this.checkpoints].join("\n").trim();
  }

  private addLine(line: string): void {
    const event = PROMPT.exec(line)?.[1];
    if (event !== undefined || line.startsWith("* Step ")) {
      // An error that was followed by more work was expected, as in `must-fail`.
      [this.error, this.checkpoints, this.isErrorWhole] = [undefined, [], false];
      this.steps++;
    }
    if (event) this.moveTo(wordsOf(event));
    if (line.trim()) this.recent = [...this.recent.slice(-5), line];
    if (this.error) {
      this.isErrorWhole ||= line.trim() === "" || this.error.length === MOST_LINES_KEPT;
      if (!this.isErrorWhole) this.error.push(line);
    } else if (ERROR.test(line.replace(/^\S+ [!a-zA-Z]*>+/, ""))) {
      this.error = [line];
    } else if (CHECKPOINTS.test(line) || this.checkpoints.length > 0) {
      if (line.trim() && this.checkpoints.length < MOST_LINES_KEPT) this.checkpoints.push(line);
    }
  }

  /** The events inside a form have prompts too. */
  private moveTo(printed: readonly string[]): void {
    const fits = (words: readonly string[], index: number): boolean =>
      index > this.position && printed.every((word, at) => word === words[at]);
    if (printed.length > 0) this.position = Math.max(this.position, this.openings.findIndex(fits));
  }
}
