import { Evaluator } from "../logic/evaluator";
import type { Sym } from "../logic/symbols";
import type { RuleWorld } from "../world/goal";
import { Stop } from "./stop";
import { FastAlists } from "./terms/fast-alists";
import { TermLoader } from "./terms/loader";
import { TermStack } from "./terms/stack";
import { TermStore } from "./terms/store";
import { LispViews, ResultViews } from "./terms/views";

/** Asked now and then whether the proof should end. */
export type Interrupt = () => "cancelled" | "time" | "memory" | undefined;

/** The terms of one proof, and the means to run Lisp code on them. All of it is released with the proof. */
export class Workspace {
  readonly store = new TermStore();
  readonly stack = new TermStack();
  readonly fastAlists = new FastAlists(this.store);
  readonly lispViews = new LispViews(this.store, this.fastAlists);
  readonly resultViews = new ResultViews(this.store);
  readonly loader = new TermLoader(this.store, this.stack, this.fastAlists, this.lispViews);
  /** For executable counterparts, where a hard error gives nil. */
  readonly counterparts: Evaluator;
  readonly syntaxTests: Evaluator;
  /** Meta functions have verified guards, so none are checked. */
  readonly metaFunctions: Evaluator;

  constructor(
    readonly world: RuleWorld,
    private readonly interruption: Interrupt | undefined,
  ) {
    const interrupt = (): void => this.checkInterrupt();
    this.counterparts = new Evaluator(world, { guards: true, hardErrorReturnsNil: true, interrupt });
    this.syntaxTests = new Evaluator(world, { guards: true, interrupt });
    this.metaFunctions = new Evaluator(world, { guards: false, interrupt });
  }

  /** Ends the proof if it was cancelled or is out of time. Long native work calls this now and then. */
  checkInterrupt(): void {
    const reason = this.interruption?.();
    if (reason === "cancelled") throw new Stop({ kind: "cancelled" });
    if (reason) throw new Stop({ kind: "limit", limit: reason, message: `The proof ran out of ${reason}.` });
  }

  functionsRun(): Sym[] {
    return [this.counterparts, this.syntaxTests, this.metaFunctions].flatMap(({ consulted }) => [...consulted]);
  }
}
