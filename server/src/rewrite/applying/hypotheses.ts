import { fromBoolean, NIL } from "../../logic/symbols";
import { quote } from "../../logic/values";
import type { Context } from "../contexts/context";
import { carriedOver, type DontRw } from "../dont-rw";
import type { Engine } from "../engine";
import type { Instances } from "./instances";
import type { Matcher } from "./matcher";
import { Mode } from "../progress/mode";
import type { Attempt } from "../results/observer";
import type { RewriteRule } from "../rules/rule";

/** A rule whose left side matched the call at `base`, with its bindings at `frame`. */
export interface Match {
  readonly rule: RewriteRule;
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
    private readonly engine: Engine,
    private readonly matcher: Matcher,
    private readonly instances: Instances,
  ) {}

  relieveAll(match: Match, start: number, limit: number): Failure | undefined {
    const { state, workspace } = this.engine;
    const outerMode = state.mode;
    const { rp, release } = workspace.world;
    const { backchainLimit, backchainLimitThrows } = rp;
    if (release.backchainLimitCounts === "hypotheses") {
      state.mode = outerMode.within(match.rule.name, backchainLimitThrows);
      if (match.rule.hypotheses.length > 0 && !state.mayBackchain()) {
        state.mode = outerMode;
        return "hypothesis";
      }
    } else if (!outerMode.backchainingFor && backchainLimit < limit) {
      state.mode = new Mode(match.rule.name, outerMode.contextFrozen, backchainLimitThrows);
      limit = backchainLimit + 1;
    }
    if (limit <= 1) state.noteCutoff();
    const failure = limit <= 1 ? "hypothesis" : this.relieveFrom(start, match, outerMode, limit - 2);
    state.mode = outerMode;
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
    const { engine, matcher } = this;
    const { reporter, ancestors } = engine.state;
    const { template } = rule.hypotheses[index];
    reporter?.observer.hypothesisStarted?.(index, reporter.shown(matcher.instantiate(template, frame)));
    ancestors?.push(matcher.instantiate(template, frame));
    const result =
      outsideInDontRw === undefined
        ? this.instances.rewrite(template, frame, context, true, limit)
        : engine.rewrite(
            matcher.instantiate(template, frame),
            carriedOver(rule.lhs.source, outsideInDontRw, template.source),
            context,
            true,
            limit,
          );
    ancestors?.pop();
    const relieved = engine.workspace.store.isNonNil(result) || (engine.state.settles?.(result, context) ?? false);
    reporter?.observer.hypothesisEnded?.(index, reporter.shown(result), relieved);
    return relieved;
  }

  /** False when the variable has a binding already, so that the hypothesis is one like any other. */
  private bind(index: number, { rule, frame, context, attempt }: Match, limit: number): boolean {
    const { engine, matcher } = this;
    const { workspace } = engine;
    const { reporter } = engine.state;
    const { template, binds } = rule.hypotheses[index];
    const [place, variable] = [frame + rule.slots.get(binds!)!, workspace.store.variable(binds!)];
    if (workspace.stack.cells[place] !== variable) return false;
    reporter?.observer.hypothesisStarted?.(index, reporter.shown(matcher.instantiate(template, frame)));
    const value = this.instances.rewrite(template.args[1], frame, context, false, limit);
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
    const observer = this.engine.state.reporter?.observer;
    observer?.hypothesisStarted?.(index, template.source);
    const passed = syntaxTest!(frame, outerMode.backchainingFor !== undefined);
    observer?.hypothesisEnded?.(index, quote(fromBoolean(passed)), passed);
    return passed;
  }

  /** A `bind-free` may offer several bindings; the later hypotheses choose among them. */
  private tryEachBinding(index: number, match: Match, outerMode: Mode, limit: number): Failure | undefined {
    const { rule, base, frame, context, attempt } = match;
    const { workspace, state } = this.engine;
    const { reporter } = state;
    const { template, extendedTest } = rule.hypotheses[index];
    const call = workspace.store.intern(rule.lhs.head, workspace.stack.cells, base!, true);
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
