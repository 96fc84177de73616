import { Sym, T } from "../../logic/symbols";
import { car, nth, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { declaredBy, isBindFree, isExtendedTest, termVariablesOf } from "../../rewrite/extended/synp";
import { isCall, isQuoted, variablesOf } from "../../rewrite/rules/formula-walks";
import { findCallOf } from "../../world/translation/walks";
import { EQUALS, FALIST, IF, RP } from "../../rewrite/names";
import { reservedFunctions, type RuleReading, withoutForce } from "../../rewrite/rules/rule-reading";
import type { Code } from "../codes";
import type { Display } from "../explain/display";
import type { Dialect } from "../report";

export const ONLY_EXTENDED = "The extended dialect offers it, but real RP-Rewriter will not replay such proofs.";

const INSTEAD_OF_RESERVED = new Map<Value, string>([
  [RP, "Matching sees through side-conditions; to attach one, prove a lemma and use rp-attach-sc."],
  [FALIST, "Build a fast alist with hons-acons, and read it with hons-get."],
  [EQUALS, "Its value is its first argument, so write that; or make the call in a meta function."],
]);

/** Something wrong with a rule, at a subterm of its formula. */
export interface Finding {
  readonly code: Code;
  readonly message: string;
  readonly term: Value;
  /** For a variable or constant: the subterm in which it stands, and the side of the `equal` that this is. */
  readonly within?: Value;
  readonly side?: 0 | 1;
  /** A hypothesis that would mend the rule. */
  readonly guard?: string;
  /**
   * `refused`: no dialect that reports it can use the rule. `paper`: only the paper forbids it.
   * `dropped`: real RP-Rewriter takes the event and leaves the rule out. `surprise`: it works, but not as it looks.
   */
  readonly kind: "refused" | "paper" | "dropped" | "surprise";
}

/** Section 4 of the paper, for one rule as RP-Rewriter reads it. */
export function checkRestrictions(rule: RuleReading, dialect: Dialect, release: Release, display: Display): Finding[] {
  if (rule.problem?.kind === "bad-lhs") return [badLhs(rule.problem.term, isPredicate(rule), display)];
  return [
    ...(rule.problem?.kind === "not-conclusion" ? [notConclusion(rule.problem.term, display)] : []),
    ...reservedCalls(rule, release, display),
    ...(dialect === "extended" ? [] : rule.hypotheses.flatMap(extendedFeatures)),
    ...(dialect === "paper" ? [...ifInLhs(rule), ...freeVariables(rule, display)] : []),
  ];
}

function badLhs(term: Value, isWholeConclusion: boolean, display: Display): Finding {
  const [part, advice] = isWholeConclusion
    ? ["conclusion", "Conclude a call."]
    : ["left side", "Swap the sides, or put a call on the left."];
  const message = isCall(term)
    ? "A syntaxp test cannot stand in a left side. Move it to the hypotheses."
    : `The ${part} is the ${term instanceof Sym ? "variable" : "constant"} ${display.term(term)}, but rules are ` +
      `looked up by the function that their left side calls. ${advice}`;
  return { code: "bad-lhs", kind: "refused", term, side: 0, message };
}

function notConclusion(term: Value, display: Display): Finding {
  const message = `RP-Rewriter refuses a conclusion (not ...). Write (equal ${display.term(nth(1, term))} nil).`;
  return { code: "not-conclusion", kind: "refused", term, message };
}

function reservedCalls({ hypotheses, lhs, rhs, problem }: RuleReading, release: Release, display: Display): Finding[] {
  if (!problem) return [];

  return [...hypotheses, lhs, rhs]
    .flatMap((part) => findCallOf(part, ...reservedFunctions(release)) ?? [])
    .map((term) => {
      const advice = INSTEAD_OF_RESERVED.get(car(term));
      const message = `Only the rewriter may introduce ${display.term(car(term))}, so this rule is never used. ${advice}`;
      return { code: "reserved-function", kind: "dropped", term, message };
    });
}

/** Whether the whole conclusion is the left side. */
export function isPredicate({ iffOnly, rhs }: RuleReading): boolean {
  return iffOnly && isQuoted(T, rhs);
}

function ifInLhs(rule: RuleReading): Finding[] {
  const term = findCallOf(rule.lhs, IF);
  const cause = isPredicate(rule) ? "This conclusion is no equal, so all of it is the left side, which" : "A left side";
  const message =
    `${cause} cannot hold an if (and, or and cond expand to it): a side-condition in a branch holds only ` +
    "under the test. Write a rule for each case, with the test as a hypothesis.";
  return term ? [{ code: "if-in-lhs", kind: "paper", term, message }] : [];
}

function freeVariables({ hypotheses, lhs, rhs }: RuleReading, display: Display): Finding[] {
  const bound = new Set(variablesOf([lhs]));
  for (const test of hypotheses.filter(isBindFree)) {
    const declared = declaredBy(test);
    if (!declared) return [];
    declared.forEach((variable) => bound.add(variable));
  }
  const freeIn = (within: Value, side: 1 | undefined, advice: string): Finding[] =>
    termVariablesOf(within)
      .filter((variable) => !bound.has(variable))
      .map((term) => {
        const cause = `${display.name(term)} is in ${side ? "the right side" : "a hypothesis"} but not in the left side, so matching gives it no value.`;
        return { code: "free-variable", kind: "paper", term, within, side, message: `${cause} ${advice}` };
      });
  return [
    ...hypotheses.flatMap((hypothesis) =>
      freeIn(
        withoutForce(hypothesis),
        undefined,
        "RP-Rewriter does not search the context for one. Use the left side's variables.",
      ),
    ),
    ...freeIn(rhs, 1, "Put it in the left side, or replace it by a term over the left side's variables."),
  ];
}

function extendedFeatures(term: Value): Finding[] {
  if (!isExtendedTest(term)) return [];
  const [code, cause]: [Code, string] = isBindFree(term)
    ? ["bind-free", "RP-Rewriter does not support bind-free. Compute the new term in a meta rule."]
    : ["extended-syntaxp", "RP-Rewriter gives a syntaxp test no mfc or state. A meta rule can read the context."];
  return [{ code, kind: "refused", term, message: `${cause} ${ONLY_EXTENDED}` }];
}
