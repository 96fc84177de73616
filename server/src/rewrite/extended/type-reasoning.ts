import { compareRationals, isRational } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import type { Rational } from "../../logic/values";
import { isIf } from "../facts";
import { fold } from "../terms/measures";
import type { Term, TermStore } from "../terms/store";
import * as types from "./type-sets";
import { isSubset, NEGATIVE, NUMBER, POSITIVE, type TypeSet, UNKNOWN, ZERO } from "./type-sets";

export const PLUS = acl2("binary-+");
export const TIMES = acl2("binary-*");
export const MINUS = acl2("unary--");
export const LESS = acl2("<");
const RECIPROCAL = acl2("unary-/");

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
  private readonly known = new Map<Term, TypeSet>();

  constructor(
    private readonly store: TermStore,
    facts: readonly Term[],
  ) {
    for (const fact of facts) this.assume(...literalOf(store, fact));
  }

  typeOf(root: Term): TypeSet {
    return fold<TypeSet>(
      this.store,
      root,
      (term, args) => this.typeByShape(term, args) & (this.known.get(term) ?? UNKNOWN),
    );
  }

  private assume(atom: Term, truth: boolean): void {
    const { store } = this;
    const { name } = store.headOf(atom);
    const args = store.args(atom);
    this.narrow(atom, truth ? ~types.NIL_TYPE : types.NIL_TYPE);
    const recognized = args.length === 1 ? types.RECOGNIZERS.get(name) : undefined;
    if (recognized !== undefined) this.narrow(args[0], truth ? recognized : ~recognized);
    if (args.length !== 2) return;
    args.forEach((side, index) => {
      if (!store.isConstant(side)) return;
      const value = store.valueOf(side);
      const other = args[1 - index];
      if (store.hasHead(atom, store.equalHead) && truth) this.narrow(other, types.typeOfValue(value));
      if (name === LESS && isRational(value)) this.narrow(other, boundedBy(value, (index === 0) === truth, truth));
    });
  }

  private narrow(term: Term, type: TypeSet): void {
    this.known.set(term, type & (this.known.get(term) ?? UNKNOWN));
  }

  private typeByShape(term: Term, args: TypeSet[]): TypeSet {
    const { store } = this;
    if (store.isConstant(term)) return types.typeOfValue(store.valueOf(term));
    if (store.isVariable(term)) return UNKNOWN;
    if (isIf(store, term)) return (args[0] & ~types.NIL_TYPE ? args[1] : 0) | (args[0] & types.NIL_TYPE ? args[2] : 0);
    if (store.hasHead(term, store.consHead)) {
      return (
        (args[1] & types.TRUE_LIST ? types.PROPER_CONS : 0) | (args[1] & ~types.TRUE_LIST ? types.IMPROPER_CONS : 0)
      );
    }
    const { name } = store.headOf(term);
    if ([PLUS, TIMES, MINUS, RECIPROCAL].includes(name)) return arithmeticType(name, args.map(asNumber));
    return types.RECOGNIZERS.has(name) ? types.BOOLEAN : (types.RESULT_TYPES.get(name) ?? UNKNOWN);
  }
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

function arithmeticType(operation: unknown, args: TypeSet[]): TypeSet {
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
