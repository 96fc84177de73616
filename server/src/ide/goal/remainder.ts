import { findStuckPlace } from "../../analysis/explain/stuck-place";
import { argumentsOf, sameTerm, unwrapped } from "../../analysis/explain/terms";
import type { TermPane } from "../../analysis/trace/term-pane";
import { NIL } from "../../logic/symbols";
import { car, isCallOf, type Value } from "../../logic/values";
import { isCall, isQuoted } from "../../rewrite/rules/formula-walks";
import { IF, IMPLIES } from "../../rewrite/names";
import { factBlocks, quiet, termBlock } from "./blocks";
import type { Block } from "./view";

/** Of a longer way down to a difference, only the end is shown. */
const LEVELS_ABOVE_A_DIFFERENCE = 8;
const LEVELS_TO_THE_FIRST_DIFFERENCE = 100;
const MOST_CONJUNCTS = 1000;

/** A claim that is left to prove: its hypotheses, its conclusion, and where the sides of an equality first differ. */
export function claimBlocks(pane: TermPane, key: string, claim: Value): Block[] {
  const whole = unwrapped(claim);
  const [hypothesis, conclusion] = isCallOf(IMPLIES, whole) ? argumentsOf(whole) : [undefined, whole];
  const { claim: stuck, difference } = findStuckPlace(conclusion);
  const isOnlyAnEquality = difference && stuck === unwrapped(conclusion);
  const sides = difference ? sideBlocks(pane, key, argumentsOf(stuck), difference.path, !isOnlyAnEquality) : [];
  return [
    ...factBlocks(pane, `${key}.given`, "given", hypothesis === undefined ? [] : conjunctsOf(hypothesis)),
    ...(isOnlyAnEquality ? [] : [termBlock(pane, `${key}.show`, "show", conclusion, { iff: true })]),
    ...sides,
  ];
}

function sideBlocks(pane: TermPane, key: string, sides: Value[], shared: readonly number[], isPart: boolean): Block[] {
  const path = [...shared, ...firstDifference(sides.map((side) => partAt(side, shared)))];
  const skipped = Math.max(0, path.length - LEVELS_ABOVE_A_DIFFERENCE);
  const marked = ["left", "right"].map((label, side) =>
    termBlock(pane, `${key}.${label}`, label, partAt(sides[side], path.slice(0, skipped)), {
      path: path.slice(skipped),
      other: partAt(sides[1 - side], path),
    }),
  );
  if (skipped === 0) return isPart ? [quiet("Its first equality that is not true:"), ...marked] : marked;
  const tops = isPart
    ? []
    : ["left", "right"].map((label, side) => termBlock(pane, `${key}.top.${label}`, label, sides[side]));
  return [...tops, quiet(`The sides first differ ${path.length.toLocaleString("en")} levels down:`), ...marked];
}

/** Goes on from calls of one function that differ in several arguments. */
function firstDifference([left, right]: Value[]): number[] {
  const path: number[] = [];
  while (
    isCall(unwrapped(left)) &&
    car(unwrapped(left)) === car(unwrapped(right)) &&
    path.length < LEVELS_TO_THE_FIRST_DIFFERENCE
  ) {
    const [lefts, rights] = [left, right].map((side) => argumentsOf(unwrapped(side)));
    const index = lefts.findIndex((argument, position) => !sameTerm(argument, rights[position]));
    if (index < 0) break;
    path.push(index);
    [left, right] = [lefts[index], rights[index]];
  }
  return path;
}

function partAt(term: Value, path: readonly number[]): Value {
  return path.reduce((part: Value, index) => argumentsOf(unwrapped(part))[index], term);
}

function conjunctsOf(term: Value): Value[] {
  const conjuncts: Value[] = [];
  while (isCallOf(IF, term) && isQuoted(NIL, argumentsOf(term)[2]) && conjuncts.length < MOST_CONJUNCTS) {
    conjuncts.push(argumentsOf(term)[0]);
    term = argumentsOf(term)[1];
  }
  return [...conjuncts, term];
}
