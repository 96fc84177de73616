import type { Sym } from "../../logic/symbols";
import { shiftedBy } from "../../syntax/nodes";
import { readForms } from "../../syntax/read";
import type { Span, SyntaxNode } from "../../syntax/tree";
import type { Origin } from "../world";

export interface FormText {
  readonly path: string;
  readonly start: number;
  readonly text: string;
}

/** Finds a definition in its top-level form only when asked, so that no syntax tree is kept. */
export class IncludedOrigin implements Origin {
  private found: { span: Span; nameSpan: Span } | undefined;

  constructor(
    private readonly form: FormText,
    private readonly name: Sym,
    readonly rank: number,
  ) {}

  get path(): string {
    return this.form.path;
  }

  get span(): Span {
    return this.find().span;
  }

  get nameSpan(): Span {
    return this.find().nameSpan;
  }

  private find(): { span: Span; nameSpan: Span } {
    if (this.found) return this.found;
    const { start, text } = this.form;
    const root = readForms(text)[0]?.node;
    const [whole, name] = (root && definitionIn(root, this.name.name)) ?? [{ start: 0, end: text.length }];
    const fallback = root?.kind === "list" ? (root.items[1] ?? whole) : whole;
    return (this.found = { span: shiftedBy(start, whole), nameSpan: shiftedBy(start, name ?? fallback) });
  }
}

/** The outermost `(def... name ...)`, with the name in it. */
function definitionIn(root: SyntaxNode, name: string): [Span, Span?] | undefined {
  const pending = [root];
  for (const node of pending) {
    if (node.kind !== "list") continue;
    const [head, second] = node.items;
    const defines = head?.kind === "symbol" && head.name.startsWith("DEF") && !head.name.startsWith("DEFSECTION");
    if (defines && second?.kind === "symbol" && second.name === name) return [node, second];
    for (const item of node.items) pending.push(item);
  }
  return undefined;
}
