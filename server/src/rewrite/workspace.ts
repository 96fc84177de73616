import { Evaluator, type NativeFunction } from "../logic/evaluator";
import type { Definitions } from "../logic/definitions";
import type { Sym } from "../logic/symbols";
import { list, quote, type Value } from "../logic/values";
import type { RuleWorld } from "../world/goal";
import { MAGIC_EV_FNCALL, META_EXTRACT_FORMULA } from "./names";
import { RecentTerms } from "./meta/recent-terms";
import { Stop } from "./results/stop";
import { FastAlists } from "./terms/fast-alists";
import { TermLoader } from "./terms/loader";
import { SolidViews } from "./terms/solid-views";
import { TermStack } from "./terms/stack";
import { TermStore } from "./terms/store";
import { LispViews, ResultViews } from "./terms/views";

/** Asked now and then whether the proof should end. */
export type Interrupt = () => "cancelled" | "time" | "memory" | undefined;

/** The terms of one proof, and the means to run Lisp code on them. All of it is released with the proof. */
export class Workspace {
  readonly store = new TermStore(this.world.release);
  readonly stack = new TermStack();
  readonly fastAlists = new FastAlists(this.store);
  readonly lispViews = new LispViews(this.store, this.fastAlists);
  readonly resultViews = new ResultViews(this.store);
  readonly solidViews = new SolidViews(this.store, this.lispViews);
  readonly loader = new TermLoader(this.store, this.stack, this.fastAlists, this.lispViews, this.solidViews);
  readonly recentTerms = new RecentTerms(this.store);
  /** For executable counterparts, where a hard error gives nil. */
  readonly counterparts: Evaluator;
  readonly syntaxTests: Evaluator;
  /** Gives the values of the logic, whatever the guards. Native code that takes a value for a fact must use this one. */
  readonly logic: Evaluator;
  /** For a call that broke a guard, in a goal that ignores guards. */
  readonly unguarded: Evaluator | undefined;
  /** Meta functions have verified guards, so none are checked. */
  readonly metaFunctions: Evaluator;

  /** Functions that the rewriter answers for rules' Lisp code. They are added before any such code runs. */
  readonly natives = new Map<Sym, NativeFunction>();
  /** The theorems and definitions whose formulas a meta function took from the world. */
  readonly formulasTaken = new Set<Sym>();
  readonly functionsAskedAbout = new Set<Sym>();
  /** How often Lisp code has made a term, or a value other than a truth value. */
  computations = 0;
  onFactTaken: ((question: Value, answer: Value) => void) | undefined;

  /** @param excluded theorems that a meta function must not be given */
  constructor(
    readonly world: RuleWorld,
    private readonly interruption: Interrupt | undefined,
    private readonly excluded: ReadonlySet<Sym> | undefined,
    ignoresGuards = false,
  ) {
    const { natives } = this;
    const definitions: Definitions = {
      packages: world.packages,
      functionOf: (name) => world.functionOf(name),
      formulaOf: (name) => this.takeFormula(name),
      isApplyPrimitive: world.isApplyPrimitive?.bind(world),
      executionOf: (name) => world.executionOf?.(name),
      noteCall: (fn, args, value) => this.onFactTaken?.(list(MAGIC_EV_FNCALL, quote(fn), quote(args)), quote(value)),
    };
    const interrupt = (): void => this.checkInterrupt();
    this.counterparts = new Evaluator(world, { guards: true, hardErrorReturnsNil: true, interrupt });
    this.logic = new Evaluator(world, { guards: false, hardErrorReturnsNil: true, interrupt });
    if (ignoresGuards) this.unguarded = this.logic;
    this.syntaxTests = new Evaluator(definitions, { guards: !ignoresGuards, attachments: true, interrupt, natives });
    this.metaFunctions = new Evaluator(definitions, {
      guards: false,
      trustMbe: true,
      attachments: true,
      hardErrorReturnsNil: false,
      interrupt,
      natives,
    });
  }

  /** Ends the proof if it was cancelled or is out of time. Long native work calls this now and then. */
  checkInterrupt(): void {
    const reason = this.interruption?.();
    if (reason === "cancelled") throw new Stop({ kind: "cancelled" });
    if (reason) throw new Stop({ kind: "limit", limit: reason, message: `The proof ran out of ${reason}.` });
  }

  /** The functions that executable counterparts ran. */
  functionsEvaluated(): Set<Sym> {
    return new Set([...this.counterparts.consulted, ...this.logic.consulted]);
  }

  functionsRun(): Sym[] {
    const evaluators = [this.syntaxTests, this.metaFunctions];
    return [
      ...this.functionsAskedAbout,
      ...this.functionsEvaluated(),
      ...evaluators.flatMap(({ consulted }) => [...consulted]),
    ];
  }

  private takeFormula(name: Sym): Value | undefined {
    const formula = this.excluded?.has(name) ? undefined : this.world.formulaOf(name);
    if (formula === undefined) return undefined;
    this.formulasTaken.add(name);
    this.onFactTaken?.(list(META_EXTRACT_FORMULA, quote(name)), formula);
    return formula;
  }
}
