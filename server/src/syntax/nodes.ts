import type { Span, SyntaxNode } from "./tree";

/** The items of a proper list, and else none. */
export function itemsOf(node: SyntaxNode | undefined): readonly SyntaxNode[] {
  return node?.kind === "list" && !node.tail ? node.items : [];
}

/** The first symbol of a list, in lower case and without its package, and else "". */
export function wordOf(node: SyntaxNode | undefined): string {
  const [head] = itemsOf(node);
  return head?.kind === "symbol" ? head.name.toLowerCase() : "";
}

/** Whether a top-level form is an atom or a quotation. `#.*event*` reads as the constant's value, so it may be an event. */
export function cannotBeEvent(node: SyntaxNode | undefined): boolean {
  while (node?.kind === "in-package") node = node.operand;
  return node !== undefined && node.kind !== "list" && node.kind !== "constant";
}

/** Whether a top-level form was dropped by a feature test that another Lisp may pass. */
export function wasDropped(node: SyntaxNode | undefined): boolean {
  return node?.guess !== undefined && node.kind === "list" && node.items.length === 0;
}

/** A node's span alone, which does not keep the tree alive. */
export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A span within a form, as a span in the text where that form starts at `offset`. */
export function shiftedBy(offset: number, { start, end }: Span): Span {
  return { start: offset + start, end: offset + end };
}
