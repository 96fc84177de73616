import { acl2 } from "../../logic/standard-packages";
import { car, isCallOf, nth, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { findCallOf } from "../../world/translation/walks";
import { EQUAL, IFF, IMPLIES } from "../../rewrite/names";
import type { RuleReading } from "../../rewrite/rules/rule-reading";
import type { Display } from "../explain/display";
import { type Finding, isPredicate } from "./restrictions";

const CASE_SPLIT = acl2("case-split");
const OTHER_EQUALITIES: readonly Value[] = ["eq", "eql", "="].map(acl2);

/** What ACL2's own rewriter understands in a rule, and RP-Rewriter accepts but reads otherwise. */
export function findSurprises(rule: RuleReading, display: Display): Finding[] {
  const findings = rule.hypotheses.flatMap(caseSplit);
  const message = isPredicate(rule) && misreadConclusion(rule.lhs, display);
  const code = isCallOf(IMPLIES, rule.lhs) ? "nested-implies" : "iff-conclusion";
  return message ? [...findings, { code, kind: "surprise", term: rule.lhs, message }] : findings;
}

/** `stored` has the rules that RP-Rewriter keeps for a formula whose lambdas it split. */
export function findHiddenConclusion(stored: readonly RuleReading[], formula: Value, release: Release): Finding[] {
  const hidden = stored.find((rule) => isPredicate(rule) && [IFF, EQUAL, IMPLIES].some((fn) => isCallOf(fn, rule.lhs)));
  const cause = release.rewritesByIff
    ? "This rule rewrites only a whole equation to t: RP-Rewriter does not look under a let that stands after implies."
    : "This rule never applies: when a def-rp-rule holds a let, RP-Rewriter keeps a conclusion that is not one equal as (iff ... t).";
  const message = `${cause} Move the let inside a side of the equal, or state the rule with defthm and add-rp-rule.`;
  return hidden ? [{ code: "let-conclusion", kind: "surprise", term: formula, message }] : [];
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
