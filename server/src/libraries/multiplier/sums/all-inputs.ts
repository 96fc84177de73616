import { gatesUnder } from "../logic/equivalence";
import { type Graph, type Literal, literalOf, type Node, nodeOf, XOR } from "../logic/graph";
import { laneOf } from "../logic/tables";
import type { Specification, Total } from "../specification";
import type { Operand } from "./difference";
import type { Tools } from "./tools";

// A small design is proved by its truth table when optimization has left no adders to find in it.

const MOST_INPUTS = 28;
/** Gates times words of 32 cases. So many take a few seconds. */
const MOST_WORK = 2 ** 32;
const WORDS_AT_ONCE = 128;

/** Whether the outputs are the specified bits for every value of the inputs. False too when those are too many to try. */
export function agreesOnAllInputs(
  { graph, tick }: Tools,
  outputs: readonly Literal[],
  { total, low }: Specification<Operand>,
): boolean {
  if (graph.inputs.length > MOST_INPUTS) return false;
  const wanted = bitsOf(graph, total, low + outputs.length).slice(low);
  const differs = outputs.reduce((any, output, bit) => graph.majority(any, graph.xor(output, wanted[bit]), 1), 0);
  const gates = [...gatesUnder(graph, [nodeOf(differs)])].sort((a, b) => a - b);
  const cases = 2 ** graph.inputs.length;
  if ((gates.length * cases) / 32 > MOST_WORK) return false;

  const places = new Map([0, ...graph.inputs, ...gates].map((node, index) => [node, index * WORDS_AT_ONCE]));
  const values = new Int32Array(places.size * WORDS_AT_ONCE);
  const steps = gates.map((gate) => stepOf(graph, gate, places));
  const result = places.get(nodeOf(differs))!;
  for (let first = 0; first < cases; first += 32 * WORDS_AT_ONCE) {
    tick();
    graph.inputs.forEach((input, index) => {
      const place = places.get(input)!;
      for (let word = 0; word < WORDS_AT_ONCE; word++) values[place + word] = laneOf(index, first + 32 * word);
    });
    for (const step of steps) run(step, values);
    if (values.subarray(result, result + WORDS_AT_ONCE).some((word) => word !== -(differs & 1))) return false;
  }
  return true;
}

/** The low bits of a total, from ripple-carry adders. */
function bitsOf(graph: Graph, total: Total<Operand>, width: number): Literal[] {
  const word = (bitAt: (place: number) => Literal): Literal[] => Array.from({ length: width }, (_, at) => bitAt(at));
  const sum = (left: readonly Literal[], right: readonly Literal[], carry: Literal = 0): Literal[] =>
    word((at) => {
      const bit = graph.xor(graph.xor(left[at], right[at]), carry);
      carry = graph.majority(left[at], right[at], carry);
      return bit;
    });
  const zero = word(() => 0);
  if (total.kind === "constant") return word((at) => Number((total.value >> BigInt(at)) & 1n));
  if (total.kind === "word") {
    const bitAt = (at: number): Literal => literalOf(total.input(total.low + at));
    return word((at) => (at < total.width ? bitAt(at) : total.isSigned ? bitAt(total.width - 1) : 0));
  }
  if (total.kind === "-") {
    const inverted = bitsOf(graph, total.operand, width).map((bit) => bit ^ 1);
    return sum(inverted, zero, 1);
  }
  const [left, right] = [bitsOf(graph, total.left, width), bitsOf(graph, total.right, width)];
  if (total.kind === "+") return sum(left, right);
  const rows = right.map((bit, shift) => word((at) => (at < shift ? 0 : graph.and(left[at - shift], bit))));
  return rows.reduce((sofar, row) => sum(sofar, row), zero);
}

/** A gate, as the places of its values and of its operands', and a mask for each operand that negates it or not. */
interface Step {
  readonly isXor: boolean;
  readonly place: number;
  readonly operands: readonly number[];
  readonly masks: readonly number[];
}

function stepOf(graph: Graph, gate: Node, places: ReadonlyMap<Node, number>): Step {
  const literals = [0, 1, 2].map((index) => graph.operand(gate, index));
  return {
    isXor: graph.kinds[gate] === XOR,
    place: places.get(gate)!,
    operands: literals.map((literal) => places.get(nodeOf(literal))!),
    masks: literals.map((literal) => -(literal & 1) | 0),
  };
}

function run({ isXor, place, operands: [a, b, c], masks: [maskA, maskB, maskC] }: Step, values: Int32Array): void {
  for (let word = 0; word < WORDS_AT_ONCE; word++) {
    const x = values[a + word] ^ maskA;
    const y = values[b + word] ^ maskB;
    values[place + word] = isXor ? x ^ y : (x & y) | ((x | y) & (values[c + word] ^ maskC));
  }
}
