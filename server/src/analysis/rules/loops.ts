import { NIL, Sym } from "../../logic/symbols";
import { car, isCallOf, type Value } from "../../logic/values";
import { termVariablesOf } from "../../rewrite/extended/synp";
import { isCall } from "../../rewrite/rules/formula-walks";
import { HIDE, IF, SYNP } from "../../rewrite/names";
import { readRules, type RuleReading } from "../../rewrite/rules/rule-reading";
import type { Display } from "../explain/display";
import type { Outline, Rule } from "../outline";
import { argumentsOf, CALLS_IN_A_RULE, instantiate, isSmall, match, sameTerm } from "../explain/terms";
import type { Finding } from "./restrictions";

/** Whether a rule loops on its own. RP-Rewriter has no loop stopper. */
export function findSelfLoops(rule: RuleReading, display: Display): Finding[] {
  const { hypotheses, lhs, rhs } = rule;
  const isGuarded = hypotheses.some((hypothesis) => isCallOf(SYNP, hypothesis));
  if (rule.problem || isGuarded || !isSmall(lhs, CALLS_IN_A_RULE) || !isSmall(rhs, CALLS_IN_A_RULE)) return [];
  for (const term of callsAlwaysRewritten(rhs).filter((call) => car(call) === car(lhs))) {
    const bindings = match(lhs, term);
    const holdsAgain = (hypothesis: Value): boolean =>
      hypotheses.some((known) => sameTerm(known, instantiate(hypothesis, bindings!)));
    if (!bindings || !hypotheses.every(holdsAgain)) continue;
    if (term === rhs && match(rhs, lhs)) return sameTerm(lhs, rhs) ? [] : [permutative(lhs, bindings, display)];
    const message =
      `The left side matches ${display.term(term)} in this rule's own right side, so the rule applies again and ` +
      "again. Guard it with a hypothesis or syntaxp, or turn it round.";
    return [{ code: "looping-rule", kind: "surprise", term, message }];
  }
  return [];
}

/** Whether a later rule, which is tried first, may be the base case of the recursion in `call`. */
export function mayBeEnded(call: Value, part: number, rule: Rule, { rules, metaRules }: Outline): boolean {
  const { release } = rule.step.after;
  const parts = readRules(rule.event.formula!, release);
  const before = argumentsOf(parts[part].lhs);
  const changing = argumentsOf(call).flatMap((argument, index) => (sameTerm(argument, before[index]) ? [] : [index]));
  const tellsApart = ({ lhs, hypotheses }: RuleReading): boolean =>
    car(lhs) === car(call) &&
    changing.some((index) => {
      const pattern = argumentsOf(lhs)[index];
      const isRepeated = argumentsOf(lhs).filter((other) => other === pattern).length > 1;
      return !(pattern instanceof Sym) || isRepeated || hypotheses.flatMap(termVariablesOf).includes(pattern);
    });
  const later = rules.slice(rules.indexOf(rule) + 1).flatMap(({ event }) => readRules(event.formula ?? NIL, release));
  return (
    [...parts.slice(0, part), ...later].some(tellsApart) ||
    (changing.length > 0 && metaRules.some(({ event }) => event.entry.trigger === car(call)))
  );
}

/** The calls outside the branches of an `if`, whose test may well end a recursion. */
function callsAlwaysRewritten(term: Value): Value[] {
  if (!isCall(term) || term.car === HIDE) return [];
  return [
    term,
    ...argumentsOf(term)
      .slice(0, term.car === IF ? 1 : undefined)
      .flatMap(callsAlwaysRewritten),
  ];
}

function permutative(lhs: Value, permutation: ReadonlyMap<Sym, Value>, display: Display): Finding {
  const [first, second] = [...permutation].find(([variable, value]) => variable !== value)!;
  const guard = `(syntaxp (not (lexorder ${display.name(first)} ${display.term(second)})))`;
  const message =
    "This rule only permutes its variables, so it applies to its own result for ever: RP-Rewriter has no loop " +
    `stopper. Guard it with ${guard}.`;
  return { code: "permutative-rule", kind: "surprise", term: lhs, message, guard };
}
