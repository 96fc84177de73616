import type { Value } from "../../logic/values";
import { conflictMarkers } from "../../syntax/conflicts";
import { LineIndex } from "../../syntax/lines";
import { cannotBeEvent, shiftedBy, wasDropped } from "../../syntax/nodes";
import { scanForm } from "../../syntax/scan-form";
import { splitForms } from "../../syntax/split";
import type { Span } from "../../syntax/tree";
import type { BookText } from "./book-host";
import type { Certificate } from "./certificate";
import { processTopLevel } from "../events/dispatch";
import { Fault } from "../faults";
import type { IncludingContext } from "./including-context";
import { readTopLevel } from "../reading/top-level";

/** Much of a library is such forms. In a system book they are not even read. */
const MEANS_NOTHING = /^\((local|in-theory|(xdoc::)?defxdoc)\s/i;
const DEFINES_DATA = /^\((in-package\s|defconst\s|include-book\s+"[^"]*"\s+:dir\s+:rp-rules\))/i;
const LEAST_BULK = 20_000;
const UNREAD = { node: undefined, problem: undefined };

/**
 * Takes in a book's forms. What only ACL2 can expand is taken from the certificate, if there is one. `certificate` is
 * left out for a file of commands, which `include-book` does not read and so cannot fail on.
 */
export function takeInText(
  context: IncludingContext,
  { path, text }: BookText,
  certificate?: () => Certificate | undefined,
): void {
  let isBroken = false;
  function reportBroken(span: Span, cause: string): void {
    // ACL2 has read a certified book, whatever we make of it.
    if (isBroken || !certificate || certificate()) return;
    isBroken = true;
    const message = `The book ${path} has an error on line ${new LineIndex(text).lineAt(span.start) + 1}. ${cause}`;
    context.report(new Fault("syntax", message, { elsewhere: { path, start: span.start, end: span.end } }));
  }
  for (const marker of conflictMarkers(text)) reportBroken(marker, marker.message);
  const skipsUnread = context.library.isSystemBook(path);
  context.isBulkData = text.length >= LEAST_BULK;
  let index = 0;
  for (const { start, end } of splitForms(text)) {
    const form = { path, start, text: text.slice(start, end) };
    const meansNothing = MEANS_NOTHING.test(form.text);
    const { node, problem } = meansNothing && skipsUnread ? UNREAD : scanForm(form.text);
    if (problem?.code === "syntax") reportBroken(shiftedBy(start, problem), problem.message);
    else if (cannotBeEvent(node)) reportBroken({ start, end }, "A book holds only events, each in parentheses.");
    if (!DEFINES_DATA.test(form.text)) context.isBulkData = false;
    if (meansNothing) index++;
    if (meansNothing || (!node && !problem) || wasDropped(node)) continue;
    context.form = form;
    let gap = context.attempt(() => {
      if (problem || !node) return context.leaveGap(`a form in ${path} that cannot be read`);
      const { value, fault } = readTopLevel(node, context);
      processTopLevel(context, value, fault);
    });
    if (gap !== undefined) context.isBulkData = false;
    const expansion = gap === undefined ? undefined : certificate?.()?.expansionAt(index);
    if (expansion !== undefined) gap = context.attempt(() => processTopLevel(context, expansion));
    context.settleGap(gap);
    index++;
  }
}

export function takeInCommands(context: IncludingContext, commands: readonly Value[]): void {
  for (const command of commands) context.settleGap(context.attempt(() => processTopLevel(context, command)));
}
