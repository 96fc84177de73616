import { rp } from "../logic/standard-packages";
import type { Sym } from "../logic/symbols";
import type { Processor } from "../world/model/rp-tables";
import { Branches } from "./contexts/branches";
import { Context } from "./contexts/context";
import { REWRITE_ALL } from "./dont-rw";
import type { Engine } from "./engine";
import { factsOf } from "./contexts/facts";
import { splitOn } from "./meta/casesplit";
import type { MetaTable } from "./meta/meta-table";
import { CASESPLIT_TRIGGER, IMPLIES, NOT } from "./names";
import type { Term, TermStore } from "./terms/store";

const CASESPLITTER = rp("casesplitter");

/** What happens around the rewriter for a whole conjecture: its hypothesis, its cases and the processors. */
export class ConjectureRewriter {
  /** The book's own processors that changed the term. */
  readonly processorsUsed = new Set<Sym>();
  private readonly store: TermStore;

  constructor(
    private readonly engine: Engine,
    private readonly metaTable: MetaTable,
    private readonly limit: number,
    private readonly excluded: ReadonlySet<Sym> | undefined,
  ) {
    this.store = engine.workspace.store;
  }

  rewriteWhole(conjecture: Term, cases: readonly Term[], iff: boolean): Term {
    const { store } = this;
    const { preprocessors, postprocessors } = this.engine.workspace.world.rp;
    const head = store.headOf(conjecture);
    const isImplication = head.name === IMPLIES && iff;
    const empty = new Context(store);
    const hypothesis = isImplication ? this.rewrite(store.arg(conjecture, 0), empty, true) : store.t;
    const context = empty.with(factsOf(store, hypothesis));
    let goal = this.process(preprocessors, isImplication ? store.arg(conjecture, 1) : conjecture, cases, context);
    if (isImplication) goal = store.call(store.head(CASESPLIT_TRIGGER, 1), goal);
    const result = this.process(postprocessors, this.rewrite(goal, context, iff), cases, context);
    return isImplication && !store.isNonNil(result) ? store.call(head, hypothesis, result) : result;
  }

  /** Rewrites the subterm at a path of argument indexes, from 0, under the facts that hold there. */
  rewritePart(conjecture: Term, path: readonly number[], iff: boolean): Term {
    const { store, limit } = this;
    const branches = new Branches(this.engine);
    let context = new Context(store);
    let term = conjecture;
    for (const index of path) {
      const { kind, name, arity } = store.headOf(term);
      if (index >= arity) break;
      const part = store.arg(term, index);
      if (index > 0 && (kind === "if" || name === IMPLIES)) {
        const test = branches.rewriteTest(store.arg(term, 0), REWRITE_ALL, false, context, limit)[index - 1];
        const isMainConclusion = term === conjecture && name === IMPLIES;
        context = isMainConclusion
          ? context.with(factsOf(store, test))
          : branches.contextOf(test, part, context, limit);
      }
      iff = name === IMPLIES || name === NOT || (kind === "if" && (index === 0 || iff));
      term = part;
    }
    const { reporter } = this.engine.state;
    reporter?.observer.focused?.(reporter.factsOf(context));
    return this.rewrite(term, context, iff);
  }

  private rewrite(term: Term, context: Context, iff: boolean): Term {
    return this.engine.rewrite(term, REWRITE_ALL, context, iff, this.limit);
  }

  private process(processors: readonly Processor[], term: Term, cases: readonly Term[], context: Context): Term {
    for (const { name, enabled } of processors) {
      if (!enabled || this.excluded?.has(name)) continue;
      const call = { dontRw: REWRITE_ALL, context, iff: true, limit: this.limit };
      const result =
        name === CASESPLITTER ? splitOn(this.store, cases, term) : this.metaTable.named(name, ["term"])(term, call);
      if (result === term) continue;
      if (name !== CASESPLITTER) this.processorsUsed.add(name);
      this.engine.state.reporter?.stepped("processor", term, result, context, true);
      term = result;
    }
    return term;
  }
}
