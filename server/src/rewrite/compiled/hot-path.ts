import { Cons, nth, type Value } from "../../logic/values";
import type { Context } from "../context";
import { type DontRw, REWRITE_ALL } from "../dont-rw";
import type { Hypotheses } from "../hypotheses";
import type { Matcher } from "../matcher";
import type { Rewriter } from "../rewriter";
import type { FunctionRules, Rule, RuleBook } from "../rule-book";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";
import { canCompile, compileRules, type Runtime } from "./function-code";

/** Joins the rewriter to the compiled rules of its much-used functions. */
export class HotPath implements Runtime {
  // The call that a compiled round left to go on with. Its arguments are on top of the stack.
  fn!: FunctionRules;
  dontRw: DontRw = REWRITE_ALL;
  limit = 0;

  readonly workspace: Workspace;
  private readonly backchainLimit: number;

  constructor(
    private readonly rewriter: Rewriter,
    readonly book: RuleBook,
    private readonly matcher: Matcher,
    private readonly hypotheses: Hypotheses,
    private readonly roundsBeforeCompiling: number,
  ) {
    this.workspace = rewriter.workspace;
    this.backchainLimit = this.workspace.world.rp.backchainLimit;
  }

  /** Whether `fn.compiled` may take this round. */
  takes(fn: FunctionRules, context: Context, limit: number): boolean {
    if (fn.rounds++ === this.roundsBeforeCompiling && canCompile(fn, this.workspace)) {
      fn.compiled = compileRules(fn, this);
      fn.code = fn.compiled.code;
    }
    const { loopWatch, mode } = this.rewriter;
    // Compiled rules relieve some hypotheses themselves, without a look at the backchain limit.
    const isFarFromLimits = limit >= loopWatch.below && mode.nesting < this.backchainLimit;
    return fn.compiled !== undefined && isFarFromLimits && !context.mayChange(fn.compiled.heads);
  }

  get scope(): Record<string, unknown> {
    const { rewriter, matcher, workspace } = this;
    const { memo, loopWatch } = rewriter;
    return { hotPath: this, rewriter, matcher, memo, loopWatch, store: workspace.store, stack: workspace.stack };
  }

  prepare(fn: FunctionRules): void {
    fn.code ??= (context, dontRw, limit, _, ...args) => this.reduceUsually(fn, context, dontRw, limit, args);
  }

  // Generated code calls the rest.

  goOn(fn: FunctionRules, dontRw: DontRw, limit: number): void {
    this.fn = fn;
    this.dontRw = dontRw;
    this.limit = limit;
  }

  finish(base: number, context: Context): Term {
    return this.popped(base, this.rewriter.applyRules(this.fn, base, this.dontRw, context, false, this.limit));
  }

  reduceUsually(fn: FunctionRules, context: Context, dontRw: DontRw, limit: number, args: Term[]): Term {
    const base = this.pushed(args);
    return this.popped(base, this.rewriter.reduce(fn, base, dontRw, context, false, limit));
  }

  execute(fn: FunctionRules, context: Context, args: Term[]): Term {
    const base = this.pushed(args);
    return this.popped(base, this.rewriter.runCounterpart(fn, base, context));
  }

  /** Runs `car` on so many `cdr`s of a constant. */
  select(list: Value, index: number, limit: number): Term {
    const { workspace } = this;
    this.rewriter.takeSteps(index + 1, limit);
    if (list instanceof Cons) workspace.computations++;
    return workspace.store.constant(nth(index, list));
  }

  relieve(rule: Rule, start: number, frame: number, context: Context, limit: number): boolean {
    const match = { rule, frame, context: this.matcher.withUncoveredFacts(context) };
    return this.hypotheses.relieveAll(match, start, limit) === undefined;
  }

  recall(fn: FunctionRules, context: Context, dontRw: DontRw, args: Term[]): Term {
    const base = this.pushed(args);
    return this.popped(base, this.rewriter.memo.recallCall(fn, base, dontRw, context, this.rewriter.mode, false));
  }

  keep(fn: FunctionRules, context: Context, dontRw: DontRw, args: Term[], result: Term, workBefore: number): void {
    const base = this.pushed(args);
    this.rewriter.memo.keepCall(fn, base, dontRw, context, this.rewriter.mode, false, result, workBefore);
    this.popped(base, result);
  }

  private pushed(args: readonly Term[]): number {
    const { stack } = this.workspace;
    const base = stack.reserve(args.length);
    for (let index = 0; index < args.length; index++) stack.cells[base + index] = args[index];
    return base;
  }

  private popped(base: number, result: Term): Term {
    this.workspace.stack.top = base;
    return result;
  }
}
