import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import { conjunctsOf, isCall } from "../../rewrite/rules/formula-walks";
import { IF, IMPLIES, LAMBDA, SYNP } from "../../rewrite/names";
import { withoutForce } from "../../rewrite/rules/rule-reading";

/** A formula as what it assumes and what it concludes. */
export interface Claim {
  readonly hypotheses: readonly Value[];
  readonly conclusion: Value;
}

/** Only so many conjuncts are told apart, since those of a shared term may be astronomical. */
const MOST_HYPOTHESES = 200;

export function claimOf(formula: Value): Claim {
  const hypotheses: Value[] = [];
  for (; isCallOf(IMPLIES, formula); formula = nth(2, formula)) addConjuncts(nth(1, formula), hypotheses);
  return { hypotheses, conclusion: formula };
}

/** In the logic `syntaxp` is true and `force` is its argument. */
function addConjuncts(term: Value, found: Value[]): void {
  const conjuncts = found.length < MOST_HYPOTHESES ? conjunctsOf(term) : [term];
  if (conjuncts.length > 1) conjuncts.forEach((conjunct) => addConjuncts(conjunct, found));
  else if (!isCallOf(SYNP, term)) found.push(isCallOf(IF, term) ? term : withoutForce(term));
}

/** What some terms are made of. */
export interface Survey {
  readonly variables: Sym[];
  readonly constants: Value[];
  readonly functions: Sym[];
  /** Distinct calls, those in lambda bodies too; `Infinity` past the number that was asked for. */
  readonly calls: number;
}

export function survey(terms: readonly Value[], mostCalls: number): Survey {
  const [variables, constants, functions] = [new Set<Sym>(), new Set<Value>(), new Set<Sym>()];
  const calls = new Set<Cons>();
  const bodies: Value[] = [];
  for (const pending of [terms.toReversed(), bodies]) {
    while (pending.length > 0 && calls.size <= mostCalls) {
      const term = pending.pop()!;
      if (term instanceof Sym && term !== NIL && pending !== bodies) variables.add(term);
      if (isCallOf(QUOTE, term)) constants.add(nth(1, term));
      if (!isCall(term) || calls.has(term) || term.car === SYNP) continue;
      calls.add(term);
      if (isCallOf(LAMBDA, term.car)) bodies.push(nth(2, term.car));
      else functions.add(term.car as Sym);
      for (const argument of toArray(term.cdr).reverse()) pending.push(argument);
    }
  }
  const count = calls.size > mostCalls ? Infinity : calls.size;
  return { variables: [...variables], constants: [...constants], functions: [...functions], calls: count };
}
