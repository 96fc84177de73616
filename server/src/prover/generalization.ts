import { call, EQUAL, NOT, type Term } from "../kernel/terms";
import { isSubset, RECOGNIZERS } from "../kernel/type-sets";
import { atomOf, type Fact, replacedBy, restated, reversed, termsOf, withArguments } from "./derivation";
import { abstracted, type Goal, type Reduction, withReplacement } from "./goals";
import type { Knowledge } from "./knowledge";
import type { Types } from "./types";
import { freshVariables, occursIn, replaced, subtermsOf, symbolsNamed, variablesOf } from "./walks";

/** What is said of a new variable: the first of these that holds of the term that it stands for. */
const RESTRICTIONS = symbolsNamed("bitp natp integerp rationalp acl2-numberp booleanp true-listp symbolp stringp");
const MOST_CANDIDATES = 6;

/** Whether the goal with these terms passes its tests. */
export type Screen = (terms: readonly Term[]) => boolean;

/** Leaves out the facts that share no variable with the conclusion, however indirectly. */
export function relevantPart(goal: Goal): Goal {
  const reached = new Set(variablesOf(goal.at(-1)!.term));
  const variables = goal.map(({ term }) => variablesOf(term));
  for (const variable of reached)
    for (const some of variables) if (some.includes(variable)) some.forEach((other) => reached.add(other));
  return reached.size === 0 ? goal : goal.filter((_, index) => variables[index].every((each) => reached.has(each)));
}

/** The ways to use an equation, such as an induction hypothesis, in the conclusion and then forget it. */
export function fertilized(goal: Goal, knowledge: Knowledge): Goal[] {
  const conclusion = goal.at(-1)!;
  const isHypothesis = ({ term }: Fact): boolean =>
    term.fn === EQUAL && term.args.every(({ value }) => value === undefined) && hasRecursion(term, knowledge);
  const equations = goal.slice(0, -1).filter(isHypothesis);
  if (equations.length === 0) return [];
  const others = goal.slice(0, -1).filter((fact) => !equations.includes(fact));
  const uses = equations.flatMap((fact) => [fact, reversed(fact)]).filter(({ term }) => term.args[0].fn);
  const conclusions = uses.flatMap((equation) => conclusionsUsing(equation, conclusion));
  return [conclusion, ...conclusions].map((each) => [...others, each]);
}

/** In an equation, each side is treated apart. */
function conclusionsUsing(equation: Fact, conclusion: Fact): Fact[] {
  const { term } = conclusion;
  const [from] = equation.term.args;
  if (term.fn !== NOT || term.args[0].fn !== EQUAL)
    return occursIn(from, term) ? withReplacement([conclusion], equation) : [];
  const sides = term.args[0].args;
  return sides.flatMap((side, index) => {
    if (!occursIn(from, side)) return [];
    const args = sides.map((each, place) => (place === index ? replacedBy(equation, each) : { term: each }));
    return [restated(conclusion, withArguments(term, [withArguments(term.args[0], args)]))];
  });
}

function hasRecursion(term: Term, knowledge: Knowledge): boolean {
  return [...subtermsOf([term])].some((part) => knowledge.recursionOf(part));
}

/** The calls that occur in two facts, or twice in one, the largest first. */
function repeatedCalls(goal: Goal, knowledge: Knowledge): Term[] {
  const atoms = termsOf(goal).map(atomOf);
  const counts = new Map<Term, number>();
  for (const { args } of subtermsOf(atoms)) for (const arg of args) counts.set(arg, (counts.get(arg) ?? 0) + 1);
  const isWorthIt = (term: Term): boolean => term.hasVariables && knowledge.recursionOf(term) !== undefined;
  const repeated = [...counts].flatMap(([term, count]) => (count > 1 && isWorthIt(term) ? [term] : []));
  return repeated.sort((first, second) => second.size - first.size).slice(0, MOST_CANDIDATES);
}

/** Puts variables for as many repeated calls as the tests allow. */
export function generalized(goal: Goal, types: Types, knowledge: Knowledge, screen: Screen): Reduction | undefined {
  let chosen: Term[] = [];
  let best: Reduction | undefined;
  for (const candidate of repeatedCalls(goal, knowledge)) {
    const reduction = withVariablesFor([...chosen, candidate], goal, types, knowledge);
    const isNew = !best || termsOf(best.goal).some((term) => occursIn(candidate, term));
    if (isNew && screen(termsOf(relevantPart(reduction.goal)))) [chosen, best] = [[...chosen, candidate], reduction];
  }
  return best;
}

function withVariablesFor(calls: readonly Term[], goal: Goal, types: Types, { background }: Knowledge): Reduction {
  const fresh = freshVariables(termsOf(goal), background);
  const variables = new Map(calls.map((term) => [term, fresh("v")]));
  const restrictions = calls.flatMap((term) => {
    const recognizer = [...RESTRICTIONS].find((name) => isSubset(types.typeOf(term), RECOGNIZERS.get(name)!));
    return recognizer ? [types.conclude(call(recognizer, term), term)] : [];
  });
  const facts = [...restrictions, ...goal];
  const terms = facts.map(({ term }) => replaced(term, variables));
  return abstracted(facts, terms, new Map([...variables].map(([term, variable]) => [variable, term])));
}
