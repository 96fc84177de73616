import { compareRationals, isRational } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Rational } from "../../logic/values";
import { isIf } from "../facts";
import { CONS, EQUAL } from "../names";
import type { Term, TermStore } from "../terms/store";
import * as types from "./type-sets";
import { isSubset, NEGATIVE, NUMBER, POSITIVE, type TypeSet, UNKNOWN, ZERO } from "./type-sets";

export const PLUS = acl2("binary-+");
export const TIMES = acl2("binary-*");
export const MINUS = acl2("unary--");
export const LESS = acl2("<");
const RECIPROCAL = acl2("unary-/");
/** Each branch that knows its test is reasoned about afresh. Past this many, branches do without. */
const MOST_BRANCHES = 200;

/** A fact as a term and whether it is true or false. */
export function literalOf(store: TermStore, fact: Term): [Term, boolean] {
  const isDenial =
    store.hasHead(fact, store.notHead) ||
    (isIf(store, fact) && store.arg(fact, 1) === store.nil && store.isNonNil(store.arg(fact, 2)));
  if (!isDenial) return [fact, true];
  const [atom, truth] = literalOf(store, store.arg(fact, 0));
  return [atom, !truth];
}

/** The types that terms can have, given facts. Terms and facts hold no wrappers. */
export class TypeReasoner {
  /** What the facts say of each term. */
  readonly known: Map<Term, TypeSet>;
  private readonly found = new Map<Term, TypeSet>();
  private readonly budget: { branches: number };

  /** @param outer what is known besides the facts */
  constructor(
    private readonly store: TermStore,
    facts: readonly Term[],
    outer?: TypeReasoner,
  ) {
    this.known = new Map(outer?.known);
    this.budget = outer?.budget ?? { branches: MOST_BRANCHES };
    for (const fact of facts) this.assume(fact, true);
  }

  typeOf(term: Term): TypeSet {
    let type = this.found.get(term);
    if (type === undefined) this.found.set(term, (type = this.typeByShape(term) & (this.known.get(term) ?? UNKNOWN)));
    return type;
  }

  private assume(fact: Term, holds: boolean): void {
    const { store } = this;
    const [atom, sign] = literalOf(store, fact);
    const truth = sign === holds;
    const { name } = store.headOf(atom);
    const args = store.args(atom);
    this.narrow(atom, truth ? ~types.NIL_TYPE : types.NIL_TYPE);
    if (truth && isIf(store, atom) && args[2] === store.nil)
      args.slice(0, 2).forEach((part) => this.assume(part, true));
    const recognized = args.length === 1 ? types.RECOGNIZERS.get(name) : undefined;
    if (recognized !== undefined) this.narrow(args[0], truth ? recognized : ~recognized);
    if (args.length !== 2) return;
    args.forEach((side, index) => {
      if (!store.isConstant(side)) return;
      const value = store.valueOf(side);
      const [other, type] = [args[1 - index], types.typeOfValue(value)];
      if (name === EQUAL && (truth || types.isSingleton(type))) this.narrow(other, truth ? type : ~type);
      if (name === LESS && isRational(value)) this.narrow(other, boundedBy(value, (index === 0) === truth, truth));
    });
  }

  private narrow(term: Term, type: TypeSet): void {
    this.known.set(term, type & (this.known.get(term) ?? UNKNOWN));
  }

  private typeByShape(term: Term): TypeSet {
    const { store } = this;
    if (store.isConstant(term)) return types.typeOfValue(store.valueOf(term));
    if (store.isVariable(term)) return UNKNOWN;
    if (isIf(store, term)) return this.typeOfBranch(term, true) | this.typeOfBranch(term, false);
    const args = store.args(term);
    return typeOfCall(store.headOf(term).name, (index) => this.typeOf(args[index]), args[0] === args[1]);
  }

  private typeOfBranch(term: Term, truth: boolean): TypeSet {
    const [test, branch] = [0, truth ? 1 : 2].map((index) => this.store.arg(term, index));
    if (isSubset(this.typeOf(test), truth ? types.NIL_TYPE : ~types.NIL_TYPE)) return 0;
    if (this.budget.branches-- <= 0) return this.typeOf(branch);
    const inner = new TypeReasoner(this.store, [], this);
    inner.assume(test, truth);
    return inner.typeOf(branch);
  }
}

function typeOfCall(fn: Sym, typeOfArgument: (index: number) => TypeSet, hasEqualArguments: boolean): TypeSet {
  const recognized = types.RECOGNIZERS.get(fn);
  if (recognized !== undefined) return truthType(typeOfArgument(0) & recognized, typeOfArgument(0) & ~recognized);
  if (fn === CONS) {
    const rest = typeOfArgument(1);
    return (rest & types.TRUE_LIST ? types.PROPER_CONS : 0) | (rest & ~types.TRUE_LIST ? types.IMPROPER_CONS : 0);
  }
  if (fn === EQUAL) {
    const [left, right] = [0, 1].map(typeOfArgument);
    return truthType(left & right, !hasEqualArguments && !(left === right && types.isSingleton(left)));
  }
  const numbers = (...indexes: number[]): TypeSet[] => indexes.map(typeOfArgument).map(asNumber);
  if (fn === LESS) return orderType(numbers(0, 1));
  if (fn === MINUS || fn === RECIPROCAL) return arithmeticType(fn, numbers(0));
  if (fn !== PLUS && fn !== TIMES) return types.RESULT_TYPES.get(fn) ?? UNKNOWN;
  return arithmeticType(fn, numbers(0, 1)) & ~(fn === TIMES && hasEqualArguments ? signsNoSquareHas(numbers(0)[0]) : 0);
}

function truthType(mayBeTrue: unknown, mayBeFalse: unknown): TypeSet {
  return (mayBeTrue ? types.T_TYPE : 0) | (mayBeFalse ? types.NIL_TYPE : 0);
}

function signsNoSquareHas(root: TypeSet): TypeSet {
  return isSubset(root, types.RATIONAL) ? NEGATIVE : 0;
}

function orderType(sides: TypeSet[]): TypeSet {
  if (!sides.every((type) => isSubset(type, types.RATIONAL))) return types.BOOLEAN;
  const [left, right] = sides.map(signsOf);
  return truthType(
    left.some((low) => right.some((high) => low < high || (low === high && low !== 0))),
    left.some((high) => right.some((low) => low <= high)),
  );
}

/** Arithmetic takes anything that is no number as 0. */
export function asNumber(type: TypeSet): TypeSet {
  return (type & NUMBER) | (type & ~NUMBER ? ZERO : 0);
}

/** The types of what lies above (or below) a bound. Complex numbers are ordered too, and may lie anywhere. */
function boundedBy(bound: Rational, isAbove: boolean, isStrict: boolean): TypeSet {
  const side = compareRationals(bound, 0) * (isAbove ? 1 : -1);
  if (side < 0) return UNKNOWN;
  const farSide = isAbove ? NEGATIVE : POSITIVE;
  return side > 0 || isStrict ? NUMBER & ~farSide & ~ZERO : ~farSide;
}

function arithmeticType(operation: Sym, args: TypeSet[]): TypeSet {
  if (!args.every((type) => isSubset(type, types.RATIONAL))) return NUMBER;
  const [left, right] = args.map(signsOf);
  const signs = left.flatMap((first) => {
    if (operation === MINUS) return [-first];
    if (operation === RECIPROCAL) return [first];
    return right.flatMap((second) => {
      if (operation === TIMES) return [first * second];
      return first * second < 0 ? [-1, 0, 1] : [Math.sign(first + second)];
    });
  });
  const type = signs.reduce((union, sign) => union | (sign > 0 ? POSITIVE : sign < 0 ? NEGATIVE : ZERO), 0);
  const isInteger = operation !== RECIPROCAL && args.every((arg) => isSubset(arg, types.INTEGER));
  return isInteger ? type & types.INTEGER : type;
}

function signsOf(type: TypeSet): number[] {
  return [NEGATIVE, ZERO, POSITIVE].flatMap((part, index) => (type & part ? [index - 1] : []));
}
