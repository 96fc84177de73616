import type { Sym } from "../../logic/symbols";
import { flatten } from "./flatten";
import { Graph, type Literal, type Node, nodeOf } from "./logic/graph";
import { Recognizer } from "./logic/recognizer";
import type { Gate, Module } from "./netlist";
import { samplesFor } from "./simulator";
import type { Specification } from "./specification";
import { type Difference, differenceOf } from "./sums/difference";
import { Operands } from "./sums/operands";
import { suspectsOf } from "./sums/suspects";
import { Tools } from "./sums/tools";

interface Subject {
  readonly module: Module;
  /** One for each input. */
  readonly variables: readonly Sym[];
  readonly specification: Specification<Sym>;
}

/** Simulates inputs, and keeps the mistake in the lowest bit. */
interface Tester {
  readonly mistake: { readonly bit: number } | undefined;
  test(batch: readonly bigint[][]): void;
}

interface Diagnosis {
  provedBits: number;
  /** The places of the logic that stopped the proof of the next bit. */
  unknown: string[];
}

interface Wire {
  literal?: Literal;
  readonly driver?: { readonly gate: Gate; readonly sources: readonly Wire[]; readonly place: () => string };
}

class Interrupted {}

const PLACES_SHOWN = 3;
/** The limit on a proof's time does not cover this search, and a right design gives it nothing to find. */
const MOST_MILLISECONDS = 20_000;

/**
 * Finds how many low bits of an output can be proved, and has the tester try inputs that may make the next one wrong.
 * @param provedBits those that are known to be right
 */
export function diagnose(subject: Subject, provedBits: number, tester: Tester, interrupt: () => boolean): Diagnosis {
  const diagnosis: Diagnosis = { provedBits, unknown: [] };
  const deadline = performance.now() + MOST_MILLISECONDS;
  try {
    new Doctor(subject, () => {
      if (interrupt() || performance.now() > deadline) throw new Interrupted();
    }).examine(diagnosis, tester);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }
  return diagnosis;
}

class Doctor {
  private readonly tools: Tools;
  private readonly operands: Operands;
  /** By port. */
  private readonly inputs: Literal[][];
  private readonly outputs: Literal[];
  private readonly places = new Map<Node, () => string>();

  constructor(
    private readonly subject: Subject,
    tick: () => void,
  ) {
    const { module, variables, specification } = subject;
    const gates = new Recognizer(new Graph());
    const operands = (this.operands = new Operands(gates.graph, specification));
    this.inputs = module.inputs.map(({ width }, port) =>
      Array.from({ length: width }, (_, bit) => operands.bitOf(variables[port], bit)),
    );
    const [outputs] = flatten<Wire>(
      module,
      this.inputs.flat().map((literal) => ({ literal })),
      {
        zero: { literal: 0 },
        one: { literal: 1 },
        gate: (gate, sources, place) => ({ driver: { gate, sources, place } }),
      },
    );
    this.outputs = outputs.slice(0, specification.width).map((output) => this.build(gates, output));
    this.tools = new Tools(gates, tick);
  }

  examine(diagnosis: Diagnosis, tester: Tester): void {
    let unproved = tester.mistake ? tester.mistake.bit + 1 : this.outputs.length;
    // Most often all the bits under a wrong one are right.
    for (let bits = unproved - 1; diagnosis.provedBits < unproved - 1; bits = (diagnosis.provedBits + unproved) >> 1) {
      const difference = this.differenceOf(bits);
      if (difference?.fits()) diagnosis.provedBits = bits;
      else [unproved, diagnosis.unknown] = [bits, difference ? this.placesOf(difference) : []];
    }
    if (tester.mistake?.bit === diagnosis.provedBits) return;
    const first = this.differenceOf(unproved);
    if (!first) return;
    diagnosis.unknown = this.placesOf(first);
    this.hunt(first, tester, diagnosis.provedBits);
    const whole =
      tester.mistake || unproved === this.outputs.length ? undefined : this.differenceOf(this.outputs.length);
    if (whole) this.hunt(whole, tester, this.outputs.length);
  }

  /** Makes the gates that an output needs, in the order in which the proof made them. */
  private build(gates: Recognizer, output: Wire): Literal {
    for (const pending = [output]; output.literal === undefined;) {
      const wire = pending[pending.length - 1];
      const { gate, sources, place } = wire.driver!;
      const next = sources.findLast(({ literal }) => literal === undefined);
      if (next) {
        pending.push(next);
        continue;
      }
      const [a = 0, b = 0, c = 0] = sources.map(({ literal }) => literal);
      wire.literal = gates.gate(gate, a, b, c);
      if (!this.places.has(nodeOf(wire.literal))) this.places.set(nodeOf(wire.literal), place);
      pending.pop();
    }
    return output.literal;
  }

  private differenceOf(bits: number): Difference | undefined {
    return differenceOf(this.tools, this.outputs.slice(0, bits), this.operands.specification);
  }

  /** The inputs that a suspect leaves open get random values. */
  private hunt(difference: Difference, tester: Tester, soughtBit: number): void {
    const samples = samplesFor(this.subject.module, { exhausts: false });
    for (const suspect of suspectsOf(this.tools, difference)) {
      const masksOf = (value: boolean): bigint[] =>
        this.inputs.map((bits) =>
          bits.reduceRight((mask, bit) => 2n * mask + BigInt(suspect.get(nodeOf(bit)) === value), 0n),
        );
      const [ones, zeros] = [masksOf(true), masksOf(false)];
      const batch: bigint[][] = samples.next().value;
      tester.test(batch.map((words) => words.map((word, port) => (word | ones[port]) & ~zeros[port])));
      if (tester.mistake && tester.mistake.bit <= soughtBit) return;
    }
  }

  /** Logic that is stuck keeps all that feeds it stuck too, so the culprit is the last in the highest column. */
  private placesOf({ stuck }: Difference): string[] {
    const { levels } = this.tools.graph;
    const nodes = [...stuck.keys()].sort((a, b) => stuck.get(b)! - stuck.get(a)! || levels[b] - levels[a]);
    const top = nodes.filter((node) => stuck.get(node) === stuck.get(nodes[0]));
    return [...new Set(top.flatMap((node) => this.places.get(node)?.() ?? []))].slice(0, PLACES_SHOWN);
  }
}
