import { Cons, nth, type Value } from "../../logic/values";
import type { Context } from "../contexts/context";
import type { DontRw } from "../dont-rw";
import type { RuleEngine } from "../engine";
import type { Hypotheses } from "../applying/hypotheses";
import type { Instances } from "../applying/instances";
import type { Matcher } from "../applying/matcher";
import type { FunctionRules, RewriteRule, RuleLookup, TailCall } from "../rules/rule";
import type { Head } from "../terms/head";
import type { Term } from "../terms/store";
import { carries, rpEqual, underWrappers } from "../terms/wrappers";

/** The parts of the rewriter that compiled rules rely on. */
export interface RewriterParts {
  readonly engine: RuleEngine;
  readonly book: RuleLookup;
  readonly matcher: Matcher;
  readonly instances: Instances;
  readonly hypotheses: Hypotheses;
}

/** What generated code calls for all that it does not do itself. It holds terms in variables, and the rewriter on a stack. */
export class Runtime {
  constructor(private readonly parts: RewriterParts) {}

  /** Leaves steps 5 to 7 to the rewriter. */
  reduce(fn: FunctionRules, context: Context, dontRw: DontRw, limit: number, args: Term[]): Term {
    const base = this.pushed(args);
    return this.popped(base, this.parts.engine.reduce(fn, base, dontRw, context, false, limit));
  }

  /** Goes on with the call that a right side turned into, whose arguments are on the stack at `base`. */
  follow({ fn, dontRw }: TailCall, base: number, context: Context, limit: number): Term {
    return this.popped(base, this.parts.engine.applyRules(fn, base, dontRw, context, false, limit));
  }

  /** Step 5. */
  execute(fn: FunctionRules, context: Context, args: Term[]): Term {
    const base = this.pushed(args);
    return this.popped(base, this.parts.engine.runCounterpart(fn, base, context));
  }

  /** Runs `car` on so many `cdr`s of a constant. */
  select(list: Value, index: number, limit: number): Term {
    const { workspace, state } = this.parts.engine;
    state.takeSteps(index + 1, limit);
    if (list instanceof Cons) workspace.computations++;
    return workspace.store.constant(nth(index, list));
  }

  /** Relieves the hypotheses from the one at `start` on. */
  relieve(rule: RewriteRule, start: number, frame: number, context: Context, limit: number): boolean {
    const match = { rule, frame, context: this.parts.matcher.withUncoveredFacts(context) };
    return this.parts.hypotheses.relieveAll(match, start, limit) === undefined;
  }

  recall(fn: FunctionRules, context: Context, dontRw: DontRw, args: Term[]): Term {
    const { memo, mode } = this.parts.engine.state;
    const base = this.pushed(args);
    return this.popped(base, memo.recallCall(fn, base, dontRw, context, mode, false));
  }

  keep(fn: FunctionRules, context: Context, dontRw: DontRw, args: Term[], result: Term, workBefore: number): void {
    const { memo, mode } = this.parts.engine.state;
    const base = this.pushed(args);
    memo.keepCall(fn, base, dontRw, context, mode, false, result, workBefore);
    this.popped(base, result);
  }

  carries(term: Term, predicate: Head): boolean {
    return carries(this.parts.engine.workspace.store, term, predicate);
  }

  areEqual(left: Term, right: Term): boolean {
    return rpEqual(this.parts.engine.workspace.store, left, right);
  }

  underWrappers(term: Term): Term {
    return underWrappers(this.parts.engine.workspace.store, term);
  }

  /** The value of a term that is a quoted pair. */
  pairIn(term: Term): Cons | undefined {
    const { store } = this.parts.engine.workspace;
    const value = store.isConstant(term) ? store.valueOf(term) : undefined;
    return value instanceof Cons ? value : undefined;
  }

  private pushed(args: readonly Term[]): number {
    const { stack } = this.parts.engine.workspace;
    const base = stack.reserve(args.length);
    for (let index = 0; index < args.length; index++) stack.cells[base + index] = args[index];
    return base;
  }

  private popped(base: number, result: Term): Term {
    this.parts.engine.workspace.stack.top = base;
    return result;
  }
}
