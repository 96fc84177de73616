import type { ListNode, SyntaxNode } from "../../syntax/tree";
import type { ProcessedForm } from "../../world/book";
import type { TextEdit } from "../report";
import { insert, isWord, keywordValue, replace, textOf } from "./written";

// `:enable-rules` and `:disable-rules` take an expression; the keywords for meta rules take a bare list.

/** The names written after a keyword, unless they are computed. */
export function listedAfter(call: ListNode, keyword: string): ListNode | undefined {
  const value = keywordValue(call, keyword);
  const list = isBare(keyword) ? value : value?.kind === "quote" ? value.operand : undefined;
  return list?.kind === "list" ? list : undefined;
}

export function addToList(form: ProcessedForm, call: ListNode, keyword: string, names: readonly string[]): TextEdit[] {
  if (names.length === 0) return [];
  const added = names.join(" ");
  const list = `${isBare(keyword) ? "" : "'"}(${added})`;
  const [value, last] = [keywordValue(call, keyword), listedAfter(call, keyword)?.items.at(-1)];
  if (!value) return [insert(form, call.items.at(-1)!.end, ` ${keyword} ${list}`)];
  if (last) return [insert(form, last.end, ` ${added}`)];
  const isEmpty = listedAfter(call, keyword) !== undefined || isWord(value, "nil");
  return [replace(form, value, isEmpty ? list : `(append ${list} ${textOf(form, value)})`)];
}

/** Takes names out of the list after a keyword, and the keyword too when none is left. */
export function removeFromList(
  form: ProcessedForm,
  call: ListNode,
  keyword: string,
  removed: readonly SyntaxNode[],
): TextEdit[] {
  const items = listedAfter(call, keyword)?.items ?? [];
  if (removed.length === 0) return [];
  if (removed.length === items.length) {
    const position = call.items.findIndex((item) => isWord(item, keyword));
    return [cut(form, call.items[position].start, call.items[position + 1].end, "before")];
  }
  const firstKept = items.findIndex((item) => !removed.includes(item));
  return removed.map((item) => cut(form, item.start, item.end, items.indexOf(item) < firstKept ? "after" : "before"));
}

/** Deletes some text with the white space on one side, unless that would pull the rest of the line into a comment. */
function cut(form: ProcessedForm, start: number, end: number, side: "before" | "after"): TextEdit {
  const { text } = form.form;
  if (side === "after") return replace(form, { start, end: text.length - text.slice(end).trimStart().length }, "");
  const before = text.slice(0, start).trimEnd();
  const followsComment = before.slice(before.lastIndexOf("\n") + 1).includes(";");
  return replace(form, { start: followsComment ? start : before.length, end }, "");
}

function isBare(keyword: string): boolean {
  return keyword.endsWith("meta-rules");
}
