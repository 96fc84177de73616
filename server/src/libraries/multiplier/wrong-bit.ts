import { EvaluationError, Evaluator } from "../../logic/evaluator";
import { isInteger } from "../../logic/numbers";
import { quotedValue } from "../../logic/printer";
import { rp } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { isCallOf, nth, toInteger, type Value } from "../../logic/values";
import { CONS, EQUAL } from "../../rewrite/names";
import { betaReduce } from "../../world/translation/beta";
import type { Goal } from "../../world/goal";
import { failureIn } from "../bit-blast";
import { conclusionOf, isCounterexample } from "../counterexample";
import type { Finding } from "../rule-library";
import { diagnose } from "./diagnosis";
import { fittingSpecification } from "./fitting";
import { inputBits, type Module, readModule, warningsOf } from "./netlist";
import { samplesFor, Simulator } from "./simulator";
import { readSpecification, type Specification, withWords, wordsOf } from "./specification";
import { lowestBit } from "./sums/form";

/** A conclusion `(equal (run-module 'module (list variables...)) (list expected))`. */
interface Claim {
  readonly module: Module;
  readonly variables: readonly Sym[];
  readonly expected: Value;
}

interface Mistake {
  readonly inputs: readonly bigint[];
  readonly actual: bigint;
  readonly expected: bigint;
  /** The lowest in which the two differ. */
  readonly bit: number;
}

const FIRST_CASES = 2 ** 10;
const MOST_CASES = 2 ** 16;
const ROUNDS_OF_SHRINKING = 12;
const MOST_CELLS_TO_SIMULATE = 50_000_000;

/** Says which output bit of a multiplier or a vector adder is wrong and on what inputs, or what was not understood. */
export function explainWrongOutput(goal: Goal, result: Value, interrupt: () => boolean): Finding | undefined {
  const claim = claimOf(conclusionOf(betaReduce(goal.conjecture)));
  if (!claim) return undefined;
  const search = new Search(goal, claim, interrupt);
  const residue = conclusionOf(result);
  const { module, variables } = claim;
  const specification = readSpecification(claim.expected);
  let provedBits = bitsProvedIn(residue);
  let unknown: readonly string[] = [];
  const blasted = failureIn(result);
  if (blasted instanceof Map) search.test([variables.map((variable) => ifix(blasted.get(variable)))]);
  else if (specification && provedBits !== undefined) {
    search.sample(provedBits, FIRST_CASES);
    if (search.mistake?.bit !== provedBits) {
      const diagnosis = diagnose({ module, variables, specification }, provedBits, search, interrupt);
      ({ provedBits, unknown } = diagnosis);
    }
    if (!search.mistake) search.sample(provedBits, MOST_CASES);
  } else search.sample(0, MOST_CASES);
  search.shrink();

  const { mistake, cases } = search;
  const counterexample = mistake && bindingsOf(claim, mistake.inputs);
  if (counterexample && isCounterexample(goal, counterexample, interrupt)) {
    const fitting = specification && fittingOf(claim, specification);
    return {
      message: [describeMistake(claim, mistake, provedBits), ...(fitting ? [fitting] : [])].join("\n"),
      counterexample,
    };
  }
  if (provedBits === undefined) return undefined;
  return {
    message: [
      `Bit ${provedBits} of ${module.outputs[0].name} is the first that could not be proved.`,
      unknown.length > 0
        ? `No adder was recognized in the logic at ${unknown.join(", ")}.`
        : "What the design adds was not shown to be what is specified.",
      `No wrong output was found, from what the proof left or in ${cases} simulated cases.`,
    ].join("\n"),
  };
}

/** The warnings that came with the design that a theorem is about. */
export function warningsOnDesign(goal: Goal): string[] {
  const conclusion = conclusionOf(goal.conjecture);
  const isRun = isCallOf(EQUAL, conclusion) && isCallOf(rp("run-module"), nth(1, conclusion));
  return isRun ? warningsOf(quotedValue(nth(1, nth(1, conclusion))) ?? NIL) : [];
}

function fittingOf({ module, variables }: Claim, specification: Specification<Sym>): string | undefined {
  const total = withWords(specification.total, (word) => ({ ...word, input: variables.indexOf(word.input) }));
  return wordsOf(total).every(({ input }) => input >= 0)
    ? fittingSpecification(module, { ...specification, total })
    : undefined;
}

const ifix = (value: Value = NIL): bigint => (isInteger(value) ? BigInt(value) : 0n);

function bitsProvedIn(residue: Value): number | undefined {
  if (isCallOf(rp("adds-up"), residue)) return 0;
  if (isCallOf(rp("agrees-or-adds-up"), residue)) return bitsProvedIn(nth(1, residue));
  const position = isCallOf(rp("same-bits"), residue) ? quotedValue(nth(1, residue)) : undefined;
  return typeof position === "number" ? position : undefined;
}

function claimOf(conclusion: Value): Claim | undefined {
  if (!isCallOf(EQUAL, conclusion) || !isCallOf(rp("run-module"), nth(1, conclusion))) return undefined;
  const [expected, ...others] = itemsOf(nth(2, conclusion));
  if (expected === undefined || others.length > 0) return undefined;
  const variables = itemsOf(nth(2, nth(1, conclusion)));
  const module = readModule(quotedValue(nth(1, nth(1, conclusion))) ?? NIL);
  if (module?.outputs.length !== 1 || module.inputs.length !== variables.length) return undefined;
  return variables.every((variable) => variable instanceof Sym) ? { module, variables, expected } : undefined;
}

function itemsOf(list: Value): Value[] {
  return isCallOf(CONS, list) ? [nth(1, list), ...itemsOf(nth(2, list))] : [];
}

function bindingsOf({ variables }: Claim, inputs: readonly bigint[]): Map<Sym, Value> {
  return new Map(variables.map((variable, index) => [variable, toInteger(inputs[index])]));
}

/** Compares a module with what is expected of it on samples, and keeps the plainest mistake in the lowest bit. */
class Search {
  mistake: Mistake | undefined;
  cases = 0;
  private readonly simulator = new Simulator();
  private readonly evaluator: Evaluator;

  constructor(
    goal: Goal,
    private readonly claim: Claim,
    private readonly interrupt: () => boolean,
  ) {
    this.evaluator = new Evaluator(goal.world, { guards: false });
  }

  /** No bit under `provedBits` can be wrong, so a mistake in that one ends the search. */
  sample(provedBits: number, mostCases: number): void {
    const { module } = this.claim;
    for (const batch of samplesFor(module, { exhausts: 2 ** inputBits(module) <= mostCases })) {
      this.test(batch);
      if ((this.mistake && this.mistake.bit <= provedBits) || this.cases >= mostCases || this.isSpent()) break;
    }
  }

  /** Clears bits of the inputs for as long as the mistake stays. */
  shrink(): void {
    let rounds = 0;
    for (const masks of samplesFor(this.claim.module)) {
      if (!this.mistake || rounds++ === ROUNDS_OF_SHRINKING || this.isSpent()) return;
      const { inputs } = this.mistake;
      this.test(masks.map((mask) => inputs.map((input, port) => input & ~mask[port])));
    }
  }

  private isSpent(): boolean {
    return this.simulator.work >= MOST_CELLS_TO_SIMULATE || this.interrupt();
  }

  test(batch: readonly bigint[][]): void {
    this.cases += batch.length;
    this.simulator.run(this.claim.module, batch).forEach(([actual], lane) => {
      const inputs = batch[lane];
      const expected = this.expectedOf(inputs) ?? actual;
      const found = { inputs, actual, expected, bit: lowestBit(actual ^ expected) };
      if (actual !== expected && (!this.mistake || isPlainer(found, this.mistake))) this.mistake = found;
    });
  }

  private expectedOf(inputs: readonly bigint[]): bigint | undefined {
    try {
      this.evaluator.refuel();
      const value = this.evaluator.evaluate(this.claim.expected, bindingsOf(this.claim, inputs));
      return isInteger(value) ? BigInt(value) : undefined;
    } catch (error) {
      if (error instanceof EvaluationError) return undefined;
      throw error;
    }
  }
}

function isPlainer(mistake: Mistake, other: Mistake): boolean {
  const size = ({ inputs }: Mistake): bigint => inputs.reduce((total, input) => total + input, 0n);
  return mistake.bit === other.bit ? size(mistake) < size(other) : mistake.bit < other.bit;
}

function describeMistake({ module }: Claim, { inputs, actual, expected, bit }: Mistake, provedBits?: number): string {
  const hex = (value: bigint): string => `#x${value.toString(16)}`;
  const output = module.outputs[0].name;
  const given = module.inputs.map(({ name }, index) => `${name} = ${hex(inputs[index])}`).join(" and ");
  const example = `For ${given}, ${output} is ${hex(actual)} and should be ${hex(expected)}.`;
  if (provedBits === undefined) return `Bit ${bit} of ${output} is wrong.\n${example}`;
  if (bit <= provedBits) return `Bit ${bit} of ${output} is the first that is wrong.\n${example}`;
  return `Bit ${bit} of ${output} is the first that was seen to be wrong; the proof stopped at bit ${provedBits}.\n${example}`;
}
