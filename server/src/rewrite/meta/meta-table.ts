import type { Sym } from "../../logic/symbols";
import type { MetaEntry, MetaResult } from "../../world/model/rp-tables";
import { metaTheoremFunction } from "../extended/meta-theorem";
import type { MetaContext } from "../extended/mfc";
import type { Workspace } from "../workspace";
import { BUILT_IN_METAS } from "./built-in";
import { lispMetaFunction } from "./lisp-meta";
import type { MetaFunction, NativeMeta } from "./meta-functions";

/** The meta functions and processors of one proof (section 2.4 of the paper). */
export class MetaTable {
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
