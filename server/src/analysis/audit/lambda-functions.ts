import type { Definitions, FunctionDefinition, Packages } from "../../logic/definitions";
import { type Sym, T } from "../../logic/symbols";
import { quote, type Value } from "../../logic/values";
import { splitRule } from "../../world/formulas/lambda-splitting";
import type { RuleWorld } from "../../world/goal";

/** A world's functions, and those that the rewriter makes of the lambdas in its rules. */
export class WithLambdaFunctions implements Definitions {
  readonly packages: Packages;
  private readonly made = new Map<Sym, FunctionDefinition>();
  private readonly rules = new Set<Sym>();

  constructor(private readonly world: RuleWorld) {
    this.packages = world.packages;
  }

  /** To be called before a term that the rule made is evaluated. */
  learn(rule: Sym): void {
    if (this.rules.has(rule)) return;
    this.rules.add(rule);
    const formula = this.world.formulaOf(rule);
    const entry = this.world.rp.entries().find(({ name }) => name === rule);
    const how = entry?.kind === "rewrite" && entry.splitsLambdas === "max" ? "max" : true;
    const split = formula === undefined ? undefined : splitRule(rule, formula, how, this.world.release);
    for (const fn of split?.functions ?? []) {
      this.made.set(fn.name, { ...fn, guard: quote(T), mode: "logic", executable: true });
    }
  }

  functionOf(name: Sym): FunctionDefinition | undefined {
    return this.made.get(name) ?? this.world.functionOf(name);
  }

  isApplyPrimitive(name: Sym): boolean {
    return this.world.isApplyPrimitive(name);
  }

  formulaOf(name: Sym): Value | undefined {
    return this.world.formulaOf(name);
  }
}
