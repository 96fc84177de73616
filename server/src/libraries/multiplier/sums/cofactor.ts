import { INPUT, type Literal, type Node, nodeOf, XOR } from "../logic/graph";
import type { Recognizer } from "../logic/recognizer";

/** A literal that equals `root` whenever the `assumed` ones are true. Only gates that `mayEnter` allows are rebuilt. */
export function cofactor(
  gates: Recognizer,
  root: Literal,
  assumed: readonly Literal[],
  mayEnter: (gate: Node, depth: number) => boolean,
): Literal {
  const { graph } = gates;
  const known = new Map(assumed.map((literal) => [nodeOf(literal), ~literal & 1]));
  function rebuilt(literal: Literal, depth: number): Literal {
    const node = nodeOf(literal);
    if (!known.has(node)) {
      if (graph.kinds[node] === INPUT || !mayEnter(node, depth)) return literal;
      const [a, b, c] = [0, 1, 2].map((index) => rebuilt(graph.operand(node, index), depth + 1));
      known.set(node, graph.kinds[node] === XOR ? gates.xor(a, b) : gates.majority(a, b, c));
    }
    return known.get(node)! ^ (literal & 1);
  }
  return rebuilt(root, 0);
}
