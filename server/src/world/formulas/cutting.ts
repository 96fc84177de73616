import { acl2 } from "../../logic/standard-packages";
import { NIL, QUOTE, type Sym, T } from "../../logic/symbols";
import { IF, NOT, RETURN_LAST } from "../../logic/terms";
import { isCallOf, nth, quote, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";

// How RP-Rewriter cuts a formula into the statements of its rules.

export const IMPLIES = acl2("implies");
export const EQUAL = acl2("equal");
export const IFF = acl2("iff");

/** The statement of one rule. Its parts are the formula's own conses. */
export interface Piece {
  /** The first arguments of the implications around the conclusion, outermost first. */
  readonly conditions: readonly Value[];
  readonly conclusion: Value;
  /** Whether the conclusion is a `(not x)` that RP-Rewriter fails to make a rule of. Deeper down it is a predicate. */
  readonly isRefusedNegation: boolean;
}

export interface Equation {
  readonly relation: Value;
  readonly lhs: Value;
  readonly rhs: Value;
}

export function isQuoted(value: Value, term: Value): boolean {
  return isCallOf(QUOTE, term) && nth(1, term) === value;
}

export function isConjunction(term: Value): boolean {
  return isCallOf(IF, term) && isQuoted(NIL, nth(3, term));
}

/** The conjuncts of an `and`. One that is nested anywhere but last stays one conjunct. */
export function conjunctsOf(term: Value): Value[] {
  const conjuncts: Value[] = [];
  for (; isConjunction(term); term = nth(2, term)) conjuncts.push(nth(1, term));
  return [...conjuncts, term];
}

/** The conjuncts as a release sees them. */
export function conjunctsIn(release: Release, term: Value): Value[] {
  if (!release.cutsFormulasDeeply) return conjunctsOf(term);
  const flattened = (conjunct: Value): Value[] =>
    isConjunction(conjunct) ? conjunctsIn(release, conjunct) : isQuoted(T, conjunct) ? [] : [conjunct];
  return conjunctsOf(term).flatMap(flattened);
}

/** The term inside `prog2$`, `time$` and their kin. */
export function lastReturned(term: Value): Value {
  while (isCallOf(RETURN_LAST, term)) term = nth(3, term);
  return term;
}

export function cutFormula(formula: Value, release: Release): Piece[] {
  const isDeep = release.cutsFormulasDeeply;
  const unwrap = isDeep ? lastReturned : (term: Value): Value => term;
  const whole = unwrap(formula);
  const isImplication = isCallOf(IMPLIES, whole);
  const members = conjunctsIn(release, isImplication ? unwrap(nth(2, whole)) : whole);
  const pieces =
    isDeep && members.length > 1
      ? members.flatMap((member) => cutFormula(member, release))
      : members.map((member) => pieceOf(member, isDeep || !isImplication));
  if (!isImplication) return pieces;
  return pieces.map((piece) => ({ ...piece, conditions: [unwrap(nth(1, whole)), ...piece.conditions] }));
}

function pieceOf(member: Value, mayHaveCondition: boolean): Piece {
  return mayHaveCondition && isCallOf(IMPLIES, member)
    ? { conditions: [nth(1, member)], conclusion: nth(2, member), isRefusedNegation: false }
    : { conditions: [], conclusion: member, isRefusedNegation: isCallOf(NOT, member) };
}

/** A conclusion that is no call of one of the relations says that it is true. */
export function equationOf(conclusion: Value, relations: readonly Sym[] = [EQUAL, IFF]): Equation {
  const relation = relations.find((each) => isCallOf(each, conclusion));
  return relation === undefined
    ? { relation: IFF, lhs: conclusion, rhs: quote(T) }
    : { relation, lhs: nth(1, conclusion), rhs: nth(2, conclusion) };
}
