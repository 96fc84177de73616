import { difference, plusMultiple, type Polynomial, polynomialOf } from "../kernel/polynomials";
import { call, compareTerms, FIX, LESS, MINUS, ONE_TERM, PLUS, Term, TIMES, ZERO_TERM } from "../kernel/terms";
import { INTEGER, NUMBER, RATIONAL } from "../kernel/type-sets";
import { compareRationals, isInteger, isRational, makeRational, multiply, negate, add } from "../logic/numbers";
import { acl2 } from "../logic/standard-packages";
import type { Rational } from "../logic/values";
import { byAxiom, chained, link, once, type Rewritten, step, type Why, withArguments } from "./derivation";
import type { Types } from "./types";
import { isArithmetic } from "./walks";

// Normal forms of sums, comparisons and quotients.

export const [FLOOR, INTEGERP] = ["floor", "integerp"].map(acl2);

export function partsOf(number: Rational): [bigint, bigint] {
  return isInteger(number) ? [BigInt(number), 1n] : [number.numerator, number.denominator];
}

export function quotient(dividend: Rational, divisor: Rational): Rational {
  const [[a, b], [c, d]] = [partsOf(dividend), partsOf(divisor)];
  return c < 0n ? makeRational(-a * d, -b * c) : makeRational(a * d, b * c);
}

export function floorOf(number: Rational): Rational {
  const [top, bottom] = partsOf(number);
  return makeRational((top < 0n ? top - bottom + 1n : top) / bottom, 1n);
}

/** The sum of the monomials in order. A lone unknown stands bare, and so may be no number. */
export function sumOf(polynomial: Polynomial): Term {
  const addends = [...polynomial.keys()].sort(compareTerms).map((monomial) => {
    const coefficient = polynomial.get(monomial)!;
    if (monomial === ONE_TERM) return Term.constant(coefficient);
    if (coefficient === -1) return call(MINUS, monomial);
    return coefficient === 1 ? monomial : call(TIMES, Term.constant(coefficient), monomial);
  });
  return addends.length === 0 ? ZERO_TERM : addends.reduceRight((rest, addend) => call(PLUS, addend, rest));
}

/** Both are numbers by their types, and the same polynomial. */
export function byRing(left: Term, right: Term, types: Types): Why {
  const unshaped = [left, right].filter((side) => side.value === undefined && !isArithmetic(side));
  const premises = unshaped.map((side) => types.typeFact(side).why);
  return once(() => step(link(left, right), { rule: "ring" }, premises));
}

/** A product that is too large to multiply out is an unknown that holds itself, and has no normal form. */
function isMultipliedOut(polynomial: Polynomial): boolean {
  return [...polynomial.keys()].every(isPlainMonomial);
}

function isPlainMonomial({ fn, args }: Term): boolean {
  return fn === TIMES ? args.every(isPlainMonomial) : fn !== FIX;
}

export function normalSum(term: Term, types: Types): Rewritten | undefined {
  const polynomial = polynomialOf(term);
  if (!isMultipliedOut(polynomial)) return undefined;
  const sum = sumOf(polynomial);
  const normal = isArithmetic(sum) || types.is(sum, NUMBER) ? sum : call(FIX, sum);
  return normal === term ? undefined : { term: normal, why: byRing(term, normal, types) };
}

/** Cancels what the sides of a `<`, or of an equation of numbers, share. No coefficient is then negative. */
export function normalComparison(term: Term, types: Types): Rewritten | undefined {
  const [x, y] = term.args;
  const isLess = term.fn === LESS;
  if (!term.args.some((side) => isArithmetic(side) || (isLess && side.fn === FIX))) return undefined;
  const gap = difference(x, y);
  if (!isMultipliedOut(gap) || !(isLess || term.args.every((side) => types.is(side, NUMBER)))) return undefined;
  const [u, v] = [1, -1].map((sign) => {
    const own = [...gap].filter(([, coefficient]) => Math.sign(compareRationals(coefficient, 0)) === sign);
    const side = sumOf(new Map(own.map(([monomial, factor]) => [monomial, multiply(factor, sign) as Rational])));
    return isLess || types.is(side, NUMBER) ? side : call(FIX, side);
  });
  const normal = call(term.fn!, u, v);
  if (normal === term) return undefined;
  const same = byRing(call(PLUS, x, call(MINUS, y)), call(PLUS, u, call(MINUS, v)), types);
  const numbers = isLess ? [] : [x, y, u, v].map((side) => types.typeFact(side).why);
  const axiom = isLess ? "same-gap-less" : "same-gap-equal";
  return { term: normal, why: byAxiom(() => link(term, normal), axiom, { x, y, u, v }, same, ...numbers) };
}

/** Takes the whole multiples of a constant divisor out of a `floor`. */
export function normalFloor(term: Term, types: Types): Rewritten | undefined {
  const [dividend, k] = term.args;
  const divisor = k.value;
  if (divisor === undefined || !isRational(divisor) || divisor === 0 || !isArithmetic(dividend)) return undefined;
  const [whole, rest] = [new Map<Term, Rational>(), new Map<Term, Rational>()];
  for (const [monomial, coefficient] of polynomialOf(dividend)) {
    const times = types.is(monomial, INTEGER) ? floorOf(quotient(coefficient, divisor)) : 0;
    const left = add(coefficient, negate(multiply(times, divisor))) as Rational;
    if (times !== 0) whole.set(monomial, times);
    if (left !== 0) rest.set(monomial, left);
  }
  const [x, y] = [sumOf(whole), sumOf(rest)];
  if (whole.size === 0 || !types.is(x, INTEGER) || !types.is(y, RATIONAL)) return undefined;
  const parted = call(PLUS, call(TIMES, k, x), y);
  const first = withArguments(term, [{ term: parted, why: byRing(dividend, parted, types) }, { term: k }]);
  const result = call(PLUS, x, call(FLOOR, y, k));
  const premises = [x, y].map((part) => types.typeFact(part).why);
  const why = byAxiom(() => link(first.term, result), "floor-of-sum", { x, y, k }, ...premises);
  return chained(term, first, { term: result, why }, false);
}

/** Takes what is known to be an integer out of a sum that is tested for being one. */
export function normalIntegerTest(term: Term, types: Types): Rewritten | undefined {
  const [sum] = term.args;
  if (!isArithmetic(sum)) return undefined;
  let rest = polynomialOf(sum);
  const stated = [...types.stated.keys()].filter((known) => isArithmetic(known));
  const addends: Term[] = [];
  for (const integer of [...stated, ...rest.keys()].filter((known) => types.is(known, INTEGER))) {
    const polynomial = polynomialOf(integer);
    const shared = [...polynomial.keys()].findLast((monomial) => rest.has(monomial));
    const times = shared ? quotient(rest.get(shared)!, polynomial.get(shared)!) : 0;
    const smaller = plusMultiple(rest, negate(times) as Rational, polynomial);
    if (!isInteger(times) || smaller.size >= rest.size) continue;
    addends.push(call(TIMES, Term.constant(times), integer));
    rest = smaller;
  }
  if (addends.length === 0 || !isMultipliedOut(rest)) return undefined;
  const [x, y] = [addends.reduce((total, addend) => call(PLUS, total, addend)), sumOf(rest)];
  const parted = call(PLUS, x, y);
  const first = withArguments(term, [{ term: parted, why: byRing(sum, parted, types) }]);
  const result = call(INTEGERP, call(FIX, y));
  const why = byAxiom(() => link(first.term, result), "integer-plus", { x, y }, types.typeFact(x).why);
  return chained(term, first, { term: result, why }, false);
}
