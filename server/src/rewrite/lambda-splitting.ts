import { type Sym, symbol, T } from "../logic/symbols";
import { cons, isCallOf, list, nth, quote, type Value } from "../logic/values";
import { isCall, mapArguments } from "./formula-walks";
import { EQUAL, IFF, IMPLIES, LAMBDA } from "./names";

/** Example 5 of the paper: each lambda becomes a function with a rule that opens it, so its arguments are rewritten once. */
export interface SplitFormula {
  readonly main: Value;
  /** One equation for each new function, innermost first. */
  readonly openers: readonly Value[];
}

export function splitLambdas(rule: Sym, formula: Value): SplitFormula {
  const openers: Value[] = [];
  const known = new Map<Value, Value>();
  let count = 0;

  const splitCall = (term: Value): Value => {
    if (!isCall(term)) return term;
    if (!isCallOf(LAMBDA, term.car)) return mapArguments(term, split);
    const fn = symbol("RP", `${rule.name}_LAMBDA-FNC_${count++}`);
    const body = split(nth(2, term.car));
    openers.push(list(EQUAL, cons(fn, nth(1, term.car)), body));
    return cons(fn, term.cdr);
  };
  const split = (term: Value): Value => {
    if (!known.has(term)) known.set(term, splitCall(term));
    return known.get(term)!;
  };

  const [hypothesis, conclusion] = isCallOf(IMPLIES, formula)
    ? [nth(1, formula), nth(2, formula)]
    : [quote(T), formula];
  const isEquation = isCallOf(EQUAL, conclusion) || isCallOf(IFF, conclusion);
  const [lhs, rhs] = isEquation ? [nth(1, conclusion), nth(2, conclusion)] : [conclusion, quote(T)];
  const [newHypothesis, newRhs, newLhs] = [hypothesis, rhs, lhs].map(split);
  const relation = isCallOf(EQUAL, conclusion) ? EQUAL : IFF;
  return { main: list(IMPLIES, newHypothesis, list(relation, newLhs, newRhs)), openers };
}
