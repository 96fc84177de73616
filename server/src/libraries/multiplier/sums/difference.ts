import { INPUT, type Literal, literalOf, type Node, nodeOf } from "../logic/graph";
import type { Specification, Total } from "../specification";
import { Form, lowestBit } from "./form";
import { DroppedBits } from "./lone-carries";
import { type Monomial, Monomials, Polynomial, TooManyTerms } from "./polynomial";
import { type Overflow, Reduction } from "./reduction";
import type { Tools } from "./tools";

/** Gives the input that is one bit of an operand. */
export type Operand = (bit: number) => Node;

const MOST_INPUTS_TO_ENUMERATE = 16;

/**
 * The total less the weighted output bits, modulo the weight above the top one. It is rewritten until only inputs are
 * left. The output is right if that leaves a number that fits in the bits under it: zero, when there are none.
 */
export class Difference {
  private readonly monomials = new Monomials();
  private readonly rest: Polynomial;
  /** The logic that was not understood, with its column. */
  readonly stuck = new Map<Node, number>();
  /** Sums of nodes that are yet to be reduced, each to be multiplied by a product of inputs. */
  private readonly forms = new Map<Monomial, Form>();
  private readonly dropped: Form;
  private readonly droppedBits: DroppedBits | undefined;
  readonly bits: number;
  readonly low: number;

  constructor(
    private readonly tools: Tools,
    outputs: readonly Literal[],
    { total, low }: Specification<Operand>,
  ) {
    this.low = low;
    this.bits = low + outputs.length;
    this.dropped = new Form(this.bits);
    this.droppedBits = low > 0 ? new DroppedBits(tools.signatures, total) : undefined;
    this.rest = this.polynomialOf(total);
    const form = this.formOf(0);
    outputs.forEach((output, bit) => form.add(output, -1n << BigInt(low + bit)));
    // A form that is added meanwhile is met later in this loop.
    for (const [factor, next] of this.forms) {
      this.forms.delete(factor);
      this.reduce(next, factor);
    }
    this.expand(this.dropped, 0, (node) => tools.graph.isSmall(node));
  }

  terms(): Term[] {
    return [...this.rest.terms].map(([monomial, coefficient]) => ({
      factors: this.monomials.factorsOf(monomial),
      coefficient: BigInt.asIntN(this.bits, coefficient),
    }));
  }

  fits(): boolean {
    const { bits } = this;
    const { graph } = this.tools;
    if (this.low === 0) return this.rest.terms.size === 0;
    const terms = this.terms();
    const isPlain = ({ factors }: Term): boolean => factors.every((node) => graph.kinds[node] === INPUT);
    let [least, greatest] = rangeOf(terms.filter(isPlain));
    for (const { coefficient } of terms.filter((term) => !isPlain(term))) {
      if (coefficient < 0n) least += coefficient;
      else greatest += coefficient;
    }
    return BigInt.asUintN(bits, least) + (greatest - least) < 1n << BigInt(this.low);
  }

  private formOf(factor: Monomial): Form {
    if (!this.forms.has(factor)) this.forms.set(factor, new Form(this.bits));
    return this.forms.get(factor)!;
  }

  private reduce(form: Form, factor: Monomial): void {
    const overflow: Overflow = {
      signOfDropped: (column, operands) => this.droppedBits!.signOf(column, operands),
      addDropped: (sum, weight) => this.dropped.add(sum, weight),
      addGated: (test, gated) => {
        const addTimes = (monomial: Monomial, coefficient: bigint): void => {
          const into = this.formOf(monomial);
          into.add(1, coefficient * gated.constant);
          for (const [node, weight] of gated.coefficients) into.add(literalOf(node), coefficient * weight);
        };
        if (test & 1) addTimes(factor, 1n);
        this.forEachTerm(nodeOf(test), factor, (monomial, times) =>
          addTimes(monomial, BigInt(test & 1 ? -times : times)),
        );
      },
    };
    new Reduction(form, this.tools, overflow, factor === 0 ? this.low : 0).run();
    const multiples = this.expand(form, factor, (node) => this.tools.products.regionOf(node) !== undefined);
    for (const node of multiples.unexpanded) this.stuck.set(node, lowestBit(form.weightOf(literalOf(node))));
    // A selector times the bits of a multiple is again a sum of adders' outputs.
    for (const monomial of multiples.products) {
      const coefficient = this.rest.terms.get(monomial);
      const factors = this.monomials.factorsOf(monomial);
      const gates = factors.filter((node) => this.tools.graph.kinds[node] !== INPUT);
      if (coefficient === undefined || gates.length !== 1) continue;
      const selector = factors.reduce(
        (product, node) => (node === gates[0] ? product : this.monomials.times(product, node)),
        0,
      );
      this.rest.add(monomial, -coefficient);
      this.formOf(selector).add(literalOf(gates[0]), coefficient);
    }
  }

  /** Moves a form to `rest`, with the nodes that `mayExpand` allows as polynomials. */
  private expand(
    form: Form,
    factor: Monomial,
    mayExpand: (node: Node) => boolean,
  ): { unexpanded: Node[]; products: Set<Monomial> } {
    const { rest, tools } = this;
    const unexpanded: Node[] = [];
    const products = new Set<Monomial>();
    rest.add(factor, form.constant);
    for (const [node, weight] of form.coefficients) {
      const isSmall = tools.graph.isSmall(node);
      if (!isSmall) tools.tick();
      if (!isSmall && !mayExpand(node)) {
        unexpanded.push(node);
        rest.add(this.monomials.times(factor, node), weight);
        continue;
      }
      const hasMultiples = !isSmall && tools.products.isSelection(node);
      this.forEachTerm(node, factor, (monomial, times) => {
        rest.add(monomial, times === 1 ? weight : weight * BigInt(times));
        if (hasMultiples) products.add(monomial);
      });
    }
    return { unexpanded, products };
  }

  /** Gives each term of the node's polynomial, times `factor`. */
  private forEachTerm(node: Node, factor: Monomial, take: (monomial: Monomial, times: number) => void): void {
    const region = this.tools.products.regionOf(node)!;
    const coefficients = this.tools.tables.polynomialOf(node, region);
    for (let set = 0; set < coefficients.length; set++) {
      if (coefficients[set] === 0) continue;
      let monomial = factor;
      for (let at = 0; set >> at !== 0; at++)
        if ((set >> at) & 1) monomial = this.monomials.times(monomial, region.leaves[at]);
      take(monomial, coefficients[set]);
    }
  }

  private polynomialOf(total: Total<Operand>): Polynomial {
    const result = new Polynomial(this.bits);
    if (total.kind === "constant") return result.add(0, total.value);
    if (total.kind === "word") {
      for (let bit = 0; bit < total.width; bit++) {
        const sign = total.isSigned && bit === total.width - 1 ? -1n : 1n;
        result.add(this.monomials.times(0, total.input(total.low + bit)), sign << BigInt(bit));
      }
      return result;
    }
    if (total.kind === "-") {
      for (const [monomial, coefficient] of this.polynomialOf(total.operand).terms) result.add(monomial, -coefficient);
      return result;
    }
    const [left, right] = [this.polynomialOf(total.left), this.polynomialOf(total.right)];
    for (const [monomial, coefficient] of left.terms) {
      if (total.kind === "+") right.add(monomial, coefficient);
      else {
        this.tools.tick();
        for (const [other, times] of right.terms)
          result.add(this.monomials.product(monomial, other), coefficient * times);
      }
    }
    return total.kind === "+" ? right : result;
  }
}

/** Undefined when the polynomials grow too large. */
export function differenceOf(
  tools: Tools,
  outputs: readonly Literal[],
  specification: Specification<Operand>,
): Difference | undefined {
  try {
    return new Difference(tools, outputs, specification);
  } catch (error) {
    if (error instanceof TooManyTerms) return undefined;
    throw error;
  }
}

export interface Term {
  readonly factors: readonly Node[];
  readonly coefficient: bigint;
}

/** Bounds on a polynomial, which are exact when it has few variables. */
function rangeOf(terms: readonly Term[]): [bigint, bigint] {
  const inputs = [...new Set(terms.flatMap(({ factors }) => factors))];
  if (inputs.length > MOST_INPUTS_TO_ENUMERATE) {
    const sumOf = (sign: bigint): bigint =>
      terms.reduce(
        (sum, { factors, coefficient }) => (factors.length === 0 || coefficient * sign > 0n ? sum + coefficient : sum),
        0n,
      );
    return [sumOf(-1n), sumOf(1n)];
  }
  const values = new Array<bigint>(1 << inputs.length).fill(0n);
  for (const { factors, coefficient } of terms) {
    values[factors.reduce((set, node) => set | (1 << inputs.indexOf(node)), 0)] = coefficient;
  }
  for (let bit = 1; bit < values.length; bit <<= 1) {
    for (let set = bit; set < values.length; set = (set + 1) | bit) values[set] += values[set ^ bit];
  }
  return [values.reduce((a, b) => (a < b ? a : b)), values.reduce((a, b) => (a > b ? a : b))];
}
