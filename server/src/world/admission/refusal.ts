import { distance } from "fastest-levenshtein";
import { isKeyword, type Sym } from "../../logic/symbols";
import { Cons, type Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import type { Fix, ProblemCode } from "../book";
import type { BookWorld } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { asFault, Fault, type FaultDetails } from "../faults";

/** In characters. Only a program writes a longer event. */
const LONGEST_EVENT = 100_000;

export interface RefusalDetails extends FaultDetails {
  /** The list in which to look for the culprit. */
  readonly within?: Value;
  /** False when something that we cannot see may make it right. */
  readonly isSure?: boolean;
}

/** Says what ACL2 will refuse. The event keeps its effect, so that one slip does not spread over the book. */
export function refuse(context: Context, code: ProblemCode, message: string, details: RefusalDetails = {}): void {
  const { within, isSure = true, ...rest } = details;
  const span = rest.span ?? spanIn(context, rest.culprit, within);
  context.report(new Fault(code, message, { ...rest, span, isForecast: true }), isSure ? "error" : "warning");
}

export function spanIn(context: Context, part: Value | undefined, within: Value | undefined): Span {
  const site = within instanceof Cons && context.isWritten(within) ? within : context.around.site;
  return context.within({ site }, () => context.spanOf(part));
}

/** Whether we have followed every event so far ourselves. */
export function seesAll(world: BookWorld): boolean {
  return world.complete && !world.hasImports;
}

/** Runs checks in the book at hand. What is too large or too odd for them is left to ACL2. */
export function vet(context: Context, checks: () => void): void {
  if (!context.checks) return;
  const { start, end } = context.spanOf();
  if (end - start > LONGEST_EVENT) return;
  try {
    checks();
  } catch (error) {
    asFault(error);
  }
}

export function shown(context: Context, value: Value): string {
  return show(value, context.world);
}

/** Refuses a word that is not among some keywords, which are given in lower case, and offers the nearest. */
export function refuseKeyword(
  context: Context,
  code: ProblemCode,
  { culprit, ...details }: RefusalDetails & { culprit: Value },
  what: string,
  known: readonly string[],
): void {
  const spelling = culprit instanceof Cons ? "" : shown(context, culprit).replace(/^`?:?|`$/g, "");
  const [nearest] = known.toSorted((left, right) => distance(left, spelling) - distance(right, spelling));
  const replacement = distance(nearest, spelling) <= Math.min(3, spelling.length / 2) ? `:${nearest}` : undefined;
  const advice = replacement ? `Did you mean \`${replacement}\`?` : `ACL2 knows :${known.join(", :")}.`;
  refuse(context, code, `${shown(context, culprit)} is no ${what}. ${advice}`, { ...details, culprit, replacement });
}

/** Puts text around a part of a written list. */
export function wrapping(
  context: Context,
  title: string,
  part: Value,
  before: string,
  after: string,
  within = part,
): Fix | undefined {
  if (!context.isWritten(within)) return undefined;
  const { start, end } = spanIn(context, part, within);
  const edits = [
    { start, end: start, text: before },
    { start: end, end, text: after },
  ];
  return { title, edits: edits.filter(({ text }) => text !== "") };
}

export function wordsOf(text: string): string[] {
  return text.trim().split(/\s+/);
}

export function keywordName(value: Value): string | undefined {
  return isKeyword(value) ? value.name.toLowerCase() : undefined;
}

export interface Pair {
  readonly key: Sym;
  /** In lower case. */
  readonly word: string;
  readonly value: Value;
  /** The rest of the list from the keyword on, which locates it. */
  readonly cell: Cons;
}

/** The pairs of a list `:key value ...`, up to the first fault in its shape, which is reported. */
export function pairsOf(context: Context, code: ProblemCode, list: Value, within: Value): Pair[] {
  const pairs: Pair[] = [];
  for (let cell = list; cell instanceof Cons; cell = (cell.cdr as Cons).cdr) {
    const key = cell.car;
    if (!isKeyword(key) || !(cell.cdr instanceof Cons)) {
      const message = isKeyword(key) ? "needs a value." : "stands where a keyword must. Each keyword has one value.";
      refuse(context, code, `${shown(context, key)} ${message}`, { culprit: cell, within });
      break;
    }
    pairs.push({ key, word: key.name.toLowerCase(), value: cell.cdr.car, cell });
  }
  return pairs;
}

export function refuseRepeats(context: Context, code: ProblemCode, pairs: readonly Pair[]): void {
  for (const { key, cell } of pairs.filter((pair, index) => pairs.findIndex(({ key }) => key === pair.key) < index))
    refuse(context, code, `${shown(context, key)} is given twice. Put both values under one.`, { culprit: cell });
}
