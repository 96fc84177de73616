import { gatesUnder } from "../logic/equivalence";
import { ABSENT, type Graph, type Literal, literalOf, type Node, nodeOf, XOR } from "../logic/graph";
import type { Signatures } from "../logic/signatures";
import { type Total, valueOfTotal, withWords } from "../specification";
import { cofactor } from "./cofactor";
import type { Tools } from "./tools";

const GATES_TO_SEARCH = 512;
const DEEPEST_COFACTOR = 48;

export type Operands = readonly [Literal, Literal, Literal];

/** Whether some gate is the parity of the bits of which this one is the majority. */
export function hasSum(graph: Graph, carry: Node): boolean {
  return [0, 1, 2].some((first) => {
    const [x, y, z] = [0, 1, 2].map((index) => graph.operand(carry, (first + index) % 3));
    const half = graph.xor(x, y, false);
    return half !== ABSENT && graph.xor(half, z, false) !== ABSENT;
  });
}

/** Knows the samples of the bits of a total under its output. Those are the sum bits that the design has no use for. */
export class DroppedBits {
  private readonly totals: bigint[][];

  constructor(
    private readonly signatures: Signatures,
    total: Total<(bit: number) => Node>,
  ) {
    const words = withWords(total, (word) => {
      const bits = Array.from({ length: word.width }, (_, bit) => literalOf(word.input(word.low + bit)));
      return { ...word, low: 0, input: bits.map((bit) => signatures.samplesOf(bit)) };
    });
    this.totals = signatures
      .samplesOf(0)
      .map((_, batch) =>
        Array.from({ length: 32 }, (_, lane) =>
          valueOfTotal(words, (bits) =>
            bits.reduceRight((value, bit) => 2n * value + BigInt((bit[batch] >> lane) & 1), 0n),
          ),
        ),
      );
  }

  /** 0 if the parity of the operands seems to be a column's bit, and 1 if it seems to be its negation. */
  signOf(column: number, operands: Operands): number | undefined {
    const [x, y, z] = operands.map((operand) => this.signatures.samplesOf(operand));
    let sign: number | undefined;
    const agrees = this.totals.every((totals, batch) =>
      totals.every((total, lane) => {
        const differs = Number((total >> BigInt(column)) & 1n) ^ (((x[batch] ^ y[batch] ^ z[batch]) >> lane) & 1);
        return differs === (sign ??= differs);
      }),
    );
    return agrees ? sign : undefined;
  }
}

/** Three bits of which a node is the majority: its own operands, or itself where a constant 1 is added to it. */
export function plainOperands(graph: Graph, carry: Node): Operands[] {
  const own: Operands = [graph.operand(carry, 0), graph.operand(carry, 1), graph.operand(carry, 2)];
  return [...(graph.kinds[carry] === XOR ? [] : [own]), [literalOf(carry), 1, 0]];
}

/** A lookahead carry follows its top two bits where they agree. What it is elsewhere is the carry into their column. */
export function topOfLookahead(
  tools: Tools,
  carry: Node,
  accepts: (operands: Operands) => boolean,
): Operands | undefined {
  const { graph, gates, signatures, equivalences } = tools;
  const literal = literalOf(carry);
  for (const [x, y] of pairsUnder(graph, carry)) {
    if (!signatures.seemsDecidedBy(literal, x, y)) continue;
    const isPair = (node: Node): boolean => graph.sourcesOf(node).every((of) => of === nodeOf(x) || of === nodeOf(y));
    const lowest = nodeOf(y > 1 ? Math.min(x, y) : x);
    const mayEnter = (node: Node, depth: number): boolean =>
      depth < DEEPEST_COFACTOR && node > lowest && (graph.kinds[node] !== XOR || depth === 0 || isPair(node));
    const rest = cofactor(gates, literal, y > 1 ? [x, y ^ 1] : [x ^ y], mayEnter);
    const isSame = rest !== literal && signatures.ofMajority(x, y, rest) === signatures.of(literal);
    if (isSame && accepts([x, y, rest]) && equivalences.areEqual(literal, graph.majority(x, y, rest)))
      return [x, y, rest];
  }
  return undefined;
}

/** Bits that meet in a gate, with every choice of signs. Then single bits with a constant, for a column of one bit. */
function* pairsUnder(graph: Graph, carry: Node): Generator<[Literal, Literal]> {
  const gates = gatesUnder(graph, [carry], GATES_TO_SEARCH);
  for (const gate of gates) {
    const sources = graph.sourcesOf(gate).map(literalOf);
    for (let choice = 0; choice < (sources.length === 2 ? 4 : 12); choice++) {
      yield [sources[choice >> 2] ^ (choice & 1), sources[((choice >> 2) + 1) % sources.length] ^ ((choice >> 1) & 1)];
    }
  }
  gates.delete(carry);
  for (const gate of gates)
    for (let choice = 0; choice < 4; choice++) yield [literalOf(gate) ^ (choice & 1), choice >> 1];
}
