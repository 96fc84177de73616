import type { TermPane } from "../../analysis/trace/term-pane";
import type { Marking } from "../../analysis/trace/term-view";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Block, NameNode, Section } from "./view";

const MOST_NAMES = 40;
const MOST_TERMS = 40;

export function quiet(text: string): Block {
  return { kind: "text", text, tone: "quiet" };
}

/** None when there is nothing in it. */
export function section(title: string, blocks: readonly Block[]): Section[] {
  return blocks.length > 0 ? [{ title, blocks }] : [];
}

export function termBlock(
  pane: TermPane,
  key: string,
  label: string | undefined,
  term: Value,
  marking?: Marking,
): Block {
  return { kind: "term", label, term: pane.view(key, term, marking) };
}

/** Truths under one another, with the label on the first. */
export function factBlocks(pane: TermPane, key: string, label: string, facts: readonly Value[]): Block[] {
  const shown = facts
    .slice(0, MOST_TERMS)
    .map((fact, index) => termBlock(pane, `${key}.${index}`, index === 0 ? label : "", fact, { iff: true }));
  return [...shown, ...more(facts.length - MOST_TERMS)];
}

export function nameNode({ display, world }: TermPane, name: Sym, note?: string): NameNode {
  return { name: display.name(name), note, ...(!world.meaningOf(name)?.origin && { isBuiltIn: true }) };
}

export function nameBlocks(nodes: readonly NameNode[]): Block[] {
  return nodes.length > 0
    ? [{ kind: "names", nodes: nodes.slice(0, MOST_NAMES) }, ...more(nodes.length - MOST_NAMES)]
    : [];
}

/** What a search finds in the terms that a pane has drawn. */
export function foundSection(pane: TermPane): Section[] {
  const found = pane.found();
  if (!found) return [];
  const places = found.terms.map(({ name, term }): Block => ({ kind: "term", label: name, term }));
  const extent = found.isComplete
    ? "these terms"
    : "the upper part of these terms, which are too large to search in full";
  const remark = places.length === 0 ? `Nothing in ${extent}.` : found.isComplete ? undefined : `That is in ${extent}.`;
  return section("Found", [...places, ...more(found.omitted), ...(remark ? [quiet(remark)] : [])]);
}

function more(count: number): Block[] {
  return count > 0 ? [quiet(`and ${count.toLocaleString("en")} more`)] : [];
}
