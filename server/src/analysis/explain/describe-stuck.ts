import { NIL } from "../../logic/symbols";
import { car, isCallOf, nth, type Value } from "../../logic/values";
import { isQuoted } from "../../rewrite/rules/formula-walks";
import { EQUAL, IMPLIES } from "../../rewrite/names";
import type { Span } from "../../syntax/tree";
import type { SourceMap } from "../../world/book";
import { Display, indented } from "./display";
import { inBook, type Outline, type Theorem } from "../outline";
import type { RelatedPlace } from "../report";
import { argumentsOf, callsNear, sameTerm, unwrapped } from "./terms";
import type { Reason } from "./reasons";
import type { StuckPlace } from "./stuck-place";

const REASONS_SHOWN = 5;
const CALLS_SEARCHED = 2000;

export interface Description {
  readonly message: string;
  readonly related: readonly RelatedPlace[];
}

/** A stuck proof in words: the best reason first, as an editor may show one line only, then what is left. */
export function describeStuck(
  theorem: Theorem,
  result: Value,
  place: StuckPlace | undefined,
  reasons: readonly Reason[],
  outline: Outline,
): Description {
  const display = new Display(theorem.step.before);
  const isQuery = theorem.event.prover === "query";
  const left = display.block(result, { wrappers: isQuery, iff: !isQuery });
  const best = reasons[0]?.message;
  const where = place && whereStuck(place, display);
  const isFalse = place && isQuoted(NIL, place.claim);
  const lines = isQuery
    ? [left.includes("\n") ? `Rewrites to:\n${indented(left)}` : `Rewrites to ${left}`, best]
    : [
        `Not proved: ${isFalse ? "the conclusion rewrote to nil." : (best ?? `no rule applies, and ${where}.`)}`,
        best && place?.difference?.path.length ? `${where![0].toUpperCase()}${where!.slice(1)}.` : undefined,
        `What is left:\n${indented(left)}`,
      ];
  const links = reasons.slice(0, REASONS_SHOWN).flatMap((reason, rank) => linkTo(reason, rank, theorem, outline));
  return { message: lines.filter(Boolean).join("\n"), related: [...placesIn(theorem, place, display), ...links] };
}

function whereStuck({ claim, difference }: StuckPlace, display: Display): string {
  if (!difference) return `nothing shows ${display.term(claim)}`;
  return `the sides differ in ${display.term(difference.left)} against ${display.term(difference.right)}`;
}

function linkTo({ rule, idle, message }: Reason, rank: number, { step }: Theorem, outline: Outline): RelatedPlace[] {
  const world = idle?.later?.step.after ?? step.before;
  return outline.linkTo(world, rule, rank === 0 ? `${new Display(world).name(rule)} is stated here` : message);
}

/** The written parts of the conjecture that became the stuck ones. */
function placesIn({ event, form }: Theorem, place: StuckPlace | undefined, display: Display): RelatedPlace[] {
  if (!place || event.statement.kind !== "translated") return [];
  const { source } = event.statement;
  const { claim, difference } = place;
  const spans = difference && [0, 1].map((side) => spanOfSide(source, claim, [side, ...difference.path]));
  if (difference && spans?.[0] && spans[1]) {
    return [
      { ...inBook(form, spans[0]), message: `the left side is stuck here, as ${display.term(difference.left)}` },
      { ...inBook(form, spans[1]), message: `the right side has ${display.term(difference.right)} in its place` },
    ];
  }
  const written = callsNear(source.reduced, CALLS_SEARCHED).find((call) => sameTerm(call, claim));
  return written ? [{ ...inBook(form, source.spanOf(written)), message: "this part is left unproved" }] : [];
}

/** Follows a path in a conclusion that was written as an equality, for as long as rewriting kept its shape. */
function spanOfSide(source: SourceMap, claim: Value, path: readonly number[]): Span | undefined {
  const isImplication = isCallOf(IMPLIES, source.reduced);
  let [written, rewritten] = [isImplication ? nth(2, source.reduced) : source.reduced, claim];
  if (!isCallOf(EQUAL, written)) return undefined;
  const followed = isImplication ? [1] : [];
  for (const index of path) {
    if (car(written) !== car(rewritten)) break;
    followed.push(index);
    [written, rewritten] = [argumentsOf(written)[index], unwrapped(argumentsOf(rewritten)[index])];
  }
  return source.spanAt(followed);
}
