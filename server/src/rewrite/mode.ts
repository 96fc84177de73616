import type { Sym } from "../logic/symbols";

/** The rewriter's circumstances. Results depend on them, so `key` is part of every memo key. */
export class Mode {
  /** Leaves the two lowest bits for the iff flag and the phase. */
  readonly key: number;

  constructor(
    /** The outermost rule whose hypotheses are being relieved under the backchain limit. */
    readonly backchainingFor: Sym | undefined,
    /** Set while the rewriter works on the context itself, which must not set off more such work. */
    readonly contextFrozen: boolean,
    /** Whether reaching the depth limit is an error; otherwise the term is left as it is. */
    readonly limitThrows: boolean,
  ) {
    this.key = (backchainingFor ? 4 : 0) | (contextFrozen ? 8 : 0);
  }

  /** Whether a branch's test may be used to rework the facts that were known before it. */
  get reworksContext(): boolean {
    return this.key === 0;
  }
}

export const MAIN_MODE = new Mode(undefined, false, true);
export const CONTEXT_MODE = new Mode(undefined, true, false);
