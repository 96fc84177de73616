/** A gate or an input of a `Graph`. Each comes after those that it reads, and node 0 is the constant 0. */
export type Node = number;
/** Twice a node, plus 1 for its negation. So 0 and 1 are those constants. */
export type Literal = number;

export const nodeOf = (literal: Literal): Node => literal >> 1;
export const literalOf = (node: Node): Literal => node << 1;

export const INPUT = 0;
export const AND = 1;
export const XOR = 2;
export const MAJORITY = 3;
type Kind = typeof INPUT | typeof AND | typeof XOR | typeof MAJORITY;

export const ABSENT = -1;

/** A partial product of Booth's radix 4 reads five inputs, and a selector of radix 32 six. */
const MOST_INPUTS_OF_SMALL = 6;
const NONE: readonly Node[] = [];

/** Bit-level logic in which equal gates are one node. No operand of an `XOR` is negated. */
export class Graph {
  readonly kinds: Kind[] = [INPUT];
  readonly inputs: Node[] = [];
  readonly levels: number[] = [0];
  /** For each node, a bit for each word that it reads. */
  readonly words: number[] = [0];
  /** Three for each node. An `AND` is the majority of its operands and 0, and an `XOR` has a 0 there too. */
  private readonly operands: Literal[] = [0, 0, 0];
  private readonly supports: (readonly Node[] | undefined)[] = [NONE];
  private readonly readers: Node[][] = [];
  private table = new Int32Array(1024);

  get size(): number {
    return this.kinds.length;
  }

  /** `word` numbers the operand of the specification that the bit belongs to. */
  input(word: number): Literal {
    const node = this.size;
    this.inputs.push(node);
    return this.push(INPUT, 0, 0, 0, 0, 1 << word, [node]);
  }

  operand(node: Node, index: number): Literal {
    return this.operands[3 * node + index];
  }

  /** The nodes that a node reads. */
  sourcesOf(node: Node): Node[] {
    const sources: Node[] = [];
    for (let at = 3 * node; at < 3 * node + 3 && this.operands[at] > 1; at++) sources.push(nodeOf(this.operands[at]));
    return sources;
  }

  readersOf(node: Node): readonly Node[] {
    const { readers } = this;
    while (readers.length < this.size) {
      for (const source of this.sourcesOf(readers.length)) readers[source].push(readers.length);
      readers.push([]);
    }
    return readers[node];
  }

  /** Whether the node reads so few inputs that its polynomial is short. */
  isSmall(node: Node): boolean {
    return this.supports[node] !== undefined;
  }

  readsOneWord(node: Node): boolean {
    return (this.words[node] & (this.words[node] - 1)) === 0;
  }

  and(a: Literal, b: Literal): Literal {
    return this.majority(a, b, 0);
  }

  xor(a: Literal, b: Literal, creates = true): Literal {
    const sign = (a ^ b) & 1;
    const high = Math.max(a, b) & ~1;
    const low = Math.min(a, b) & ~1;
    if (high === low) return sign;
    return low === 0 ? high ^ sign : this.intern(XOR, high, low, 0, sign, creates);
  }

  /** Unless `creates` is set, `ABSENT` when there is no such gate yet. */
  majority(a: Literal, b: Literal, c: Literal, creates = true): Literal {
    const high = Math.max(a, b, c);
    const low = Math.min(a, b, c);
    const middle = a + b + c - high - low;
    if (high === middle || middle === low) return middle;
    if ((high ^ middle) === 1) return low;
    if ((middle ^ low) === 1) return high;
    const sign = low & 1;
    return this.intern(low <= 1 ? AND : MAJORITY, high ^ sign, middle ^ sign, low ^ sign, sign, creates);
  }

  /** A node's value under 32 assignments, from those of the nodes before it. */
  run(node: Node, values: Int32Array): number {
    const { operands } = this;
    const a = valueOf(operands[3 * node], values);
    const b = valueOf(operands[3 * node + 1], values);
    if (this.kinds[node] === XOR) return a ^ b;
    return (a & b) | ((a | b) & valueOf(operands[3 * node + 2], values));
  }

  private intern(kind: Kind, a: Literal, b: Literal, c: Literal, sign: number, creates: boolean): Literal {
    const slot = this.slotOf(kind, a, b, c);
    if (this.table[slot] !== 0) return literalOf(this.table[slot]) ^ sign;
    if (!creates) return ABSENT;
    const { levels, words, supports } = this;
    const [x, y, z] = [nodeOf(a), nodeOf(b), nodeOf(c)];
    const level = 1 + Math.max(levels[x], levels[y], levels[z]);
    const support = union(union(supports[x], supports[y]), supports[z]);
    this.table[slot] = this.size;
    const literal = this.push(kind, a, b, c, level, words[x] | words[y] | words[z], support);
    if (2 * this.size > this.table.length) this.grow();
    return literal ^ sign;
  }

  private push(
    kind: Kind,
    a: Literal,
    b: Literal,
    c: Literal,
    level: number,
    words: number,
    support?: readonly Node[],
  ): Literal {
    this.operands.push(a, b, c);
    this.levels.push(level);
    this.words.push(words);
    this.supports.push(support);
    return literalOf(this.kinds.push(kind) - 1);
  }

  private slotOf(kind: Kind, a: Literal, b: Literal, c: Literal): number {
    const { table, operands, kinds } = this;
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c + kind, 0xc2b2ae35);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const node = table[(slot &= table.length - 1)];
      const at = 3 * node;
      if (node === 0) return slot;
      if (operands[at] === a && operands[at + 1] === b && operands[at + 2] === c && kinds[node] === kind) return slot;
    }
  }

  private grow(): void {
    const { operands, kinds } = this;
    this.table = new Int32Array(4 * this.table.length);
    for (let node = 1, at = 3; node < this.size; node++, at += 3) {
      if (kinds[node] === INPUT) continue;
      this.table[this.slotOf(kinds[node], operands[at], operands[at + 1], operands[at + 2])] = node;
    }
  }
}

export function valueOf(literal: Literal, values: Int32Array): number {
  return values[literal >> 1] ^ -(literal & 1);
}

function union(some?: readonly Node[], others?: readonly Node[]): readonly Node[] | undefined {
  if (!some || !others) return undefined;
  if (others === NONE) return some;
  const all = some.slice();
  for (const node of others) if (!all.includes(node)) all.push(node);
  return all.length <= MOST_INPUTS_OF_SMALL ? all : undefined;
}
