import type { Sym } from "../../logic/symbols";

export type HeadKind = "variable" | "constant" | "call" | "if" | "hide" | "list" | "wrapper" | "falist";

/**
 * What stands at the root of a term. A side-condition `(rp 'p x)` is a wrapper head, one for each `p`, with the one
 * argument `x`; a `falist` has only its logical alist as an argument.
 */
export class Head {
  /** This head's place in a 32-bit set that may hold others by mistake. */
  readonly bit: number;

  constructor(
    readonly index: number,
    readonly kind: HeadKind,
    readonly name: Sym,
    readonly arity: number,
    /** For a wrapper, the predicate that holds. */
    readonly predicate: Head | undefined,
  ) {
    this.bit = 1 << (index % 30);
  }
}
