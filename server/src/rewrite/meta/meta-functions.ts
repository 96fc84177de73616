import type { Sym } from "../../logic/symbols";
import type { MetaEntry, MetaResult } from "../../world/rp-tables";
import type { Context } from "../context";
import type { DontRw } from "../dont-rw";
import { metaTheoremFunction } from "../extended/meta-theorem";
import type { MetaContext } from "../extended/mfc";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";
import { BUILT_IN_METAS } from "./built-in";
import { lispMetaFunction } from "./lisp-meta";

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

/** The meta functions and processors of one proof (section 2.4 of the paper). */
export class MetaFunctions {
  private readonly made = new Map<Sym, MetaFunction>();

  constructor(
    private readonly workspace: Workspace,
    private readonly natives: ReadonlyMap<Sym, NativeMeta> | undefined,
    /** Only in the extended dialect. It is made after the rule book, which it needs. */
    readonly metaContext: (() => MetaContext) | undefined,
  ) {}

  of({ name, returns, isTheorem }: MetaEntry): MetaFunction {
    if (!isTheorem) return this.named(name, returns);
    return this.metaContext ? metaTheoremFunction(name, this.workspace, this.metaContext) : (term) => term;
  }

  named(name: Sym, returns: readonly MetaResult[]): MetaFunction {
    const native = BUILT_IN_METAS.get(name) ?? this.natives?.get(name);
    if (!native) return lispMetaFunction(name, returns, this.workspace);
    if (!this.made.has(name)) this.made.set(name, native(this.workspace));
    return this.made.get(name)!;
  }
}
