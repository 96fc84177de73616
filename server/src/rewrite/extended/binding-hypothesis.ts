import { Sym } from "../../logic/symbols";
import { isCallOf, nth } from "../../logic/values";
import { variablesOf } from "../rules/formula-walks";
import { EQUAL } from "../names";
import type { RuleReading } from "../rules/rule-reading";
import { isExtendedTest } from "./synp";

/**
 * The `v` of a hypothesis `(equal v term)` that is the first to mention it. ACL2 binds it to the rewritten term, and
 * rules with a `bind-free` often count on that. A rule that RP-Rewriter accepts keeps RP-Rewriter's reading.
 */
export function variableBoundBy({ lhs, hypotheses }: RuleReading, index: number): Sym | undefined {
  const hypothesis = hypotheses[index];
  const variable = nth(1, hypothesis);
  if (!isCallOf(EQUAL, hypothesis) || !(variable instanceof Sym) || !hypotheses.some(isExtendedTest)) return undefined;
  const mentioned = variablesOf([lhs, ...hypotheses.slice(0, index), nth(2, hypothesis)]);
  return mentioned.includes(variable) ? undefined : variable;
}
