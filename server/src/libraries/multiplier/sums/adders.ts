import { gatesUnder } from "../logic/equivalence";
import { ABSENT, type Graph, type Literal, literalOf, type Node, nodeOf, XOR } from "../logic/graph";
import { Heap } from "../logic/heap";
import type { Form } from "./form";
import type { Tools } from "./tools";

/** Three bits, of which the last is constant in a half adder, and their parity. */
interface Reading {
  readonly operands: readonly [Literal, Literal, Literal];
  readonly sum: Literal;
}

const STEPS_BETWEEN_TICKS = 1024;
const NEIGHBOURS = 32;

/** The adders of which an `XOR` may be the sum bit, with every choice of inverted inputs. Full adders come first. */
function readingsOf(graph: Graph, node: Node): Reading[] {
  const readings: Reading[] = [];
  const read = (x: Literal, y: Literal, z: Literal): void => {
    for (let signs = 0; signs < 4; signs++) {
      const [p, q] = [signs & 1, signs >> 1];
      readings.push({ operands: [x, y ^ p, z ^ q], sum: literalOf(node) ^ p ^ q });
    }
  };
  const [a, b] = [graph.operand(node, 0), graph.operand(node, 1)];
  if (graph.kinds[nodeOf(a)] === XOR) read(b, graph.operand(nodeOf(a), 0), graph.operand(nodeOf(a), 1));
  if (graph.kinds[nodeOf(b)] === XOR) read(a, graph.operand(nodeOf(b), 0), graph.operand(nodeOf(b), 1));
  read(a, b, 0);
  return readings;
}

/** Wherever a form has an adder's sum bit, and its carry with twice the weight, puts the adder's inputs for the two. */
export class Adders {
  /** The nodes of the form that are not small. */
  readonly open = new Set<Node>();
  private readonly pending = new Heap();
  private readonly isPending = new Set<Node>();
  /** By carry: the sum bits to look at again when its weight changes. */
  private readonly waiting = new Map<Node, Node[]>();
  private readonly carrySignatures = new Map<Node, number[]>();
  private readonly bySignature = new Map<number, Literal[]>();
  private readonly unindexed = new Set<Node>();
  private readonly indexed = new Set<Node>();

  constructor(
    private readonly form: Form,
    private readonly tools: Tools,
  ) {
    form.onChange = (node) => this.note(node);
    for (const node of form.coefficients.keys()) this.note(node);
  }

  /** Takes every adder whose carry is a gate on the same bits as its sum. */
  takePlain(): void {
    for (let steps = 1; this.pending.size > 0; steps++) {
      if (steps % STEPS_BETWEEN_TICKS === 0) this.tools.tick();
      const node = this.pending.pop();
      this.isPending.delete(node);
      if (this.open.has(node)) this.takeIfPlain(node);
    }
  }

  /** Takes an adder whose carry is computed apart from its sum, as in a prefix adder, once the two are proved to fit. */
  takeWithFarCarry(node: Node, isThorough: boolean): boolean {
    const { form } = this;
    const { graph, equivalences } = this.tools;
    if (graph.kinds[node] !== XOR) return false;
    this.index();
    return this.signaturesOfCarries(node).some((signature, index) =>
      this.bySignature.get(signature)?.some((carry) => {
        if (!this.open.has(nodeOf(carry))) return false;
        const { operands, sum } = readingsOf(graph, node)[index];
        if (!this.areBalanced(sum, carry) || !equivalences.areEqual(carry, graph.majority(...operands), isThorough))
          return false;
        form.addAdder(operands, sum, carry, form.weightOf(sum));
        return true;
      }),
    );
  }

  /** Takes an adder whose carry was left out, once that is proved to be constant. */
  takeWithoutCarry(node: Node): boolean {
    const { form } = this;
    const { graph, signatures, equivalences } = this.tools;
    if (graph.kinds[node] !== XOR) return false;
    return readingsOf(graph, node).some(({ operands, sum }, index) => {
      const carry = [0, 1].find((constant) => signatures.of(constant) === this.signaturesOfCarries(node)[index]);
      if (carry === undefined || !equivalences.areEqual(graph.majority(...operands), carry)) return false;
      form.addAdder(operands, sum, carry, form.weightOf(sum));
      return true;
    });
  }

  /** Puts an earlier node for one that is proved to equal it. */
  takeDuplicate(node: Node): boolean {
    const { form } = this;
    const { graph, signatures, equivalences } = this.tools;
    this.index();
    const literal = literalOf(node);
    const signature = signatures.of(literal);
    const near = [0, ...gatesUnder(graph, [node], NEIGHBOURS)].flatMap((other) => [2 * other, 2 * other + 1]);
    const inForm = (this.bySignature.get(signature) ?? []).filter((other) => this.open.has(nodeOf(other)));
    const twin = [...near, ...inForm].find((other) => other < literal && signatures.of(other) === signature);
    if (twin === undefined || !equivalences.areEqual(literal, twin)) return false;
    const weight = form.weightOf(literal);
    form.add(literal, -weight);
    form.add(twin, weight);
    return true;
  }

  private note(node: Node): void {
    const { graph } = this.tools;
    const sums = this.waiting.get(node);
    if (sums) {
      this.waiting.delete(node);
      for (const sum of sums) this.schedule(sum);
    }
    if (graph.isSmall(node)) return;
    if (this.form.coefficients.has(node)) {
      this.open.add(node);
      this.unindexed.add(node);
      if (graph.kinds[node] === XOR) this.schedule(node);
    } else {
      this.open.delete(node);
      this.unindexed.delete(node);
    }
  }

  private schedule(node: Node): void {
    if (this.isPending.has(node) || !this.open.has(node)) return;
    this.isPending.add(node);
    this.pending.push(node);
  }

  private takeIfPlain(node: Node): void {
    const { form } = this;
    const { graph } = this.tools;
    const weight = form.weightOf(literalOf(node));
    if (form.reduced(2n * weight) === 0n) {
      // In the top column no carry counts.
      return form.addAdder([graph.operand(node, 0), graph.operand(node, 1)], literalOf(node), 0, weight);
    }
    const carries: Node[] = [];
    for (const { operands, sum } of readingsOf(graph, node)) {
      const carry = graph.majority(operands[0], operands[1], operands[2], false);
      if (carry === ABSENT) continue;
      if (this.areBalanced(sum, carry)) return form.addAdder(operands, sum, carry, form.weightOf(sum));
      carries.push(nodeOf(carry));
    }
    for (const carry of carries) this.waiting.set(carry, [...(this.waiting.get(carry) ?? []), node]);
  }

  private areBalanced(sum: Literal, carry: Literal): boolean {
    const { form } = this;
    return form.coefficients.has(nodeOf(carry)) && form.weightOf(carry) === form.reduced(2n * form.weightOf(sum));
  }

  private signaturesOfCarries(node: Node): number[] {
    const { graph, signatures } = this.tools;
    let known = this.carrySignatures.get(node);
    known ??= readingsOf(graph, node).map(({ operands }) => signatures.ofMajority(...operands));
    this.carrySignatures.set(node, known);
    return known;
  }

  private index(): void {
    for (const node of this.unindexed) {
      if (this.indexed.has(node)) continue;
      this.indexed.add(node);
      for (const literal of [2 * node, 2 * node + 1]) {
        const signature = this.tools.signatures.of(literal);
        this.bySignature.set(signature, [...(this.bySignature.get(signature) ?? []), literal]);
      }
    }
    this.unindexed.clear();
  }
}
