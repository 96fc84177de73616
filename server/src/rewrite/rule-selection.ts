import { Sym } from "../logic/symbols";
import { nth } from "../logic/values";
import type { Context } from "./context";
import { type DontRw, REWRITE_ALL } from "./dont-rw";
import type { Hypotheses } from "./hypotheses";
import type { Matcher } from "./matcher";
import type { MetaCall } from "./meta/meta-functions";
import { FORCE_FAILED } from "./names";
import type { Attempt } from "./observer";
import type { Rewriter } from "./rewriter";
import type { FunctionRules, Rule } from "./rule-book";
import { Stop } from "./stop";
import type { Head } from "./terms/head";
import { NO_TERM, type Term } from "./terms/store";
import type { Workspace } from "./workspace";

/** Finds the first rule that applies to a call: steps 6 and 7 of the paper's section 2, up to the new term. */
export class RuleSelector {
  // What the last selection found besides its rule. They are fields so that the hot path allocates nothing.
  /** The term that a meta rule returned. */
  metaResult: Term = NO_TERM;
  /** The `dont-rw` that was given, or what the last meta function made of it. */
  dontRw: DontRw = REWRITE_ALL;
  /** Whether the last of the rules was tried, or there was none. Only then does RP-Rewriter attach known properties. */
  reachedEnd = false;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly workspace: Workspace,
    private readonly matcher: Matcher,
    private readonly hypotheses: Hypotheses,
  ) {}

  /** The call's arguments are on the stack at `base`, and the bindings go to `frame`. */
  select(
    fn: FunctionRules,
    outsideIn: boolean,
    base: number,
    frame: number,
    dontRw: DontRw,
    context: Context,
    iff: boolean,
    limit: number,
  ): Rule | undefined {
    const rules = outsideIn ? fn.outsideIn : fn.insideOut;
    const { reporter, loopWatch } = this.rewriter;
    let lastTried = -1;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      const { lhs } = rule;
      if (lhs !== undefined && ((rule.iffOnly && !iff) || !this.matcher.matchCall(lhs, base, frame))) {
        if (reporter?.observer.skipped) this.reportSkipped(rule, fn.head, base, frame, context, iff);
        continue;
      }
      if (limit <= 0) return this.giveUp(dontRw);
      if (limit < loopWatch.below && this.rewriter.mode.limitThrows) loopWatch.trying(rule.name, rule.computes);
      rule.tries++;
      const isUnconditional = lhs !== undefined && rule.hypotheses.length === 0 && !reporter;
      if (isUnconditional || this.applies(rule, fn.head, outsideIn, base, frame, dontRw, context, iff, limit)) {
        rule.fires++;
        return rule;
      }
      if (lhs === undefined) dontRw = this.dontRw;
      lastTried = index;
      limit--;
    }
    this.dontRw = dontRw;
    this.reachedEnd = lastTried === rules.length - 1;
    return undefined;
  }

  private giveUp(dontRw: DontRw): undefined {
    this.rewriter.reachLimit();
    this.dontRw = dontRw;
    this.reachedEnd = false;
    return undefined;
  }

  private applies(
    rule: Rule,
    head: Head,
    outsideIn: boolean,
    base: number,
    frame: number,
    dontRw: DontRw,
    context: Context,
    iff: boolean,
    limit: number,
  ): boolean {
    const { matcher, rewriter } = this;
    const { reporter } = rewriter;
    if (rule.readsContext) context = matcher.withUncoveredFacts(context);
    if (rule.freeVariables.length > 0)
      this.workspace.stack.cells.set(rule.freeVariables, frame + rule.slots.size - rule.freeVariables.length);
    const attempt = reporter?.attempt(rule, this.callAt(head, base), frame, context, iff);
    if (attempt) reporter!.observer.tried?.(attempt);
    if (rule.meta) return this.runMeta(rule, this.callAt(head, base), { dontRw, context, iff, limit }, attempt);
    if (rule.name === FORCE_FAILED) throw this.forceFailure(base);
    const failed = this.hypotheses.relieveAll(
      { rule, base, frame, context, attempt, outsideInDontRw: outsideIn ? dontRw : undefined },
      0,
      limit,
    );
    if (attempt && failed) reporter!.observer.failed?.(attempt, failed);
    else if (attempt) reporter!.observer.applied?.(attempt, reporter!.shown(matcher.instantiate(rule.rhs!, frame)));
    return failed === undefined;
  }

  private runMeta(rule: Rule, term: Term, call: MetaCall, attempt: Attempt | undefined): boolean {
    const result = rule.meta!(term, call);
    this.metaResult = result;
    this.dontRw = call.dontRw;
    const { reporter } = this.rewriter;
    if (attempt && result === term) reporter!.observer.failed?.(attempt, "unchanged");
    else if (attempt) reporter!.observer.applied?.(attempt, reporter!.shown(result));
    return result !== term;
  }

  private reportSkipped(rule: Rule, head: Head, base: number, frame: number, context: Context, iff: boolean): void {
    const reporter = this.rewriter.reporter!;
    const matches = rule.iffOnly && !iff && this.matcher.matchCall(rule.lhs!, base, frame);
    const attempt = reporter.attempt(rule, this.callAt(head, base), matches ? frame : undefined, context, iff);
    reporter.observer.skipped!(attempt, matches ? "needs-iff" : "mismatch");
  }

  /** The call is `(force$ what-is-left 'rule 'hypothesis)`. */
  private forceFailure(base: number): Stop {
    const { stack, resultViews } = this.workspace;
    const rule = nth(1, resultViews.of(stack.cells[base + 1]));
    const term = resultViews.of(stack.cells[base]);
    const message = "A forced hypothesis could not be relieved.";
    return new Stop({
      kind: "error",
      cause: "force",
      culprit: rule instanceof Sym ? rule : FORCE_FAILED,
      message,
      term,
    });
  }

  private callAt(head: Head, base: number): Term {
    return this.workspace.store.intern(head, this.workspace.stack.cells, base, true);
  }
}
