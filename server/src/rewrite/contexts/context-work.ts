import { AS_TEST, Context } from "./context";
import { REWRITE_ALL } from "../dont-rw";
import type { Engine } from "../engine";
import { isDecided, makeIf } from "./facts";
import { CONTEXT_MODE } from "../progress/mode";
import { holdsIf, isLargerThan } from "../terms/measures";
import { NO_TERM, type Term, type TermStore } from "../terms/store";
import { rpEqual } from "../terms/wrappers";

// RP-Rewriter's bounds on this work. Results depend on them.
export const CONTEXT_WORK_DEPTH = 100;
const MOST_ROUNDS = 8;
const LARGEST_FACT_REWORKED = 2000;
const SIMPLIFYING_DEPTH = 500;

/** Draws the consequences that known facts have for one another. Every fact made follows from the old ones. */
export class ContextWork {
  private readonly store: TermStore;
  private readonly reworkedContexts = new Map<Context, Context>();

  constructor(private readonly engine: Engine) {
    this.store = engine.workspace.store;
  }

  /** Runs a bounded piece of work on the context, in which no further such work starts. */
  aside<Result>(work: () => Result): Result {
    const { state } = this.engine;
    const { mode, reporter } = state;
    state.mode = CONTEXT_MODE;
    state.cutoffs = 0;
    reporter?.observer.contextWorkStarted?.();
    const result = work();
    reporter?.observer.contextWorkEnded?.();
    state.mode = mode;
    return result;
  }

  /** Rewrites each fact knowing all the others, until nothing changes. */
  reworked(context: Context, limit: number): Context {
    if (limit < CONTEXT_WORK_DEPTH) return this.rework(context, limit);
    let result = this.reworkedContexts.get(context);
    if (!result) this.reworkedContexts.set(context, (result = this.rework(context, CONTEXT_WORK_DEPTH)));
    return result;
  }

  /** Simplifies the old facts by the new ones alone, with no rules, and drops those that become true. */
  simplifiedBy(newFacts: readonly Term[], context: Context): Context {
    const { store } = this;
    const plainFacts = newFacts.filter((fact) => !holdsIf(store, fact));
    if (plainFacts.length === 0) return context;
    const simplifier = new FactSimplifier(this.engine, new Context(store, plainFacts));
    const facts = context.facts().map((fact) => simplifier.simplify(fact, true, SIMPLIFYING_DEPTH));
    return new Context(
      store,
      facts.filter((fact) => !store.isNonNil(fact)),
    );
  }

  private rework(start: Context, limit: number): Context {
    const { store } = this;
    let context = start;
    let facts = context.facts();
    if (facts.length === 0 || limit <= 1) return context;
    return this.aside(() => {
      for (let round = 0, changed = true; round < MOST_ROUNDS && changed; round++) {
        const next = facts.map((fact) => this.reworkFact(fact, context, limit - 2));
        changed = next.some((fact, index) => !rpEqual(store, fact, facts[index]));
        if (next.some((fact, index) => fact !== facts[index])) context = new Context(store, (facts = next));
      }
      return context;
    });
  }

  private reworkFact(fact: Term, context: Context, limit: number): Term {
    if (isLargerThan(this.store, fact, LARGEST_FACT_REWORKED)) return fact;
    this.engine.state.cutoffs = 0;
    const result = this.engine.rewrite(fact, REWRITE_ALL, context.without(fact), true, limit);
    // Two facts may each follow from the other, so one that became true is kept.
    return result === this.store.t ? fact : result;
  }
}

/** Rewrites with a context and executable counterparts only. */
class FactSimplifier {
  private readonly store: TermStore;
  private readonly known = new Map<number, Term>();

  constructor(
    private readonly engine: Engine,
    private readonly context: Context,
  ) {
    this.store = engine.workspace.store;
  }

  simplify(term: Term, iff: boolean, limit: number): Term {
    const key = iff ? -term : term;
    let result = this.known.get(key);
    if (result === undefined) this.known.set(key, (result = this.simplifyAnew(term, iff, limit)));
    return result;
  }

  private simplifyAnew(term: Term, iff: boolean, limit: number): Term {
    const { store, context } = this;
    if (store.isConstant(term)) return term;
    const how = iff ? AS_TEST : 0;
    const replaced = context.apply(term, how);
    const head = store.headOf(term);
    if (replaced !== NO_TERM || limit <= 0 || ["variable", "list", "falist"].includes(head.kind))
      return replaced || term;
    if (head.kind === "if") return this.simplifyIf(store.args(term), iff, limit - 2);
    const args = store.args(term).map((arg) => this.simplify(arg, false, limit - 1));
    const call = store.callOf(head, args);
    return head.kind === "wrapper" || head.isEquals
      ? call
      : this.engine.execute(context.apply(call, how) || call, context);
  }

  private simplifyIf([test, then, otherwise]: Term[], iff: boolean, limit: number): Term {
    const { store } = this;
    const newTest = this.simplify(test, true, limit);
    if (isDecided(store, newTest)) return this.simplify(newTest === store.nil ? otherwise : then, iff, limit);
    const [newThen, newElse] = [then, otherwise].map((branch) => this.simplify(branch, iff, limit));
    if (newThen === newElse) return newThen;
    return iff && store.isNonNil(newThen) && store.isNonNil(newElse)
      ? store.t
      : makeIf(store, newTest, newThen, newElse);
  }
}
