import type { Definitions, FunctionDefinition, Packages } from "../../logic/definitions";
import { type Sym, T } from "../../logic/symbols";
import { car, cdr, nth, quote, toArray, type Value } from "../../logic/values";
import { splitLambdas } from "../../rewrite/lambda-splitting";
import { hasLambda } from "../../world/translation/walks";

/** A world's functions, and those that the rewriter makes of the lambdas in its rules. */
export class WithLambdaFunctions implements Definitions {
  readonly packages: Packages;
  private readonly made = new Map<Sym, FunctionDefinition>();
  private readonly rules = new Set<Sym>();

  constructor(private readonly world: Definitions) {
    this.packages = world.packages;
  }

  /** To be called before a term that the rule made is evaluated. */
  learn(rule: Sym): void {
    if (this.rules.has(rule)) return;
    this.rules.add(rule);
    const formula = this.world.formulaOf(rule);
    if (formula === undefined || !hasLambda(formula)) return;
    for (const opener of splitLambdas(rule, formula).openers) {
      const [name, formals] = [car(nth(1, opener)) as Sym, toArray(cdr(nth(1, opener))) as Sym[]];
      this.made.set(name, { name, formals, body: nth(2, opener), guard: quote(T), mode: "logic", executable: true });
    }
  }

  functionOf(name: Sym): FunctionDefinition | undefined {
    return this.made.get(name) ?? this.world.functionOf(name);
  }

  formulaOf(name: Sym): Value | undefined {
    return this.world.formulaOf(name);
  }
}
