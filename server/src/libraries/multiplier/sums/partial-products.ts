import { type Graph, INPUT, type Node } from "../logic/graph";
import type { Region } from "../logic/tables";

/** A partial product of Booth's radix 16 reads five bits of one factor, and a bit each of eight multiples. */
const MOST_LEAVES = 16;
const MOST_GATES = 2048;

/** Tells the logic that is turned into polynomials from the adders above it. */
export class PartialProducts {
  private readonly regions = new Map<Node, Region | undefined>();
  private readonly hasMultiples: boolean;

  constructor(private readonly graph: Graph) {
    this.hasMultiples = graph.inputs.length > MOST_LEAVES;
  }

  /** The logic under a node, down to inputs and bits of multiples such as 3x, if that is little. */
  regionOf(node: Node): Region | undefined {
    if (this.graph.isSmall(node)) return this.collect(node);
    if (!this.regions.has(node)) this.regions.set(node, this.collect(node));
    return this.regions.get(node);
  }

  /** Whether the node chooses among multiples, so that no adder is to be sought in it. */
  isSelection(node: Node): boolean {
    return this.regionOf(node)?.leaves.some((leaf) => this.graph.kinds[leaf] !== INPUT) ?? false;
  }

  private collect(root: Node): Region | undefined {
    const { graph } = this;
    const stopsAtMultiples = this.hasMultiples && !graph.readsOneWord(root);
    const leaves: Node[] = [];
    const gates: Node[] = [];
    const seen = new Set([root]);
    for (const node of seen) {
      const isLeaf =
        graph.kinds[node] === INPUT || (stopsAtMultiples && graph.readsOneWord(node) && !graph.isSmall(node));
      (isLeaf ? leaves : gates).push(node);
      if (leaves.length > MOST_LEAVES || gates.length > MOST_GATES) return undefined;
      if (!isLeaf) for (const source of graph.sourcesOf(node)) seen.add(source);
    }
    return { leaves: leaves.sort((a, b) => a - b), gates: gates.sort((a, b) => a - b) };
  }
}
