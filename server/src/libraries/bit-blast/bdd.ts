/** A Boolean function: twice a node's index, plus 1 for its negation. Equal functions are `===`. */
export type Bdd = number;

export const FALSE: Bdd = 0;
export const TRUE: Bdd = 1;

export const not = (f: Bdd): Bdd => f ^ 1;

export class TooManyNodes {
  constructor(readonly limit: number) {}
}

const FIRST_CAPACITY = 1 << 8;
const LARGEST_CACHE = 1 << 20;
const NODES_BETWEEN_TICKS = 1 << 14;

/** Reduced ordered binary decision diagrams. Variables count from 1, and the highest is tested first. */
export class Bdds {
  /** For each node: its variable, and its low and high branches. No low branch is negated. Node 0 is false. */
  private nodes = new Int32Array(3 * FIRST_CAPACITY);
  private count = 1;
  private unique = new Int32Array(2 * FIRST_CAPACITY);
  /** For each slot: the three arguments of `ite`, and the result. */
  private cache = new Int32Array(4 * FIRST_CAPACITY);

  constructor(
    private readonly mostNodes: number,
    private readonly tick: () => void = () => {},
  ) {}

  variable(index: number): Bdd {
    return this.node(index, FALSE, TRUE);
  }

  and(f: Bdd, g: Bdd): Bdd {
    return f < g ? this.ite(f, g, FALSE) : this.ite(g, f, FALSE);
  }

  or(f: Bdd, g: Bdd): Bdd {
    return not(this.and(not(f), not(g)));
  }

  xor(f: Bdd, g: Bdd): Bdd {
    return f < g ? this.ite(f, not(g), g) : this.ite(g, not(f), f);
  }

  /** If `f` then `g`, else `h`. */
  ite(f: Bdd, g: Bdd, h: Bdd): Bdd {
    if (f <= TRUE) return f === TRUE ? g : h;
    if (g >> 1 === f >> 1) g = g === f ? TRUE : FALSE;
    if (h >> 1 === f >> 1) h = h === f ? FALSE : TRUE;
    if (g === h) return g;
    if (g <= TRUE && h <= TRUE) return f ^ h;
    if (f & 1) return this.ite(not(f), h, g);
    return h & 1 ? not(this.split(f, not(g), not(h))) : this.split(f, g, h);
  }

  /** The variables that are true in one assignment that satisfies `f`, which is not FALSE. High ones are avoided. */
  satisfy(f: Bdd): Set<number> {
    const chosen = new Set<number>();
    while (f !== TRUE) {
      const variable = this.topOf(f);
      if (this.branch(f, variable, 0) === FALSE) chosen.add(variable);
      f = this.branch(f, variable, chosen.has(variable) ? 1 : 0);
    }
    return chosen;
  }

  private split(f: Bdd, g: Bdd, h: Bdd): Bdd {
    const hash = hashOf(f, g, h);
    let { cache } = this;
    let slot = (hash << 2) & (cache.length - 1);
    if (cache[slot] === f && cache[slot + 1] === g && cache[slot + 2] === h) return cache[slot + 3];
    const top = Math.max(this.topOf(f), this.topOf(g), this.topOf(h));
    const low = this.ite(this.branch(f, top, 0), this.branch(g, top, 0), this.branch(h, top, 0));
    const high = this.ite(this.branch(f, top, 1), this.branch(g, top, 1), this.branch(h, top, 1));
    const result = this.node(top, low, high);
    cache = this.cache;
    slot = (hash << 2) & (cache.length - 1);
    cache[slot] = f;
    cache[slot + 1] = g;
    cache[slot + 2] = h;
    return (cache[slot + 3] = result);
  }

  private topOf(f: Bdd): number {
    return this.nodes[3 * (f >> 1)];
  }

  private branch(f: Bdd, variable: number, side: 0 | 1): Bdd {
    return this.topOf(f) === variable ? this.nodes[3 * (f >> 1) + 1 + side] ^ (f & 1) : f;
  }

  private node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    if (low & 1) return not(this.node(variable, not(low), not(high)));
    if (3 * this.count === this.nodes.length) this.grow();
    const slot = this.slotOf(variable, low, high);
    if (this.unique[slot] === 0) this.unique[slot] = this.add(variable, low, high);
    return this.unique[slot] << 1;
  }

  private slotOf(variable: number, low: Bdd, high: Bdd): number {
    const { nodes, unique } = this;
    for (let slot = hashOf(variable, low, high); ; slot++) {
      const at = 3 * unique[(slot &= unique.length - 1)];
      if (at === 0 || (nodes[at] === variable && nodes[at + 1] === low && nodes[at + 2] === high)) return slot;
    }
  }

  private add(variable: number, low: Bdd, high: Bdd): number {
    if (this.count >= this.mostNodes) throw new TooManyNodes(this.mostNodes);
    if (this.count % NODES_BETWEEN_TICKS === 0) this.tick();
    const at = 3 * this.count;
    this.nodes[at] = variable;
    this.nodes[at + 1] = low;
    this.nodes[at + 2] = high;
    return this.count++;
  }

  private grow(): void {
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.unique = new Int32Array(2 * this.unique.length);
    for (let index = 1; index < this.count; index++) {
      this.unique[this.slotOf(nodes[3 * index], nodes[3 * index + 1], nodes[3 * index + 2])] = index;
    }
    if (this.cache.length < 4 * LARGEST_CACHE) this.cache = new Int32Array(2 * this.cache.length);
  }
}

function hashOf(a: number, b: number, c: number): number {
  const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return hash ^ (hash >>> 15);
}
