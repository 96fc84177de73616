import type { SyntaxNode } from "../../syntax/tree";

/** The items of a proper list, and else none. */
export function itemsOf(node: SyntaxNode | undefined): readonly SyntaxNode[] {
  return node?.kind === "list" && !node.tail ? node.items : [];
}

/** The first symbol of a list, in lower case and without its package, and else "". */
export function wordOf(node: SyntaxNode | undefined): string {
  const [head] = itemsOf(node);
  return head?.kind === "symbol" ? head.name.toLowerCase() : "";
}
