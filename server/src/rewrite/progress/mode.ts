import type { Sym } from "../../logic/symbols";

/** The rewriter's circumstances. Results depend on them, so `key` is part of every memo key. */
export class Mode {
  /** Leaves the two lowest bits for the iff flag and the phase. */
  readonly key: number;
  private inner: Mode | undefined = undefined;

  constructor(
    /** The outermost rule whose hypotheses are being relieved under the backchain limit. */
    readonly backchainingFor: Sym | undefined,
    /** Set while the rewriter works on the context itself, which must not set off more such work. */
    readonly contextFrozen: boolean,
    /** Whether reaching any limit is an error. Otherwise a result may depend on how deep its term lies. */
    readonly limitThrows: boolean,
    /** Whether reaching the depth limit is an error; otherwise the term is left as it is. */
    readonly depthLimitThrows = limitThrows,
    /** How many hypotheses are being relieved, one within another, where the backchain limit counts those. */
    readonly nesting = 0,
  ) {
    this.key = (backchainingFor ? 4 : 0) | (contextFrozen ? 8 : 0);
  }

  /** Whether a branch's test may be used to rework the facts that were known before it. */
  get reworksContext(): boolean {
    return this.key === 0;
  }

  /** The mode within a hypothesis of a rule, where the backchain limit counts hypotheses. */
  within(rule: Sym, backchainLimitThrows: boolean): Mode {
    const { backchainingFor = rule, contextFrozen, limitThrows, depthLimitThrows, nesting } = this;
    if (this.inner) return this.inner;
    const inner = new Mode(
      backchainingFor,
      contextFrozen,
      limitThrows && backchainLimitThrows,
      depthLimitThrows,
      nesting + 1,
    );
    // The outermost modes are shared by all rules and all proofs.
    return nesting === 0 ? inner : (this.inner = inner);
  }
}

export const MAIN_MODE = new Mode(undefined, false, true);
export const CONTEXT_MODE = new Mode(undefined, true, false);
