import { applyEdits } from "../../analysis/fixes/written";
import type { TextEdit } from "../../analysis/report";
import type { SyntaxNode } from "../../syntax/tree";
import { asWord, headOf, itemsOf } from "../navigation/shapes";
import type { WrittenEvent } from "./written-events";

const MOST_LINES = 40;
const MOST_COMMENT_LINES = 10;
const MOST_LINE_LENGTH = 200;
/** What these hold is shown as the topic, or is of no use to a reader. */
const LEFT_OUT = /^:(short|long|parents|(guard-)?hints|instructions|prepwork|otf-flg)$/;
const COMMENT_LINE = /^\s*;/;

/** An event as it is written, with the comment above it, and without its hints and what follows `///`. */
export function abridged(event: WrittenEvent): string {
  const { source, start, end, node } = event;
  const column = start - (source.text.lastIndexOf("\n", start - 1) + 1);
  const [first, ...rest] = applyEdits(source.text.slice(start, end), omissionsIn(node)).split(/\r\n?|\n/);
  const outdented = rest.map((line) => line.slice(Math.min(column, line.search(/\S|$/))));
  const lines = withShortComments([...commentAbove(event), first, ...outdented].filter((line) => line.trim()));
  return [...lines.slice(0, MOST_LINES), ...(lines.length > MOST_LINES ? ["  …"] : [])]
    .map((line) => (line.length > MOST_LINE_LENGTH ? `${line.slice(0, MOST_LINE_LENGTH)}…` : line))
    .join("\n");
}

function omissionsIn(list: SyntaxNode): TextEdit[] {
  const items = itemsOf(list);
  const omissions: TextEdit[] = [];
  for (let index = 1; index < items.length; index++) {
    const [word, start] = [asWord(items[index]), items[index - 1].end];
    if (word === "///") return [...omissions, { start, end: list.end - 1, text: "" }];
    if (LEFT_OUT.test(word) && items[index + 1]) omissions.push({ start, end: items[++index].end, text: "" });
    else if (/^(declare|xargs)$/.test(headOf(items[index]))) omissions.push(...omissionsIn(items[index]));
  }
  return omissions;
}

function commentAbove({ source: { text }, start }: WrittenEvent): string[] {
  const lines = text.slice(Math.max(0, start - 4000), start).split(/\r\n?|\n/);
  // The event may stand in a `local`, on the same line or the one before.
  if (!/^\s*(\(local\s*)?$/i.test(lines.pop()!)) return [];
  if (/^\s*\(local\s*$/i.test(lines.at(-1) ?? "")) lines.pop();
  return lines.slice(lines.findLastIndex((line) => !COMMENT_LINE.test(line)) + 1).map((line) => line.trim());
}

/** ACL2's sources have essays inside their definitions. */
function withShortComments(lines: readonly string[]): string[] {
  let run = 0;
  return lines.flatMap((line) => {
    run = COMMENT_LINE.test(line) ? run + 1 : 0;
    return run <= MOST_COMMENT_LINES ? line : run === MOST_COMMENT_LINES + 1 ? "; …" : [];
  });
}
