import { readCharacter, readRawString, readString, readWord, symbolNode } from "./atoms";
import { testFeatures } from "./features";
import { isLabel, Labels } from "./labels";
import { grouped, MAX_NESTING } from "./limits";
import { excerpt, Unreadable } from "./problems";
import { Token } from "./tokens";
import type { Form, ListNode, PrefixNode, Span, SyntaxNode, SyntaxProblem } from "./tree";
import { describeStrayCloser, describeUnclosed, describeUnterminated } from "./unbalanced";

export type Parsed = Pick<Form, "node" | "problem">;

/** An open list, or a prefix that waits for its form. */
interface Frame {
  /** A conditional is first a `test`, then a `keep` or a `drop`. */
  role: "list" | "prefix" | "test" | "keep" | "drop";
  /** The span of the token that opened it. */
  readonly start: number;
  readonly end: number;
  /** Where its items start in the builder's `items`. */
  readonly firstItem: number;
  /** The offset of a list's dot, or -1, and how many items came before the dot. */
  dot: number;
  itemsBeforeDot: number;
}

const PREFIX_KINDS = new Map<string, PrefixNode["kind"]>([
  ["'", "quote"],
  ["`", "backquote"],
  [",", "unquote"],
  [",@", "splice"],
  [",.", "splice"],
  ["#.", "constant"],
]);

/** Builds the tree of one top-level form from its tokens, whether the scanner or the Ohm grammar found them. */
export class TreeBuilder {
  private readonly frames: Frame[] = [];
  /** The finished items of every open list, outermost first. */
  private readonly items: SyntaxNode[] = [];
  private problem: SyntaxProblem | undefined;
  private backquoteDepth = 0;
  /** How many `drop` frames are open. Dropped text may be any Common Lisp, so it need only be balanced. */
  private dropDepth = 0;
  private tooDeep = false;
  private guess: Span | undefined;

  constructor(
    private readonly text: string,
    private readonly labels = new Labels(),
  ) {}

  add(token: Token, start: number, end: number): void {
    if (this.tooDeep) return;
    switch (token) {
      case Token.Open:
        return this.open("list", start, end);
      case Token.Close:
        return this.close(start, end);
      case Token.Word:
        return this.word(start, end);
      case Token.String:
        return this.complete(readString(this.text.slice(start, end), start, end));
      case Token.RawString:
        return this.complete(readRawString(this.text.slice(start, end), start, end));
      case Token.Character:
        return this.complete(this.orBlank(readCharacter(this.text.slice(start, end), start, end), start, end));
      case Token.Prefix:
        return this.openPrefix(start, end);
      case Token.Conditional:
        return this.open("test", start, end);
      case Token.Unterminated:
        this.problem = describeUnterminated(this.text, start);
    }
  }

  finish(): Parsed {
    if (this.tooDeep) return { node: undefined, problem: this.problem };
    const end = this.text.length;
    if (this.frames.some((frame) => frame.role === "list")) this.problem ??= describeUnclosed(this.text);
    while (this.frames.length > 0) {
      this.dropWaitingPrefixes();
      if (this.frames.length > 0) this.close(end, end);
    }
    const { problem, guess } = this;
    if (!guess) return { node: this.items[0], problem };
    // A form that another Lisp would keep must not vanish.
    const node = this.items[0] ?? { kind: "list", start: 0, end, items: [], tail: undefined };
    return { node: { ...node, guess }, problem };
  }

  private report(message: string, start: number, end: number): void {
    this.problem ??= { code: "syntax", message, start, end };
  }

  /** Reports an unreadable piece of text, and stands a nameless symbol in its place. */
  private orBlank(read: SyntaxNode | Unreadable, start: number, end: number): SyntaxNode {
    if (!(read instanceof Unreadable)) return read;
    if (this.dropDepth === 0) this.problem ??= read.at({ start, end });
    return symbolNode("", "KEYWORD", start, end);
  }

  private open(role: Frame["role"], start: number, end: number): void {
    this.frames.push({ role, start, end, firstItem: this.items.length, dot: -1, itemsBeforeDot: 0 });
    if (this.frames.length <= MAX_NESTING) return;
    const message = `This form nests more than ${grouped(MAX_NESTING)} deep, which is the limit.`;
    this.problem = { code: "limit", message, start: 0, end: 1 };
    this.tooDeep = true;
  }

  private openPrefix(start: number, end: number): void {
    this.backquoteDepth += this.backquoteStep(start);
    if (this.backquoteDepth < 0) {
      this.report("A comma is allowed only inside a backquote. Lisp separates arguments with spaces.", start, end);
    }
    if (isLabel(this.text.slice(start, end))) this.labels.open();
    this.open("prefix", start, end);
  }

  private backquoteStep(start: number): number {
    const mark = this.text[start];
    return mark === "`" ? 1 : mark === "," ? -1 : 0;
  }

  private popPrefix(frame: Frame): void {
    this.frames.pop();
    if (frame.role === "drop") this.dropDepth--;
    this.backquoteDepth -= this.backquoteStep(frame.start);
  }

  private dropWaitingPrefixes(): void {
    for (let frame = this.frames.at(-1); frame && frame.role !== "list"; frame = this.frames.at(-1)) {
      const prefix = excerpt(this.text.slice(frame.start, frame.end));
      const needed = frame.role === "test" ? "A feature and a form" : "A form";
      this.report(`${needed} must follow this ${prefix}`, frame.start, frame.end);
      this.popPrefix(frame);
    }
  }

  private close(start: number, end: number): void {
    this.dropWaitingPrefixes();
    const frame = this.frames.pop();
    if (!frame) return this.report(describeStrayCloser(this.text, this.items), start, end);
    const items = this.items.splice(frame.firstItem);
    const tail = frame.dot < 0 ? undefined : this.takeTail(frame, items);
    this.complete({ kind: "list", start: frame.start, end, items, tail });
  }

  private takeTail(frame: Frame, items: SyntaxNode[]): SyntaxNode | undefined {
    if (items.length === frame.itemsBeforeDot + 1) return items.pop();
    this.report("Exactly one form must follow the dot of a list.", frame.dot, frame.dot + 1);
    return undefined;
  }

  private word(start: number, end: number): void {
    const word = this.text.slice(start, end);
    if (word === "." && this.dropDepth === 0) return this.dot(start);
    const read = isLabel(word) ? this.labels.refer(word, start, end) : readWord(word, start, end);
    this.complete(this.orBlank(read, start, end));
  }

  private dot(start: number): void {
    const frame = this.frames.at(-1);
    if (frame?.role !== "list" || frame.dot >= 0 || frame.firstItem === this.items.length) {
      return this.report("A dot belongs only before the last form of a list, as in (a . b).", start, start + 1);
    }
    frame.dot = start;
    frame.itemsBeforeDot = this.items.length - frame.firstItem;
  }

  /** Hands a finished form to the prefixes that wait for it, and then to its list. */
  private complete(node: SyntaxNode): void {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.role === "list") break;
      if (frame.role === "test") return this.decide(frame, node);
      this.popPrefix(frame);
      if (frame.role === "drop") return;
      if (frame.role === "prefix") node = this.orBlank(this.applyPrefix(frame, node), frame.start, node.end);
    }
    this.items.push(node);
  }

  private decide(frame: Frame, test: SyntaxNode): void {
    const answer = testFeatures(test);
    const isInDroppedList = this.dropDepth > 0 && this.frames.findLast(isListOrDrop)?.role === "list";
    if (answer?.isCertain === false && !isInDroppedList) this.guess ??= { start: frame.start, end: test.end };
    if (!answer && this.dropDepth === 0) {
      this.report("A feature test is a name, or an and, or or not of feature tests.", test.start, test.end);
    }
    frame.role = (answer?.holds ?? false) === (this.text[frame.start + 1] === "+") ? "keep" : "drop";
    if (frame.role === "drop") this.dropDepth++;
  }

  private applyPrefix({ start, end: prefixEnd }: Frame, operand: SyntaxNode): SyntaxNode | Unreadable {
    const prefix = this.text.slice(start, prefixEnd);
    const { end } = operand;
    const kind = PREFIX_KINDS.get(prefix);
    if (kind) return { kind, start, end, operand };
    if (prefix === "#'") {
      const items = [symbolNode("FUNCTION", "COMMON-LISP", start, prefixEnd), operand];
      return { kind: "list", start, end, items, tail: undefined };
    }
    if (prefix[1] === "!") return inPackage(prefix.slice(2), operand, start);
    if (isLabel(prefix)) return this.labels.close(prefix, operand);
    if (/^#c$/i.test(prefix) && operand.kind === "list") return complex(operand, start);
    return new Unreadable("ACL2 has no vectors, arrays, structures or pathnames. Write a list or a string.");
  }
}

function isListOrDrop({ role }: Frame): boolean {
  return role === "list" || role === "drop";
}

function inPackage(word: string, operand: SyntaxNode, start: number): SyntaxNode | Unreadable {
  const name = readWord(word, 0, 0);
  if (name instanceof Unreadable || name.kind !== "symbol") {
    return new Unreadable("The name of a package must follow #!, as in #!acl2(f x).");
  }
  return { kind: "in-package", start, end: operand.end, packageName: name.name, operand };
}

function complex({ items, tail, end }: ListNode, start: number): SyntaxNode | Unreadable {
  const [real, imaginary] = items;
  if (items.length !== 2 || tail || real.kind !== "rational" || imaginary.kind !== "rational") {
    return new Unreadable("A complex number is #c(real imaginary), with two rational numbers.");
  }
  return { kind: "complex", start, end, real, imaginary };
}
