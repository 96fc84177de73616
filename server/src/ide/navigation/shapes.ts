import type { Span, SymbolNode, SyntaxNode } from "../../syntax/tree";

// Navigation knows binding forms and events by their written shape, so it works on forms that do not translate.

/** A symbol's name in lower case, a keyword's with its colon; "" for anything else. */
export function asWord(node: SyntaxNode | undefined): string {
  if (node?.kind !== "symbol") return "";
  return (node.packageName === "KEYWORD" ? ":" : "") + node.name.toLowerCase();
}

export function isKeywordNode(node: SyntaxNode | undefined): node is SymbolNode & { packageName: "KEYWORD" } {
  return node?.kind === "symbol" && node.packageName === "KEYWORD";
}

/** The nodes written directly inside a node, a dotted tail last. `#1#` has none: its parts are written elsewhere. */
export function partsOf(node: SyntaxNode | undefined): readonly SyntaxNode[] {
  if (!node || (node.kind !== "list" && !("operand" in node))) return [];
  const parts = node.kind !== "list" ? [node.operand] : node.tail ? [...node.items, node.tail] : node.items;
  return parts.length > 0 && parts[0].start < node.start ? [] : parts;
}

export function itemsOf(node: SyntaxNode | undefined): readonly SyntaxNode[] {
  return node?.kind === "list" ? partsOf(node) : [];
}

export function headOf(node: SyntaxNode | undefined): string {
  return asWord(itemsOf(node)[0]);
}

/** Whether a cursor at `offset` is in a span or at its end. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Of items in order, the index of the last that starts at or before `offset`; -1 if none does. */
export function lastStartingBy<T>(items: readonly T[], spanOf: (item: T) => Span, offset: number): number {
  let [low, high] = [-1, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (spanOf(items[middle]).start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Of spans in order, the one that holds `offset`, or else the one that ends there. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span: T | undefined = spans[lastStartingBy(spans, (span) => span, offset)];
  return span && touches(span, offset) ? span : undefined;
}

/** The nodes around an offset, outermost first. */
export function pathTo(root: SyntaxNode | undefined, offset: number): SyntaxNode[] {
  const path: SyntaxNode[] = [];
  for (let node = root && spanAt([root], offset); node; node = spanAt(partsOf(node), offset)) path.push(node);
  return path;
}

/** The arguments of an event that are no keyword and no keyword's value. */
export function positional(args: readonly SyntaxNode[]): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (let index = 0; index < args.length; index++) {
    if (isKeywordNode(args[index])) index++;
    else found.push(args[index]);
  }
  return found;
}

export type Defines = "function" | "macro" | "constant" | "theorem" | "other";

const DEFINERS: readonly [RegExp, Defines][] = [
  [/^(defund?(-nx|-sk|-inline|-notinline|\$)?|defnd?|define|defstub)$/, "function"],
  [/^(defmacro|defabbrev)$/, "macro"],
  [/^defconst$/, "constant"],
  [/^(defthm(d|rp|rp-then-fgl|-lambda)?|def-rp-(thm|rule\$?)|defruled?l?|defaxiom|defretd?)$/, "theorem"],
  [/^def-rw-opener-error$/, "theorem"],
  [/^def(?!ault|attach|ined)/, "other"],
];

/** What kind of name an event with this first word introduces, if any. */
export function definedBy(word: string): Defines | undefined {
  return word.startsWith("def") ? DEFINERS.find(([pattern]) => pattern.test(word))?.[1] : undefined;
}

export function isQuery(word: string): boolean {
  return word === "rp-thm" || word === "thm";
}

/** The name that an event introduces, if it has the shape of a definition. */
export function definedName(event: SyntaxNode): SymbolNode | undefined {
  const name = definedBy(headOf(event)) && positional(itemsOf(event).slice(1))[0];
  return name && name.kind === "symbol" ? name : undefined;
}
