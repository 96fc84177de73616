import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { counterpartOf } from "../applying/counterparts";
import { variableBoundBy } from "../extended/binding-hypothesis";
import { compileExtendedTest, isExtendedTest, termVariablesOf } from "../extended/synp";
import type { MetaTable } from "../meta/meta-table";
import type { RuleCounts } from "../results/outcome";
import { PatternCompiler } from "./pattern";
import type { IndexedRule, RuleIndex } from "./rule-index";
import { FunctionRules, type Hypothesis, type RewriteRule, type Rule, type RuleLookup } from "./rule";
import { compileSyntaxTest, isSyntaxTest } from "../applying/syntaxp";
import type { Head } from "../terms/head";
import type { Workspace } from "../workspace";

const NO_SLOTS: ReadonlyMap<Value, number> = new Map();

/** The enabled rules of one proof, compiled when their function is first met. */
export class RuleBook implements RuleLookup {
  private readonly byHead: (FunctionRules | undefined)[] = [];

  constructor(
    private readonly index: RuleIndex,
    private readonly workspace: Workspace,
    private readonly metaTable: MetaTable,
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
      .map((source) => this.ruleOf(source))
      .filter((rule) => rule.kind === "meta" || rule.lhs.head === head);
    while (this.byHead.length <= head.index) this.byHead.push(undefined);
    return (this.byHead[head.index] = new FunctionRules(head, rules, counterpartOf(head, this.workspace)));
  }

  private ruleOf(source: IndexedRule): Rule {
    if (source.kind === "rewrite") return this.rewriteRuleOf(source);
    const run = this.metaTable.of(source.entry);
    return { kind: "meta", name: source.entry.name, source, slots: NO_SLOTS, computes: true, tries: 0, fires: 0, run };
  }

  private rewriteRuleOf(source: IndexedRule & { kind: "rewrite" }): RewriteRule {
    const { workspace } = this;
    const { metaContext } = this.metaTable;
    const { reading } = source;
    const { name } = source.entry;
    const compiler = new PatternCompiler(workspace.store);
    const { slots } = compiler;
    const lhs = compiler.lhs(reading.lhs);
    const mayBind = metaContext !== undefined && reading.hypotheses.some(isExtendedTest);
    const variables = mayBind ? [reading.rhs, ...reading.hypotheses].flatMap(termVariablesOf) : [];
    const free = [...new Set(variables)].filter((variable) => !slots.has(variable));
    compiler.addSlots(free);
    const freeVariables = free.map((variable) => workspace.store.variable(variable));
    const rhs = compiler.template(reading.rhs);
    const hypotheses = reading.hypotheses.map((hypothesis, index): Hypothesis => ({
      template: compiler.template(hypothesis),
      extendedTest:
        metaContext && isExtendedTest(hypothesis)
          ? compileExtendedTest(name, reading, index, slots, workspace, metaContext)
          : undefined,
      binds: metaContext && variableBoundBy(reading, index),
      syntaxTest: isSyntaxTest(hypothesis) ? compileSyntaxTest(hypothesis, name, slots, workspace) : undefined,
    }));
    return {
      kind: "rewrite",
      name,
      source,
      slots,
      computes: hypotheses.some(({ syntaxTest }) => syntaxTest),
      tries: 0,
      fires: 0,
      lhs,
      rhs,
      hypotheses,
      iffOnly: reading.iffOnly,
      readsContext: hypotheses.some(({ syntaxTest, extendedTest }) => !syntaxTest || extendedTest),
      freeVariables,
    };
  }
}
