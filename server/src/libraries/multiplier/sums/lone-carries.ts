import { gatesUnder } from "../logic/equivalence";
import { ABSENT, AND, type Graph, type Literal, literalOf, type Node, nodeOf, XOR } from "../logic/graph";
import { cofactor } from "./cofactor";
import type { Tools } from "./tools";

const GATES_TO_SEARCH = 512;
const DEEPEST_COFACTOR = 48;

type Operands = readonly [Literal, Literal, Literal];

/** Whether some gate is the parity of the bits of which this one is the majority. */
export function hasSum(graph: Graph, carry: Node): boolean {
  return [0, 1, 2].some((first) => {
    const [x, y, z] = [0, 1, 2].map((index) => graph.operand(carry, (first + index) % 3));
    const half = graph.xor(x, y, false);
    return half !== ABSENT && graph.xor(half, z, false) !== ABSENT;
  });
}

/** For a carry whose sum bit the design has no use for: three bits of which it is the majority. */
export function operandsOfLoneCarry(tools: Tools, carry: Node): Operands | undefined {
  const { graph } = tools;
  const own = [graph.operand(carry, 0), graph.operand(carry, 1), graph.operand(carry, 2)] as const;
  if (graph.kinds[carry] !== XOR && graph.kinds[carry] !== AND) return own;
  return topOfLookahead(tools, carry) ?? (graph.kinds[carry] === AND ? own : undefined);
}

/** A lookahead carry follows its top two bits where they agree. What it is elsewhere is the carry into their column. */
function topOfLookahead({ graph, gates, signatures, equivalences }: Tools, carry: Node): Operands | undefined {
  const literal = literalOf(carry);
  for (const gate of gatesUnder(graph, graph.sourcesOf(carry), GATES_TO_SEARCH)) {
    const sources = graph.sourcesOf(gate).map(literalOf);
    for (let choice = 0; choice < (sources.length === 2 ? 4 : 12); choice++) {
      const x = sources[choice >> 2] ^ (choice & 1);
      const y = sources[((choice >> 2) + 1) % sources.length] ^ ((choice >> 1) & 1);
      if (!signatures.seemsDecidedBy(literal, x, y)) continue;
      const isPair = (node: Node): boolean => graph.sourcesOf(node).every((of) => of === nodeOf(x) || of === nodeOf(y));
      const mayEnter = (node: Node, depth: number): boolean =>
        depth < DEEPEST_COFACTOR &&
        node > nodeOf(Math.min(x, y)) &&
        (graph.kinds[node] !== XOR || depth === 0 || isPair(node));
      const rest = cofactor(gates, literal, [x, y ^ 1], mayEnter);
      const isSame = rest !== literal && signatures.ofMajority(x, y, rest) === signatures.of(literal);
      if (isSame && equivalences.areEqual(literal, graph.majority(x, y, rest))) return [x, y, rest];
    }
  }
  return undefined;
}
