import { Branches } from "./contexts/branches";
import { Compiler } from "./compiled/compiler";
import { AS_TEST, ATTACHING, type Context, SHRINKING } from "./contexts/context";
import { carriedOver, type DontRw, first, forbidsRewriting, rest, REWRITE_ALL, REWRITE_NOTHING } from "./dont-rw";
import type { RuleEngine } from "./engine";
import { Hypotheses } from "./applying/hypotheses";
import { Instances } from "./applying/instances";
import { Matcher } from "./applying/matcher";
import { ARGUMENTS_REWRITTEN, keyOf } from "./progress/memo";
import { InWrapper } from "./meta/recent-terms";
import { RuleSelector } from "./applying/rule-selection";
import { type FunctionRules, type RuleLookup, WORK_WORTH_KEEPING } from "./rules/rule";
import type { RewriterState } from "./progress/state";
import type { TermStack } from "./terms/stack";
import { NO_TERM, type Term, type TermStore } from "./terms/store";
import { carries } from "./terms/wrappers";
import type { Workspace } from "./workspace";

/**
 * The seven steps of section 2 of the paper:
 *
 * 1. leave alone what `dont-rw` covers;
 * 2. prove `(p x)` by a side-condition of `x`;
 * 3. replace the term by what the context knows of it;
 * 4. rewrite the arguments;
 * 5. run a call on constants;
 * 6. and 7. apply the first meta rule or rewrite rule that fits, and start again on its result.
 *
 * A step that may not apply gives NO_TERM, which is false, so `a || b` tries one and then the other. `limit` is spent at
 * the rate at which RP-Rewriter spends it, so that both reach their limits on the same terms.
 */
export class Rewriter implements RuleEngine {
  private readonly store: TermStore;
  private readonly stack: TermStack;
  private readonly matcher: Matcher;
  private readonly instances: Instances;
  private readonly selector: RuleSelector;
  private readonly branches: Branches;
  private readonly compiler: Compiler;

  constructor(
    readonly workspace: Workspace,
    readonly state: RewriterState,
    private readonly book: RuleLookup,
    roundsBeforeCompiling: number,
  ) {
    this.store = workspace.store;
    this.stack = workspace.stack;
    const matcher = (this.matcher = new Matcher(this.store, this.stack));
    const instances = (this.instances = new Instances(this, book, matcher));
    const hypotheses = new Hypotheses(this, matcher, instances);
    this.selector = new RuleSelector(this, matcher, hypotheses);
    this.branches = new Branches(this);
    this.compiler = new Compiler({ engine: this, book, matcher, instances, hypotheses }, roundsBeforeCompiling);
  }

  rewrite(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { store, state } = this;
    if (forbidsRewriting(dontRw)) return term; // Step 1.
    const { kind } = store.headOf(term);
    if (kind === "constant" || (kind === "list" && !store.release.rewritesInLists)) return term;
    if (kind === "variable") return this.byContext(term, context, iff, true) || term;
    if (limit <= 0) {
      state.reachLimit();
      return term;
    }

    const { memo } = state;
    const known = memo.recall(term, dontRw, context, state.mode, iff);
    if (known !== NO_TERM) return known;
    const workBefore = memo.work++;
    const result =
      kind === "wrapper"
        ? this.rewriteWrapped(term, dontRw, context, limit)
        : this.bySideCondition(term, context, iff) || this.rewriteCall(term, dontRw, context, iff, limit);
    if (memo.work - workBefore >= WORK_WORTH_KEEPING)
      memo.keep(term, dontRw, context, state.mode, iff, result, workBefore);
    return result;
  }

  /** A side-condition stays on its term, unless that becomes a constant. */
  private rewriteWrapped(wrapper: Term, dontRw: DontRw, context: Context, limit: number): Term {
    const inside = this.workspace.recentTerms.dontRwInside(wrapper, dontRw);
    const inner = this.rewrite(this.store.arg(wrapper, 0), inside, context, false, limit - 1);
    return this.store.isConstant(inner) ? inner : this.store.call(this.store.headOf(wrapper), inner);
  }

  /** Step 2. RP-Rewriter takes it before the other steps, and again on what the rules leave. */
  private bySideCondition(term: Term, context: Context, iff: boolean): Term {
    if (!iff) return NO_TERM;
    const { store } = this;
    const head = store.headOf(term);
    if (head.arity !== 1 || !carries(store, store.arg(term, 0), head)) return NO_TERM;
    this.state.reporter?.stepped("side-condition-used", term, store.t, context, true);
    return store.t;
  }

  /** Steps 3 to 7, unless an outside-in rule applies first. */
  private rewriteCall(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const fn = this.book.of(this.store.headOf(term));
    if (fn.outsideIn.length > 0) {
      const outcome = this.byOutsideInRule(fn, term, dontRw, context, iff, limit);
      if ("result" in outcome) return outcome.result;
      ({ dontRw } = outcome);
    }
    const known = this.byContext(term, context, iff, false);
    return this.rewriteInsideOut(known || term, known ? REWRITE_NOTHING : dontRw, context, iff, limit);
  }

  /** Steps 6 and 7 before the arguments. A meta function that changes nothing may still give a new `dont-rw`. */
  private byOutsideInRule(
    fn: FunctionRules,
    term: Term,
    dontRw: DontRw,
    context: Context,
    iff: boolean,
    limit: number,
  ): { result: Term } | { dontRw: DontRw } {
    const { stack, state } = this;
    state.takeSteps(1, limit);
    const isWatched = state.isWatched(limit);
    // With a `dont-rw` of its own the same call may go another way, so only a full rewrite counts as a repeat.
    if (isWatched) state.loopWatch.enter(term, context, dontRw === REWRITE_ALL ? keyOf(state.mode, iff) : -state.steps);
    const base = this.pushArguments(term);
    const frame = stack.reserve(fn.frameSize);
    const choice = this.selector.select(fn, true, base, frame, dontRw, context, iff, limit - 1);
    let result = NO_TERM;
    if (choice.kind === "meta-result") result = this.rewrite(choice.term, choice.dontRw, context, iff, limit - 1);
    if (choice.kind === "rewrite") {
      const carried = carriedOver(choice.lhs.source, dontRw, choice.rhs.source);
      result = this.rewrite(this.matcher.instantiate(choice.rhs, frame), carried, context, iff, limit - 1);
    }
    stack.top = base;
    if (isWatched) state.loopWatch.leave();
    return choice.kind === "no-rule" ? { dontRw: choice.dontRw ?? dontRw } : { result };
  }

  /** Step 3. With `attaching`, a known property of the term may become its side-condition. */
  private byContext(term: Term, context: Context, iff: boolean, attaching: boolean): Term {
    const { mode, reporter } = this.state;
    const result = context.apply(
      term,
      (iff ? AS_TEST : 0) | (mode.contextFrozen ? SHRINKING : attaching ? ATTACHING : 0),
    );
    if (result !== NO_TERM && reporter) {
      const isAttached = this.store.isWrapper(result) && this.store.arg(result, 0) === term;
      reporter.stepped(isAttached ? "side-condition-attached" : "context", term, result, context, iff);
    }
    return result;
  }

  /** Step 4, and then the rest. */
  private rewriteInsideOut(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { store, stack } = this;
    let head = store.headOf(term);
    const keepsArguments = head.kind !== "call" && !(head.kind === "list" && store.release.rewritesInLists);
    if (head.kind === "falist") return term;
    if (head.kind === "if")
      head = store.headOf((term = this.branches.rewriteIf(term, dontRw, context, iff, limit - 1)));
    if (head.kind === "constant" || head.kind === "variable") return term;
    const base = this.pushArguments(term);
    let unchanged = term;
    for (let index = 0, parts = rest(dontRw); index < head.arity && !keepsArguments; index++, parts = rest(parts)) {
      const argument = stack.cells[base + index];
      const rewritten = store.isConstant(argument)
        ? argument
        : this.rewrite(argument, first(parts), context, false, limit - 2);
      if (rewritten !== argument) unchanged = NO_TERM;
      stack.set(base + index, rewritten);
    }
    const fn = this.book.of(head);
    const result =
      fn.insideOut.length === 0
        ? this.reduceWithoutRules(fn, base, unchanged, context, iff, limit)
        : this.reduce(fn, base, dontRw, context, iff, limit);
    stack.top = base;
    return result;
  }

  reduce(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    if (fn.insideOut.length === 0) return this.reduceWithoutRules(fn, base, NO_TERM, context, iff, limit);
    const { state } = this;
    const { memo, loopWatch, mode } = state;
    const known = fn.isMemoized ? memo.recallCall(fn, base, dontRw, context, mode, iff) : NO_TERM;
    if (known !== NO_TERM) return known;
    const isWatched = state.isWatched(limit) && !(dontRw instanceof InWrapper);
    if (isWatched) loopWatch.enter(this.callAt(fn, base), context, keyOf(mode, iff) | ARGUMENTS_REWRITTEN);
    const workBefore = memo.work;
    const result = this.applyRules(fn, base, dontRw, context, iff, limit);
    if (isWatched) loopWatch.leave();
    if (memo.work - workBefore >= fn.workWorthKeeping)
      memo.keepCall(fn, base, dontRw, context, mode, iff, result, workBefore);
    return result;
  }

  /** @param call the call itself, if it is at hand */
  private reduceWithoutRules(
    fn: FunctionRules,
    base: number,
    call: Term,
    context: Context,
    iff: boolean,
    limit: number,
  ): Term {
    this.state.takeSteps(1, limit);
    return (
      this.runCounterpart(fn, base, context) || this.leaveCall(fn, call || this.callAt(fn, base), context, iff, true)
    );
  }

  runCounterpart(fn: FunctionRules, base: number, context: Context): Term {
    const { store } = this;
    if (!fn.counterpart || (fn.head.arity > 0 && !store.isConstant(this.stack.cells[base]))) return NO_TERM;
    const value = fn.counterpart(base);
    if (value === NO_TERM) return NO_TERM;
    if (value !== store.t && value !== store.nil) this.workspace.computations++;
    this.state.reporter?.stepped("execute", this.callAt(fn, base), value, context, false);
    return value;
  }

  execute(term: Term, context: Context): Term {
    const base = this.pushArguments(term);
    const value = this.runCounterpart(this.book.of(this.store.headOf(term)), base, context);
    this.stack.top = base;
    return value || term;
  }

  /**
   * Each round of the loop takes steps 5 to 7 for one call. A right side that is a plain call takes the place of the old
   * call, so a long chain of rules needs no stack.
   */
  applyRules(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { stack, state, instances } = this;
    for (const spare = stack.top; ; stack.moveDown(stack.top - fn.head.arity, (base = spare))) {
      const compiled = iff ? undefined : this.compiler.codeFor(fn, context, limit);
      if (compiled) {
        const outcome = compiled.round(context, dontRw, limit--, base);
        if (typeof outcome === "number") return outcome;
        ({ fn, dontRw } = outcome);
        continue;
      }

      state.takeSteps(1, limit--);
      const value = this.runCounterpart(fn, base, context);
      if (value !== NO_TERM) return value;
      const frame = stack.reserve(fn.frameSize);
      const choice = this.selector.select(fn, false, base, frame, dontRw, context, iff, limit);
      if (choice.kind === "no-rule") return this.leaveCall(fn, this.callAt(fn, base), context, iff, choice.triedLast);
      if (choice.kind === "meta-result") return this.rewriteResult(choice.term, choice.dontRw, context, iff, limit);

      const { rhs } = choice;
      if (rhs.kind === "bound")
        return this.rewriteResult(stack.cells[frame + rhs.slot], REWRITE_NOTHING, context, iff, limit);
      const next = rhs.kind === "call" && limit >= state.loopWatch.below ? this.book.of(rhs.head) : undefined;
      if (!next || !instances.startsAtArguments(rhs, next, frame, context, iff, limit))
        return instances.rewrite(rhs, frame, context, iff, limit);
      const args = instances.pushArguments(rhs, frame, context, limit);
      if (next.insideOut.length === 0) return this.reduce(next, args, rhs.source, context, iff, limit);
      fn = next;
      dontRw = rhs.source;
    }
  }

  /** Starts again on what a rule gave. */
  private rewriteResult(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    return this.bySideCondition(term, context, iff) || this.rewrite(term, dontRw, context, iff, limit);
  }

  /** The call that no rule changed, after steps 3 and 2 once more. */
  private leaveCall(fn: FunctionRules, call: Term, context: Context, iff: boolean, attaching: boolean): Term {
    // Step 3 copies the whole term without its side-conditions, so it comes last where the order cannot matter.
    const isOrderFree = iff && context.canOnlyAffirm(fn.head);
    const term = isOrderFree ? call : this.byContext(call, context, iff, attaching) || call;
    return (
      this.bySideCondition(term, context, iff) || (isOrderFree && this.byContext(call, context, iff, attaching)) || term
    );
  }

  private callAt({ head }: FunctionRules, base: number): Term {
    return this.store.intern(head, this.stack.cells, base, true);
  }

  private pushArguments(term: Term): number {
    const { store, stack } = this;
    const { arity } = store.headOf(term);
    const base = stack.reserve(arity);
    for (let index = 0; index < arity; index++) stack.cells[base + index] = store.arg(term, index);
    return base;
  }
}
