import type { Sym } from "../../logic/symbols";
import { car, list, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { findCall } from "../../world/translation/walks";
import { NOT } from "../../rewrite/names";
import type { Outcome } from "../../rewrite/results/outcome";
import { RuleIndex } from "../../rewrite/rules/rule-index";
import type { Goal } from "../../world/goal";
import { rulesFired } from "../verdicts/assumptions";
import { argumentsOf, callsNear, isSmall, match, unwrapped, withoutWrappers } from "./terms";
import type { Failure } from "./near-misses";

const CALLS_IN_A_LEMMA = 40;

/** A rule that made a term, and the property of its right side that a later hypothesis missed. */
export interface LostProperty {
  readonly rule: Sym;
  /** A call of a unary predicate, over the rule's variables. */
  readonly property: Value;
  /** Whether the rule's right side has the very shape of the term, and not just its function. */
  readonly isExact: boolean;
}

/** The likeliest first. */
export function findLostProperties({ hypothesis, reason }: Failure, goal: Goal, outcome: Outcome): LostProperty[] {
  const [subject, ...others] = argumentsOf(unwrapped(hypothesis)).map(unwrapped);
  const predicate = car(unwrapped(hypothesis));
  if (reason !== "hypothesis" || others.length > 0 || !isCall(subject ?? 0) || predicate === NOT) return [];
  const index = new RuleIndex(goal);
  const fired = new Set(rulesFired(outcome));
  const found = (goal.rules ?? goal.world.rp.entries())
    .flatMap((entry) => (entry.kind === "rewrite" && fired.has(entry.name) ? index.rulesOf(entry) : []))
    .flatMap(({ entry, reading: { hypotheses, lhs, rhs } }) => {
      // A rule that only rearranges a call can pass a property on, but not give rise to it.
      const passesItOn = hypotheses.some((other) => findCall(other, (call) => call.car === predicate));
      if ((car(lhs) === car(subject) && !passesItOn) || !isSmall(rhs, CALLS_IN_A_LEMMA)) return [];
      const exact = callsNear(rhs, CALLS_IN_A_LEMMA).filter((part) => match(part, subject));
      const parts = exact.length > 0 ? exact : [unwrapped(rhs)].filter((whole) => car(whole) === car(subject));
      return parts.map((part) => ({
        rule: entry.name,
        property: list(predicate, withoutWrappers(part)),
        isExact: exact.length > 0,
      }));
    });
  return found.toSorted((first, second) => Number(second.isExact) - Number(first.isExact));
}
