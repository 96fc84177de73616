import type { TextEdit } from "../../analysis/report";
import { LineIndex } from "../../syntax/lines";
import type { Span } from "../../syntax/tree";
import { indentLines } from "../layout/indentation";
import { type Expression, expressionsOf, type Place, placeAt, siblingOf } from "./expressions";

interface Situation extends Place {
  readonly text: string;
  readonly selection: Span;
}

interface Plan {
  readonly edits: readonly TextEdit[];
  /** What is indented afresh, from its second line on. */
  readonly extent: Span;
  /** In the new text. By default the cursor stays with the text around it. */
  readonly cursor?: number;
}

export interface Restructuring {
  /** One on each side of the cursor, so that an editor mostly carries it to its new place in the same step. */
  readonly edits: readonly TextEdit[];
  /** In the new text. */
  readonly cursor: number;
}

const insert = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
const opener = (text: string, { start, open }: Expression): string => text.slice(start, open! + 1);
const isBlank = (text: string): boolean => text.trim() === "";

/** What stood on both sides must not become one word. */
function replace(text: string, start: number, end: number, by = ""): TextEdit {
  const [left, right] = [/[^\s(]/.test(text[start - 1] ?? " "), /[^\s)]/.test(text[end] ?? " ")];
  return { start, end, text: by ? `${left ? " " : ""}${by}${right ? " " : ""}` : left && right ? " " : "" };
}

function withoutOpener(text: string, { start, open }: Expression): TextEdit {
  return { start, end: open! + 1, text: /[^\s(]/.test(text[start - 1] ?? " ") ? " " : "" };
}

function withoutCloser(text: string, { close }: Expression): TextEdit {
  return { start: close!, end: close! + 1, text: /[^\s)]/.test(text[close! + 1] ?? " ") ? " " : "" };
}

/** The item that the cursor touches, else the next one. */
function itemAt({ before, after, selection: { start } }: Situation): Expression | undefined {
  return before?.end === start && after?.start !== start ? before : (after ?? before);
}

/** The nearest list around the cursor that has a neighbour on one side. */
function withNeighbour(start: Expression, side: 1 | -1): [list: Expression, neighbour: Expression] | undefined {
  for (let list = start; list.parent; list = list.parent) {
    const neighbour = siblingOf(list, side);
    if (neighbour) return [list, neighbour];
  }
  return undefined;
}

const OPERATIONS = {
  wrap(situation) {
    const { list, selection } = situation;
    const chosen = list.items.filter(({ start, end }) => start < selection.end && selection.start < end);
    const touched = itemAt(situation);
    const [first, last] = [chosen[0] ?? touched, chosen.at(-1) ?? touched];
    if (!first || !last) return undefined;
    const extent = { start: first.start, end: last.end };
    return { edits: [insert(extent.start, "("), insert(extent.end, ")")], extent, cursor: extent.start + 1 };
  },
  splice({ text, list }) {
    if (!list.parent) return undefined;
    return { edits: [withoutOpener(text, list), withoutCloser(text, list)], extent: list };
  },
  raise(situation) {
    const [{ text, list }, item] = [situation, itemAt(situation)];
    if (!list.parent || !item) return undefined;
    const edit = replace(text, list.start, list.end, text.slice(item.start, item.end));
    return { edits: [edit], extent: list, cursor: list.start + edit.text.search(/\S/) };
  },
  slurpForward({ text, list: inner }) {
    const [list, next] = withNeighbour(inner, 1) ?? [];
    if (!list || !next) return undefined;
    const isEmpty =
      list.items.length === 0 && isBlank(text.slice(list.open! + 1, list.close) + text.slice(list.end, next.start));
    const removal = isEmpty ? { start: list.open! + 1, end: next.start, text: "" } : withoutCloser(text, list);
    return { edits: [removal, insert(next.end, ")")], extent: { start: list.start, end: next.end } };
  },
  slurpBackward({ text, list: inner }) {
    const [list, previous] = withNeighbour(inner, -1) ?? [];
    if (!list || !previous) return undefined;
    const isEmpty =
      list.items.length === 0 && isBlank(text.slice(previous.end, list.start) + text.slice(list.open! + 1, list.close));
    const removal = isEmpty ? { start: previous.end, end: list.close!, text: "" } : withoutOpener(text, list);
    const edits = [insert(previous.start, apart(text, previous.start, opener(text, list))), removal];
    return { edits, extent: { start: previous.start, end: list.end } };
  },
  barfForward({ text, list }) {
    if (!list.parent || list.items.length === 0) return undefined;
    const closer = insert(list.items.at(-2)?.end ?? list.open! + 1, list.items.length > 1 ? ")" : ") ");
    return { edits: [closer, withoutCloser(text, list)], extent: list };
  },
  barfBackward({ text, list }) {
    if (!list.parent || list.items.length === 0) return undefined;
    const at = list.items[1]?.start ?? list.close!;
    const moved = (/\s/.test(text[at - 1]) ? "" : " ") + opener(text, list);
    return { edits: [withoutOpener(text, list), insert(at, moved)], extent: list };
  },
  deleteForm({ text, after }) {
    if (!after) return undefined;
    const next = siblingOf(after, 1);
    const end = next && isBlank(text.slice(after.end, next.start)) ? next.start : after.end;
    const edit = replace(text, after.start, end);
    return { edits: [edit], extent: after, cursor: after.start + edit.text.length };
  },
  transposeForms({ text, before }) {
    const second = before && siblingOf(before, 1);
    if (!before || !second) return undefined;
    const [one, other] = [before, second].map(({ start, end }) => text.slice(start, end));
    const edit = replace(text, before.start, second.end, other + (text.slice(before.end, second.start) || " ") + one);
    const cursor = before.start + edit.text.trimEnd().length;
    return { edits: [edit], extent: { start: before.start, end: second.end }, cursor };
  },
} satisfies Record<string, (situation: Situation) => Plan | undefined>;

/** A prefix such as `#.` would be part of a word before it. */
function apart(text: string, at: number, piece: string): string {
  return /[^\s(]/.test(text[at - 1] ?? " ") ? ` ${piece}` : piece;
}

export type EditName = keyof typeof OPERATIONS;
export const EDIT_NAMES = Object.keys(OPERATIONS) as EditName[];

/** Undefined where there is nothing to act on, and in or beside a form whose parentheses do not match. */
export function restructure(name: EditName, text: string, selection: Span): Restructuring | undefined {
  const book = expressionsOf(text);
  let place = placeAt(book, selection.start);
  while (place.list.parent && (place.list.close ?? Infinity) < selection.end)
    place = { ...place, list: place.list.parent };
  const plan: Plan | undefined = OPERATIONS[name]({ ...place, text, selection });
  if (!plan) return undefined;
  const { edits } = plan;
  const isUnclosed = ({ open, close }: Expression): boolean => open !== undefined && close === undefined;
  if (book.items.some((form) => isUnclosed(form) && form.start < plan.extent.end && plan.extent.start < form.end))
    return undefined;
  const extent = { start: plan.extent.start, end: Math.max(plan.extent.end, edits.at(-1)!.end) };
  const edited = applied(text, edits);
  const lines = new LineIndex(edited);
  const end = extent.end + edited.length - text.length;
  const indents = indentLines(edited, lines.lineAt(extent.start) + 1, lines.lineAt(end)).filter(
    (indent) => indent.end <= end,
  );
  const indented = applied(edited, indents);
  const cursor = shifted(plan.cursor ?? shifted(selection.start, edits), indents);
  const [from, to] = [selection.start, cursor];
  const sides = [
    difference(0, text.slice(0, from), indented.slice(0, to)),
    difference(from, text.slice(from), indented.slice(to)),
  ];
  return { edits: sides.filter((edit) => edit.start < edit.end || edit.text !== ""), cursor };
}

/** The least edit from one text, which starts at `offset`, to another. It parts no CRLF and no surrogate pair. */
function difference(offset: number, old: string, changed: string): TextEdit {
  const isSecondHalf = (text: string, at: number): boolean =>
    /^(\r\n|[\ud800-\udbff][^])/.test(text.slice(at - 1, at + 1));
  const shorter = Math.min(old.length, changed.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === changed[head]) head++;
  if (isSecondHalf(old, head)) head--;
  while (head + tail < shorter && old.at(-1 - tail) === changed.at(-1 - tail)) tail++;
  if (isSecondHalf(old, old.length - tail)) tail--;
  return { start: offset + head, end: offset + old.length - tail, text: changed.slice(head, changed.length - tail) };
}

/** The edits are in order. */
function applied(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

function shifted(offset: number, edits: readonly TextEdit[]): number {
  const before = edits.filter(({ start }) => start < offset);
  return before.reduce((moved, { start, end, text }) => moved + text.length - (Math.min(end, offset) - start), offset);
}
