import { firstMismatch, sameTerm } from "../../analysis/explain/terms";
import type { Step } from "../../analysis/trace/recorder";
import type { Subject } from "../../analysis/trace/subject";
import type { TermPane } from "../../analysis/trace/term-pane";
import { failedHypothesisOf, failureOf } from "../../analysis/trace/wording";
import type { Sym } from "../../logic/symbols";
import type { Cons } from "../../logic/values";
import { type IndexedRule, RuleIndex } from "../../rewrite/rules/rule-index";
import { nameNode } from "./blocks";
import type { NameNode } from "./view";

/** A call, with its arguments rewritten and as it was before that. */
export interface Candidacy {
  readonly call: Cons;
  readonly unrewritten: Cons;
  /** The steps of its rewriting, if it was rewritten. */
  readonly steps?: readonly Step[];
}

/** The rules for a call's function, those that match first, each with how it fares. Built-in ones that do not match are left out. */
export function candidateRules(
  candidacy: Candidacy,
  { goal, options }: Pick<Subject, "goal" | "options">,
  pane: TermPane,
): NameNode[] {
  const rules = new RuleIndex(goal).rulesFor(candidacy.call.car as Sym).map((rule) => {
    const { name, enabled } = rule.entry;
    const [matches, fate] = fateOf(rule, candidacy, pane);
    const bar = options.excluded?.has(name) ? "is refuted or rejected" : enabled ? undefined : "is disabled";
    const note = bar === undefined ? fate : matches ? `matches, but ${bar}` : `${fate}, and ${bar}`;
    return { matches, node: nameNode(pane, name, note) };
  });
  return [
    ...rules.filter(({ matches }) => matches),
    ...rules.filter(({ matches, node }) => !matches && !node.isBuiltIn),
  ].map(({ node }) => node);
}

function fateOf(
  rule: IndexedRule,
  { call, unrewritten, steps }: Candidacy,
  { display }: TermPane,
): [matches: boolean, words: string] {
  const terms = { "inside-out": [call], "outside-in": [unrewritten], both: [call, unrewritten] }[rule.direction];
  const mismatches = rule.kind === "meta" ? [undefined] : terms.map((term) => firstMismatch(rule.reading.lhs, term));
  if (mismatches.every(Boolean)) {
    const { pattern, term } = mismatches[0]!;
    return [false, `wants ${display.term(pattern)} where this has ${display.term(term)}`];
  }
  if (!steps) return [true, rule.kind === "meta" ? "is a meta rule for this function" : "matches"];
  const part = rule.kind === "meta" ? 0 : rule.part;
  const index = steps.findLastIndex(
    ({ kind, attempt }) =>
      kind !== "hypothesis" &&
      attempt?.rule === rule.entry.name &&
      attempt.part === part &&
      terms.some((term) => sameTerm(term, attempt.term())),
  );
  if (index < 0) return [true, "matches, but was not tried: something else came first"];
  const { failure, after } = steps[index];
  if (!failure) return [true, after === undefined ? "matches" : `fired, and gave ${display.term(after)}`];
  if (failure === "unchanged") return [false, "changes nothing here"];
  const culprit = failure === "hypothesis" ? failedHypothesisOf(steps, index) : undefined;
  return [
    true,
    culprit
      ? `matches, but nothing shows ${display.term(culprit.before!)}`
      : `matches, but: ${failureOf(steps, index)}`,
  ];
}
