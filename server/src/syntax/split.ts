import { opensEvent, opensLeafEvent } from "./event-shapes";
import { testFeatures } from "./features";
import { scanForm } from "./scan-form";
import { Scanner, startsLine, Token } from "./tokens";
import type { Span } from "./tree";

/** An unclosed form costs scans to the end of the text. After this many, a ( in column 0 always starts a form. */
const MAX_FUTILE_SCANS = 40;
/** How deep in containers, such as `encapsulate`, recovery looks for an unclosed event. */
const MAX_EVENT_NESTING = 8;
/** Some editors send it as part of the text. */
const BYTE_ORDER_MARK = "\ufeff";

/** Where each top-level form lies. A form with a ) too few or too many gets the extent that its layout suggests. */
export function splitForms(text: string): Span[] {
  return new Splitter(text).split();
}

class Splitter {
  private readonly scanner: Scanner;
  private readonly spans: Span[] = [];
  private futileScans = 0;
  /** Whether the last scan ran into a string, comment or `|` without an end. */
  private unterminated = false;
  /** The last result of `nextColumnZeroOpen`, which holds for every form before it. */
  private layoutLimit = 0;

  constructor(private readonly text: string) {
    this.scanner = new Scanner(text, text.startsWith(BYTE_ORDER_MARK) ? 1 : 0);
  }

  split(): Span[] {
    const { scanner } = this;
    for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
      const { start } = scanner;
      if (token === Token.Close) this.addStrayCloser(start);
      else this.spans.push({ start, end: this.formEnd(start) });
      scanner.end = this.spans[this.spans.length - 1].end;
    }
    return this.spans;
  }

  private formEnd(start: number): number {
    if (this.futileScans >= MAX_FUTILE_SCANS) return this.endByLayout(start);
    return this.balancedEnd(start, false) ?? this.balancedEnd(start, true) ?? this.endOfUnclosed(start);
  }

  /**
   * Undefined if the text ends first. An event in column 0 ends a leaf event that it stands directly in, which no
   * good book has; when `lenient`, it ends one at any distance.
   */
  private balancedEnd(start: number, lenient: boolean): number | undefined {
    const { scanner, text } = this;
    const open: number[] = [];
    const awaited = new AwaitedForms(text);
    for (scanner.end = start; ;) {
      const previousEnd = scanner.end;
      const token = scanner.next();
      if (token === Token.Open) {
        if (open.length === 0) awaited.begin(scanner.start);
        else if (startsLine(text, scanner.start) && opensEvent(text, scanner.start)) {
          this.closeLeafEvent(open, lenient);
          if (open.length === 0) return previousEnd;
        }
        open.push(scanner.start);
      } else if (token === Token.End || token === Token.Unterminated) {
        this.unterminated = token === Token.Unterminated;
        this.futileScans++;
        return undefined;
      } else if (token === Token.Close) {
        if (open.pop() === undefined) return scanner.end;
        if (open.length === 0 && awaited.finish(scanner.end)) return scanner.end;
      } else if (open.length === 0 && awaited.add(token, scanner)) return scanner.end;
    }
  }

  private closeLeafEvent(open: number[], lenient: boolean): void {
    const candidates = lenient ? open.slice(0, MAX_EVENT_NESTING) : open.slice(-1);
    const leaf = candidates.find((offset) => opensLeafEvent(this.text, offset));
    if (leaf !== undefined) open.length = open.lastIndexOf(leaf);
  }

  /** Up to the next ( in column 0. After a lost quote, what looks like the inside of a string may be code. */
  private endOfUnclosed(start: number): number {
    const { scanner, text } = this;
    scanner.end = start;
    for (;;) {
      const previousEnd = scanner.end;
      const token = scanner.next();
      if (token === Token.End) return previousEnd;
      if (token === Token.Open && scanner.start > start && startsLine(text, scanner.start)) return previousEnd;
      const suspect = token === Token.Unterminated || (this.unterminated && this.swallowsEvent(scanner));
      if (suspect) return this.nextColumnZeroOpen(scanner.start);
    }
  }

  private swallowsEvent({ start, end }: Span): boolean {
    const inside = this.text.slice(start, end);
    return [...inside.matchAll(/[\r\n]\(/g)].some(({ index }) => opensEvent(this.text, start + index + 1));
  }

  private endByLayout(start: number): number {
    if (this.layoutLimit <= start) this.layoutLimit = this.nextColumnZeroOpen(start);
    const piece = this.text.slice(start, this.layoutLimit);
    return start + (new Splitter(piece).balancedEnd(0, false) ?? piece.length);
  }

  private nextColumnZeroOpen(from: number): number {
    const lineStartingWithOpen = /(?:\r\n?|\n)\(/g;
    lineStartingWithOpen.lastIndex = from;
    return lineStartingWithOpen.exec(this.text)?.index ?? this.text.length;
  }

  /** A ) too many in the middle of a form leaves its last arguments at the top level. They rejoin it. */
  private addStrayCloser(start: number): void {
    const { spans, text } = this;
    const closers = /[)\s]*\)/y;
    closers.lastIndex = start;
    closers.test(text);
    let head = spans.length - 1;
    while (head > 0 && this.couldBeArgument(spans[head])) head--;
    const rejoins = head < spans.length - 1;
    spans.push({ start: rejoins ? spans.splice(head)[0].start : start, end: closers.lastIndex });
  }

  private couldBeArgument({ start }: Span): boolean {
    return !startsLine(this.text, start) && !opensEvent(this.text, start);
  }
}

/** Follows the prefixes and conditionals in front of a top-level form, to tell when it is complete. */
class AwaitedForms {
  /** `+` and `-` await a feature test. */
  private readonly waiting: ("prefix" | "+" | "-" | "drop")[] = [];
  private start = 0;

  constructor(private readonly text: string) {}

  /** Takes a token outside every list, and says whether it completes the top-level form. */
  add(token: Token, { start, end }: Span): boolean {
    if (token === Token.Prefix) this.waiting.push("prefix");
    else if (token === Token.Conditional) this.waiting.push(this.text[start + 1] === "+" ? "+" : "-");
    else {
      this.begin(start);
      return this.finish(end);
    }
    return false;
  }

  begin(start: number): void {
    this.start = start;
  }

  finish(end: number): boolean {
    const { waiting } = this;
    while (waiting.at(-1) === "prefix") waiting.pop();
    const awaited = waiting.pop();
    if (awaited === undefined || awaited === "drop") return waiting.length === 0;
    const { node } = scanForm(this.text.slice(this.start, end));
    const holds = (node && testFeatures(node))?.holds ?? false;
    waiting.push(holds === (awaited === "+") ? "prefix" : "drop");
    return false;
  }
}
