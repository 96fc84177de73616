import { compareRationals, isInteger, isRational } from "../../logic/numbers";
import { quotedValue } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, type Sym } from "../../logic/symbols";
import { car, isCallOf, nth, quote, type Value } from "../../logic/values";
import { variablesOf } from "../../rewrite/rules/formula-walks";
import { EQUAL, IF } from "../../rewrite/names";
import { argumentsOf, sameTerm } from "../explain/terms";
import { type Branch, type Suffices, withoutIdentities } from "./branch";

/** How an argument of a recursive call compares with a formal, under one measure. */
export type Descent = "below" | "at-most" | undefined;

/** `constant` holds the formals that no recursive call changes. */
type Measure = (argument: Value, formal: Sym, branch: Branch, constant: ReadonlySet<Sym>) => Descent;

const [PLUS, MINUS, LESS, CONSP, ZP] = ["binary-+", "unary--", "<", "consp", "zp"].map(acl2);
const [NFIX, IFIX, FLOOR, ASH] = ["nfix", "ifix", "floor", "ash"].map(acl2);

function byName(positions: Record<string, number>): ReadonlyMap<Value, number> {
  return new Map(Object.entries(positions).map(([name, position]) => [acl2(name), position]));
}

/** These give nil or a proper part of the argument at this position. */
const PARTS = byName({ car: 1, cdr: 1, nth: 2, "assoc-equal": 2, "hons-assoc-equal": 2 });
/** These may also give all of it. */
const REMAINDERS = byName({ nthcdr: 2, last: 1, "member-equal": 2, "remove-equal": 2, "remove1-equal": 2 });

/** The number of conses and of atoms other than nil. */
const size: Measure = (argument, formal, branch) => {
  const relation = partOf(argument, formal, branch);
  return relation === "below" && !isNotNil(formal, branch) ? "at-most" : relation;
};

/** Here "below" holds only if the formal is not nil. */
function partOf(written: Value, formal: Sym, branch: Branch): Descent {
  const term = withoutIdentities(written);
  if (term === formal) return "at-most";
  if (quotedValue(term) === NIL) return "below";
  const position = PARTS.get(car(term)) ?? REMAINDERS.get(car(term));
  if (position) {
    const inner = partOf(nth(position, term), formal, branch);
    return inner && PARTS.has(car(term)) ? "below" : inner;
  }
  if (isCallOf(IF, term)) {
    const [left, right] = [2, 3].map((index) => partOf(nth(index, term), formal, branch));
    return left && right && (left === right ? left : "at-most");
  }
  const body = branch.open(term);
  return body === undefined ? undefined : partOf(body, formal, branch);
}

/** Every part of nil is nil. */
function isNotNil(formal: Sym, branch: Branch): boolean {
  const isPart = (term: Value): boolean => partOf(term, formal, branch) !== undefined;
  return branch.shows((term, truth) => {
    if (isCallOf(CONSP, term)) return truth && isPart(nth(1, term));
    if (!isCallOf(EQUAL, term)) return truth && isPart(term);
    return bothWays(term).some(([side, other]) => {
      const value = quotedValue(other);
      return value !== undefined && (value !== NIL) === truth && isPart(side);
    });
  });
}

/** How far a number lies above a constant bound. */
const countdown: Measure = (written, formal, branch) => {
  const argument = withoutIdentities(written);
  if (argument === formal) return "at-most";
  // Anything that is not positive might be raised by fixing or dividing it.
  const isLowered = (term: Value): boolean => counterIn(term, formal) !== undefined && isPositive(formal, branch);
  if (isHalving(argument)) return isLowered(nth(1, argument)) ? "below" : undefined;
  const [step, rest] = stepOf(argument) ?? [0, NIL];
  if (step < 0 && rest === formal) return branch.shows(boundsBelow(formal, () => true)) ? "below" : "at-most";
  if (step < 0) return isLowered(rest) ? "below" : undefined;
  const body = branch.open(argument);
  return body === undefined ? undefined : countdown(body, formal, branch, new Set());
};

function isHalving(term: Value): boolean {
  const amount = integerOf(nth(2, term)) ?? 0;
  return (isCallOf(FLOOR, term) && amount > 1) || (isCallOf(ASH, term) && amount < 0);
}

function isPositive(formal: Sym, branch: Branch): boolean {
  if (branch.shows(boundsBelow(formal, (sign, isStrict) => sign > 0 || (sign === 0 && isStrict)))) return true;
  const isNotZero: Suffices = (term, truth) =>
    !truth &&
    isCallOf(EQUAL, term) &&
    bothWays(term).some(([side, other]) => side === formal && integerOf(other) === 0);
  return branch.shows(boundsBelow(formal, (sign) => sign === 0)) && branch.shows(isNotZero);
}

/** `accepts` judges the sign of the constant bound. */
function boundsBelow(formal: Sym, accepts: (sign: number, isStrict: boolean) => boolean): Suffices {
  return (term, truth) => {
    const [low, high, isStrict] = orderOf(term, truth) ?? [];
    const bound = low === undefined ? undefined : quotedValue(low);
    return (
      high === formal && bound !== undefined && isRational(bound) && accepts(compareRationals(bound, 0), isStrict!)
    );
  };
}

/** How far a number lies below a term that stays the same. */
const countUp: Measure = (written, formal, branch, constant) => {
  const argument = withoutIdentities(written);
  if (argument === formal) return "at-most";
  const [step, rest] = stepOf(argument) ?? [0, NIL];
  const counter = step > 0 ? counterIn(rest, formal) : undefined;
  if (counter === undefined) return undefined;
  const isCounter = (term: Value): boolean => sameTerm(withoutIdentities(term), counter);
  const isFixed = (term: Value): boolean => variablesOf([term]).every((variable) => constant.has(variable));
  const isGap = (term: Value): boolean =>
    isCallOf(PLUS, term) && isFixed(nth(1, term)) && isCallOf(MINUS, nth(2, term)) && isCounter(nth(1, nth(2, term)));
  const boundsAbove: Suffices = (term, truth) => {
    const [low, high] = orderOf(term, truth) ?? [];
    return low !== undefined && ((isCounter(low) && isFixed(high!)) || (isFixed(low) && isGap(high!)));
  };
  return branch.shows(boundsAbove) ? "below" : undefined;
};

/** What a fact says of two terms: the first is below the second, or at most it. */
function orderOf(term: Value, truth: boolean): [Value, Value, isStrict: boolean] | undefined {
  const [first, second] = argumentsOf(term).map(withoutIdentities);
  if (isCallOf(ZP, term) && !truth) return [quote(0), first, true];
  if (!isCallOf(LESS, term)) return undefined;
  return truth ? [first, second, true] : [second, first, false];
}

/** The term, if it is the formal as it is or fixed to an integer. */
function counterIn(written: Value, formal: Sym): Value | undefined {
  const term = withoutIdentities(written);
  const isFixed = (isCallOf(NFIX, term) || isCallOf(IFIX, term)) && nth(1, term) === formal;
  return term === formal || isFixed ? term : undefined;
}

/** Of a sum with an integer: that, and the other addend. */
function stepOf(term: Value): [number | bigint, Value] | undefined {
  for (const [addend, other] of isCallOf(PLUS, term) ? bothWays(term) : []) {
    const step = integerOf(addend);
    if (step !== undefined) return [step, other];
  }
  return undefined;
}

function integerOf(term: Value): number | bigint | undefined {
  const value = quotedValue(isCallOf(MINUS, term) ? nth(1, term) : term);
  if (value === undefined || !isInteger(value)) return undefined;
  return isCallOf(MINUS, term) ? -value : value;
}

function bothWays(call: Value): Value[][] {
  const args = argumentsOf(call).map(withoutIdentities);
  return [args, args.toReversed()];
}

/** None of them can fall for ever. */
export const MEASURES: Record<string, Measure> = { size, countdown, countUp };
