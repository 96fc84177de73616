import type { Graph, Node } from "./graph";

/** The values of the first five variables in 32 assignments. */
const LANES = [0xaaaaaaaa | 0, 0xcccccccc | 0, 0xf0f0f0f0 | 0, 0xff00ff00 | 0, 0xffff0000 | 0];

/** The values of a variable in the 32 assignments from `base` on, where an assignment is a number. */
export function laneOf(variable: number, base: number): number {
  return variable < LANES.length ? LANES[variable] : -((base >> variable) & 1);
}

/** Möbius inversion: from a function's values to its polynomial's coefficients, by the set of a product's factors. */
export function toCoefficients(values: Int32Array, size: number): void {
  for (let bit = 1; bit < size; bit <<= 1) {
    for (let set = bit; set < size; set = (set + 1) | bit) values[set] -= values[set ^ bit];
  }
}

/** Gates that read only one another and the leaves. Each comes after those that it reads. */
export interface Region {
  readonly leaves: readonly Node[];
  readonly gates: readonly Node[];
}

/** Runs regions of a graph on all values of their leaves. */
export class Tables {
  private values = new Int32Array(0);

  constructor(private readonly graph: Graph) {}

  /** By node, the values under 32 assignments. They last until the next call. */
  run({ leaves, gates }: Region, valuesOfLeaf: (index: number) => number): Int32Array {
    if (this.values.length < this.graph.size) this.values = new Int32Array(2 * this.graph.size);
    const { values, graph } = this;
    for (let index = 0; index < leaves.length; index++) values[leaves[index]] = valuesOfLeaf(index);
    for (const gate of gates) values[gate] = graph.run(gate, values);
    return values;
  }

  /** The coefficients of a node's polynomial in the leaves. */
  polynomialOf(node: Node, region: Region): Int32Array {
    const size = 1 << region.leaves.length;
    const table = new Int32Array(size);
    for (let base = 0; base < size; base += 32) {
      const lanes = this.run(region, (index) => laneOf(index, base))[node];
      for (let lane = 0; lane < 32 && lane < size; lane++) table[base + lane] = (lanes >> lane) & 1;
    }
    toCoefficients(table, size);
    return table;
  }
}
