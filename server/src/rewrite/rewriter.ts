import type { Sym } from "../logic/symbols";
import { Branches } from "./branches";
import { HotPath } from "./compiled/hot-path";
import { AS_TEST, ATTACHING, type Context, SHRINKING } from "./context";
import { carriedOver, type DontRw, first, forbidsRewriting, rest, REWRITE_ALL, REWRITE_NOTHING } from "./dont-rw";
import type { MetaContext } from "./extended/mfc";
import { Hypotheses } from "./hypotheses";
import { LoopWatch } from "./loop-watch";
import { LARGEST_PLAIN_TEMPLATE, Matcher } from "./matcher";
import { ARGUMENTS_REWRITTEN, keyOf, Memo, WORK_WORTH_KEEPING } from "./memo";
import { InWrapper } from "./meta/recent-terms";
import { MAIN_MODE, type Mode } from "./mode";
import type { Pattern } from "./pattern";
import type { Reporter } from "./reporter";
import type { FunctionRules, RuleBook } from "./rule-book";
import { RuleSelector } from "./rule-selection";
import { Stop } from "./stop";
import type { TermStack } from "./terms/stack";
import { NO_TERM, type Term, type TermStore } from "./terms/store";
import { carries } from "./terms/wrappers";
import type { Workspace } from "./workspace";

const STEPS_BETWEEN_CHECKS = 1 << 13;
/** So many of the last hypotheses before the backchain limit are watched for a loop. */
const HYPOTHESES_WATCHED = 100;

export interface RewriterOptions {
  readonly stepLimit: number;
  readonly memoize: boolean;
  readonly roundsBeforeCompiling: number;
  readonly reporter: Reporter | undefined;
}

/**
 * The seven steps of the paper's section 2. `limit` is the depth that is left, spent at the rate at which
 * RP-Rewriter spends it, so that both reach their limits on the same terms.
 */
export class Rewriter {
  mode: Mode = MAIN_MODE;
  steps = 0;
  /** Only in the extended dialect. */
  metaContext: MetaContext | undefined = undefined;
  private nextCheck = STEPS_BETWEEN_CHECKS;
  readonly reporter: Reporter | undefined;
  readonly loopWatch: LoopWatch;
  private readonly store: TermStore;
  private readonly stack: TermStack;
  readonly memo: Memo;
  private readonly matcher: Matcher;
  private readonly selector: RuleSelector;
  private readonly branches: Branches;
  private readonly hotPath: HotPath;

  constructor(
    readonly workspace: Workspace,
    private readonly book: RuleBook,
    options: RewriterOptions,
  ) {
    this.reporter = options.reporter;
    this.store = workspace.store;
    this.stack = workspace.stack;
    this.loopWatch = new LoopWatch(workspace, options.stepLimit);
    this.memo = new Memo(this.store, this.stack, options.memoize);
    this.matcher = new Matcher(this.store, this.stack);
    const hypotheses = new Hypotheses(this, this.matcher);
    this.selector = new RuleSelector(this, workspace, this.matcher, hypotheses);
    this.branches = new Branches(this);
    // Compiled rules report nothing.
    this.hotPath = new HotPath(
      this,
      book,
      this.matcher,
      hypotheses,
      this.reporter ? -1 : options.roundsBeforeCompiling,
    );
  }

  rewrite(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { store, memo } = this;
    if (forbidsRewriting(dontRw)) return term; // Step 1
    const { kind } = store.headOf(term);
    if (kind === "constant" || (kind === "list" && !store.release.rewritesInLists)) return term;
    if (kind === "variable") return this.applyContext(term, context, iff, true) || term;
    if (limit <= 0) {
      this.reachLimit();
      return term;
    }

    const known = memo.recall(term, dontRw, context, this.mode, iff);
    if (known !== NO_TERM) return known;
    const workBefore = memo.work++;
    const result =
      kind === "wrapper"
        ? this.rewriteWrapped(term, dontRw, context, limit)
        : this.rewriteCall(term, dontRw, context, iff, limit);
    if (memo.work - workBefore >= WORK_WORTH_KEEPING)
      memo.keep(term, dontRw, context, this.mode, iff, result, workBefore);
    return result;
  }

  /** Rewrites an instance of a rule's template, with the template as `dont-rw`, mostly without building it. */
  rewriteInstance(template: Pattern, frame: number, context: Context, iff: boolean, limit: number): Term {
    const { stack } = this;
    if (template.kind === "bound") return stack.cells[frame + template.slot];
    if (template.kind === "fixed") return template.term;
    if (template.kind === "wrapper" && limit > 0 && template.size <= LARGEST_PLAIN_TEMPLATE) {
      const inner = this.rewriteInstance(template.args[0], frame, context, false, limit - 1);
      return this.store.isConstant(inner) ? inner : this.store.call(template.head, inner);
    }
    const fn = this.book.of(template.head);
    if (iff && limit > 0 && !this.reporter && this.isKnownProperty(template, frame)) return this.store.t;
    if (!this.canSkipBuilding(template, fn, frame, context, iff, limit)) {
      return this.rewrite(this.matcher.instantiate(template, frame), template.source, context, iff, limit);
    }
    const base = this.pushInstanceArguments(template, frame, context, limit);
    const result = this.reduce(fn, base, template.source, context, iff, limit);
    stack.top = base;
    return result;
  }

  stopMemoizing(): void {
    this.memo.keepsResults = false;
  }

  /** Step 5, alone. */
  execute(term: Term, context: Context): Term {
    const base = this.pushArguments(term);
    const value = this.runCounterpart(this.book.of(this.store.headOf(term)), base, context);
    this.stack.top = base;
    return value || term;
  }

  /** For where the limit cuts rewriting short in silence. */
  noteCutoff(): void {
    this.branches.contextWork.noteCutoff();
  }

  /** Stops the proof, unless the mode is one in which a term at the limit is just left as it is. */
  reachLimit(): void {
    const { depthLimitThrows, backchainingFor, nesting } = this.mode;
    if (!depthLimitThrows) return this.noteCutoff();
    this.stopAtLimit(nesting === 0 ? backchainingFor : undefined);
  }

  /** Whether the hypotheses that the mode has just entered may be tried. If not, that may stop the proof. */
  mayBackchain(): boolean {
    const { nesting, limitThrows, backchainingFor } = this.mode;
    const left = this.workspace.world.rp.backchainLimit - nesting;
    if (left === HYPOTHESES_WATCHED && limitThrows) this.loopWatch.watchClosely();
    if (left >= 0) return true;
    if (limitThrows) this.stopAtLimit(backchainingFor);
    this.noteCutoff();
    return false;
  }

  private stopAtLimit(backchainingFor: Sym | undefined): never {
    const { backchainLimit, stepLimit } = this.workspace.world.rp;
    const message = backchainingFor
      ? `Relieving the hypotheses of ${backchainingFor.name.toLowerCase()} went deeper than the backchain limit of ${backchainLimit}. Raise it with set-rp-backchain-limit.`
      : `Rewriting went deeper than the step limit of ${stepLimit}. Raise it with set-rw-step-limit.`;
    throw new Stop(
      this.loopWatch.growingLoop() ?? { kind: "limit", limit: backchainingFor ? "backchain" : "steps", message },
    );
  }

  private rewriteCall(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { store } = this;
    if (iff && this.holdsBySideCondition(term, context)) return store.t;
    const fn = this.book.of(store.headOf(term));
    if (fn.outsideIn.length > 0) {
      const result = this.applyOutsideIn(fn, term, dontRw, context, iff, limit);
      if (result !== NO_TERM) return result;
      dontRw = this.selector.dontRw;
    }
    const known = this.applyContext(term, context, iff, false);
    return this.rewriteInsideOut(known || term, known ? REWRITE_NOTHING : dontRw, context, iff, limit);
  }

  /** Step 2. */
  private holdsBySideCondition(term: Term, context: Context): boolean {
    const { store } = this;
    const head = store.headOf(term);
    if (head.arity !== 1 || !carries(store, store.arg(term, 0), head)) return false;
    this.reporter?.stepped("side-condition-used", term, store.t, context, true);
    return true;
  }

  /** Step 2 for an instance that is not built. */
  private isKnownProperty({ head, args }: Pattern, frame: number): boolean {
    return (
      args.length === 1 && args[0].kind === "bound" && carries(this.store, this.stack.cells[frame + args[0].slot], head)
    );
  }

  /** Step 3. NO_TERM when the context says nothing about the term. */
  private applyContext(term: Term, context: Context, iff: boolean, attaching: boolean): Term {
    const how = (iff ? AS_TEST : 0) | (this.mode.contextFrozen ? SHRINKING : attaching ? ATTACHING : 0);
    const result = context.apply(term, how);
    if (result !== NO_TERM && this.reporter) {
      const isAttached = this.store.isWrapper(result) && this.store.arg(result, 0) === term;
      this.reporter.stepped(isAttached ? "side-condition-attached" : "context", term, result, context, iff);
    }
    return result;
  }

  /** Step 4, then the rest. */
  private rewriteInsideOut(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { store, stack } = this;
    let head = store.headOf(term);
    const keepsArguments = head.kind !== "call" && !(head.kind === "list" && store.release.rewritesInLists);
    if (head.kind === "falist") return term;
    if (head.kind === "if")
      head = store.headOf((term = this.branches.rewriteIf(term, dontRw, context, iff, limit - 1)));
    if (head.kind === "constant" || head.kind === "variable") return term;
    const base = this.pushArguments(term);
    for (let index = 0, parts = rest(dontRw); index < head.arity && !keepsArguments; index++, parts = rest(parts)) {
      stack.set(base + index, this.rewrite(stack.cells[base + index], first(parts), context, false, limit - 2));
    }
    const result = this.reduce(this.book.of(head), base, dontRw, context, iff, limit);
    stack.top = base;
    return result;
  }

  /** Steps 5 to 7 for a call whose rewritten arguments are on the stack at `base`. */
  reduce(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    return fn.insideOut.length > 0
      ? this.reduceMemoized(fn, base, dontRw, context, iff, limit)
      : this.reduceWithoutRules(fn, base, context, iff, limit);
  }

  private reduceWithoutRules(fn: FunctionRules, base: number, context: Context, iff: boolean, limit: number): Term {
    this.takeSteps(1, limit);
    return this.runCounterpart(fn, base, context) || this.settle(fn, base, context, iff, true);
  }

  private reduceMemoized(
    fn: FunctionRules,
    base: number,
    dontRw: DontRw,
    context: Context,
    iff: boolean,
    limit: number,
  ): Term {
    const { store, stack, memo, loopWatch, mode } = this;
    const known = fn.isMemoized ? memo.recallCall(fn, base, dontRw, context, mode, iff) : NO_TERM;
    if (known !== NO_TERM) return known;
    const isWatched = limit < loopWatch.below && mode.limitThrows && !(dontRw instanceof InWrapper);
    if (isWatched)
      loopWatch.enter(store.intern(fn.head, stack.cells, base, true), context, keyOf(mode, iff) | ARGUMENTS_REWRITTEN);
    const workBefore = memo.work;
    const result = this.applyRules(fn, base, dontRw, context, iff, limit);
    if (isWatched) loopWatch.leave();
    if (memo.work - workBefore >= fn.workWorthKeeping)
      memo.keepCall(fn, base, dontRw, context, mode, iff, result, workBefore);
    return result;
  }

  /** A right side that is a plain call takes the place of the old call, so a long chain of rules needs no stack. */
  applyRules(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { stack, selector, hotPath } = this;
    for (const spare = stack.top; ;) {
      if (!iff && hotPath.takes(fn, context, limit)) {
        const result = fn.compiled!.round(context, dontRw, limit, base);
        if (result !== NO_TERM) return result;
        ({ fn, dontRw, limit } = hotPath);
        stack.moveDown(stack.top - fn.head.arity, (base = spare));
        continue;
      }
      this.takeSteps(1, limit--);
      const value = this.runCounterpart(fn, base, context);
      if (value !== NO_TERM) return value;
      const frame = stack.reserve(fn.frameSize);
      const rule = selector.select(fn, false, base, frame, dontRw, context, iff, limit);
      if (!rule) return this.settle(fn, base, context, iff, selector.reachedEnd);
      const { rhs } = rule;
      if (!rhs) return this.rewriteResult(selector.metaResult, selector.dontRw, context, iff, limit);
      if (rhs.kind === "bound")
        return this.rewriteResult(stack.cells[frame + rhs.slot], REWRITE_NOTHING, context, iff, limit);
      if (rhs.kind !== "call" || limit < this.loopWatch.below)
        return this.rewriteInstance(rhs, frame, context, iff, limit);
      fn = this.book.of(rhs.head);
      if (!this.canSkipBuilding(rhs, fn, frame, context, iff, limit))
        return this.rewriteInstance(rhs, frame, context, iff, limit);
      const args = this.pushInstanceArguments(rhs, frame, context, limit);
      if (fn.insideOut.length === 0) return this.reduceWithoutRules(fn, args, context, iff, limit);
      stack.moveDown(args, (base = spare));
      dontRw = rhs.source;
    }
  }

  private applyOutsideIn(
    fn: FunctionRules,
    term: Term,
    dontRw: DontRw,
    context: Context,
    iff: boolean,
    limit: number,
  ): Term {
    const { stack, selector, loopWatch, mode } = this;
    this.takeSteps(1, limit);
    // With a `dont-rw` of its own the same call may go another way, so only a full rewrite counts as a repeat.
    const isWatched = limit < loopWatch.below && mode.limitThrows;
    if (isWatched) loopWatch.enter(term, context, dontRw === REWRITE_ALL ? keyOf(mode, iff) : -this.steps);
    const base = this.pushArguments(term);
    const frame = stack.reserve(fn.frameSize);
    const rule = selector.select(fn, true, base, frame, dontRw, context, iff, limit - 1);
    let result = NO_TERM;
    if (rule) {
      const next = rule.rhs ? this.matcher.instantiate(rule.rhs, frame) : selector.metaResult;
      const nextDontRw = rule.rhs ? carriedOver(rule.lhs!.source, dontRw, rule.rhs.source) : selector.dontRw;
      result = this.rewrite(next, nextDontRw, context, iff, limit - 1);
    }
    stack.top = base;
    if (isWatched) loopWatch.leave();
    return result;
  }

  /** Step 5. NO_TERM when the call has no value. */
  runCounterpart({ counterpart, head }: FunctionRules, base: number, context: Context): Term {
    const { store, stack } = this;
    if (!counterpart || (head.arity > 0 && !store.isConstant(stack.cells[base]))) return NO_TERM;
    const value = counterpart(base);
    if (value !== NO_TERM && value !== store.t && value !== store.nil) this.workspace.computations++;
    if (value !== NO_TERM)
      this.reporter?.stepped("execute", store.intern(head, stack.cells, base, true), value, context, false);
    return value;
  }

  private rewriteResult(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    return iff && this.holdsBySideCondition(term, context)
      ? this.store.t
      : this.rewrite(term, dontRw, context, iff, limit);
  }

  /** The call that no rule changed, after a last look at the context and its side-conditions. */
  private settle(fn: FunctionRules, base: number, context: Context, iff: boolean, attaching: boolean): Term {
    const call = this.store.intern(fn.head, this.stack.cells, base, true);
    // A look in the context strips the whole term, so the side-conditions go first where the order cannot matter.
    if (iff && context.canOnlyAffirm(fn.head) && this.holdsBySideCondition(call, context)) return this.store.t;
    const term = this.applyContext(call, context, iff, attaching) || call;
    return iff && this.holdsBySideCondition(term, context) ? this.store.t : term;
  }

  /** Whether steps 2 and 3 and the outside-in rules are sure to leave this instance alone. */
  private canSkipBuilding(
    template: Pattern,
    fn: FunctionRules,
    frame: number,
    context: Context,
    iff: boolean,
    limit: number,
  ): boolean {
    if (!fn.isPlain || limit <= 0 || template.size > LARGEST_PLAIN_TEMPLATE || context.mayReplace(fn.head, iff))
      return false;
    if (!iff || template.args.length !== 1) return true;
    const [arg] = template.args;
    return arg.kind === "bound" ? !this.store.isWrapper(this.stack.cells[frame + arg.slot]) : arg.kind !== "wrapper";
  }

  private pushInstanceArguments({ args }: Pattern, frame: number, context: Context, limit: number): number {
    const { stack } = this;
    const base = stack.reserve(args.length);
    for (let index = 0; index < args.length; index++) {
      const arg = args[index];
      const term =
        arg.kind === "bound"
          ? stack.cells[frame + arg.slot]
          : this.rewriteInstance(arg, frame, context, false, limit - 2);
      stack.cells[base + index] = term;
    }
    return base;
  }

  private pushArguments(term: Term): number {
    const { store, stack } = this;
    const { arity } = store.headOf(term);
    const base = stack.reserve(arity);
    for (let index = 0; index < arity; index++) stack.cells[base + index] = store.arg(term, index);
    return base;
  }

  private rewriteWrapped(wrapper: Term, dontRw: DontRw, context: Context, limit: number): Term {
    const inside = this.workspace.recentTerms.dontRwInside(wrapper, dontRw);
    const inner = this.rewrite(this.store.arg(wrapper, 0), inside, context, false, limit - 1);
    return this.store.isConstant(inner) ? inner : this.store.call(this.store.headOf(wrapper), inner);
  }

  takeSteps(count: number, limit: number): void {
    this.memo.work += count;
    if ((this.steps += count) >= this.nextCheck) {
      this.nextCheck = this.steps + STEPS_BETWEEN_CHECKS;
      this.workspace.checkInterrupt();
    }
    if (limit < this.loopWatch.nextSampleAt && this.mode === MAIN_MODE) this.loopWatch.sample(limit);
  }
}
