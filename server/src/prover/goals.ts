import { call, CAR, CDR, CONS, EQUAL, FALSE, LESS, NOT, ONE_TERM, PLUS, substitute, Term } from "../kernel/terms";
import { ZERO_TERM } from "../kernel/terms";
import { ANY_CONS, INTEGER_ABOVE_ONE, ONE, RECOGNIZERS } from "../kernel/type-sets";
import { acl2 } from "../logic/standard-packages";
import { byRing } from "./arithmetic";
import { CONSP, Context } from "./context";
import { assumed, atomOf, byAxiom, type Fact, instance, link, replacedBy, restated, reversed } from "./derivation";
import { termsOf, type Why, whysOf } from "./derivation";
import { conjunctsOf } from "./facts";
import type { Knowledge } from "./knowledge";
import { onlyMemberOf, simplifiedFact, type Simplifier } from "./simplifier";
import { Types } from "./types";
import { firstTestOf, freshVariables, occursIn, subtermsOf, symbolsNamed } from "./walks";

/** Facts that are to be shown contradictory. The last one denies the conclusion. */
export type Goal = readonly Fact[];

/** A goal over other variables, and how its refutation refutes the goal that it came from. */
export interface Reduction {
  readonly goal: Goal;
  /** The new ones. */
  readonly variables: readonly Term[];
  back(refutation: Why): Why;
}

const MOST_PASSES = 5;
const NATP = acl2("natp");
const NEGATIVE_RECOGNIZERS = symbolsNamed("zp atom not");

/** Such a fact is of most use as it stands. */
function isTypeOfVariable(term: Term): boolean {
  const { fn, args } = atomOf(term);
  if (fn === LESS) return args.includes(ZERO_TERM) && args.some(({ name }) => name);
  return term.fn !== NOT && RECOGNIZERS.has(fn!) && !NEGATIVE_RECOGNIZERS.has(fn!) && args[0].name !== undefined;
}

/** Rewrites each fact under the others, until nothing changes or there is a case to split. */
export function simplified(start: Goal, simplifier: Simplifier): Goal | Why {
  const goal = start.flatMap(conjunctsOf);
  for (let index = 0, pass = 0, unchanged = 0; unchanged < goal.length;) {
    const fact = goal[index];
    const others = goal.toSpliced(index, 1);
    let terms: Set<Term> | undefined;
    simplifier.isInGoal = (term) => (terms ??= subtermsOf(termsOf(goal))).has(term);
    const isKept = isTypeOfVariable(fact.term);
    const result = isKept ? fact : simplifiedFact(fact, simplifier, new Context(others, simplifier));
    if (result.term === FALSE) return result.why;
    const parts =
      isKept && new Types(others.filter(({ term }) => isTypeOfVariable(term))).prove(fact.term)
        ? []
        : conjunctsOf(result);
    goal.splice(index, 1, ...parts);
    unchanged = result.term === fact.term || parts.length === 0 ? unchanged + parts.length : Number(parts.length === 1);
    index += parts.length;
    if (index < goal.length) continue;
    if (++pass === MOST_PASSES || testIn(goal)) break;
    index = 0;
  }
  return goal;
}

export function testIn(goal: Goal): Term | undefined {
  for (const { term } of goal) if (firstTestOf(term)) return firstTestOf(term);
  return undefined;
}

/** Puts further facts before the conclusion. */
export function withFacts(goal: Goal, ...facts: Fact[]): Goal {
  return [...goal.slice(0, -1), ...facts, ...goal.slice(-1)];
}

export function withReplacement(goal: Goal, equation: Fact): Fact[] {
  return goal.map((fact) => restated(fact, replacedBy(equation, fact.term)));
}

/** Takes out a variable whose value the goal gives. */
export function withoutVariable(goal: Goal, types: Types): Goal | undefined {
  for (const fact of goal.filter(({ term }) => term.fn === EQUAL)) {
    const equation = [fact, reversed(fact)].find(({ term: { args } }) => args[0].name && !occursIn(args[0], args[1]));
    if (equation)
      return withReplacement(
        goal.filter((other) => other !== fact),
        equation,
      );
  }
  for (const subject of types.stated.keys()) {
    const value = subject.name && onlyMemberOf(types.typeOf(subject));
    if (value) return withReplacement(goal, types.conclude(link(subject, value), subject));
  }
  return undefined;
}

/** `facts` must be what `terms` become under the substitution. */
export function abstracted(facts: Goal, terms: readonly Term[], substitution: ReadonlyMap<Term, Term>): Reduction {
  return {
    goal: terms.map(assumed),
    variables: [...substitution.keys()],
    back: (refutation) => instance(refutation, substitution, whysOf(facts)),
  };
}

/** Writes a variable that is a cons as `(cons a b)`, or a positive counter as `(+ 1 n)`. */
export function eliminated(goal: Goal, types: Types, knowledge: Knowledge): Reduction | undefined {
  const fresh = freshVariables(termsOf(goal), knowledge.background);
  for (const term of subtermsOf(termsOf(goal))) {
    const definition = knowledge.recursionOf(term);
    const places = term.fn === CAR || term.fn === CDR ? [0] : (definition?.controllers ?? []);
    for (const place of places) {
      const arg = term.args[place];
      const variable = arg.fn === PLUS && arg.args[0].value === -1 ? arg.args[1] : arg;
      if (!variable.name) continue;
      if (types.is(variable, ANY_CONS)) return asPair(variable, goal, types, fresh);
      const countsDown = definition?.recursiveCalls.some(({ call: { args } }) => isDecrement(args[place]));
      if (countsDown && types.is(variable, ONE | INTEGER_ABOVE_ONE)) return asSuccessor(variable, goal, types, fresh);
    }
  }
  return undefined;
}

function isDecrement(term: Term | undefined): boolean {
  if (term?.fn !== PLUS) return false;
  return term.args.some((arg) => arg.value === -1 || isDecrement(arg));
}

function stemOf({ name }: Term): string {
  return name!.name.toLowerCase().replace(/\d+$/, "");
}

function asPair(x: Term, goal: Goal, types: Types, fresh: (word: string) => Term): Reduction {
  const [head, tail] = [fresh(stemOf(x)), fresh(stemOf(x))];
  const parts = new Map<Term, Term>().set(head, call(CAR, x)).set(tail, call(CDR, x));
  const pair = call(CONS, head, tail);
  const term = link(x, substitute(pair, parts));
  const why = byAxiom(() => term, "car-cdr-elim", { x }, types.conclude(call(CONSP, x), x).why);
  const terms = goal.map((fact) => substitute(fact.term, new Map([[x, pair]])));
  return abstracted(withReplacement(goal, { term, why }), terms, parts);
}

function asSuccessor(x: Term, goal: Goal, types: Types, fresh: (word: string) => Term): Reduction {
  const [less, before] = [fresh(stemOf(x)), call(PLUS, Term.constant(-1), x)];
  const again = call(PLUS, ONE_TERM, before);
  const facts = withReplacement(goal, { term: link(x, again), why: byRing(x, again, types) });
  const terms = goal.map((fact) => substitute(fact.term, new Map([[x, call(PLUS, ONE_TERM, less)]])));
  const isNatural = types.conclude(call(NATP, before), x);
  return abstracted([isNatural, ...facts], [call(NATP, less), ...terms], new Map([[less, before]]));
}
