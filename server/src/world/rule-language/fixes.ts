import { QUOTE } from "../../logic/symbols";
import { cdr, Cons, isCallOf, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import type { Span } from "../../syntax/tree";
import type { Context } from "../context";
import type { Fault, FaultDetails } from "../faults";
import { foreignFault } from "../releases/foreign";

// Small edits that mend an event's arguments.

/** For a keyword's list that is quoted, or not, as only `owner` wants it. */
export function quoteFault(context: Context, keyword: string, list: Value, owner: Release): Fault {
  if (!(list instanceof Cons) || isCallOf(QUOTE, list))
    return foreignFault(`\`${keyword}\` takes an expression only in`, owner, withoutQuote(context, list));
  const details = isEditable(context) ? { span: firstCharacterOf(context.spanOf(list)), replacement: "'(" } : {};
  return foreignFault(`\`${keyword}\` takes a list with no quote only in`, owner, details);
}

export function withoutQuote(context: Context, form: Value): FaultDetails {
  if (!isEditable(context) || !isCallOf(QUOTE, form)) return { culprit: form };
  const [whole, operand] = [form, cdr(form)].map((part) => context.spanOf(part));
  return operand.start === whole.start + 1 ? { span: firstCharacterOf(whole), replacement: "" } : { span: whole };
}

/** Takes out the items from one cell of an event to another. */
export function removalOf(context: Context, first: Cons, last = first): FaultDetails {
  if (!isEditable(context)) return {};
  return { span: { start: context.spanOf(first).start, end: context.spanOf(last).end }, replacement: "" };
}

/** Whether the event stands in the text as it is. */
function isEditable({ around, checks }: Context): boolean {
  return checks && !around.generated && !around.macroCall;
}

function firstCharacterOf({ start }: Span): Span {
  return { start, end: start + 1 };
}
