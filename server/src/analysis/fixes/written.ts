import type { Sym } from "../../logic/symbols";
import type { ListNode, Span, SyntaxNode } from "../../syntax/tree";
import type { ProcessedForm } from "../../world/book";
import { symbolOf } from "../../world/reading/read-values";
import type { World } from "../../world/world";
import { inBook } from "../outline";
import type { TextEdit } from "../report";

// Quick fixes edit only what the author wrote, never what a macro made. Spans here count from the form's start.

export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  if (node.kind === "list") return node.items;
  return "operand" in node ? [node.operand] : [];
}

/** The node with exactly this span. */
export function nodeAt({ form }: ProcessedForm, { start, end }: Span): SyntaxNode | undefined {
  let node = form.node;
  while (node && (node.start !== start || node.end !== end)) {
    node = childrenOf(node).find((child) => child.start <= start && end <= child.end);
  }
  return node;
}

export function symbolAt(node: SyntaxNode, world: World): Sym | undefined {
  return node.kind === "symbol" ? symbolOf(node, world.packageName, world.packages) : undefined;
}

export function isWord(node: SyntaxNode | undefined, ...words: string[]): boolean {
  return (
    node?.kind === "symbol" && words.includes(`${node.packageName === "KEYWORD" ? ":" : ""}${node.name}`.toLowerCase())
  );
}

/** The node, if it is a list that starts with one of the words. */
export function asCall(node: SyntaxNode | undefined, ...words: string[]): ListNode | undefined {
  return node?.kind === "list" && isWord(node.items[0], ...words) ? node : undefined;
}

/** What follows a keyword in a call. */
export function keywordValue(call: ListNode, keyword: string): SyntaxNode | undefined {
  const position = call.items.findIndex((item) => isWord(item, keyword));
  return position < 0 ? undefined : call.items[position + 1];
}

export function textOf({ form }: ProcessedForm, { start, end }: Span): string {
  return form.text.slice(start, end);
}

export function replace(form: ProcessedForm, span: Span, text: string): TextEdit {
  return { ...inBook(form, span), text };
}

export function insert(form: ProcessedForm, offset: number, text: string): TextEdit {
  return replace(form, { start: offset, end: offset }, text);
}

/** Edits that add hypotheses to a written formula, after those that it has. */
export function addHypotheses(form: ProcessedForm, formula: SyntaxNode, hypotheses: readonly string[]): TextEdit[] {
  const added = hypotheses.join(" ");
  const existing = asCall(formula, "implies")?.items[1];
  if (!existing) {
    const test = hypotheses.length > 1 ? `(and ${added})` : added;
    return [insert(form, formula.start, `(implies ${test} `), insert(form, formula.end, ")")];
  }
  const last = asCall(existing, "and")?.items.at(-1);
  if (last) return [insert(form, last.end, ` ${added}`)];
  return [insert(form, existing.start, "(and "), insert(form, existing.end, ` ${added})`)];
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return edits
    .toSorted((first, second) => first.start - second.start)
    .reduceRight((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
}
