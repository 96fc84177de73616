import { NIL, QUOTE } from "../../logic/symbols";
import { car, isCallOf, nth, type Value } from "../../logic/values";
import { isCall, isQuoted } from "../../rewrite/formula-walks";
import { EQUAL, IF, IMPLIES } from "../../rewrite/names";
import { argumentsOf, sameTerm, unwrapped } from "../terms";

/** Each level compares the arguments anew, so the descent is bounded. */
const DEEPEST_DIFFERENCE = 200;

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
  const path: number[] = [];
  while (isCall(left) && left.car === car(right) && path.length < DEEPEST_DIFFERENCE) {
    const [lefts, rights] = [argumentsOf(left), argumentsOf(right)];
    const differing = [...lefts.keys()].filter((index) => !sameTerm(lefts[index], rights[index]));
    if (differing.length !== 1) break;
    path.push(differing[0]);
    [left, right] = [unwrapped(lefts[differing[0]]), unwrapped(rights[differing[0]])];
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
