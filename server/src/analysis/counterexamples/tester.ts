import type { Definitions } from "../../logic/definitions";
import { EvaluationError, Evaluator, type NativeFunction } from "../../logic/evaluator";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";

/** A term's value for some values of its variables; undefined when that is not known. */
export type Probe = (values: readonly Value[]) => Value | undefined;

/** Evaluates in the logic, where no guard counts, and takes every failure to evaluate as "not known". */
export class Tester {
  /** How many evaluations ran out of steps, and how many met a function that cannot be run. */
  exhausted = 0;
  refused = 0;
  private readonly evaluator: Evaluator;

  constructor(
    readonly definitions: Definitions,
    stepsPerEvaluation: number,
  ) {
    this.evaluator = new Evaluator(definitions, { guards: false, fuel: stepsPerEvaluation });
  }

  /** The term is compiled when it is first evaluated. */
  probe(variables: readonly Sym[], term: Value): Probe {
    let code: NativeFunction | undefined;
    return (values) => this.attempt(() => (code ??= this.evaluator.functionOfTerm(variables, term))(...values));
  }

  call(fn: Sym, args: readonly Value[]): Value | undefined {
    return this.attempt(() => this.evaluator.call(fn, args));
  }

  evaluate(term: Value, bindings: ReadonlyMap<Sym, Value>): Value | undefined {
    return this.attempt(() => this.evaluator.evaluate(term, bindings));
  }

  private attempt(evaluate: () => Value): Value | undefined {
    this.evaluator.refuel();
    try {
      return evaluate();
    } catch (error) {
      if (!(error instanceof EvaluationError)) throw error;
      if (error.kind === "limit") this.exhausted++;
      else this.refused++;
      return undefined;
    }
  }
}
