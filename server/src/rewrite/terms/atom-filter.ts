import { hashOf } from "../../logic/equality";
import type { Value } from "../../logic/values";

const BITS = 1 << 14;

/** A set of atoms in fixed space, which may seem to hold more than was added. */
export class AtomFilter {
  private readonly words = new Int32Array(BITS / 32);

  add(atom: Value): void {
    const bit = bitOf(atom);
    this.words[bit >> 5] |= 1 << bit;
  }

  mayHave(atom: Value): boolean {
    const bit = bitOf(atom);
    return (this.words[bit >> 5] & (1 << bit)) !== 0;
  }
}

function bitOf(atom: Value): number {
  return (typeof atom === "number" ? atom : hashOf(atom)) & (BITS - 1);
}
