import type { Sym } from "../../logic/symbols";
import { FLAG_BITS, HAS_SIDE_CONDITION, HAS_WRAPPER, IS_WRAPPER } from "./layout";

export type HeadKind = "variable" | "constant" | "call" | "if" | "hide" | "list" | "wrapper" | "falist";

const OWN_FLAGS: Partial<Record<HeadKind, number>> = {
  wrapper: HAS_SIDE_CONDITION | HAS_WRAPPER | IS_WRAPPER,
  falist: HAS_WRAPPER | IS_WRAPPER,
};

/**
 * What stands at the root of a term. A side-condition `(rp 'p x)` is a wrapper head, one for each `p`, with the one
 * argument `x`; a `falist` has only its logical alist as an argument.
 */
export class Head {
  /** This head's place in a 32-bit set that may hold others by mistake. */
  readonly bit: number;
  /** The header of a new call, and the flags that it takes over from its arguments. */
  readonly header: number;
  readonly inheritedFlags: number;
  /** 1 when every such call has a note. */
  readonly noteCells: number;

  constructor(
    readonly index: number,
    readonly kind: HeadKind,
    readonly name: Sym,
    readonly arity: number,
    /** For a wrapper, the predicate that holds. */
    readonly predicate: Head | undefined,
    /** Whether it is the call `equals`, which claims that its arguments have one value, and so is a kind of wrapper. */
    readonly isEquals: boolean,
  ) {
    this.bit = 1 << (index % 30);
    this.header = (index << FLAG_BITS) | (OWN_FLAGS[kind] ?? (isEquals ? HAS_WRAPPER : 0));
    // A fast alist is compared with its side-conditions on, as they are part of its quoted shadow.
    this.inheritedFlags = kind === "falist" ? 0 : HAS_SIDE_CONDITION | HAS_WRAPPER;
    this.noteCells = kind === "falist" ? 1 : 0;
  }
}
