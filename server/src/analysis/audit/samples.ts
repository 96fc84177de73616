import { bindAll } from "../../logic/interpreter";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { claimOf, survey } from "../counterexamples/claim";
import { candidatesFor } from "../counterexamples/domains";
import { type Sample, Sampler } from "../counterexamples/sampler";
import { MOST_CALLS_TESTED } from "../counterexamples/search";
import { shrink } from "../counterexamples/shrink";
import type { Tester } from "../counterexamples/tester";
import { isSmall, withoutWrappers } from "../explain/terms";
import { Valuation } from "./valuation";

const MOST_CONTEXTS_SAMPLED = 40;
const SAMPLES_OF_A_CONTEXT = 12;
const CALLS_OF_A_FACT_TO_SAMPLE = 100;
const DRAWS_FOR_A_SAMPLE = 4;
/** Shrinking evaluates a step anew each time, so the costlier the step, the fewer the attempts. */
const CALLS_SPENT_ON_SHRINKING = 500_000;

/** The samples at which the steps of one proof are tested. */
export class Samples {
  readonly meter = { calls: 0 };
  private readonly valuations: Valuation[] = [];
  private readonly variables: readonly Sym[];
  private readonly candidates: readonly Value[];
  private contextsSampled = 0;

  /** @param conjecture without lambdas */
  constructor(
    conjecture: Value,
    count: number,
    private readonly tester: Tester,
  ) {
    const contents = survey([conjecture], Infinity);
    this.variables = contents.variables;
    this.candidates = candidatesFor(contents, tester.definitions);
    const { hypotheses } = claimOf(conjecture);
    this.add(
      hypotheses.filter((hypothesis) => isSmall(hypothesis, MOST_CALLS_TESTED)),
      count,
    );
    // The hypotheses are rewritten too, and there they need not hold.
    if (hypotheses.length > 0) this.add([], Math.ceil(count / 4));
  }

  /** The samples at which some facts hold. When there is none, more are drawn from the facts themselves. */
  meeting(facts: readonly Value[]): Valuation[] {
    const meets = (valuation: Valuation): boolean => facts.every((fact) => valuation.holds(fact));
    const found = this.valuations.filter(meets);
    if (found.length > 0 || this.contextsSampled++ >= MOST_CONTEXTS_SAMPLED) return found;
    const hypotheses = facts.filter((fact) => isSmall(fact, CALLS_OF_A_FACT_TO_SAMPLE)).map(withoutWrappers);
    return this.add(hypotheses, SAMPLES_OF_A_CONTEXT).filter(meets);
  }

  /** A plainer sample that is as bad. */
  shrunk(start: Valuation, isBad: (valuation: Valuation) => boolean): Valuation {
    const variables = [...start.bindings.keys()];
    const valuationAt = (sample: Sample): Valuation => new Valuation(bindAll(variables, sample), this.tester);
    const failing = (sample: Sample): Sample | undefined => (isBad(valuationAt(sample)) ? sample : undefined);
    const attempts = CALLS_SPENT_ON_SHRINKING / (start.callsEvaluated + variables.length + 100);
    return valuationAt(shrink([...start.bindings.values()], failing, attempts));
  }

  private add(hypotheses: readonly Value[], count: number): Valuation[] {
    const variables = [...new Set([...this.variables, ...survey(hypotheses, Infinity).variables])];
    const sampler = new Sampler(variables, hypotheses, this.candidates, this.tester, this.valuations.length + 1);
    const samples = [...sampler.plainest(Math.ceil(count / 4))].filter((sample) => sample !== undefined);
    for (let draws = 0; samples.length < count && draws < count * DRAWS_FOR_A_SAMPLE; draws++) {
      const sample = sampler.draw();
      if (sample) samples.push(sample);
    }
    const added = samples.map((sample) => new Valuation(bindAll(sampler.variables, sample), this.tester, this.meter));
    this.valuations.push(...added);
    return added;
  }
}
