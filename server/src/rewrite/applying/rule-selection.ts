import { Sym } from "../../logic/symbols";
import { nth } from "../../logic/values";
import type { Context } from "../contexts/context";
import type { DontRw } from "../dont-rw";
import type { Engine } from "../engine";
import type { Hypotheses, Match } from "./hypotheses";
import type { Matcher } from "./matcher";
import type { MetaCall } from "../meta/meta-functions";
import { FORCE_FAILED } from "../names";
import type { FunctionRules, MetaRule, RewriteRule } from "../rules/rule";
import type { RewriterState } from "../progress/state";
import { Stop } from "../results/stop";
import type { Head } from "../terms/head";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";

/** A rewrite rule that applies, with its bindings in place; or what a meta function gave; or neither. */
export type Choice = RewriteRule | MetaResult | NoRule;

interface MetaResult {
  readonly kind: "meta-result";
  readonly term: Term;
  readonly dontRw: DontRw;
}

interface NoRule {
  readonly kind: "no-rule";
  /** Whether the last of the rules was tried, or there was none. Only then does RP-Rewriter attach known properties. */
  readonly triedLast: boolean;
  /** What a meta function made of the `dont-rw`, though it left the term. Undefined if none changed it. */
  readonly dontRw: DontRw | undefined;
}

// The usual failures, so that they allocate nothing.
const TRIED_LAST: NoRule = { kind: "no-rule", triedLast: true, dontRw: undefined };
const SKIPPED_LAST: NoRule = { kind: "no-rule", triedLast: false, dontRw: undefined };

/** Finds the first rule that applies to a call: steps 6 and 7 of the paper's section 2, up to the new term. */
export class RuleSelector {
  private readonly workspace: Workspace;
  private readonly state: RewriterState;
  /** Whether a rule with no hypothesis applies at once. Where the backchain limit bounds depth, 0 stops those too. */
  private readonly skipsRelieving: boolean;

  constructor(
    engine: Engine,
    private readonly matcher: Matcher,
    private readonly hypotheses: Hypotheses,
  ) {
    this.workspace = engine.workspace;
    this.state = engine.state;
    const { rp, release } = engine.workspace.world;
    this.skipsRelieving = !this.state.reporter && (rp.backchainLimit > 0 || release.backchainLimitCounts !== "depth");
  }

  /** The call's arguments are on the stack at `base`, and the bindings go to `frame`. */
  select(
    fn: FunctionRules,
    outsideIn: boolean,
    base: number,
    frame: number,
    given: DontRw,
    context: Context,
    iff: boolean,
    limit: number,
  ): Choice {
    const { state } = this;
    const rules = outsideIn ? fn.outsideIn : fn.insideOut;
    let dontRw = given;
    let lastTried = -1;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      if (rule.kind === "rewrite" && ((rule.iffOnly && !iff) || !this.matcher.matchCall(rule.lhs, base, frame))) {
        if (state.reporter?.observer.skipped) this.reportSkipped(rule, base, frame, context, iff);
        continue;
      }
      if (limit <= 0) {
        state.reachLimit();
        break;
      }
      if (state.isWatched(limit)) state.loopWatch.trying(rule.name, rule.computes);
      rule.tries++;
      if (rule.kind === "meta") {
        const [term, call] = [this.callAt(fn.head, base), { dontRw, context, iff, limit }];
        const result = this.runMeta(rule, term, call);
        ({ dontRw } = call);
        if (result !== term) return { kind: "meta-result", term: result, dontRw };
      } else if (
        (rule.hypotheses.length === 0 && this.skipsRelieving) ||
        this.holds({ rule, base, frame, context, outsideInDontRw: outsideIn ? dontRw : undefined }, iff, limit)
      ) {
        rule.fires++;
        return rule;
      }
      lastTried = index;
      limit--;
    }
    const failure = lastTried === rules.length - 1 ? TRIED_LAST : SKIPPED_LAST;
    return dontRw === given ? failure : { ...failure, dontRw };
  }

  /** Whether the hypotheses of a rule that matched can be relieved. */
  private holds(matched: Match & { readonly base: number }, iff: boolean, limit: number): boolean {
    const { matcher } = this;
    const { reporter } = this.state;
    const { rule, base, frame, outsideInDontRw } = matched;
    const context = rule.readsContext ? matcher.withUncoveredFacts(matched.context) : matched.context;
    if (rule.freeVariables.length > 0)
      this.workspace.stack.cells.set(rule.freeVariables, frame + rule.slots.size - rule.freeVariables.length);
    const attempt = reporter?.attempt(rule, this.callAt(rule.lhs.head, base), frame, context, iff);
    if (attempt) reporter!.observer.tried?.(attempt);
    if (rule.name === FORCE_FAILED) throw this.forceFailure(base);
    const failed = this.hypotheses.relieveAll({ rule, base, frame, context, attempt, outsideInDontRw }, 0, limit);
    if (attempt && failed) reporter!.observer.failed?.(attempt, failed);
    else if (attempt) reporter!.observer.applied?.(attempt, reporter!.shown(matcher.instantiate(rule.rhs, frame)));
    return failed === undefined;
  }

  private runMeta(rule: MetaRule, term: Term, call: MetaCall): Term {
    const { reporter } = this.state;
    const attempt = reporter?.attempt(rule, term, undefined, call.context, call.iff);
    if (attempt) reporter!.observer.tried?.(attempt);
    const result = rule.run(term, call);
    if (result !== term) rule.fires++;
    if (attempt && result === term) reporter!.observer.failed?.(attempt, "unchanged");
    else if (attempt) reporter!.observer.applied?.(attempt, reporter!.shown(result));
    return result;
  }

  private reportSkipped(rule: RewriteRule, base: number, frame: number, context: Context, iff: boolean): void {
    const reporter = this.state.reporter!;
    const matches = rule.iffOnly && !iff && this.matcher.matchCall(rule.lhs, base, frame);
    const attempt = reporter.attempt(rule, this.callAt(rule.lhs.head, base), matches ? frame : undefined, context, iff);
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
