import { AND, type Literal, literalOf, type Node, nodeOf, XOR } from "../logic/graph";
import { Adders } from "./adders";
import { cofactor } from "./cofactor";
import { Form, lowestBit } from "./form";
import { hasSum, type Operands, plainOperands, topOfLookahead } from "./lone-carries";
import { takeWindow } from "./windows";
import type { Tools } from "./tools";

/** How many cuts a search for a window tries, in each round. */
const EFFORTS = [0, 24, 400];
/** The outputs of a counter of 15 bits lie this many columns apart. */
const COLUMNS_OF_A_CELL = 3;
const LOOKAHEADS_TO_TRY = 3;
const MOST_GUESSES = 4;

/** Where a reduction puts what is no longer part of its form. */
export interface Overflow {
  /** Takes a form that counts only where `test`, which is small, is 1. */
  addGated(test: Literal, form: Form): void;
  /** Takes the sum bit of a column that the output leaves out. */
  addDropped(sum: Literal, weight: bigint): void;
  signOfDropped(column: number, operands: Operands): number | undefined;
}

/** Rewrites a form from the outputs down to the partial products. Every step keeps its value. */
export class Reduction {
  private readonly adders: Adders;
  private readonly columns = new Map<Node, { readonly weight: bigint; readonly column: number }>();
  /** When each column last changed, and when each node was last searched with each effort. */
  private readonly changes: number[] = [];
  private readonly searches = EFFORTS.map(() => new Map<Node, number>());
  private clock = 0;
  /** The columns whose lone carry was taken. */
  private readonly ended = new Set<number>();
  private guesses = 0;

  /** @param droppedColumns how many of the low columns have no output bit */
  constructor(
    private readonly form: Form,
    private readonly tools: Tools,
    private readonly overflow: Overflow,
    private readonly droppedColumns: number,
  ) {
    this.adders = new Adders(form, tools);
  }

  /** The cheap steps come first, and after any success it starts over. */
  run(): void {
    const { adders } = this;
    for (let hasChanged = true; hasChanged;) {
      adders.takePlain();
      const open = this.openNodes();
      hasChanged =
        this.tryEach(open, (node) => adders.takeWithFarCarry(node, false)) ||
        this.splitChoice(open) ||
        this.takeLoneCarry(open, true) ||
        this.searchWindows(open, 0) ||
        this.searchWindows(open, 1) ||
        this.tryEach(open, (node) => adders.takeWithFarCarry(node, true)) ||
        this.searchWindows(open, 2) ||
        this.tryEach(open, (node) => adders.takeDuplicate(node) || adders.takeWithoutCarry(node)) ||
        this.takeLoneCarry(open, false);
    }
  }

  /** From the top column down. */
  private openNodes(): Node[] {
    const { products } = this.tools;
    const open = [...this.adders.open].filter((node) => !products.isSelection(node));
    this.clock++;
    for (const node of open) {
      const weight = this.form.weightOf(literalOf(node));
      if (this.columns.get(node)?.weight === weight) continue;
      this.columns.set(node, { weight, column: lowestBit(weight) });
      this.changes[this.columnOf(node)] = this.clock;
    }
    return open.sort((a, b) => this.columnOf(b) - this.columnOf(a) || b - a);
  }

  private columnOf(node: Node): number {
    return this.columns.get(node)!.column;
  }

  private tryEach(nodes: readonly Node[], step: (node: Node) => boolean): boolean {
    let hasChanged = false;
    for (const node of nodes) {
      this.tools.tick();
      if (!this.adders.open.has(node) || !step(node)) continue;
      this.adders.takePlain();
      hasChanged = true;
    }
    return hasChanged;
  }

  /** The columns below a success wait for it, so they are left for later. */
  private searchWindows(open: readonly Node[], effort: number): boolean {
    const searches = this.searches[effort];
    let lowest = 0;
    return this.tryEach(open, (node) => {
      const column = this.columnOf(node);
      const near = this.changes.slice(Math.max(0, column - COLUMNS_OF_A_CELL), column + COLUMNS_OF_A_CELL + 1);
      if (column < lowest || !near.some((time) => time > (searches.get(node) ?? 0))) return false;
      searches.set(node, this.clock);
      if (!takeWindow(this.form, this.tools, node, EFFORTS[effort])) return false;
      lowest = column;
      return true;
    });
  }

  /** For `if (t) p = p + x`: the choices between new and old bits are the old bits, plus t times the differences. */
  private splitChoice(open: readonly Node[]): boolean {
    const { form } = this;
    const { gates, graph } = this.tools;
    const choices = open.filter((node) => this.testOf(node) !== undefined);
    if (choices.length === 0) return false;
    const test = this.testOf(choices.reduce((a, b) => (graph.levels[a] >= graph.levels[b] ? a : b)))!;
    const gated = new Form(form.bits);
    const reads = (node: Node): boolean => graph.sourcesOf(node).includes(nodeOf(test));
    for (const node of open) {
      const literal = literalOf(node);
      const mayEnter = (gate: Node): boolean => graph.kinds[gate] === AND && (gate === node || reads(gate));
      const [then, otherwise] = [test, test ^ 1].map((side) => cofactor(gates, literal, [side], mayEnter));
      if (then === otherwise) continue;
      const weight = form.weightOf(literal);
      form.add(literal, -weight);
      form.add(otherwise, weight);
      gated.add(then, weight);
      gated.add(otherwise, -weight);
    }
    this.overflow.addGated(test, gated);
    return true;
  }

  /** The small literal under which a multiplexer gives a sum bit, if the node is such a multiplexer. */
  private testOf(node: Node): Literal | undefined {
    const { graph } = this.tools;
    const sides = [graph.operand(node, 0), graph.operand(node, 1)];
    if (graph.kinds[node] !== AND || !sides.every((side) => side & 1 && graph.kinds[nodeOf(side)] === AND))
      return undefined;
    const [left, right] = sides.map((side) => [graph.operand(nodeOf(side), 0), graph.operand(nodeOf(side), 1)]);
    const test = left.find((literal) => graph.isSmall(nodeOf(literal)) && right.includes(literal ^ 1));
    if (test === undefined) return undefined;
    const isSum = (literal: Literal): boolean =>
      graph.kinds[nodeOf(literal)] === XOR && !graph.isSmall(nodeOf(literal)) && !graph.readsOneWord(nodeOf(literal));
    return left.some(isSum) ? test : right.some(isSum) ? test ^ 1 : undefined;
  }

  /**
   * Each column that the output leaves out ends in an adder of which only the carry is there.
   * @param isSure whether to take only an adder whose sum seems to be that column's bit of the total
   */
  private takeLoneCarry(open: readonly Node[], isSure: boolean): boolean {
    const { form, tools, overflow } = this;
    const { graph } = tools;
    const isDue = (column: number): boolean => column > 0 && column <= this.droppedColumns && !this.ended.has(column);
    const rank = (node: Node): number => graph.levels[node] - (hasSum(graph, node) ? graph.size : 0);
    const carries = open.filter((node) => isDue(this.columnOf(node)) && (isSure || !tools.products.regionOf(node)));
    carries.sort((a, b) => this.columnOf(b) - this.columnOf(a) || rank(b) - rank(a));
    return carries.some((carry, index) => {
      const column = this.columnOf(carry);
      const accepts = (operands: Operands): boolean =>
        !isSure || overflow.signOfDropped(column - 1, operands) !== undefined;
      const isAmongLast = index < LOOKAHEADS_TO_TRY || this.columnOf(carries[index - LOOKAHEADS_TO_TRY]) !== column;
      const operands =
        plainOperands(graph, carry).find(accepts) ??
        (isSure && isAmongLast ? topOfLookahead(tools, carry, accepts) : undefined);
      if (!operands || (!isSure && this.guesses++ >= MOST_GUESSES)) return false;
      if (isSure) this.ended.add(column);
      const half = BigInt.asIntN(form.bits, form.weightOf(literalOf(carry))) / 2n;
      // In the top column a weight is its own negative, so only the sum bit tells which half is meant.
      const weight = column === form.bits - 1 && overflow.signOfDropped(column - 1, operands) === 1 ? -half : half;
      form.addAdder(operands, 0, literalOf(carry), weight);
      overflow.addDropped(graph.xor(graph.xor(operands[0], operands[1]), operands[2]), -weight);
      return true;
    });
  }
}
