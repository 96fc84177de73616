import type { Context } from "./contexts/context";
import type { DontRw } from "./dont-rw";
import type { FunctionRules } from "./rules/rule";
import type { RewriterState } from "./progress/state";
import type { Term } from "./terms/store";
import type { Workspace } from "./workspace";

/**
 * What the parts of the rewriter may ask of the whole. `iff` says that only the truth of the term matters, and `limit`
 * is the depth that is left.
 */
export interface Engine {
  readonly workspace: Workspace;
  readonly state: RewriterState;
  /** All seven steps. */
  rewrite(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term;
  /** Step 5 alone: the value of a call on constants, or else the call itself. */
  execute(term: Term, context: Context): Term;
}

/** The same for the parts that apply rules. They hold a call as its function and its arguments on the stack at `base`. */
export interface RuleEngine extends Engine {
  /** Steps 5 to 7, with the result memoized and the call watched for a loop. */
  reduce(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term;
  /** Steps 5 to 7 alone. */
  applyRules(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term;
  /** Step 5. NO_TERM when the call has no value. */
  runCounterpart(fn: FunctionRules, base: number, context: Context): Term;
}
