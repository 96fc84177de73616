import { NIL, type Sym, T } from "../../logic/symbols";
import { RETURN_LAST } from "../../logic/terms";
import { Cons, isCallOf, list, nth, quote, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { betaReduce } from "../../world/translation/beta";
import { conjunctsIn, cutFormula, equationOf, lastReturned, type Piece } from "../../world/formulas/cutting";
import { openerOf, splitRule } from "../../world/formulas/lambda-splitting";
import type { RewriteEntry } from "../../world/model/rp-tables";
import { findCallOf } from "../../world/translation/walks";
import { isCall, isQuoted, mapArguments } from "./formula-walks";
import { EQUAL, EQUALS, FALIST, FORCE, FORCED, IF, IFF, IMPLIES, RP, SYNP } from "../names";

/** Why RP-Rewriter cannot use a rule, and the subterm at fault. */
export interface RuleProblem {
  readonly kind: "bad-lhs" | "not-conclusion" | "reserved-function";
  readonly term: Value;
}

/** One rule as RP-Rewriter reads it. Subterms are the formula's own conses wherever nothing had to change. */
export interface RuleReading {
  readonly hypotheses: readonly Value[];
  readonly lhs: Value;
  readonly rhs: Value;
  /** Whether it applies only where truth is all that matters, as a bare predicate does, which rewrites to `t`. */
  readonly iffOnly: boolean;
  /** Whether this opens a function that stands for a lambda. */
  readonly isOpener: boolean;
  readonly problem: RuleProblem | undefined;
}

const UNSPLIT = { name: NIL, splitsLambdas: false };

/** The rules that an entry's formula gives, in the order in which they are tried. */
export function readRules(
  formula: Value,
  release: Release,
  { name, splitsLambdas }: Pick<RewriteEntry, "name" | "splitsLambdas"> = UNSPLIT,
): RuleReading[] {
  const read = (part: Value, isOpener: boolean): RuleReading[] =>
    cutFormula(prepared(part, name, release), release).map((piece) => readPiece(piece, isOpener, release));
  const split = splitRule(name, formula, splitsLambdas, release);
  if (!split) return read(formula, false);
  return [...read(split.main, false), ...split.functions.flatMap((fn) => read(openerOf(fn), true))];
}

/** The functions that only the rewriter and meta functions may introduce. */
export function reservedFunctions({ hasEquals }: Release): Sym[] {
  return hasEquals ? [RP, FALIST, EQUALS] : [RP, FALIST];
}

function prepared(formula: Value, name: Sym, { cutsFormulasDeeply }: Release): Value {
  return betaReduce(markForced(cutsFormulasDeeply ? betaReduce(formula) : formula, name, false, false));
}

function readPiece(
  { conditions, conclusion, isRefusedNegation }: Piece,
  isOpener: boolean,
  release: Release,
): RuleReading {
  const hypotheses = conditions.flatMap((condition) => (isQuoted(T, condition) ? [] : conjunctsIn(release, condition)));
  if (isRefusedNegation) {
    const problem = { kind: "not-conclusion", term: conclusion } as const;
    return { hypotheses, lhs: nth(1, conclusion), rhs: quote(NIL), iffOnly: false, isOpener, problem };
  }
  const { relation, lhs: written, rhs } = equationOf(conclusion, release.rewritesByIff ? [EQUAL, IFF] : [EQUAL]);
  const isWrapped = release.cutsFormulasDeeply && isCallOf(RETURN_LAST, written) && nth(3, written) instanceof Cons;
  const lhs = isWrapped ? withoutReturnLast(written) : written;
  return {
    hypotheses,
    lhs,
    rhs,
    iffOnly: relation === IFF,
    isOpener,
    problem: problemOf(hypotheses, lhs, rhs, release),
  };
}

function withoutReturnLast(wrapped: Value): Value {
  const term = lastReturned(wrapped);
  return isCall(term) ? mapArguments(term, withoutReturnLast) : term;
}

function problemOf(hypotheses: Value[], lhs: Value, rhs: Value, release: Release): RuleProblem | undefined {
  const badLhs = isCall(lhs) ? findCallOf(lhs, SYNP) : lhs;
  if (badLhs !== undefined) return { kind: "bad-lhs", term: badLhs };
  const term = [...hypotheses, lhs, rhs].map((part) => findCallOf(part, ...reservedFunctions(release))).find(Boolean);
  return term && { kind: "reserved-function", term };
}

/** Turns each `force` in a hypothesis into a `force$` that knows its rule, for the error when it is not relieved. */
function markForced(term: Value, rule: Sym, inHypothesis: boolean, iff: boolean): Value {
  if (!isCall(term) || !findCallOf(term, FORCE)) return term;
  if (term.car === FORCE && inHypothesis) {
    const forced = markForced(nth(1, term), rule, true, iff);
    return list(FORCED, iff ? list(IF, forced, quote(T), quote(NIL)) : forced, quote(rule), quote(term));
  }
  return mapArguments(term, (arg, index) => {
    if (term.car === IMPLIES) return markForced(arg, rule, inHypothesis || index === 0, true);
    return markForced(arg, rule, inHypothesis, term.car === IF && (index === 0 || iff));
  });
}

/** The hypothesis as it would be with no `force`. */
export function withoutForce(term: Value): Value {
  if (isCallOf(IF, term)) return mapArguments(term, withoutForce);
  if (!isCallOf(FORCE, term) && !isCallOf(FORCED, term)) return term;
  const forced = nth(1, term);
  const isCoerced = isCallOf(IF, forced) && isQuoted(T, nth(2, forced)) && isQuoted(NIL, nth(3, forced));
  return isCoerced ? nth(1, forced) : forced;
}
