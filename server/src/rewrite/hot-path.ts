import type { Context } from "./context";
import { REWRITE_ALL } from "./dont-rw";
import { canBeHot, compileHotRules, type Engine } from "./hot-rules";
import { ARGUMENTS_REWRITTEN, type Memo } from "./memo";
import type { Rewriter } from "./rewriter";
import type { FunctionRules, RuleBook } from "./rule-book";
import { IN_MEMOIZED_CALL } from "./terms/layout";
import { NO_TERM, type Term } from "./terms/store";

/** Compiling costs about as much as this many calls. */
const CALLS_BEFORE_COMPILING = 2000;

/** Joins the rewriter to the compiled rules of its much-used functions. */
export class HotPath implements Engine {
  readonly memo: Memo;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly book: RuleBook,
  ) {
    this.memo = rewriter.memo;
  }

  /** NO_TERM when the function has no compiled rules. */
  reduce(fn: FunctionRules, base: number, context: Context, limit: number): Term {
    const { store, stack } = this.rewriter.workspace;
    if (
      ++fn.calls === CALLS_BEFORE_COMPILING &&
      canBeHot(fn) &&
      fn.insideOut.some(({ hypotheses }) => hypotheses.length === 0)
    ) {
      fn.code ??= compileHotRules(fn, this.book, store, this);
    }
    const { cells } = stack;
    return fn.code ? fn.code(context, limit, cells[base], cells[base + 1], cells[base + 2]) : NO_TERM;
  }

  mayHurry(fn: FunctionRules, limit: number, youngestArgument: Term): boolean {
    const { loopWatch, workspace } = this.rewriter;
    return limit >= loopWatch.below && !(fn.isMemoized && workspace.store.hasFlag(youngestArgument, IN_MEMOIZED_CALL));
  }

  takeStep(limit: number): void {
    this.rewriter.takeStep(limit);
  }

  reduceUsually(fn: FunctionRules, context: Context, limit: number, args: Term[]): Term {
    const { stack } = this.rewriter.workspace;
    const base = stack.top;
    for (const arg of args) stack.push(arg);
    const result = this.rewriter.reduce(fn, base, REWRITE_ALL, context, false, limit);
    stack.top = base;
    return result;
  }

  keepCall(fn: FunctionRules, call: Term, context: Context, result: Term, workBefore: number): void {
    if (!this.rewriter.mayMemoize()) return;
    this.memo.keepCall(call, REWRITE_ALL, context, this.rewriter.mode.key | ARGUMENTS_REWRITTEN, result, workBefore);
    fn.noteKept();
  }
}
