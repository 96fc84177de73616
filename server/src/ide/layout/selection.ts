import { shiftedBy } from "../../syntax/nodes";
import type { Form, Span } from "../../syntax/tree";
import { pathTo, spanAt } from "../navigation/shapes";

/** Clients build a chain of these recursively. */
const MAX_SELECTIONS = 200;

/** The ever larger pieces of text around an offset: the inside of a string or list, then the whole of it. */
export function selectionsAt(forms: readonly Form[], offset: number): Span[] {
  const form = spanAt(forms, offset);
  if (!form) return [];
  const at = offset - form.start;
  const spans: Span[] = [{ start: 0, end: form.text.length }];
  for (const node of pathTo(form.node, at)) {
    const { start, end } = node;
    const isDelimited = /^(\(\)|"")$/.test(form.text[start] + form.text[end - 1]) && start < at && at < end;
    spans.push(node, ...(isDelimited ? [{ start: start + 1, end: end - 1 }] : []));
  }
  return spans
    .filter((span, index) => span.start !== spans[index + 1]?.start || span.end !== spans[index + 1].end)
    .slice(-MAX_SELECTIONS)
    .reverse()
    .map((span) => shiftedBy(form.start, span));
}
