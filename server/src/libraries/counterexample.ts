import { EvaluationError, Evaluator } from "../logic/evaluator";
import { print } from "../logic/printer";
import { NIL, type Sym } from "../logic/symbols";
import { isCallOf, nth, type Value } from "../logic/values";
import { variablesOf } from "../rewrite/rules/formula-walks";
import { IMPLIES } from "../rewrite/names";
import { betaReduce } from "../world/translation/beta";
import type { Goal } from "../world/goal";

/** Enough to run a netlist of millions of gates. */
const FUEL = 2 ** 31;

class Interrupted {}

export const conclusionOf = (term: Value): Value => (isCallOf(IMPLIES, term) ? nth(2, term) : term);

/** Whether the conjecture, run by the book's own definitions, is false on these values. */
export function isCounterexample(goal: Goal, values: ReadonlyMap<Sym, Value>, interrupt: () => boolean): boolean {
  if (!variablesOf([betaReduce(goal.conjecture)]).every((name) => values.has(name))) return false;
  const evaluator = new Evaluator(goal.world, {
    guards: false,
    fuel: FUEL,
    interrupt() {
      if (interrupt()) throw new Interrupted();
    },
  });
  try {
    return evaluator.evaluate(goal.conjecture, values) === NIL;
  } catch (error) {
    if (error instanceof EvaluationError || error instanceof Interrupted) return false;
    throw error;
  }
}

/** As in "x = 1, y = t". */
export function listOfValues(values: ReadonlyMap<Sym, Value>): string {
  return [...values].map(([name, value]) => `${name.name.toLowerCase()} = ${print(value)}`).join(", ");
}
