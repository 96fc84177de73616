import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Context } from "../contexts/context";
import type { Counterpart } from "../applying/counterparts";
import type { DontRw } from "../dont-rw";
import type { MetaFunction } from "../meta/meta-functions";
import type { Pattern } from "./pattern";
import type { IndexedRule } from "./rule-index";
import type { SyntaxTest } from "../applying/syntaxp";
import type { Head } from "../terms/head";
import type { Term } from "../terms/store";

// Rules in the form in which one proof applies them. `RuleBook` makes them.

/** A result is memoized when it took so many steps. */
export const WORK_WORTH_KEEPING = 32;
const KEPT_IN_VAIN_BEFORE_BACKING_OFF = 2048;
const MOST_WORK_LEFT_UNKEPT = 4096;

/**
 * A `bind-free` or a `syntaxp` of the extended dialect. It yields once for each way in which the hypothesis holds, with
 * the bindings set at `frame`, giving its Lisp answer.
 */
export type ExtendedTest = (call: Term, frame: number, context: Context, limit: number) => Iterable<Value>;

export interface Hypothesis {
  readonly template: Pattern;
  readonly syntaxTest: SyntaxTest | undefined;
  readonly extendedTest: ExtendedTest | undefined;
  /** The variable that it binds, unless a `bind-free` has. */
  readonly binds: Sym | undefined;
}

interface AnyRule {
  readonly name: Sym;
  readonly source: IndexedRule;
  /** The place of each variable among the bindings. */
  readonly slots: ReadonlyMap<Value, number>;
  /** Whether it runs Lisp code on the term. */
  readonly computes: boolean;
  tries: number;
  fires: number;
}

export interface RewriteRule extends AnyRule {
  readonly kind: "rewrite";
  readonly lhs: Pattern;
  readonly rhs: Pattern;
  readonly hypotheses: readonly Hypothesis[];
  readonly iffOnly: boolean;
  /** Whether it has a hypothesis that facts can help to relieve. */
  readonly readsContext: boolean;
  /** The variables in the last slots, which stand for themselves until a hypothesis binds them. */
  readonly freeVariables: readonly Term[];
}

export interface MetaRule extends AnyRule {
  readonly kind: "meta";
  readonly run: MetaFunction;
}

export type Rule = RewriteRule | MetaRule;

/** Steps 5 to 7 as JavaScript, for a call whose value matters, given its rewritten arguments. */
export type Code = (context: Context, dontRw: DontRw, limit: number, isRound: false, ...args: Term[]) => Term;

/** The call that a right side turned into. Its rewritten arguments are on top of the stack. */
export interface TailCall {
  readonly fn: FunctionRules;
  readonly dontRw: DontRw;
}

export interface CompiledRules {
  readonly code: Code;
  /** The code as one round of `applyRules`, on arguments that are on the stack at `base`. It leaves the memo alone. */
  readonly round: (context: Context, dontRw: DontRw, limit: number, base: number) => Term | TailCall;
  /** The code is right only under a context that can change no call with one of these heads. */
  readonly heads: number;
}

export interface RuleLookup {
  of(head: Head): FunctionRules;
}

/** All that the rewriter knows about calls with one head. */
export class FunctionRules {
  readonly insideOut: readonly Rule[];
  readonly outsideIn: readonly Rule[];
  /** Room for the bindings of any one of the rules. */
  readonly frameSize: number;
  readonly hasMeta: boolean;
  /** Whether a call's arguments can be rewritten before the call itself exists. */
  readonly isPlain: boolean;

  /** The steps that a call must take for its result to be memoized. It grows while such results are never used. */
  workWorthKeeping = WORK_WORTH_KEEPING;
  private keptInVain = 0;
  isMemoized = false;

  /** How often its rules have been tried. */
  rounds = 0;
  /** Set once the function is much used. */
  compiled: CompiledRules | undefined = undefined;
  /** How compiled rules call the function, whether it is compiled itself or not. */
  code: Code | undefined = undefined;

  constructor(
    readonly head: Head,
    readonly rules: readonly Rule[],
    readonly counterpart: Counterpart | undefined,
  ) {
    this.insideOut = rules.filter(({ source }) => source.direction !== "outside-in");
    this.outsideIn = rules.filter(({ source }) => source.direction !== "inside-out");
    this.frameSize = rules.reduce((most, { slots }) => Math.max(most, slots.size), 0);
    this.hasMeta = rules.some(({ kind }) => kind === "meta");
    this.isPlain = head.kind === "call" && this.outsideIn.length === 0;
  }

  noteKept(): void {
    this.isMemoized = true;
    if (++this.keptInVain < KEPT_IN_VAIN_BEFORE_BACKING_OFF) return;
    this.keptInVain = 0;
    this.workWorthKeeping = Math.min(2 * this.workWorthKeeping, MOST_WORK_LEFT_UNKEPT);
  }

  noteRecalled(): void {
    this.keptInVain = 0;
    this.workWorthKeeping = WORK_WORTH_KEEPING;
  }
}
