import { acl2 } from "../../logic/standard-packages";
import { car, isCallOf, nth, type Value } from "../../logic/values";
import { findCallOf } from "../../world/translation/walks";
import { IFF, IMPLIES } from "../../rewrite/names";
import type { RuleReading } from "../../rewrite/rule-reading";
import type { Display } from "../display";
import type { Finding } from "./restrictions";

const CASE_SPLIT = acl2("case-split");
const OTHER_EQUALITIES: readonly Value[] = ["eq", "eql", "="].map(acl2);

/** What ACL2's own rewriter understands in a rule, and RP-Rewriter accepts but reads otherwise. */
export function findSurprises(rule: RuleReading, display: Display): Finding[] {
  const findings = rule.hypotheses.flatMap(caseSplit);
  const message = rule.iffOnly && misreadConclusion(rule.lhs, display);
  const code = isCallOf(IMPLIES, rule.lhs) ? "nested-implies" : "iff-conclusion";
  return message ? [...findings, { code, kind: "surprise", term: rule.lhs, message }] : findings;
}

/** `main` is the rule that `def-rp-rule` stores for a formula with a `let`. */
export function findHiddenConclusion(main: RuleReading, formula: Value): Finding[] {
  const message =
    "This rule never applies: when a def-rp-rule holds a let, RP-Rewriter keeps a conclusion that is not one equal " +
    "as (iff ... t). Move the let inside a side of the equal, or state the rule with defthm and add-rp-rule.";
  return isCallOf(IFF, main.lhs) ? [{ code: "let-conclusion", kind: "surprise", term: formula, message }] : [];
}

function caseSplit(hypothesis: Value): Finding[] {
  const term = findCallOf(hypothesis, CASE_SPLIT);
  const message =
    "RP-Rewriter does not split cases on a hypothesis: case-split is an ordinary call to it, which keeps the rule " +
    "from applying. Drop it, and give the proof :cases if it needs them.";
  return term ? [{ code: "case-split", kind: "surprise", term, message }] : [];
}

function misreadConclusion(conclusion: Value, display: Display): string | undefined {
  const fn = car(conclusion);
  if (fn === IMPLIES) {
    return (
      "RP-Rewriter reads only the outer implies, and takes this one for a predicate to rewrite to t. " +
      "Join the hypotheses with and."
    );
  }
  if (fn !== IFF && !OTHER_EQUALITIES.includes(fn)) return undefined;
  const advice =
    fn === IFF ? "Use equal if both sides are Boolean, or else state the direction that you need." : "Use equal.";
  const left = display.term(nth(1, conclusion));
  return `RP-Rewriter takes this ${display.term(fn)} for a predicate to rewrite to t, so it never rewrites ${left}. ${advice}`;
}
