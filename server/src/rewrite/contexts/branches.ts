import type { Context } from "./context";
import { CONTEXT_WORK_DEPTH, ContextWork } from "./context-work";
import { type DontRw, partsOfIf, REWRITE_ALL, REWRITE_NOTHING } from "../dont-rw";
import type { Engine } from "../engine";
import { factsOf, isDecided, isIf, makeIf, negation } from "./facts";
import { isLargerThan } from "../terms/measures";
import { NO_TERM, type Term, type TermStore } from "../terms/store";
import { rpEqual, unwrapped } from "../terms/wrappers";

// The sizes at which RP-Rewriter 8.5 stops taking the extra trouble. Results depend on them.
const LARGEST_BRANCH_REWRITTEN_AGAIN = 2000;
const LARGEST_CONJUNCT_REVISITED = 300;

/** Step 4 for an `if`: each branch is rewritten in the context that its side of the test gives. */
export class Branches {
  private readonly store: TermStore;
  private readonly contextWork: ContextWork;

  constructor(private readonly engine: Engine) {
    this.store = engine.workspace.store;
    this.contextWork = new ContextWork(engine);
  }

  rewriteIf(term: Term, dontRw: DontRw, context: Context, iff: boolean, limit: number): Term {
    const { store } = this;
    if (limit <= 0) return term;
    const [test, then, otherwise] = store.args(term);
    const [testDontRw, thenDontRw, elseDontRw] = partsOfIf(dontRw);
    const branchesAreDecided = isDecided(store, then) && isDecided(store, otherwise);
    const [whenTrue, whenFalse] = this.rewriteTest(test, testDontRw, branchesAreDecided, context, limit - 1);
    const learnsNothing = isDecided(store, whenTrue) || isDecided(store, whenFalse);
    const newThen = this.rewriteBranch(whenTrue, then, thenDontRw, learnsNothing, context, iff, limit);
    const newElse = this.rewriteBranch(whenFalse, otherwise, elseDontRw, learnsNothing, context, iff, limit);
    if (newThen === NO_TERM || newElse === NO_TERM || newThen === newElse) return newThen || newElse || store.t;
    const asTest = iff ? this.joinAsTest(whenTrue, whenFalse, newThen, newElse, context, limit - 1) : NO_TERM;
    return asTest || makeIf(store, whenTrue, newThen, newElse, whenFalse);
  }

  /** The test and its negation, which is rewritten in its own right and may settle the test. */
  rewriteTest(test: Term, dontRw: DontRw, branchesAreDecided: boolean, context: Context, limit: number): [Term, Term] {
    const { store, engine } = this;
    const whenTrue = engine.rewrite(test, dontRw, context, true, limit);
    const [negated, negatedDontRw] = negation(store, whenTrue);
    const isDone = branchesAreDecided || isDecided(store, whenTrue);
    const whenFalse = engine.rewrite(negated, isDone ? REWRITE_NOTHING : negatedDontRw, context, true, limit);
    return [isDecided(store, whenFalse) && !isDone ? negation(store, whenFalse)[0] : whenTrue, whenFalse];
  }

  /** The context in which `branch` is rewritten when `test` holds. */
  contextOf(test: Term, branch: Term, context: Context, limit: number): Context {
    const { store, contextWork } = this;
    const { mode } = this.engine.state;
    const facts = factsOf(store, test);
    if (limit > 0 && !isDecided(store, branch) && !mode.backchainingFor) {
      if (mode.contextFrozen) return contextWork.simplifiedBy(facts, context).under(test, facts);
      if (endsIfChain(store, branch)) return contextWork.reworked(context.under(test, facts), limit - 1);
    }
    return context.under(test, facts);
  }

  /** NO_TERM when the branch cannot be reached. */
  private rewriteBranch(
    test: Term,
    branch: Term,
    dontRw: DontRw,
    learnsNothing: boolean,
    context: Context,
    iff: boolean,
    limit: number,
  ): Term {
    const { store, engine } = this;
    if (test === store.nil) return NO_TERM;
    const inner = this.contextOf(test, branch, context, limit - 1);
    if (inner.isContradictory) return NO_TERM;
    // New facts may simplify what was rewritten without them.
    const startsOver =
      dontRw !== REWRITE_ALL &&
      !learnsNothing &&
      engine.state.mode.reworksContext &&
      !isLargerThan(store, branch, LARGEST_BRANCH_REWRITTEN_AGAIN);
    return engine.rewrite(branch, startsOver ? REWRITE_ALL : dontRw, inner, iff, limit - 1);
  }

  /** What the `if` comes to where only its truth matters, or NO_TERM when that gains nothing. */
  private joinAsTest(
    whenTrue: Term,
    whenFalse: Term,
    then: Term,
    otherwise: Term,
    context: Context,
    limit: number,
  ): Term {
    const { store } = this;
    const { nil } = store;
    if (store.isNonNil(then) && store.isNonNil(otherwise)) return store.t;
    if (then !== nil && otherwise !== nil) return NO_TERM;
    const [test, branch] = otherwise === nil ? [whenTrue, then] : [whenFalse, otherwise];
    if (store.isNonNil(branch)) return test;
    const isLarge = [whenTrue, branch].some((part) => isLargerThan(store, part, LARGEST_CONJUNCT_REVISITED));
    return isLarge || isDecided(store, test) ? NO_TERM : this.conjoin(test, branch, context, limit);
  }

  /** `(and left right)`, with the left conjunct rewritten once more knowing the right one. */
  private conjoin(left: Term, right: Term, context: Context, limit: number): Term {
    const { store, engine } = this;
    if (limit <= 0 || !engine.state.mode.reworksContext) return makeIf(store, left, right, store.nil);
    const bareRight = unwrapped(store, right);
    const knowingRight = context.with(factsOf(store, bareRight));
    const dontRw = engine.workspace.lispViews.of(left);
    const depth = Math.min(limit - 1, CONTEXT_WORK_DEPTH);
    const newLeft = this.contextWork.aside(() => engine.rewrite(left, dontRw, knowingRight, true, depth));
    if (rpEqual(store, newLeft, left)) return makeIf(store, left, right, store.nil);
    return makeIf(store, unwrapped(store, newLeft), bareRight, store.nil);
  }
}

/** The context is reworked only at the last of a run of nested tests, when all of them are known. */
function endsIfChain(store: TermStore, branch: Term): boolean {
  if (!isIf(store, branch)) return true;
  const [, then, otherwise] = store.args(branch);
  return store.isConstant(then) && store.isConstant(otherwise) && !(then === store.nil && otherwise === store.t);
}
