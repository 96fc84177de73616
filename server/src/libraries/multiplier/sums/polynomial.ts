import type { Node } from "../logic/graph";

/** A product of nodes. 0 is the empty one. */
export type Monomial = number;

const NODES = 2 ** 26;

export class TooManyTerms {}
const MOST_MONOMIALS = 2 ** 23;

/** Gives equal products one number. A bit times itself is that bit. */
export class Monomials {
  private readonly greatest: Node[] = [0];
  private readonly rests: Monomial[] = [0];
  private readonly known = new Map<number, Monomial>();

  times(monomial: Monomial, node: Node): Monomial {
    const greatest = this.greatest[monomial];
    if (node === greatest) return monomial;
    if (node < greatest) return this.times(this.times(this.rests[monomial], node), greatest);
    const key = monomial * NODES + node;
    let product = this.known.get(key);
    if (product === undefined) {
      if (this.rests.length === MOST_MONOMIALS || node >= NODES) throw new TooManyTerms();
      this.known.set(key, (product = this.rests.push(monomial) - 1));
      this.greatest.push(node);
    }
    return product;
  }

  product(a: Monomial, b: Monomial): Monomial {
    return b === 0 ? a : this.times(this.product(a, this.rests[b]), this.greatest[b]);
  }

  factorsOf(monomial: Monomial): Node[] {
    const factors: Node[] = [];
    for (let rest = monomial; rest !== 0; rest = this.rests[rest]) factors.push(this.greatest[rest]);
    return factors;
  }
}

/** Modulo a power of two. One in the inputs alone is zero for all of them only if it has no terms. */
export class Polynomial {
  readonly terms = new Map<Monomial, bigint>();

  constructor(readonly bits: number) {}

  add(monomial: Monomial, coefficient: bigint): this {
    const total = BigInt.asUintN(this.bits, (this.terms.get(monomial) ?? 0n) + coefficient);
    if (total === 0n) this.terms.delete(monomial);
    else this.terms.set(monomial, total);
    return this;
  }
}
