import { add, compareRationals, isInteger, isRational, multiply, negate } from "../../logic/numbers";
import type { Rational } from "../../logic/values";
import { factsOf } from "../facts";
import { fold } from "../terms/measures";
import { NO_TERM, type Term, type TermStore } from "../terms/store";
import { asNumber, LESS, literalOf, MINUS, PLUS, TIMES, type TypeReasoner } from "./type-reasoning";
import { INTEGER, isSubset, NEGATIVE, POSITIVE, ZERO } from "./type-sets";

// ACL2's numbers, ordered by real and then imaginary part, are an ordered vector space over the rationals, and
// anything else counts as 0. So Fourier-Motzkin elimination is sound whatever the unknowns' types.

/** Coefficients by unknown; the constant is the coefficient of `UNIT`. */
type Sum = ReadonlyMap<Term, Rational>;

/** Says that the sum is at least 0, or above it. */
interface Constraint {
  readonly sum: Sum;
  readonly isStrict: boolean;
}

const UNIT = NO_TERM;
const MOST_CONSTRAINTS = 5000;

/** Whether the facts, which hold no wrappers, contradict one another by linear arithmetic. */
export function isLinearlyContradictory(store: TermStore, facts: readonly Term[], types: TypeReasoner): boolean {
  const stated = facts.flatMap((fact) => factsOf(store, fact)).flatMap((fact) => constraintsOf(store, fact));
  const unknowns = [...new Set(stated.flatMap(({ sum }) => [...sum.keys()]))].filter((term) => term !== UNIT);
  const integers = new Set(unknowns.filter((term) => isSubset(asNumber(types.typeOf(term)), INTEGER)));
  let constraints = [...stated, ...unknowns.flatMap((term) => signConstraints(term, types))];
  constraints = constraints.map((constraint) => tightened(constraint, integers));
  for (const unknown of unknowns) {
    if (constraints.some(isFalse)) return true;
    constraints = eliminate(unknown, constraints);
  }
  return constraints.some(isFalse);
}

function constraintsOf(store: TermStore, fact: Term): Constraint[] {
  const [atom, truth] = literalOf(store, fact);
  const isEquation = store.hasHead(atom, store.equalHead) && truth;
  if (!isEquation && store.headOf(atom).name !== LESS) return [];
  const [left, right] = store.args(atom).map((side) => sumOf(store, side));
  const [rising, falling] = [combined(right, 1, left, -1), combined(left, 1, right, -1)];
  if (isEquation) return [rising, falling].map((sum) => ({ sum, isStrict: false }));
  return [{ sum: truth ? rising : falling, isStrict: truth }];
}

function sumOf(store: TermStore, root: Term): Sum {
  return fold<Sum>(store, root, (term, [left, right]) => {
    const { name } = store.headOf(term);
    const value = store.isConstant(term) ? store.valueOf(term) : undefined;
    if (value !== undefined && isRational(value)) return new Map([[UNIT, value]]);
    if (name === PLUS) return combined(left, 1, right, 1);
    if (name === MINUS) return combined(left, -1, left, 0);
    if (name === TIMES && isConstant(left)) return combined(right, constantOf(left), right, 0);
    if (name === TIMES && isConstant(right)) return combined(left, constantOf(right), left, 0);
    return new Map([[term, 1]]);
  });
}

function combined(left: Sum, leftFactor: Rational, right: Sum, rightFactor: Rational): Sum {
  const sum = new Map<Term, Rational>();
  for (const unknown of new Set([...left.keys(), ...right.keys()])) {
    const coefficient = add(
      multiply(left.get(unknown) ?? 0, leftFactor),
      multiply(right.get(unknown) ?? 0, rightFactor),
    );
    if (coefficient !== 0) sum.set(unknown, coefficient as Rational);
  }
  return sum;
}

function isConstant(sum: Sum): boolean {
  return sum.size === (sum.has(UNIT) ? 1 : 0);
}

function constantOf(sum: Sum): Rational {
  return sum.get(UNIT) ?? 0;
}

function isFalse({ sum, isStrict }: Constraint): boolean {
  const sign = compareRationals(constantOf(sum), 0);
  return isConstant(sum) && (sign < 0 || (sign === 0 && isStrict));
}

function signConstraints(unknown: Term, types: TypeReasoner): Constraint[] {
  const type = asNumber(types.typeOf(unknown));
  const isStrict = (type & ZERO) === 0;
  return [POSITIVE, NEGATIVE]
    .filter((side) => isSubset(type, side | ZERO))
    .map((side) => ({ sum: new Map([[unknown, side === POSITIVE ? 1 : -1]]), isStrict }));
}

/** An integer above 0 is at least 1. */
function tightened(constraint: Constraint, integers: ReadonlySet<Term>): Constraint {
  const { sum, isStrict } = constraint;
  const isWhole = [...sum].every(
    ([unknown, factor]) => isInteger(factor) && (unknown === UNIT || integers.has(unknown)),
  );
  return isStrict && isWhole ? { sum: combined(sum, 1, new Map([[UNIT, 1]]), -1), isStrict: false } : constraint;
}

/** Dropping constraints can only hide a contradiction, so that is what happens when there would be too many. */
function eliminate(unknown: Term, constraints: Constraint[]): Constraint[] {
  const withSign = (sign: number): Constraint[] =>
    constraints.filter(({ sum }) => Math.sign(compareRationals(sum.get(unknown) ?? 0, 0)) === sign);
  const [lower, upper, others] = [1, -1, 0].map(withSign);
  if (others.length + lower.length * upper.length > MOST_CONSTRAINTS) return others;
  const resolve = (low: Constraint, high: Constraint): Constraint => ({
    sum: combined(low.sum, negate(high.sum.get(unknown)!) as Rational, high.sum, low.sum.get(unknown)!),
    isStrict: low.isStrict || high.isStrict,
  });
  return others.concat(lower.flatMap((low) => upper.map((high) => resolve(low, high))));
}
