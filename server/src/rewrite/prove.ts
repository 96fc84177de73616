import { isOutOfRoom } from "../logic/room";
import type { Sym } from "../logic/symbols";
import { betaReduce } from "../world/translation/beta";
import type { Goal } from "../world/goal";
import { findCallOf } from "../world/translation/walks";
import { ConjectureRewriter } from "./conjecture";
import { MetaContext } from "./extended/mfc";
import { Footprint } from "./results/footprint";
import type { NativeMeta } from "./meta/meta-functions";
import { MetaTable } from "./meta/meta-table";
import { offerRpState } from "./meta/rp-state";
import { EQUALS, RP } from "./names";
import type { Observer } from "./results/observer";
import type { Ending } from "./results/ending";
import type { Outcome } from "./results/outcome";
import { Reporter } from "./results/reporter";
import { Rewriter } from "./rewriter";
import { RuleBook } from "./rules/rule-book";
import { RuleIndex } from "./rules/rule-index";
import { RewriterState } from "./progress/state";
import { Stop } from "./results/stop";
import { MalformedTerm } from "./terms/loader";
import { type Interrupt, Workspace } from "./workspace";

export interface ProveOptions {
  /** Rules, side-condition lemmas and processors that must not be used. */
  readonly excluded?: ReadonlySet<Sym>;
  readonly observer?: Observer;
  readonly interrupt?: Interrupt;
  /** Offers `bind-free`, theorems of class `:meta` and the `mfc-` functions. */
  readonly extended?: boolean;
  /** On unless false. It changes no result. */
  readonly memoize?: boolean;
  /** How often a function's rules are tried before they are compiled. It changes no result. */
  readonly roundsBeforeCompiling?: number;
  /** False to keep the term's value, not only its truth. */
  readonly iff?: boolean;
  /** Rewrite only the subterm at this path of argument indexes, from 0, in the beta-reduced conjecture. */
  readonly focus?: readonly number[];
  /** Meta functions of built-in libraries, by the names under which their books add them. */
  readonly natives?: ReadonlyMap<Sym, NativeMeta>;
}

/** Compiling costs about as much as this many rounds. */
const ROUNDS_BEFORE_COMPILING = 250;
/** Depths are kept as small integers; no proof fits a deeper one in memory. */
const HIGHEST_STEP_LIMIT = 2 ** 30 - 2;
/** Deep enough for a loop to show itself, and so shallow that its terms are still small. */
const DEPTH_OF_A_SECOND_LOOK = 600;

/** Runs the rewriter on a goal. Every way in which that can end is an ordinary result. */
export function prove(goal: Goal, options: ProveOptions = {}): Outcome {
  const outcome = run(goal, options, Math.min(goal.world.rp.stepLimit, HIGHEST_STEP_LIMIT), false);
  const { ending } = outcome;
  if (ending.kind !== "loop" || options.observer) return outcome;
  // A loop is noticed far down. Watching a short run from its start finds the term that entered it.
  const early = run(goal, options, DEPTH_OF_A_SECOND_LOOK, true).ending;
  const isSameLoop = early.kind === "loop" && early.rules.some((rule) => ending.rules.includes(rule));
  return isSameLoop ? { ...outcome, ending: early } : outcome;
}

function run(goal: Goal, options: ProveOptions, stepLimit: number, watchesAll: boolean): Outcome {
  const workspace = new Workspace(goal.world, options.interrupt, options.excluded, goal.ignoresGuards);
  const metaTable = new MetaTable(workspace, options.natives, options.extended ? () => metaContext! : undefined);
  const index = new RuleIndex(goal, options.excluded);
  const book = new RuleBook(index, workspace, metaTable);
  const reporter = options.observer && new Reporter(options.observer, workspace);
  const { memoize = true, roundsBeforeCompiling = ROUNDS_BEFORE_COMPILING } = options;
  const state = new RewriterState(workspace, { stepLimit, reporter, memoize });
  // Compiled rules report nothing, so an observed proof has none.
  const rewriter = new Rewriter(workspace, state, book, reporter ? -1 : roundsBeforeCompiling);
  const conjectures = new ConjectureRewriter(rewriter, metaTable, stepLimit, options.excluded);
  offerRpState(rewriter);
  const metaContext: MetaContext | undefined = options.extended
    ? new MetaContext(rewriter, index, goal.conjecture)
    : undefined;
  if (reporter) workspace.onFactTaken = (question, answer) => reporter.tookFact(question, answer);
  if (watchesAll) state.loopWatch.watchNext(Infinity);

  const ending = endingOf(() => rewriteGoal(goal, options, conjectures, workspace));
  return {
    ending,
    rules: book.counts(),
    lemmas: new Set([...book.lemmasUsed(), ...conjectures.processorsUsed, ...workspace.formulasTaken]),
    extensions: metaContext?.featuresUsed ?? new Set(),
    consulted: new Set([...book.functionsMet(), ...workspace.functionsRun()]),
    evaluated: workspace.functionsEvaluated(),
    footprint: new Footprint(workspace.store),
    steps: state.steps,
  };
}

function rewriteGoal(
  goal: Goal,
  { focus, iff = true }: ProveOptions,
  conjectures: ConjectureRewriter,
  { store, loader, resultViews }: Workspace,
): Ending {
  const equals = store.release.hasEquals && goal.ignoresGuards && findCallOf(betaReduce(goal.conjecture), EQUALS);
  if (equals) throw new MalformedTerm(equals, "only a meta function may make `equals`");
  const whole = focus?.length ? goal.conjecture : (goal.splitConjecture ?? goal.conjecture);
  const [conjecture, ...cases] = [whole, ...(goal.cases ?? [])].map((term) => loader.load(term, "conjecture"));
  const result = focus?.length
    ? conjectures.rewritePart(conjecture, focus, iff)
    : conjectures.rewriteWhole(conjecture, cases, iff);
  return { kind: "finished", result: resultViews.of(result), isTrue: store.isConstant(result) && result !== store.nil };
}

function endingOf(work: () => Ending): Ending {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stop) return error.ending;
    if (error instanceof MalformedTerm) {
      const message = `RP-Rewriter cannot take this conjecture: ${error.reason}.`;
      return { kind: "error", cause: "conjecture", culprit: RP, message, term: error.part };
    }
    if (!isOutOfRoom(error)) throw error;
    return { kind: "limit", limit: "memory", message: `The proof ran out of memory: ${error.message}.` };
  }
}
