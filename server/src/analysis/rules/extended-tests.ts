import type { Sym } from "../../logic/symbols";
import { isCallOf, nth, type Value } from "../../logic/values";
import { declaredBy, formOfTest, isBindFree, isExtendedTest, termVariablesOf } from "../../rewrite/extended/synp";
import { variablesOf } from "../../rewrite/rules/formula-walks";
import { IFF } from "../../rewrite/names";
import type { RuleReading } from "../../rewrite/rules/rule-reading";
import type { Display } from "../explain/display";
import type { Finding } from "./restrictions";

/** Why ACL2 would refuse a rule for its `bind-free` or extended `syntaxp`, which still runs here. */
export function checkExtendedTests({ lhs, hypotheses, iffOnly }: RuleReading, display: Display): Finding[] {
  if (!hypotheses.some(isExtendedTest)) return [];
  // ACL2 matches only the left side of an `iff`.
  const bound = new Set(variablesOf([iffOnly && isCallOf(IFF, lhs) ? nth(1, lhs) : lhs]));
  let mayAllBeBound = false;
  return hypotheses.flatMap((term) => {
    const cause = isExtendedTest(term) ? faultOf(term, bound, mayAllBeBound, display) : undefined;
    const binds = isBindFree(term) ? declaredBy(term) : variablesOf([term]);
    binds?.forEach((variable) => bound.add(variable));
    mayAllBeBound ||= binds === undefined;
    return cause ? [{ code: "bad-test", kind: "surprise", term, message: `ACL2 refuses this rule: ${cause}` }] : [];
  });
}

function faultOf(test: Value, bound: ReadonlySet<Sym>, mayAllBeBound: boolean, display: Display): string | undefined {
  const [all, ofTerms] = [variablesOf([formOfTest(test)]), termVariablesOf(test)];
  const unbound = ofTerms.find((variable) => !bound.has(variable) && !mayAllBeBound);
  if (unbound) return `the test reads ${display.name(unbound)}, which nothing before it binds.`;
  const rebound = isBindFree(test) ? declaredBy(test)?.find((variable) => bound.has(variable)) : undefined;
  if (rebound) return `the bind-free declares ${display.name(rebound)}, which is bound already.`;
  const last = all.slice(ofTerms.length).map(({ name }) => name);
  if (last.length === 0 || last.join() === "MFC,STATE") return undefined;
  return "a test that uses mfc or state must use both, in that order, after its other variables. Call a function that takes them last.";
}
