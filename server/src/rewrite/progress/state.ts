import type { Context } from "../contexts/context";
import type { Sym } from "../../logic/symbols";
import { LoopWatch } from "./loop-watch";
import { Memo } from "./memo";
import { MAIN_MODE, type Mode } from "./mode";
import type { Reporter } from "../results/reporter";
import { Stop } from "../results/stop";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";

const STEPS_BETWEEN_CHECKS = 1 << 13;
/** So many of the last hypotheses before the backchain limit are watched for a loop. */
const HYPOTHESES_WATCHED = 100;
/** Only rules that loop, and branch as they do, reach the depth limit this often on one known fact. */
const MOST_CUTOFFS = 200_000;

export interface RewriterOptions {
  readonly stepLimit: number;
  readonly memoize: boolean;
  readonly reporter: Reporter | undefined;
}

/** What changes as a proof goes on, like RP-Rewriter's `rp-state`, and the limits that end it. */
export class RewriterState {
  mode: Mode = MAIN_MODE;
  steps = 0;
  /** How often the depth limit has cut short the rewriting of the known fact at hand. */
  cutoffs = 0;
  /** The hypotheses being relieved, outermost first. Only the extended dialect keeps them. */
  ancestors: Term[] | undefined = undefined;
  /** In the extended dialect: whether types or arithmetic show what rewriting left of a hypothesis. */
  settles: ((rest: Term, context: Context) => boolean) | undefined = undefined;
  private nextCheck = STEPS_BETWEEN_CHECKS;
  readonly reporter: Reporter | undefined;
  readonly loopWatch: LoopWatch;
  readonly memo: Memo;

  constructor(
    private readonly workspace: Workspace,
    options: RewriterOptions,
  ) {
    this.reporter = options.reporter;
    this.loopWatch = new LoopWatch(workspace, options.stepLimit);
    this.memo = new Memo(workspace.store, workspace.stack, options.memoize);
  }

  /** Counts steps, and now and then looks for an interrupt or a loop. */
  takeSteps(count: number, limit: number): void {
    this.memo.work += count;
    if ((this.steps += count) >= this.nextCheck) {
      this.nextCheck = this.steps + STEPS_BETWEEN_CHECKS;
      this.workspace.checkInterrupt();
    }
    if (limit < this.loopWatch.nextSampleAt && this.mode === MAIN_MODE) this.loopWatch.sample(limit);
  }

  /** Whether a call with so much depth left is to be shown to the loop watch. */
  isWatched(limit: number): boolean {
    return limit < this.loopWatch.below && this.mode.limitThrows;
  }

  /** Stops the proof, unless the mode is one in which a term at the depth limit is left as it is. */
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

  /** RP-Rewriter bounds only the depth of its work on a known fact, and never ends when that work is exponential. */
  noteCutoff(): void {
    if (!this.mode.contextFrozen || ++this.cutoffs < MOST_CUTOFFS) return;
    const message = "Rewriting a known fact never ends. Look for a rule whose hypothesis leads back to its left side.";
    throw new Stop({ kind: "limit", limit: "steps", message });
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
}
