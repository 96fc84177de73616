import { NIL, QUOTE } from "../../logic/symbols";
import { car, isCallOf, nth, type Value } from "../../logic/values";
import { isCall, isQuoted } from "../../rewrite/rules/formula-walks";
import { EQUAL, IF, IMPLIES } from "../../rewrite/names";
import { argumentsOf, sameTerm, unwrapped } from "./terms";

/** Finding that an argument differs may take a long comparison, so only so many are made. */
const MOST_DIFFERENCES_FOUND = 200;
const DEEPEST_DIFFERENCE = 100_000;

export interface StuckPlace {
  /** The first part of the conclusion that is not true. */
  readonly claim: Value;
  /** When the claim is an equality: the smallest parts in which its sides differ, and the way down to them. */
  readonly difference?: { readonly left: Value; readonly right: Value; readonly path: readonly number[] };
}

export function findStuckPlace(result: Value): StuckPlace {
  const claim = firstClaim(result);
  if (!isCallOf(EQUAL, claim)) return { claim };
  let [left, right] = argumentsOf(claim).map(unwrapped);
  if (sameTerm(left, right)) return { claim };
  const path: number[] = [];
  let found = 0;
  while (
    isCall(left) &&
    left.car === car(right) &&
    path.length < DEEPEST_DIFFERENCE &&
    found < MOST_DIFFERENCES_FOUND
  ) {
    const [lefts, rights] = [argumentsOf(left), argumentsOf(right)];
    const last = lefts.length - 1;
    const differs = (index: number): boolean => !sameTerm(lefts[index], rights[index]);
    // When all the other arguments agree, the last must differ, which makes a long list cheap to follow.
    const [index = last, ...others] = [...lefts.keys()].slice(0, -1).filter(differs);
    if (last < 0 || others.length > 0 || (index < last && differs(last))) break;
    if (index < last) found++;
    path.push(index);
    [left, right] = [unwrapped(lefts[index]), unwrapped(rights[index])];
  }
  return { claim, difference: { left, right, path } };
}

function firstClaim(wrapped: Value): Value {
  const term = unwrapped(wrapped);
  if (isCallOf(IMPLIES, term)) return firstClaim(nth(2, term));
  if (!isCallOf(IF, term)) return term;
  const [test, ...branches] = argumentsOf(term);
  const open = isQuoted(NIL, branches[1]) ? undefined : branches.find((branch) => !isCallOf(QUOTE, branch));
  return firstClaim(open ?? test);
}
