import { type Comparison, comparisonOf, factorsOf, isAbsurd, NO_MONOMIALS, plusMultiple } from "../kernel/polynomials";
import { weighted } from "../kernel/polynomials";
import { call, EQUAL, FALSE, LESS, NOT, ONE_TERM, Term, TIMES, ZERO_TERM } from "../kernel/terms";
import * as sets from "../kernel/type-sets";
import { add, compareRationals, makeRational, multiply, negate } from "../logic/numbers";
import type { Rational } from "../logic/values";
import { floorOf, partsOf, quotient, sumOf } from "./arithmetic";
import { absurd, assumed, byAxiom, byCases, byContradiction, denied, type Fact, not, once } from "./derivation";
import { step, type Why } from "./derivation";
import { Effort } from "./effort";
import type { Types } from "./types";

// Fourier-Motzkin elimination, with rounding where all unknowns are integers.

/** What a fact says, or a weighted sum of other constraints. */
interface Constraint extends Comparison {
  readonly why?: Why;
  readonly addends?: readonly (readonly [Constraint, Rational])[];
}

const STEPS_OF_A_PLAIN_QUESTION = 20_000;
const MOST_CONSTRAINTS = 300;
const MOST_UNKNOWNS = 60;
const MOST_INEQUATIONS = 6;
const MOST_PRODUCTS = 40;

/** Each type that implies a bound, with the bound and whether it is a lower one. */
const BOUNDS: readonly (readonly [sets.TypeSet, (term: Term) => Term])[][] = [
  [
    [sets.INTEGER_ABOVE_ONE, (term) => call(LESS, ONE_TERM, term)],
    [sets.POSITIVE, (term) => call(LESS, ZERO_TERM, term)],
    [~(sets.NEGATIVE | sets.COMPLEX), (term) => not(call(LESS, term, ZERO_TERM))],
  ],
  [
    [sets.NEGATIVE, (term) => call(LESS, term, ZERO_TERM)],
    [~(sets.POSITIVE | sets.COMPLEX), (term) => not(call(LESS, ZERO_TERM, term))],
    [sets.BIT, (term) => not(call(LESS, ONE_TERM, term))],
  ],
];

/** What linear arithmetic concludes from some facts. */
export class Linear {
  private given: Constraint[] | undefined;
  private readonly bounds = new Map<Term, Constraint[]>();

  /** @param lemmasAbout facts that bound an unknown */
  constructor(
    private readonly facts: readonly Fact[],
    private readonly types: Types,
    private readonly effort: Effort,
    private readonly lemmasAbout: (unknown: Term) => readonly Fact[] = () => [],
  ) {}

  /** Whether a term compares numbers. */
  speaksOf({ fn, args }: Term): boolean {
    return fn === LESS || (fn === EQUAL && args.every((side) => this.types.is(side, sets.NUMBER)));
  }

  /** A comparison or its negation, whichever follows. */
  decide(atom: Term): Fact | undefined {
    const ifTrue = this.refute([assumed(atom)]);
    if (ifTrue) return denied(atom, ifTrue);
    const denial = assumed(not(atom));
    const ifFalse = atom.fn === LESS ? this.refute([denial]) : this.refuteByOrder([denial], []);
    return ifFalse && byContradiction(atom, ifFalse);
  }

  /** Derives nil from the facts. Where two numbers differ, one of them is the less. */
  contradiction(): Why | undefined {
    const differences = this.facts.filter(({ term }) => term.fn === NOT && term.args[0].fn === EQUAL);
    const ofNumbers = differences.filter(({ term }) => this.speaksOf(term.args[0])).slice(-MOST_INEQUATIONS);
    return this.refute([]) ?? this.refuteByOrder(ofNumbers.reverse(), []);
  }

  /** The same, knowing too that a product of what is not negative is not negative. */
  contradictionByProducts(): Why | undefined {
    const constraints = this.withBounds(this.constraints());
    const monomials = new Set(constraints.flatMap(unknownsOf));
    if (![...monomials].some(({ fn }) => fn === TIMES)) return undefined;
    const signs = constraints.flatMap((constraint) => this.signOf(constraint) ?? []);
    const products = signs.flatMap(([x, first], index) =>
      signs.slice(index).flatMap(([y, second]) => {
        const term = not(call(LESS, call(TIMES, x, y), ZERO_TERM));
        const made = unknownsOf(comparisonOf(term, true)!).filter(({ fn }) => fn === TIMES);
        if (made.length === 0 || !made.every((monomial) => monomials.has(monomial))) return [];
        const rationals = [x, y].map((factor) => this.types.typeFact(factor).why);
        return [{ term, why: byAxiom(() => term, "product-sign", { x, y }, first, second, ...rationals) }];
      }),
    );
    this.effort.spend(signs.length ** 2);
    return products.length > 0 ? this.refute(products.slice(0, MOST_PRODUCTS)) : undefined;
  }

  /** A constraint as a rational term that is not negative. */
  private signOf(constraint: Constraint): [Term, Why][] | undefined {
    const sum = sumOf(constraint.polynomial);
    if (constraint.relation === "=" || !this.types.is(sum, sets.RATIONAL)) return undefined;
    const negative = call(LESS, sum, ZERO_TERM);
    const clash = combined(constraint, 1, constraintOf(assumed(negative))!);
    return isAbsurd(clash) ? [[sum, denied(negative, absurdityOf(clash)).why]] : undefined;
  }

  private refuteByOrder(differences: readonly Fact[], more: readonly Fact[]): Why | undefined {
    for (const difference of differences) {
      const [x, y] = difference.term.args[0].args;
      const orders = [call(LESS, x, y), call(LESS, y, x)];
      const refutations = orders.map((order) => this.refute([...more, assumed(order)]));
      if (!refutations[0] && !refutations[1]) continue;
      const others = differences.filter((other) => other !== difference);
      const [below, above] = orders.map(
        (order, index) => refutations[index] ?? this.refuteByOrder(others, [...more, assumed(order)]),
      );
      if (!below || !above) return undefined;
      const premises = [...orders.map((order) => assumed(not(order))), ...[x, y].map((n) => this.types.typeFact(n))];
      const same = byAxiom(() => difference.term.args[0], "trichotomy", { x, y }, ...premises.map(({ why }) => why));
      return byCases(orders[0], below, byCases(orders[1], above, absurd(same, difference.why)));
    }
    return undefined;
  }

  private constraints(): Constraint[] {
    return (this.given ??= this.facts.flatMap((fact) => this.read(fact)));
  }

  private read(fact: Fact): Constraint[] {
    const constraint = constraintOf(fact);
    if (!constraint) return [];
    if (constraint.relation !== "=") return [this.rounded(constraint)];
    return fact.term.args.some((side) => this.types.is(side, sets.NUMBER)) ? [constraint] : [];
  }

  private withBounds(constraints: readonly Constraint[]): Constraint[] {
    const all = [...constraints];
    const unknowns = new Set(constraints.flatMap(unknownsOf));
    for (const unknown of unknowns) {
      const bounds = this.boundsOf(unknown);
      all.push(...bounds);
      const others = [...bounds.flatMap(unknownsOf), ...factorsOf(unknown)];
      if (unknowns.size < MOST_UNKNOWNS) for (const other of others) unknowns.add(other);
    }
    return all;
  }

  private boundsOf(unknown: Term): Constraint[] {
    if (!this.bounds.has(unknown)) {
      // A lemma's hypothesis may ask about this very unknown.
      const byType = BOUNDS.flatMap((side) => {
        const bound = side.find(([type]) => this.types.is(unknown, type));
        return bound ? this.read(this.types.conclude(bound[1](unknown), unknown)) : [];
      });
      this.bounds.set(unknown, byType);
      this.bounds.set(unknown, [...byType, ...this.lemmasAbout(unknown).flatMap((fact) => this.read(fact))]);
    }
    return this.bounds.get(unknown)!;
  }

  private refute(more: readonly Fact[]): Why | undefined {
    let constraints = this.withBounds([...this.constraints(), ...more.flatMap((fact) => this.read(fact))]);
    while (constraints.length > 0) {
      this.effort.spend(1 + (constraints.length >> 1));
      const found = constraints.find(isAbsurd);
      if (found) return absurdityOf(found);
      constraints = constraints.filter((constraint) => unknownsOf(constraint).length > 0);
      const equation = constraints.find(({ relation }) => relation === "=");
      constraints = equation ? this.solved(equation, constraints) : this.eliminated(constraints);
    }
    return undefined;
  }

  /** Takes one unknown out by an equation. That with the least coefficient keeps most integers whole. */
  private solved(equation: Constraint, constraints: readonly Constraint[]): Constraint[] {
    const halves = [1, -1].map((sign) => this.rounded({ ...combined(NOTHING, sign, equation), relation: ">=" }));
    if (halves.some(({ why }) => why)) return [combined(halves[0], quotientOfLeads(halves), halves[1])];
    const size = (unknown: Term): Rational => magnitude(equation.polynomial.get(unknown)!);
    const [unknown] = unknownsOf(equation).sort((a, b) => compareRationals(size(a), size(b)));
    return constraints.flatMap((other) => {
      if (other === equation) return [];
      return other.polynomial.has(unknown) ? [this.rounded(cancelled(unknown, other, equation))] : [other];
    });
  }

  /** Dropping constraints can only hide a contradiction, so that is what happens when there would be too many. */
  private eliminated(constraints: readonly Constraint[]): Constraint[] {
    const sides = new Map<Term, [Constraint[], Constraint[]]>();
    for (const constraint of constraints) {
      for (const [unknown, coefficient] of constraint.polynomial) {
        if (unknown === ONE_TERM) continue;
        if (!sides.has(unknown)) sides.set(unknown, [[], []]);
        sides.get(unknown)![compareRationals(coefficient, 0) > 0 ? 0 : 1].push(constraint);
      }
    }
    const loose = new Set(
      [...sides.values()].flatMap(([low, high]) => (low.length && high.length ? [] : [...low, ...high])),
    );
    if (loose.size > 0 || sides.size === 0) return constraints.filter((constraint) => !loose.has(constraint));
    // An unknown whose coefficients are all 1 or -1 goes first, since nothing about integers is lost with it.
    const cost = ([unknown, [low, high]]: [Term, Constraint[][]]): number =>
      low.length * high.length * ([low, high].some((side) => side.every(hasUnit(unknown))) ? 1 : 8);
    const [unknown, [lower, upper]] = [...sides].reduce((best, next) => (cost(next) < cost(best) ? next : best));
    const others = constraints.filter(({ polynomial }) => !polynomial.has(unknown));
    if (others.length + lower.length * upper.length > MOST_CONSTRAINTS) return others;
    return others.concat(lower.flatMap((low) => upper.map((high) => this.rounded(cancelled(unknown, low, high)))));
  }

  /** An integer above 0 is at least 1. */
  private rounded(constraint: Constraint): Constraint {
    const { polynomial, relation } = constraint;
    const unknowns = unknownsOf(constraint);
    if (relation === "=" || unknowns.length === 0) return constraint;
    const unit = unknowns.map((unknown) => magnitude(polynomial.get(unknown)!)).reduce(commonDivisor);
    const constant = quotient(polynomial.get(ONE_TERM) ?? 0, unit);
    const isWhole = partsOf(constant)[1] === 1n;
    if ((isWhole && relation === ">=") || !unknowns.every((each) => this.types.is(each, sets.INTEGER)))
      return constraint;
    const raise = isWhole ? 0 : (add(add(floorOf(constant), 1), negate(constant)) as Rational);
    const scaled = plusMultiple(
      plusMultiple(NO_MONOMIALS, quotient(1, unit), polynomial),
      raise,
      new Map([[ONE_TERM, 1]]),
    );
    const why = once(() => {
      const x = sumOf(scaled);
      const positive = call(LESS, ZERO_TERM, x);
      const clash = combined(constraint, unit, constraintOf(assumed(not(positive)))!);
      const premises = [byContradiction(positive, absurdityOf(clash)), ...unknowns.map((n) => this.types.typeFact(n))];
      return byAxiom(() => not(call(LESS, x, ONE_TERM)), "integer-gap", { x }, ...premises.map((fact) => fact.why))();
    });
    return { polynomial: plusMultiple(scaled, -1, new Map([[ONE_TERM, 1]])), relation: ">=", why };
  }
}

/** Whether some facts clash by their types or by linear arithmetic, with no lemmas and little work. */
export function arePlainlyContradictory(facts: readonly Fact[], types: Types): boolean {
  const effort = new Effort(STEPS_OF_A_PLAIN_QUESTION);
  const byOrder = (): Why | undefined => new Linear(facts, types, effort).contradiction();
  return (types.contradiction() ?? effort.within(STEPS_OF_A_PLAIN_QUESTION, byOrder)) !== undefined;
}

const NOTHING: Constraint = { polynomial: NO_MONOMIALS, relation: "=", addends: [] };

function constraintOf({ term, why }: Fact): Constraint | undefined {
  const comparison = comparisonOf(term, true);
  return comparison && { ...comparison, why };
}

function unknownsOf({ polynomial }: Comparison): Term[] {
  return [...polynomial.keys()].filter((monomial) => monomial !== ONE_TERM);
}

function hasUnit(unknown: Term): (constraint: Constraint) => boolean {
  return ({ polynomial }) => magnitude(polynomial.get(unknown)!) === 1;
}

function combined(base: Constraint, weight: Rational, other: Constraint): Constraint {
  const addends = [[base, 1] as const, [other, weight] as const];
  return { ...weighted(base, weight, other)!, addends };
}

function cancelled(unknown: Term, base: Constraint, other: Constraint): Constraint {
  return combined(
    base,
    negate(quotient(base.polynomial.get(unknown)!, other.polynomial.get(unknown)!)) as Rational,
    other,
  );
}

function quotientOfLeads([first, second]: readonly Constraint[]): Rational {
  const [unknown] = unknownsOf(first);
  return magnitude(quotient(first.polynomial.get(unknown)!, second.polynomial.get(unknown)!));
}

function magnitude(number: Rational): Rational {
  return compareRationals(number, 0) < 0 ? (negate(number) as Rational) : number;
}

function commonDivisor(first: Rational, second: Rational): Rational {
  if (first === second) return first;
  const [[a, b], [c, d]] = [partsOf(first), partsOf(second)];
  let [high, low] = [a * d, c * b];
  while (low !== 0n) [high, low] = [low, high % low];
  return makeRational(high, b * d);
}

/** The certificate of a constraint that is false. */
function absurdityOf(root: Constraint): Why {
  return once(() => {
    const weights = new Map<Why, Rational>();
    const collect = ({ why, addends }: Constraint, weight: Rational): void => {
      if (why) weights.set(why, add(weights.get(why) ?? 0, weight) as Rational);
      else for (const [addend, factor] of addends!) collect(addend, multiply(weight, factor) as Rational);
    };
    collect(root, 1);
    return step(FALSE, { rule: "linear", weights: [...weights.values()] }, [...weights.keys()]);
  });
}
