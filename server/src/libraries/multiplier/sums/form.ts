import { type Literal, type Node, nodeOf } from "../logic/graph";

/** A sum of nodes with coefficients, modulo a power of two. */
export class Form {
  readonly coefficients = new Map<Node, bigint>();
  constant = 0n;
  onChange: ((node: Node) => void) | undefined;

  constructor(readonly bits: number) {}

  reduced(value: bigint): bigint {
    return BigInt.asUintN(this.bits, value);
  }

  /** The literal's coefficient, were the form written with it in place of its node. */
  weightOf(literal: Literal): bigint {
    const coefficient = this.coefficients.get(nodeOf(literal)) ?? 0n;
    return literal & 1 ? this.reduced(-coefficient) : coefficient;
  }

  add(literal: Literal, weight: bigint): void {
    const node = nodeOf(literal);
    if (literal & 1) this.constant += weight;
    if (node === 0) return;
    const old = this.coefficients.get(node) ?? 0n;
    const coefficient = this.reduced(literal & 1 ? old - weight : old + weight);
    if (coefficient === 0n) this.coefficients.delete(node);
    else this.coefficients.set(node, coefficient);
    this.onChange?.(node);
  }

  /** Adds a multiple of x + y + z - sum - 2 carry, which is zero for the outputs of an adder. */
  addAdder(operands: readonly Literal[], sum: Literal, carry: Literal, weight: bigint): void {
    this.add(sum, -weight);
    this.add(carry, -2n * weight);
    for (const operand of operands) this.add(operand, weight);
  }
}

/** The place of the lowest 1 of a number that is not 0. */
export const lowestBit = (value: bigint): number => (value & -value).toString(2).length - 1;
