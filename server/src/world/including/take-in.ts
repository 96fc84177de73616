import type { Value } from "../../logic/values";
import { scanForm } from "../../syntax/scan-form";
import { splitForms } from "../../syntax/split";
import type { BookText } from "../book-host";
import type { Certificate } from "./certificate";
import { processTopLevel } from "../events/dispatch";
import type { IncludingContext } from "./including-context";
import { readTopLevel } from "../top-level";

/** Much of a library is such forms, which need not even be read. */
const MEANS_NOTHING = /^\((local|in-theory|(xdoc::)?defxdoc)\s/i;

/** Takes in a book's forms. What only ACL2 can expand is taken from the certificate, if there is one. */
export function takeInText(
  context: IncludingContext,
  { path, text }: BookText,
  certificate?: () => Certificate | undefined,
): void {
  let index = 0;
  for (const { start, end } of splitForms(text)) {
    const form = { path, start, text: text.slice(start, end) };
    if (MEANS_NOTHING.test(form.text)) {
      index++;
      continue;
    }
    const { node, problem } = scanForm(form.text);
    if (!node && !problem) continue;
    context.form = form;
    let gap = context.attempt(() => {
      if (problem || !node) return context.leaveGap(`a form in ${path} that cannot be read`);
      const { value, fault } = readTopLevel(node, context);
      processTopLevel(context, value, fault);
    });
    const expansion = gap === undefined ? undefined : certificate?.()?.expansionAt(index);
    if (expansion !== undefined) gap = context.attempt(() => processTopLevel(context, expansion));
    context.settleGap(gap);
    index++;
  }
}

export function takeInCommands(context: IncludingContext, commands: readonly Value[]): void {
  for (const command of commands) context.settleGap(context.attempt(() => processTopLevel(context, command)));
}
