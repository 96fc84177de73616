import { type Bdd, type Bdds, FALSE, not, TRUE } from "./bdd";

/** An integer in two's complement, lowest bit first. The last bit is the sign, and repeats for ever. */
export type Word = readonly Bdd[];

export const ZERO: Word = [FALSE];
export const ONE: Word = [TRUE, FALSE];

export const bitAt = (word: Word, index: number): Bdd => word[Math.min(index, word.length - 1)];
export const signOf = (word: Word): Bdd => word[word.length - 1];
export const complement = (word: Word): Word => word.map(not);

export function constantWord(value: bigint): Word {
  if (value < 0n) return complement(constantWord(~value));
  return trimmed([...`0${value.toString(2)}`].reverse().map((digit) => (digit === "1" ? TRUE : FALSE)));
}

/** The integer whose bits are as `isSet` says. */
export function integerOf(word: Word, isSet: (bit: Bdd) => boolean): bigint {
  const digits = word.map((bit) => (isSet(bit) ? "1" : "0")).reverse();
  return BigInt.asIntN(word.length, BigInt(`0b${digits.join("")}`));
}

/** Multiplies by a power of two, rounding down when `count` is negative. */
export function shifted(word: Word, count: number): Word {
  if (count < 0) return word.slice(Math.min(-count, word.length - 1));
  return trimmed(new Array<Bdd>(count).fill(FALSE).concat(word));
}

export function lowBits(word: Word, count: number): Word {
  return trimmed(Array.from({ length: count + 1 }, (_, index) => (index < count ? bitAt(word, index) : FALSE)));
}

function trimmed(bits: Bdd[]): Word {
  while (bits.length > 1 && bits[bits.length - 1] === bits[bits.length - 2]) bits.pop();
  return bits;
}

/** Exact arithmetic: a result is as wide as it needs to be. */
export class Words {
  constructor(readonly bdds: Bdds) {}

  bitwise(left: Word, right: Word, combine: (left: Bdd, right: Bdd) => Bdd): Word {
    const bits: Bdd[] = [];
    for (let index = 0; index < left.length || index < right.length; index++) {
      bits.push(combine(bitAt(left, index), bitAt(right, index)));
    }
    return trimmed(bits);
  }

  choose(test: Bdd, then: Word, otherwise: Word): Word {
    return this.bitwise(then, otherwise, (left, right) => this.bdds.ite(test, left, right));
  }

  add(left: Word, right: Word, carry: Bdd = FALSE): Word {
    const { bdds } = this;
    const bits: Bdd[] = [];
    for (let index = 0; index <= left.length || index <= right.length; index++) {
      const differ = bdds.xor(bitAt(left, index), bitAt(right, index));
      bits.push(bdds.xor(differ, carry));
      carry = bdds.ite(differ, carry, bitAt(left, index));
    }
    return trimmed(bits);
  }

  subtract(left: Word, right: Word): Word {
    return this.add(left, complement(right), TRUE);
  }

  multiply(left: Word, right: Word): Word {
    if (left.length > right.length) return this.multiply(right, left);
    return left.reduce((total, bit, index) => {
      if (bit === FALSE) return total;
      const row = shifted(bit === TRUE ? right : this.choose(bit, right, ZERO), index);
      if (index === left.length - 1) return this.subtract(total, row);
      return total === ZERO ? row : this.add(total, row);
    }, ZERO);
  }

  /** Rounds down. `divisor` must be positive; where it is not, the result means nothing. */
  divide(dividend: Word, divisor: Word): Word {
    const flip = (word: Word): Word => this.choose(signOf(dividend), complement(word), word);
    const magnitude = flip(dividend);
    const quotient = new Array<Bdd>(magnitude.length).fill(FALSE);
    let remainder = ZERO;
    for (let index = magnitude.length - 2; index >= 0; index--) {
      remainder = trimmed([magnitude[index], ...remainder]);
      const reduced = this.subtract(remainder, divisor);
      quotient[index] = not(signOf(reduced));
      remainder = this.choose(quotient[index], reduced, remainder);
    }
    return flip(quotient);
  }

  less(left: Word, right: Word): Bdd {
    return signOf(this.subtract(left, right));
  }

  equal(left: Word, right: Word): Bdd {
    const differences = this.bitwise(left, right, (a, b) => this.bdds.xor(a, b));
    return differences.reduce((same, differs) => this.bdds.and(same, not(differs)), TRUE);
  }
}
