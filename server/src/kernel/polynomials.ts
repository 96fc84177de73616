import { add, compareRationals, isNumeric, isRational, multiply } from "../logic/numbers";
import type { Rational } from "../logic/values";
import { call, compareTerms, EQUAL, FIX, LESS, MINUS, NOT, ONE_TERM, PLUS, type Term, TIMES } from "./terms";

// ACL2's numbers are a field, and anything else counts as 0. Ordered by real and then imaginary part, they are also an
// ordered vector space over the rationals. So all that is done here is sound whatever the types of the unknowns.

/** Coefficients by monomial, none of them 0. A monomial is 1, or a product of unknowns in order, nested to the right. */
export type Polynomial = ReadonlyMap<Term, Rational>;

/** Says how a polynomial compares with 0. */
export interface Comparison {
  readonly polynomial: Polynomial;
  readonly relation: "=" | ">=" | ">";
}

export const NO_MONOMIALS: Polynomial = new Map();
/** A product that would be larger than this is taken as one unknown. */
const MOST_MONOMIALS = 256;
const MOST_FACTORS = 32;

const polynomials = new WeakMap<Term, Polynomial>();

export function polynomialOf(term: Term): Polynomial {
  let polynomial = polynomials.get(term);
  if (!polynomial) polynomials.set(term, (polynomial = expand(term)));
  return polynomial;
}

function expand(term: Term): Polynomial {
  const { fn, args, value } = term;
  if (value === 0 || (value !== undefined && !isNumeric(value))) return NO_MONOMIALS;
  if (value !== undefined && isRational(value)) return new Map([[ONE_TERM, value]]);
  if (fn === FIX) return polynomialOf(args[0]);
  if (fn === MINUS) return plusMultiple(NO_MONOMIALS, -1, polynomialOf(args[0]));
  if (fn === PLUS) return plusMultiple(polynomialOf(args[0]), 1, polynomialOf(args[1]));
  if (fn !== TIMES) return new Map([[term, 1]]);
  return product(polynomialOf(args[0]), polynomialOf(args[1])) ?? new Map([[call(FIX, term), 1]]);
}

/** `base + factor * other`. */
export function plusMultiple(base: Polynomial, factor: Rational, other: Polynomial): Polynomial {
  const sum = new Map(base);
  for (const [monomial, coefficient] of other) addTo(sum, monomial, multiply(factor, coefficient) as Rational);
  return sum;
}

function addTo(sum: Map<Term, Rational>, monomial: Term, coefficient: Rational): void {
  const total = add(sum.get(monomial) ?? 0, coefficient) as Rational;
  if (total === 0) sum.delete(monomial);
  else sum.set(monomial, total);
}

function product(left: Polynomial, right: Polynomial): Polynomial | undefined {
  if (left.size * right.size > MOST_MONOMIALS) return undefined;
  const sum = new Map<Term, Rational>();
  for (const [first, coefficient] of left) {
    for (const [second, other] of right) {
      const factors = [...factorsOf(first), ...factorsOf(second)].sort(compareTerms);
      if (factors.length > MOST_FACTORS) return undefined;
      const monomial = factors.length === 0 ? ONE_TERM : factors.reduceRight((rest, next) => call(TIMES, next, rest));
      addTo(sum, monomial, multiply(coefficient, other) as Rational);
    }
  }
  return sum;
}

export function factorsOf(monomial: Term): Term[] {
  if (monomial === ONE_TERM) return [];
  return monomial.fn === TIMES ? [monomial.args[0], ...factorsOf(monomial.args[1])] : [monomial];
}

export function difference(left: Term, right: Term): Polynomial {
  return plusMultiple(polynomialOf(left), -1, polynomialOf(right));
}

/** What a fact says of numbers when it is true, or when it is false. */
export function comparisonOf({ fn, args }: Term, truth: boolean): Comparison | undefined {
  if (fn === NOT) return comparisonOf(args[0], !truth);
  if (fn === EQUAL && truth) return { polynomial: difference(args[0], args[1]), relation: "=" };
  if (fn !== LESS) return undefined;
  if (truth) return { polynomial: difference(args[1], args[0]), relation: ">" };
  return { polynomial: difference(args[0], args[1]), relation: ">=" };
}

/** Whether it compares a constant with 0, and wrongly. */
export function isAbsurd({ polynomial, relation }: Comparison): boolean {
  if (polynomial.size > (polynomial.has(ONE_TERM) ? 1 : 0)) return false;
  const sign = compareRationals(polynomial.get(ONE_TERM) ?? 0, 0);
  return relation === "=" ? sign !== 0 : relation === ">" ? sign <= 0 : sign < 0;
}

/** `base + weight * other`. Undefined unless the weight is positive or `other` is an equation. */
export function weighted(base: Comparison, weight: Rational, other: Comparison): Comparison | undefined {
  if (other.relation !== "=" && compareRationals(weight, 0) <= 0) return undefined;
  const relations = [base.relation, other.relation];
  const relation = relations.includes(">") ? ">" : relations.includes(">=") ? ">=" : "=";
  return { polynomial: plusMultiple(base.polynomial, weight, other.polynomial), relation };
}
