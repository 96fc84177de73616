import { compareRationals, isRational } from "../logic/numbers";
import type { Rational } from "../logic/values";
import { CAR, CDR, CONS, EQUAL, HAS_TYPE, IF, IFF, IMPLIES, LESS, MINUS, NOT, PLUS } from "./terms";
import { RECIPROCAL, type Term, TIMES } from "./terms";
import * as types from "./type-sets";
import { asNumber, isSubset, NEGATIVE, NIL_TYPE, POSITIVE, type TypeSet, UNKNOWN, ZERO } from "./type-sets";

// What a fact says of the types of its parts, and what the types of a call's arguments say of the call.

/** Calls `narrow` for each term whose type is limited when `fact` is true, or when it is false. */
export function readFact(fact: Term, truth: boolean, narrow: (term: Term, type: TypeSet) => void): void {
  const { fn, args } = fact;
  if (fn === NOT) return readFact(args[0], !truth, narrow);
  narrow(fact, truth ? ~NIL_TYPE : NIL_TYPE);
  const recognized = recognizedBy(fact);
  if (recognized !== undefined) narrow(args[args.length - 1], truth ? recognized : ~recognized);
  if (fn !== EQUAL && fn !== LESS) return;
  args.forEach(({ value }, index) => {
    if (value === undefined) return;
    const [other, type] = [args[1 - index], types.typeOfValue(value)];
    if (fn === EQUAL && (truth || types.isSingleton(type))) narrow(other, truth ? type : ~type);
    if (fn === LESS && isRational(value)) narrow(other, beyond(value, (index === 0) === truth, truth));
  });
}

/** The type of its last argument for which a call is true, if that is all that it tests. */
function recognizedBy({ fn, args }: Term): TypeSet | undefined {
  if (fn !== HAS_TYPE) return args.length === 1 ? types.RECOGNIZERS.get(fn!) : undefined;
  return typeof args[0].value === "number" ? args[0].value | 0 : undefined;
}

/** The types of what lies above (or below) a bound. Complex numbers are ordered too, and may lie anywhere. */
function beyond(bound: Rational, isAbove: boolean, isStrict: boolean): TypeSet {
  const lead = (value: number): number => compareRationals(value, bound) * (isAbove ? 1 : -1);
  const reaches = (value: number): boolean => lead(value) >= (isStrict ? 1 : 0);
  return (
    types.COMPLEX |
    (reaches(0) ? ZERO | ~types.NUMBER : 0) |
    (reaches(1) ? types.ONE : 0) |
    (isAbove || reaches(2) ? types.INTEGER_ABOVE_ONE : 0) |
    (!isAbove || reaches(-1) ? types.NEGATIVE_INTEGER : 0) |
    (isAbove || lead(0) > 0 ? types.POSITIVE_RATIO : 0) |
    (!isAbove || lead(0) > 0 ? types.NEGATIVE_RATIO : 0)
  );
}

/** The type of a term by its own function alone. `typeOf` is asked only about the arguments that matter. */
export function typeByShape(term: Term, typeOf: (argument: Term) => TypeSet): TypeSet {
  const { fn, args, value } = term;
  if (!fn) return value === undefined ? UNKNOWN : types.typeOfValue(value);
  const recognized = recognizedBy(term);
  if (recognized !== undefined) {
    const type = typeOf(args[args.length - 1]);
    return truthType(type & recognized, type & ~recognized);
  }
  switch (fn) {
    case IF: {
      const test = typeOf(args[0]);
      return (test & ~NIL_TYPE ? typeOf(args[1]) : 0) | (test & NIL_TYPE ? typeOf(args[2]) : 0);
    }
    case IFF:
    case IMPLIES: {
      const [left, right] = args.map(typeOf).map((type) => ({ holds: type & ~NIL_TYPE, fails: type & NIL_TYPE }));
      if (fn === IMPLIES) return truthType(left.fails || right.holds, left.holds && right.fails);
      const mayAgree = (left.holds && right.holds) || (left.fails && right.fails);
      return truthType(mayAgree, (left.holds && right.fails) || (left.fails && right.holds));
    }
    case EQUAL: {
      const [left, right] = args.map(typeOf);
      return truthType(left & right, args[0] !== args[1] && !(left === right && types.isSingleton(left)));
    }
    case CONS: {
      const rest = typeOf(args[1]);
      return (rest & types.TRUE_LIST ? types.PROPER_CONS : 0) | (rest & ~types.TRUE_LIST ? types.IMPROPER_CONS : 0);
    }
    case CAR:
      return typeOf(args[0]) & types.ANY_CONS ? UNKNOWN : NIL_TYPE;
    case CDR: {
      const list = typeOf(args[0]);
      const ofAtoms = list & ~types.ANY_CONS ? NIL_TYPE : 0;
      return (
        ofAtoms | (list & types.PROPER_CONS ? types.TRUE_LIST : 0) | (list & types.IMPROPER_CONS ? ~types.TRUE_LIST : 0)
      );
    }
    case LESS:
    case PLUS:
    case TIMES:
    case MINUS:
    case RECIPROCAL:
      return arithmeticType(term, asNumber(typeOf(args[0])), asNumber(typeOf(args[args.length - 1])));
    default:
      return types.RESULT_TYPES.get(fn) ?? UNKNOWN;
  }
}

function truthType(mayBeTrue: unknown, mayBeFalse: unknown): TypeSet {
  return (mayBeTrue ? types.T_TYPE : 0) | (mayBeFalse ? NIL_TYPE : 0);
}

function arithmeticType(term: Term, left: TypeSet, right: TypeSet): TypeSet {
  const { fn, args } = term;
  if (left === 0 || right === 0) return 0;
  if (!isSubset(left | right, types.RATIONAL)) return fn === LESS ? types.BOOLEAN : types.NUMBER;
  const areIntegers = isSubset(left | right, types.INTEGER);
  if (areIntegers && (fn === PLUS || fn === LESS)) {
    const [[low, high], [otherLow, otherHigh]] = [rangeOf(args[0], left), rangeOf(args[1], right)];
    if (fn === LESS) return truthType(low < otherHigh, high >= otherLow);
    return integersBetween(low + otherLow, high + otherHigh);
  }
  let type = 0;
  for (const first of signsOf(left)) for (const second of signsOf(right)) type |= typeBySigns(term, first, second);
  if (!areIntegers || fn === RECIPROCAL) return type;
  return type & (fn === TIMES && isSubset(left | right, types.BIT) ? types.BIT : types.INTEGER);
}

function signsOf(type: TypeSet): number[] {
  return [-1, 0, 1].filter((sign) => type & typeOfSign(sign));
}

function typeOfSign(sign: number): TypeSet {
  return sign > 0 ? POSITIVE : sign < 0 ? NEGATIVE : ZERO;
}

function typeBySigns({ fn, args }: Term, first: number, second: number): TypeSet {
  if (fn === MINUS || fn === RECIPROCAL) return typeOfSign(fn === MINUS ? -first : first);
  if (fn === TIMES) return typeOfSign(first * (args[0] === args[1] ? first : second));
  if (fn === PLUS) return first * second < 0 ? types.RATIONAL : typeOfSign(first + second);
  return truthType(first < second || (first === second && first !== 0), first >= second);
}

/** Sums of two such constants are exact. */
const LARGEST_EXACT = 2 ** 50;

/** The least and the greatest value of a term whose type holds integers alone. */
function rangeOf({ value }: Term, type: TypeSet): [number, number] {
  if (typeof value === "number" && Math.abs(value) < LARGEST_EXACT) return [value, value];
  return [
    type & types.NEGATIVE_INTEGER ? -Infinity : type & ZERO ? 0 : type & types.ONE ? 1 : 2,
    type & types.INTEGER_ABOVE_ONE ? Infinity : type & types.ONE ? 1 : type & ZERO ? 0 : -1,
  ];
}

function integersBetween(low: number, high: number): TypeSet {
  return (
    (low < 0 ? types.NEGATIVE_INTEGER : 0) |
    (low <= 0 && high >= 0 ? ZERO : 0) |
    (low <= 1 && high >= 1 ? types.ONE : 0) |
    (high > 1 ? types.INTEGER_ABOVE_ONE : 0)
  );
}
