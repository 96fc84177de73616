import { fromBoolean, NIL } from "../logic/symbols";
import { quote } from "../logic/values";
import type { Context } from "./context";
import { carriedOver, type DontRw } from "./dont-rw";
import type { Matcher } from "./matcher";
import { Mode } from "./mode";
import type { Attempt } from "./observer";
import type { Rewriter } from "./rewriter";
import type { Rule } from "./rule-book";

/** A rule whose left side matched the call at `base`, with its bindings at `frame`. */
export interface Match {
  readonly rule: Rule;
  /** Needed only by a rule with an extended test. */
  readonly base?: number;
  readonly frame: number;
  readonly context: Context;
  readonly attempt?: Attempt;
  /** The call's `dont-rw`, when its arguments are not rewritten yet. */
  readonly outsideInDontRw?: DontRw;
}

export type Failure = "hypothesis" | "syntaxp";

/** Backchaining: relieves a rule's hypotheses in order, by rewriting each to something that is not nil. */
export class Hypotheses {
  constructor(
    private readonly rewriter: Rewriter,
    private readonly matcher: Matcher,
  ) {}

  relieveAll(match: Match, start: number, limit: number): Failure | undefined {
    const { rewriter } = this;
    const outerMode = rewriter.mode;
    const { rp, release } = rewriter.workspace.world;
    const { backchainLimit, backchainLimitThrows } = rp;
    if (release.backchainLimitCounts === "hypotheses") {
      rewriter.mode = outerMode.within(match.rule.name, backchainLimitThrows);
      if (match.rule.hypotheses.length > 0 && !rewriter.mayBackchain()) {
        rewriter.mode = outerMode;
        return "hypothesis";
      }
    } else if (!outerMode.backchainingFor && backchainLimit < limit) {
      rewriter.mode = new Mode(match.rule.name, outerMode.contextFrozen, backchainLimitThrows);
      limit = backchainLimit + 1;
    }
    if (limit <= 1) rewriter.noteCutoff();
    const failure = limit <= 1 ? "hypothesis" : this.relieveFrom(start, match, outerMode, limit - 2);
    rewriter.mode = outerMode;
    return failure;
  }

  private relieveFrom(start: number, match: Match, outerMode: Mode, limit: number): Failure | undefined {
    const { hypotheses } = match.rule;
    for (let index = start; index < hypotheses.length; index++) {
      const { syntaxTest, extendedTest, binds } = hypotheses[index];
      if (extendedTest) return this.tryEachBinding(index, match, outerMode, limit);
      if (binds && this.bind(index, match, limit)) continue;
      if (syntaxTest && !this.testSyntax(index, match, outerMode)) return "syntaxp";
      if (!syntaxTest && !this.relieveHyp(index, match, limit)) return "hypothesis";
    }
    return undefined;
  }

  private relieveHyp(index: number, { rule, frame, context, outsideInDontRw }: Match, limit: number): boolean {
    const { rewriter, matcher } = this;
    const { reporter, metaContext } = rewriter;
    const { template } = rule.hypotheses[index];
    reporter?.observer.hypothesisStarted?.(index, reporter.shown(matcher.instantiate(template, frame)));
    metaContext?.ancestors.push(matcher.instantiate(template, frame));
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
    metaContext?.ancestors.pop();
    const relieved = rewriter.workspace.store.isNonNil(result);
    reporter?.observer.hypothesisEnded?.(index, reporter.shown(result), relieved);
    return relieved;
  }

  /** False when the variable has a binding already, so that the hypothesis is one like any other. */
  private bind(index: number, { rule, frame, context, attempt }: Match, limit: number): boolean {
    const { rewriter, matcher } = this;
    const { reporter, workspace } = rewriter;
    const { template, binds } = rule.hypotheses[index];
    const [place, variable] = [frame + rule.slots.get(binds!)!, workspace.store.variable(binds!)];
    if (workspace.stack.cells[place] !== variable) return false;
    reporter?.observer.hypothesisStarted?.(index, reporter.shown(matcher.instantiate(template, frame)));
    const value = rewriter.rewriteInstance(template.args[1], frame, context, false, limit);
    workspace.stack.set(place, value);
    reporter?.observer.hypothesisEnded?.(
      index,
      reporter.shown(workspace.store.call(template.head, variable, value)),
      true,
    );
    if (attempt) reporter!.rebind(attempt, rule, frame);
    return true;
  }

  private testSyntax(index: number, { rule, frame }: Match, outerMode: Mode): boolean {
    const { template, syntaxTest } = rule.hypotheses[index];
    const observer = this.rewriter.reporter?.observer;
    observer?.hypothesisStarted?.(index, template.source);
    const passed = syntaxTest!(frame, outerMode.backchainingFor !== undefined);
    observer?.hypothesisEnded?.(index, quote(fromBoolean(passed)), passed);
    return passed;
  }

  /** A `bind-free` may offer several bindings; the later hypotheses choose among them. */
  private tryEachBinding(index: number, match: Match, outerMode: Mode, limit: number): Failure | undefined {
    const { rule, base, frame, context, attempt } = match;
    const { reporter, workspace } = this.rewriter;
    const { template, extendedTest } = rule.hypotheses[index];
    const call = workspace.store.intern(rule.lhs!.head, workspace.stack.cells, base!, true);
    let failure: Failure | undefined;
    reporter?.observer.hypothesisStarted?.(index, template.source);
    for (const answer of extendedTest!(call, frame, context, limit)) {
      if (failure) reporter?.observer.hypothesisStarted?.(index, template.source);
      reporter?.observer.hypothesisEnded?.(index, quote(answer), true);
      if (attempt) reporter!.rebind(attempt, rule, frame);
      failure = this.relieveFrom(index + 1, match, outerMode, limit);
      if (!failure) return undefined;
    }
    if (!failure) reporter?.observer.hypothesisEnded?.(index, quote(NIL), false);
    return failure ?? "syntaxp";
  }
}
