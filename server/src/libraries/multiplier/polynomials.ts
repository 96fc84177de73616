import type { Term } from "../../rewrite/terms/store";
import { laneOf, toCoefficients } from "./logic/tables";
import { type Gate, GATES } from "./netlist";
import type { Vocabulary } from "./vocabulary";

/** Booth's radix-4 products have five. */
const MOST_VARIABLES = 10;
const MOST_GATES = 256;

/** The gates under one gate, down to the bits that no gate makes. Each node comes after its operands. */
interface Cone {
  readonly nodes: Term[];
  readonly gates: { readonly gate: Gate; readonly node: number; readonly operands: number[] }[];
  readonly variables: Term[];
}

/**
 * Turns logic into arithmetic: a function of a few bits is, in just one way, a sum of products of them with integer
 * coefficients. A product is the `and-gate` of its factors in the store's order, so equal products are one term.
 */
export class Polynomials {
  private readonly coefficients = new Int32Array(1 << MOST_VARIABLES);

  constructor(private readonly vocabulary: Vocabulary) {}

  /** Gives each product of a gate's polynomial to `take`. False, with nothing given, when the logic is too large. */
  expand(gate: Term, take: (product: Term, coefficient: number) => void): boolean {
    const product = this.plainProduct(gate);
    if (product) {
      take(product, 1);
      return true;
    }
    const cone: Cone = { nodes: [], gates: [], variables: [] };
    if (this.collect(gate, cone, 0) < 0) return false;
    const variables = cone.variables.sort((a, b) => a - b);
    const { coefficients } = this;
    const size = 1 << variables.length;
    this.tabulate(cone);
    toCoefficients(coefficients, size);
    for (let set = 0; set < size; set++) {
      if (coefficients[set] !== 0) take(this.productOf(variables, set), coefficients[set]);
    }
    return true;
  }

  /** Most gates are the `and` of two input bits, and need no table. */
  private plainProduct(gate: Term): Term | undefined {
    const { vocabulary } = this;
    const { store } = vocabulary;
    if (vocabulary.gateOf(gate) !== GATES.and) return undefined;
    const left = vocabulary.asBit(store.arg(gate, 0));
    const right = vocabulary.asBit(store.arg(gate, 1));
    if (!left || !right || left === right || !this.isVariable(left) || !this.isVariable(right)) return undefined;
    return store.call(store.headOf(gate), left > right ? left : right, left > right ? right : left);
  }

  private isVariable(bit: Term): boolean {
    return !this.vocabulary.gateOf(bit) && !this.vocabulary.store.isConstant(bit);
  }

  /** The term's place among the cone's nodes, or -1 when the cone is too large or holds what may be no bit. */
  private collect(term: Term, cone: Cone, depth: number): number {
    const bit = this.vocabulary.asBit(term);
    if (!bit || depth + cone.gates.length > MOST_GATES) return -1;
    const known = cone.nodes.indexOf(bit);
    if (known >= 0) return known;
    const gate = this.vocabulary.gateOf(bit);
    if (gate) {
      const operands = [0, 0, 0];
      for (let index = 0; index < gate.arity; index++) {
        operands[index] = this.collect(this.vocabulary.store.arg(bit, index), cone, depth + 1);
        if (operands[index] < 0) return -1;
      }
      cone.gates.push({ gate, node: cone.nodes.length, operands });
    } else if (this.isVariable(bit) && cone.variables.push(bit) > MOST_VARIABLES) {
      return -1;
    }
    return cone.nodes.push(bit) - 1;
  }

  /** Puts the cone's value under each assignment in `coefficients`. */
  private tabulate({ nodes, gates, variables }: Cone): void {
    const values: number[] = nodes.map((node) => (node === this.vocabulary.one ? -1 : 0));
    const size = 1 << variables.length;
    for (let base = 0; base < size; base += 32) {
      variables.forEach((variable, index) => {
        values[nodes.indexOf(variable)] = laneOf(index, base);
      });
      for (const { gate, node, operands } of gates) {
        values[node] = gate.run(values[operands[0]], values[operands[1]], values[operands[2]]);
      }
      const root = values[nodes.length - 1];
      for (let lane = 0; lane < 32 && lane < size; lane++) this.coefficients[base + lane] = (root >> lane) & 1;
    }
  }

  private productOf(variables: readonly Term[], set: number): Term {
    const { vocabulary } = this;
    let product: Term | undefined;
    for (let index = 0; index < variables.length; index++) {
      if (((set >> index) & 1) === 0) continue;
      const factor = variables[index];
      product = product ? vocabulary.store.call(vocabulary.headOf(GATES.and), factor, product) : factor;
    }
    return product ?? vocabulary.one;
  }
}
