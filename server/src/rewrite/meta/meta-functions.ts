import type { Context } from "../contexts/context";
import type { DontRw } from "../dont-rw";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";

/** The circumstances of one call of a meta function. */
export interface MetaCall {
  /** The term's on entry. The function sets it to say how much of its result still needs rewriting. */
  dontRw: DontRw;
  readonly context: Context;
  readonly iff: boolean;
  readonly limit: number;
}

/** Gives a term equal to `term` under the context, with valid side-conditions; `term` itself for no change. */
export interface MetaFunction {
  (term: Term, call: MetaCall): Term;
  /** Spares compiled rules the making of a term that would only be taken apart. */
  readonly shortcut?: Shortcut;
}

/** Gives what the meta function would for a call with these arguments, if that needs no rewriting; or else NO_TERM. */
export type Shortcut = (...args: Term[]) => Term;

/** A meta function in TypeScript. It is made once for each proof, so it may keep tables about the store's terms. */
export type NativeMeta = (workspace: Workspace) => MetaFunction;
