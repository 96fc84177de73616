import { rp } from "../logic/standard-packages";
import { fromBoolean, Sym } from "../logic/symbols";
import { nth, quote } from "../logic/values";
import type { Context } from "./context";
import { carriedOver, type DontRw, REWRITE_ALL } from "./dont-rw";
import type { Matcher } from "./matcher";
import type { MetaCall } from "./meta/meta-functions";
import { Mode } from "./mode";
import type { Attempt } from "./observer";
import type { Rewriter } from "./rewriter";
import type { FunctionRules, Rule } from "./rule-book";
import { Stop } from "./stop";
import type { Head } from "./terms/head";
import { NO_TERM, type Term } from "./terms/store";
import type { Workspace } from "./workspace";

type Failure = "hypothesis" | "syntaxp";

const FORCE_FAILED = rp("force$-fail");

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
        if (reporter?.observer.skipped) this.reportSkipped(rule, fn.head, base, frame, context, iff, outsideIn);
        continue;
      }
      if (limit <= 0) return this.giveUp(dontRw);
      if (limit < loopWatch.below) loopWatch.trying(rule.name);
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
    if (!rule.meta && matcher.hasUncoveredFacts()) context = context.with(matcher.uncoveredFacts());
    const attempt = reporter?.attempt(rule, this.callAt(head, base), frame, context, iff, outsideIn);
    if (attempt) reporter!.observer.tried?.(attempt);
    if (rule.meta) return this.runMeta(rule, this.callAt(head, base), { dontRw, context, iff, limit }, attempt);
    if (rule.name === FORCE_FAILED) throw this.forceFailure(base);
    const failed = this.relieveHyps(rule, frame, outsideIn ? dontRw : undefined, context, limit);
    if (attempt && failed) reporter!.observer.failed?.(attempt, failed);
    else if (attempt) reporter!.observer.applied?.(attempt, reporter!.shown(matcher.instantiate(rule.rhs!, frame)));
    return failed === undefined;
  }

  /** @param outsideInDontRw the matched term's `dont-rw`, when its arguments are not rewritten yet */
  private relieveHyps(
    rule: Rule,
    frame: number,
    outsideInDontRw: DontRw | undefined,
    context: Context,
    limit: number,
  ): Failure | undefined {
    const { rewriter } = this;
    const outerMode = rewriter.mode;
    const { backchainLimit, backchainLimitThrows } = this.workspace.world.rp;
    if (!outerMode.backchainingFor && backchainLimit < limit) {
      rewriter.mode = new Mode(rule.name, outerMode.contextFrozen, backchainLimitThrows);
      limit = backchainLimit + 1;
    }
    let failure: Failure | undefined = limit <= 1 ? "hypothesis" : undefined;
    for (let index = 0; index < rule.hypotheses.length && !failure; index++) {
      const { syntaxTest } = rule.hypotheses[index];
      if (syntaxTest) failure = this.testSyntax(rule, index, frame, outerMode) ? undefined : "syntaxp";
      else if (!this.relieveHyp(rule, index, frame, outsideInDontRw, context, limit - 2)) failure = "hypothesis";
    }
    rewriter.mode = outerMode;
    return failure;
  }

  private relieveHyp(
    rule: Rule,
    index: number,
    frame: number,
    outsideInDontRw: DontRw | undefined,
    context: Context,
    limit: number,
  ): boolean {
    const { rewriter, matcher } = this;
    const { reporter } = rewriter;
    const { template } = rule.hypotheses[index];
    reporter?.observer.hypothesisStarted?.(index, reporter.shown(matcher.instantiate(template, frame)));
    const result =
      outsideInDontRw === undefined
        ? rewriter.rewriteInstance(template, frame, context, true, limit)
        : rewriter.rewrite(
            matcher.instantiate(template, frame),
            carriedOver(rule.lhs!.source, outsideInDontRw, template.source),
            context,
            true,
            limit,
          );
    const relieved = this.workspace.store.isNonNil(result);
    reporter?.observer.hypothesisEnded?.(index, reporter.shown(result), relieved);
    return relieved;
  }

  private testSyntax(rule: Rule, index: number, frame: number, mode: Mode): boolean {
    const { template, syntaxTest } = rule.hypotheses[index];
    const observer = this.rewriter.reporter?.observer;
    observer?.hypothesisStarted?.(index, template.source);
    const passed = syntaxTest!(frame, mode.backchainingFor !== undefined);
    observer?.hypothesisEnded?.(index, quote(fromBoolean(passed)), passed);
    return passed;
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

  private reportSkipped(
    rule: Rule,
    head: Head,
    base: number,
    frame: number,
    context: Context,
    iff: boolean,
    outsideIn: boolean,
  ): void {
    const reporter = this.rewriter.reporter!;
    const matches = rule.iffOnly && !iff && this.matcher.matchCall(rule.lhs!, base, frame);
    const attempt = reporter.attempt(
      rule,
      this.callAt(head, base),
      matches ? frame : undefined,
      context,
      iff,
      outsideIn,
    );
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
