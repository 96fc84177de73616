import type { Analysis } from "../../analysis/analysis";
import type { Form } from "../../syntax/tree";
import type { ProcessedForm, Step } from "../../world/book";
import type { BookHost } from "../../world/including/book-host";
import { type Command, scriptOf } from "../script";

/** Plain data, so it crosses threads. */
export interface ImportRequest {
  readonly script: readonly Command[];
  /** The positions of the commands whose facts are needed. */
  readonly wanted: readonly number[];
}

/**
 * A book's script without its queries, which change nothing. The facts of ACL2's starting world go with the first
 * form, so a query there leaves a stand-in.
 */
export function importScript(path: string | undefined, forms: readonly Form[], host: BookHost): Command[] {
  const script = scriptOf(path, forms, host);
  const first = script.find(({ span }) => span);
  return script.flatMap((command): Command[] => {
    if (command.kind !== "query") return [command];
    return command === first ? [{ ...command, kind: "event", text: "(value-triple nil)" }] : [];
  });
}

/** What to ask ACL2 about a book: each include and each form that we could not expand, as far as they matter. */
export function importRequest(
  analysis: Analysis,
  path: string | undefined,
  host: BookHost,
  needsEveryName = false,
): ImportRequest | undefined {
  const end = needsEveryName && !analysis.book.world.complete ? Infinity : lastInNeed(analysis);
  if (end < 0) return undefined;
  const gaps = new Set(analysis.book.forms.filter(isGap).map(({ form }) => form.start));
  const forms = analysis.book.forms.map(({ form }) => form);
  const script = importScript(path, forms, host).filter(({ span }) => !span || span.start <= end);
  const first = script.find(({ span }) => span);
  const isWanted = (command: Command): boolean =>
    command === first || command.kind !== "event" || gaps.has(command.span!.start);
  const facts = host.factsOf?.(path, forms) ?? [];
  const explained = new Set(forms.filter((_, index) => facts[index]).map(({ start }) => start));
  if (script.filter(isWanted).every(({ span }) => !span || explained.has(span.start))) return undefined;
  return { script, wanted: script.flatMap((command, index) => (isWanted(command) ? [index] : [])) };
}

function isGap(form: ProcessedForm): boolean {
  return (form.before.complete && !form.after.complete) || isUnchecked(form);
}

function isUnchecked({ problems, steps }: ProcessedForm): boolean {
  return (
    problems.some(({ code }) => code === "unchecked") ||
    steps.some(({ event }) => event.kind === "theorem" && event.statement.kind === "unchecked")
  );
}

/** The offset of the last form that is the worse for a gap. One that harms nothing is not worth starting ACL2 for. */
function lastInNeed(analysis: Analysis): number {
  const { forms, world } = analysis.book;
  const undecided = analysis.report().theorems.findLast(({ status }) => status === "unchecked");
  // An imported include is not read here, so a later one that was read here might do the same things again.
  const include = world.hasImports ? forms.findLast(({ steps }) => steps.some(isInclude)) : undefined;
  return Math.max(...[undecided, include?.form, forms.findLast(isUnchecked)?.form].map((span) => span?.start ?? -1));
}

function isInclude({ event }: Step): boolean {
  return event.kind === "include";
}
