// The goal view as lines of text, for a client that cannot draw it.
import { termLines } from "../../analysis/trace/text";
import type { Block, Goal, NameNode, Pane } from "./view";

const LABEL_WIDTH = 8;

export function goalText(goal: Goal): string {
  const heading = goal.verdict ? `${goal.title}: ${goal.verdict}` : goal.title;
  const focus = goal.focus ? ["", `At the cursor: ${goal.focus.title}`, ...sectionLines(goal.focus)] : [];
  return [heading, ...sectionLines(goal), ...focus].join("\n");
}

function sectionLines({ sections }: Pane): string[] {
  return sections.flatMap(({ title, blocks }) => [
    `${title}:`,
    ...blocks.flatMap(blockLines).map((line) => `  ${line}`),
  ]);
}

export function blockLines(block: Block): string[] {
  switch (block.kind) {
    case "term":
      return termLines(block.term, block.label === undefined ? "" : `${block.label} `.padEnd(LABEL_WIDTH));
    case "names":
      return block.nodes.flatMap(nodeLines);
    case "fix":
      return [block.fix.title];
    default:
      return block.text.split("\n");
  }
}

function nodeLines({ name, note, children = [] }: NameNode): string[] {
  return [note ? `${name} ${note}` : name, ...children.flatMap(nodeLines).map((line) => `  ${line}`)];
}
