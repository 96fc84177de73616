import { NIL, type Sym, T } from "../logic/symbols";
import { isCallOf, list, nth, quote, type Value } from "../logic/values";
import { betaReduce } from "../world/beta";
import { findCallOf, hasLambda } from "../world/translation/walks";
import { conjunctsOf, isCall, isQuoted, mapArguments } from "./formula-walks";
import { splitLambdas } from "./lambda-splitting";
import { EQUAL, FALIST, FORCE, FORCED, IF, IMPLIES, NOT, RP, SYNP } from "./names";

/** Why RP-Rewriter 8.5 cannot use a rule, and the subterm at fault. */
export interface RuleProblem {
  readonly kind: "bad-lhs" | "not-conclusion" | "reserved-function";
  readonly term: Value;
}

/** One rule as RP-Rewriter reads it. Subterms are the formula's own conses wherever nothing had to change. */
export interface RuleReading {
  readonly hypotheses: readonly Value[];
  readonly lhs: Value;
  readonly rhs: Value;
  /** A bare predicate rewrites to `t` only where truth is all that matters. */
  readonly iffOnly: boolean;
  /** Whether this opens a function that stands for a lambda. */
  readonly isOpener: boolean;
  readonly problem: RuleProblem | undefined;
}

/** The rules that the formula of `name` gives, in the order in which they are tried. */
export function readRules(formula: Value, splitsLambdas: boolean, name: Sym = NIL): RuleReading[] {
  if (splitsLambdas && hasLambda(formula)) {
    const { main, openers } = splitLambdas(name, formula);
    const read = (part: Value, isOpener: boolean): RuleReading => readImplication(prepared(part, name), isOpener);
    return [read(main, false), ...openers.map((opener) => read(opener, true))];
  }
  const reduced = prepared(formula, name);
  if (!isCallOf(IMPLIES, reduced))
    return conjunctsOf(reduced).map((conjunct) => readImplication(conjunct, false, true));
  const hypotheses = hypothesesOf(nth(1, reduced));
  return conjunctsOf(nth(2, reduced)).map((conclusion) => readConclusion(hypotheses, conclusion, false, true));
}

function prepared(formula: Value, name: Sym): Value {
  return betaReduce(markForced(formula, name, false, false));
}

function hypothesesOf(term: Value): Value[] {
  return isQuoted(T, term) ? [] : conjunctsOf(term);
}

function readImplication(formula: Value, isOpener: boolean, refusesNot = false): RuleReading {
  if (!isCallOf(IMPLIES, formula)) return readConclusion([], formula, isOpener, refusesNot);
  return readConclusion(hypothesesOf(nth(1, formula)), nth(2, formula), isOpener, false);
}

function readConclusion(hypotheses: Value[], conclusion: Value, isOpener: boolean, refusesNot: boolean): RuleReading {
  if (refusesNot && isCallOf(NOT, conclusion)) {
    const problem = { kind: "not-conclusion", term: conclusion } as const;
    return { hypotheses, lhs: nth(1, conclusion), rhs: quote(NIL), iffOnly: false, isOpener, problem };
  }
  const iffOnly = !isCallOf(EQUAL, conclusion);
  const [lhs, rhs] = iffOnly ? [conclusion, quote(T)] : [nth(1, conclusion), nth(2, conclusion)];
  return { hypotheses, lhs, rhs, iffOnly, isOpener, problem: problemOf(hypotheses, lhs, rhs) };
}

function problemOf(hypotheses: Value[], lhs: Value, rhs: Value): RuleProblem | undefined {
  const badLhs = isCall(lhs) ? findCallOf(lhs, SYNP) : lhs;
  if (badLhs !== undefined) return { kind: "bad-lhs", term: badLhs };
  const term = [...hypotheses, lhs, rhs].map((part) => findCallOf(part, RP, FALIST)).find(Boolean);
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
