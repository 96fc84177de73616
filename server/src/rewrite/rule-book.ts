import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Code, CompiledRules } from "./compiled/function-code";
import { type Counterpart, counterpartOf } from "./counterparts";
import { variableBoundBy } from "./extended/binding-hypothesis";
import { compileExtendedTest, type ExtendedTest, isExtendedTest, termVariablesOf } from "./extended/synp";
import { WORK_WORTH_KEEPING } from "./memo";
import type { MetaFunction, MetaFunctions } from "./meta/meta-functions";
import type { RuleCounts } from "./outcome";
import { type Pattern, PatternCompiler } from "./pattern";
import type { IndexedRule, RuleIndex } from "./rule-index";
import { compileSyntaxTest, isSyntaxTest, type SyntaxTest } from "./syntaxp";
import type { Head } from "./terms/head";
import type { Term } from "./terms/store";
import type { Workspace } from "./workspace";

const KEPT_IN_VAIN_BEFORE_BACKING_OFF = 2048;
const MOST_WORK_LEFT_UNKEPT = 4096;

export interface Hypothesis {
  readonly template: Pattern;
  readonly syntaxTest: SyntaxTest | undefined;
  readonly extendedTest: ExtendedTest | undefined;
  /** The variable that it binds, unless a `bind-free` has. */
  readonly binds: Sym | undefined;
}

/** A rewrite rule or a meta rule, compiled for one proof. A meta rule has no patterns. */
export class Rule {
  tries = 0;
  fires = 0;
  readonly name: Sym;
  readonly meta: MetaFunction | undefined = undefined;
  readonly iffOnly: boolean = false;
  /** Whether it has a hypothesis that facts can help to relieve. */
  readonly readsContext: boolean = false;
  /** Whether it runs Lisp code on the term. */
  readonly computes: boolean = true;
  readonly lhs: Pattern | undefined = undefined;
  readonly rhs: Pattern | undefined = undefined;
  readonly hypotheses: readonly Hypothesis[] = [];
  readonly slots: ReadonlyMap<Value, number>;
  /** The variables in the last slots, which stand for themselves until a hypothesis binds them. */
  readonly freeVariables: readonly Term[] = [];

  constructor(
    readonly source: IndexedRule,
    workspace: Workspace,
    metaFunctions: MetaFunctions,
  ) {
    const compiler = new PatternCompiler(workspace.store);
    this.name = source.entry.name;
    this.slots = compiler.slots;
    if (source.kind === "meta") {
      this.meta = metaFunctions.of(source.entry);
      return;
    }
    const { lhs, rhs, hypotheses, iffOnly } = source.reading;
    this.iffOnly = iffOnly;
    this.lhs = compiler.lhs(lhs);
    const { metaContext } = metaFunctions;
    if (metaContext && hypotheses.some(isExtendedTest)) {
      const free = [...new Set([rhs, ...hypotheses].flatMap(termVariablesOf))].filter((name) => !this.slots.has(name));
      compiler.addSlots(free);
      this.freeVariables = free.map((name) => workspace.store.variable(name));
    }
    this.rhs = compiler.template(rhs);
    this.hypotheses = hypotheses.map((hypothesis, index) => ({
      template: compiler.template(hypothesis),
      extendedTest:
        metaContext && isExtendedTest(hypothesis)
          ? compileExtendedTest(this.name, source.reading, index, this.slots, workspace, metaContext)
          : undefined,
      binds: metaContext && variableBoundBy(source.reading, index),
      syntaxTest: isSyntaxTest(hypothesis)
        ? compileSyntaxTest(hypothesis, this.name, this.slots, workspace)
        : undefined,
    }));
    this.computes = this.hypotheses.some(({ syntaxTest }) => syntaxTest);
    this.readsContext = this.hypotheses.some(({ syntaxTest, extendedTest }) => !syntaxTest || extendedTest);
  }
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

  // Memoizing calls of this function gets rarer for as long as it is in vain.
  workWorthKeeping = WORK_WORTH_KEEPING;
  private keptInVain = 0;
  isMemoized = false;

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
    this.hasMeta = rules.some(({ meta }) => meta);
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

/** The enabled rules of one proof, compiled when their function is first met. */
export class RuleBook {
  private readonly byHead: (FunctionRules | undefined)[] = [];

  constructor(
    private readonly index: RuleIndex,
    private readonly workspace: Workspace,
    private readonly metaFunctions: MetaFunctions,
  ) {}

  of(head: Head): FunctionRules {
    return (head.index < this.byHead.length && this.byHead[head.index]) || this.compile(head);
  }

  functionsMet(): Sym[] {
    return this.compiled().map(({ head }) => head.name);
  }

  counts(): Map<Sym, RuleCounts> {
    const counts = new Map<Sym, RuleCounts>();
    for (const { name, tries, fires } of this.compiled().flatMap(({ rules }) => rules)) {
      const before = counts.get(name) ?? { tries: 0, fires: 0 };
      if (tries > 0) counts.set(name, { tries: before.tries + tries, fires: before.fires + fires });
    }
    return counts;
  }

  lemmasUsed(): Sym[] {
    const fired = this.compiled().flatMap(({ rules }) => rules.filter(({ fires }) => fires > 0));
    return fired.flatMap(({ source }) => (source.kind === "rewrite" ? source.lemmas : []));
  }

  private compiled(): FunctionRules[] {
    return this.byHead.filter((rules) => rules !== undefined);
  }

  private compile(head: Head): FunctionRules {
    const rules = (head.kind === "wrapper" ? [] : this.index.rulesFor(head.name))
      .filter(({ entry }) => entry.enabled)
      .map((source) => new Rule(source, this.workspace, this.metaFunctions))
      .filter(({ lhs }) => !lhs || lhs.head === head);
    while (this.byHead.length <= head.index) this.byHead.push(undefined);
    return (this.byHead[head.index] = new FunctionRules(head, rules, counterpartOf(head, this.workspace)));
  }
}
