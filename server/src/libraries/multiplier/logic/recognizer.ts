import { type Gate, GATES } from "../netlist";
import { ABSENT, AND, type Graph, INPUT, type Literal, literalOf, MAJORITY, type Node, nodeOf, XOR } from "./graph";

// A cut of a node is up to three nodes that decide its value, highest first and filled with 0, and its truth table.

const CUT_SIZE = 4;
const TABLE = 3;
const MOST_CUTS = 12;
const VARIABLES = [0xaa, 0xcc, 0xf0];
const PARITY = 0x96;
const PARITIES_OF_TWO = VARIABLES.map((mask) => PARITY ^ mask);

const signed = (table: number, sign: number): number => (sign & 1 ? table ^ 0xff : table);

/** By the places that its variables move to, and by table: the table over the larger cut. */
const STRETCHED = Uint8Array.from({ length: 8 * 256 }, (_, index) => {
  const places = [0, 1, 2].filter((place) => (index >> 8) & (1 << place));
  let table = 0;
  for (let row = 0; row < 8; row++) {
    const oldRow = places.reduce((bits, place, variable) => bits | (((row >> place) & 1) << variable), 0);
    table |= ((index >> oldRow) & 1) << row;
  }
  return table;
});

/** By table: a bit for each variable that matters. */
const NEEDED = Uint8Array.from({ length: 256 }, (_, table) =>
  VARIABLES.reduce((bits, mask, at) => bits | (Number((table & mask) >> (1 << at) !== (table & ~mask)) << at), 0),
);

/** From tables to the negations of the operands. A choice also has the places of its test and branches. */
const MAJORITIES = new Map<number, number>();
const CHOICES = new Map<number, { readonly places: readonly number[]; readonly signs: number }>();
for (let signs = 0; signs < 8; signs++) {
  const [a, b, c] = VARIABLES.map((mask, at) => signed(mask, signs >> at));
  MAJORITIES.set((a & b) | (a & c) | (b & c), signs);
  for (let test = 0; test < 3; test++) {
    const places = [test, (test + 1) % 3, (test + 2) % 3];
    const [x, y, z] = places.map((place) => [a, b, c][place]);
    CHOICES.set((x & y) | (~x & z), { places, signs });
  }
}

/**
 * Builds gates, and puts an `XOR` or a `MAJORITY` for any logic that computes one, however it is spelled. The truth
 * table over a cut proves each replacement.
 */
export class Recognizer {
  private cuts = new Int32Array(1024);
  /** For each node, where its cuts start; they end where the next node's start. */
  private readonly starts = [0];
  private readonly replacements = new Map<Node, Literal>();
  private readonly leaves = new Int32Array(3);

  constructor(readonly graph: Graph) {}

  gate(gate: Gate, a: Literal, b: Literal, c: Literal): Literal {
    if (gate === GATES.not) return a ^ 1;
    if (gate === GATES.xor) return this.xor(a, b);
    return gate === GATES.mux ? this.choice(a, b, c) : gate === GATES.and ? this.and(a, b) : this.or(a, b);
  }

  xor(a: Literal, b: Literal): Literal {
    return this.recognized(this.graph.xor(a, b));
  }

  majority(a: Literal, b: Literal, c: Literal): Literal {
    return this.recognized(this.graph.majority(a, b, c));
  }

  private and(a: Literal, b: Literal): Literal {
    return this.majority(a, b, 0);
  }

  private or(a: Literal, b: Literal): Literal {
    return this.majority(a, b, 1);
  }

  private choice(test: Literal, then: Literal, otherwise: Literal): Literal {
    return this.or(this.and(test, then), this.and(test ^ 1, otherwise));
  }

  private recognized(literal: Literal): Literal {
    const node = nodeOf(literal);
    if (node >= this.starts.length - 1) {
      while (this.starts.length - 1 <= node) this.listCuts(this.starts.length - 1);
      const replacement = this.replacementOf(node);
      if (replacement !== ABSENT) this.replacements.set(node, replacement);
    }
    return (this.replacements.get(node) ?? literalOf(node)) ^ (literal & 1);
  }

  /** The first two cuts are the node itself and its operands, which tell nothing new. */
  private replacementOf(node: Node): Literal {
    const [first, end] = [this.starts[node] + 2 * CUT_SIZE, this.starts[node + 1]];
    for (let cut = first; cut < end; cut += CUT_SIZE) {
      const table = this.cuts[cut + TABLE];
      // Booth's sign, added to a bit that it has inverted, cancels in the sum bit. That would hide the adder.
      if (this.graph.kinds[node] === XOR && PARITIES_OF_TWO.includes(signed(table, table))) continue;
      if (NEEDED[table] !== 0b111) return this.gateOfTwo(cut);
    }
    for (let cut = first; cut < end; cut += CUT_SIZE) {
      const signs = MAJORITIES.get(this.cuts[cut + TABLE]);
      if (signs !== undefined) return this.majority(...this.leavesOf(cut, signs));
    }
    if (this.graph.kinds[node] !== AND) return ABSENT;
    for (let cut = first; cut < end; cut += CUT_SIZE) {
      const table = this.cuts[cut + TABLE];
      if (signed(table, table) === PARITY) {
        const [a, b, c] = this.leavesOf(cut, table & 1);
        return this.xor(a, this.xor(b, c));
      }
      const choice = CHOICES.get(table);
      if (!choice) continue;
      const leaves = this.leavesOf(cut, choice.signs);
      const sum = this.choiceOfSums(leaves[choice.places[0]], leaves[choice.places[1]], leaves[choice.places[2]]);
      if (sum !== ABSENT) return sum;
    }
    return ABSENT;
  }

  private leavesOf(cut: number, signs: number): [Literal, Literal, Literal] {
    const leaf = (at: number): Literal => literalOf(this.cuts[cut + at]) ^ ((signs >> at) & 1);
    return [leaf(0), leaf(1), leaf(2)];
  }

  private gateOfTwo(cut: number): Literal {
    const table = this.cuts[cut + TABLE];
    const places = [0, 1, 2].filter((at) => NEEDED[table] & (1 << at));
    const [a, b] = places.map((at) => literalOf(this.cuts[cut + at]));
    if (places.length < 2) return (a ?? 0) ^ (table & 1);
    const rows = [0, 1, 2, 3].map((row) => (table >> (((row & 1) << places[0]) | ((row >> 1) << places[1]))) & 1);
    const ones = rows[0] + rows[1] + rows[2] + rows[3];
    if (ones === 2) return this.xor(a, b) ^ rows[0];
    const oddRow = rows.indexOf(ones === 1 ? 1 : 0);
    return this.and(a ^ (~oddRow & 1), b ^ (~(oddRow >> 1) & 1)) ^ Number(ones === 3);
  }

  /** A carry-select adder chooses between x ^ p and x ^ q, which is x ^ the choice between the carries p and q. */
  private choiceOfSums(test: Literal, then: Literal, otherwise: Literal): Literal {
    if (this.graph.isSmall(nodeOf(test))) return ABSENT;
    const others = this.splitsOf(otherwise);
    for (const [shared, ...rest] of this.splitsOf(then)) {
      const other = others.find(([part]) => part === shared);
      if (!other) continue;
      return this.xor(shared, this.choice(test, this.xor(rest[0], rest[1]), this.xor(other[1], other[2])));
    }
    return ABSENT;
  }

  /** Ways to write a literal as the parity of three, of which the first is not negated. */
  private splitsOf(literal: Literal): Literal[][] {
    const { graph } = this;
    const operandsOf = (of: Literal): Literal[][] => {
      if (graph.kinds[nodeOf(of)] !== XOR) return [];
      const [a, b] = graph.sourcesOf(nodeOf(of)).map(literalOf);
      return [[a, b], [b, a]]; // prettier-ignore
    };
    const sign = literal & 1;
    const halves = operandsOf(literal);
    return [
      [literal ^ sign, sign, 0],
      ...halves.map(([a, b]) => [a, b ^ sign, 0]),
      ...halves.flatMap(([a, b]) => operandsOf(a).map(([x, y]) => [x, y, b ^ sign])),
    ];
  }

  private listCuts(node: Node): void {
    const { graph, starts } = this;
    const start = starts[node];
    if (start + MOST_CUTS * CUT_SIZE > this.cuts.length) {
      const cuts = new Int32Array(2 * this.cuts.length);
      cuts.set(this.cuts);
      this.cuts = cuts;
    }
    const { cuts } = this;
    const kind = graph.kinds[node];
    const [a, b, c] = [graph.operand(node, 0), graph.operand(node, 1), graph.operand(node, 2)];
    let end = this.put(start, node, 0, 0, VARIABLES[0]);
    if (kind === MAJORITY) {
      const [x, y, z] = [signed(VARIABLES[0], a), signed(VARIABLES[1], b), VARIABLES[2]];
      end = this.put(end, nodeOf(a), nodeOf(b), nodeOf(c), (x & y) | (x & z) | (y & z));
    } else if (kind !== INPUT) {
      const limit = start + MOST_CUTS * CUT_SIZE;
      for (let left = starts[nodeOf(a)]; left < starts[nodeOf(a) + 1]; left += CUT_SIZE) {
        for (let right = starts[nodeOf(b)]; right < starts[nodeOf(b) + 1] && end < limit; right += CUT_SIZE) {
          const places = this.merge(left, right);
          if (places === ABSENT || this.isListed(start, end)) continue;
          const x = signed(STRETCHED[((places & 7) << 8) | cuts[left + TABLE]], a);
          const y = signed(STRETCHED[((places >> 3) << 8) | cuts[right + TABLE]], b);
          end = this.put(end, this.leaves[0], this.leaves[1], this.leaves[2], kind === XOR ? x ^ y : x & y);
        }
      }
    }
    starts.push(end);
  }

  private put(at: number, a: Node, b: Node, c: Node, table: number): number {
    const { cuts } = this;
    cuts[at] = a;
    cuts[at + 1] = b;
    cuts[at + 2] = c;
    cuts[at + TABLE] = table;
    return at + CUT_SIZE;
  }

  /** Puts the union of two cuts in `leaves`. Gives three bits for the places of each one's leaves there. */
  private merge(left: number, right: number): number {
    const { cuts, leaves } = this;
    let places = 0;
    let i = 0;
    let j = 0;
    for (let place = 0; ; place++) {
      const x = i < 3 ? cuts[left + i] : 0;
      const y = j < 3 ? cuts[right + j] : 0;
      const leaf = x > y ? x : y;
      if (place === 3) return leaf === 0 ? places : ABSENT;
      leaves[place] = leaf;
      if (leaf === 0) continue;
      places |= ((x === leaf ? 1 : 0) | (y === leaf ? 8 : 0)) << place;
      if (x === leaf) i++;
      if (y === leaf) j++;
    }
  }

  private isListed(start: number, end: number): boolean {
    const { cuts, leaves } = this;
    for (let cut = start; cut < end; cut += CUT_SIZE) {
      if (cuts[cut] === leaves[0] && cuts[cut + 1] === leaves[1] && cuts[cut + 2] === leaves[2]) return true;
    }
    return false;
  }
}
