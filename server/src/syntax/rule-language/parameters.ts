import { type Grammar, pexprs } from "ohm-js";

// Lists the parameters of an event by walking its production.

export interface EventParameter {
  /** The rule that stands for it in the production. */
  readonly rule: string;
  /** With its colon. Absent for a positional parameter. */
  readonly keyword?: string;
  readonly repeats: boolean;
  /** The rule for its value, or for each item if the value is a list. */
  readonly valueRule: string;
  /** The values that the grammar spells out. */
  readonly literals: readonly string[];
  /** Whether the grammar looks inside a list that is given for it. */
  readonly hasParts: boolean;
}

/** A parsing expression, as far as we look into one. Ohm declares no types for their fields. */
interface Expression {
  readonly terms?: readonly Expression[];
  readonly factors?: readonly Expression[];
  readonly expr?: Expression;
  readonly ruleName?: string;
  readonly args?: readonly Expression[];
  readonly obj?: string;
}

const LISTS = ["Items", "Evaluated"];

/** The name of a parameter's field in the event's node: `Disabled_meta` gives `disabled`. */
export function fieldOf(rule: string): string {
  return rule[0].toLowerCase() + rule.slice(1).replace(/_.*/, "");
}

export class ParameterFinder {
  constructor(private readonly grammar: Grammar) {}

  /** Positional ones first. Undefined if this grammar has no such event. */
  parametersOf(production: string): EventParameter[] | undefined {
    const body = this.bodyOf(production);
    const all = body?.factors!.slice(1, -1).flatMap((factor) => this.parametersIn(factor, false));
    const distinct = all && [...new Map(all.map((parameter) => [parameter.rule, parameter])).values()];
    return distinct?.sort((left, right) => Number(!!left.keyword) - Number(!!right.keyword));
  }

  private bodyOf(rule: string | undefined): Expression | undefined {
    return rule === undefined ? undefined : (this.grammar.rules[rule]?.body as Expression | undefined);
  }

  private parametersIn(expression: Expression, repeats: boolean): EventParameter[] {
    if (expression instanceof pexprs.Iter) return this.parametersIn((expression as Expression).expr!, true);
    if (expression.terms) return choicesOf(expression).flatMap((term) => this.parametersIn(term, repeats));
    const rule = expression.ruleName!;
    const body = this.bodyOf(rule)!;
    if (body.ruleName === "Key") {
      const [spelling, value] = body.args!;
      return [{ rule, keyword: spelling.obj, repeats: false, ...this.valueOf(value) }];
    }
    if (this.holdsKeywords(body)) return this.parametersIn(body, repeats);
    return rule === "ignored" ? [] : [{ rule, repeats, ...this.valueOf(expression) }];
  }

  private holdsKeywords(body: Expression): boolean {
    const isKey = ({ ruleName }: Expression): boolean => this.bodyOf(ruleName)?.ruleName === "Key";
    return body.terms !== undefined && choicesOf(body).some(isKey);
  }

  private valueOf(value: Expression): Pick<EventParameter, "valueRule" | "literals" | "hasParts"> {
    const list = [value, this.bodyOf(value.ruleName)!].find(({ ruleName }) => LISTS.includes(ruleName!));
    if (list) return { valueRule: list.args![0].ruleName!, literals: [], hasParts: true };
    const choices = choicesOf(this.bodyOf(value.ruleName)!);
    const literals = choices.flatMap((choice) => this.spellingOf(choice) ?? []);
    const opensList = ({ ruleName }: Expression): boolean => this.bodyOf(ruleName)?.factors?.[0].obj === "(";
    return { valueRule: value.ruleName!, literals, hasParts: choices.some(opensList) };
  }

  /** The one text that an expression matches, if there is only one. */
  private spellingOf({ ruleName, args, obj }: Expression): string | undefined {
    if (obj !== undefined || ruleName === "token") return obj ?? args![0].obj;
    const words = this.bodyOf(ruleName)?.factors?.map((factor) => this.spellingOf(factor));
    return words?.every(Boolean) ? words.join(" ").replace(/(?<=\() | (?=\))/g, "") : undefined;
  }
}

/** The alternatives of an expression. `+=` puts what it adds first, and we list that last. */
function choicesOf(expression: Expression): Expression[] {
  const { terms } = expression;
  if (!terms) return [expression];
  return (expression instanceof pexprs.Extend ? terms.toReversed() : terms).flatMap(choicesOf);
}
