import type { Value } from "../../logic/values";
import { variablesOf } from "../../rewrite/rules/formula-walks";
import type { Attempt } from "../../rewrite/results/observer";
import { RuleIndex } from "../../rewrite/rules/rule-index";
import type { Display } from "../explain/display";
import { firstMismatch } from "../explain/terms";
import type { Step } from "./recorder";
import type { Subject } from "./subject";
import { TermPane } from "./term-pane";
import type { StepDetail, StepSection, TermQuery } from "./view";
import { explanationOf, failedHypothesisOf, titleOf } from "./wording";

const MOST_TERMS_IN_A_SECTION = 40;

interface Shown {
  readonly term: Value | undefined;
  readonly name?: string;
  /** What this is compared with, to mark the change. */
  readonly other?: Value;
}

export function detailOf(steps: readonly Step[], index: number, subject: Subject, query: TermQuery): StepDetail {
  const pane = new TermPane(subject.world, query);
  const { display } = pane;
  const step = steps[index];
  const contents = contentsOf(steps, index, subject, display);
  const drawn = new Map<string, StepSection>();
  for (const [title, entries] of contents.toSorted(([first], [second]) => badgeRank(first) - badgeRank(second))) {
    const terms = entries.slice(0, MOST_TERMS_IN_A_SECTION).flatMap(({ term, name, other }, position) => {
      return term === undefined ? [] : [{ name, term: pane.view(`${title}.${position}`, term, { other }) }];
    });
    const omitted = Math.max(0, entries.length - MOST_TERMS_IN_A_SECTION);
    if (terms.length > 0) drawn.set(title, { title, terms, omitted });
  }
  const found = pane.found();
  const sections = [
    ...(found?.terms.length ? [{ title: "Found", ...found }] : []),
    ...contents.flatMap(([title]) => drawn.get(title) ?? []),
  ];
  const rule = step.attempt && display.name(step.attempt.rule);
  const title = step.kind === "hypothesis" ? `${titleOf(step, display)} of ${rule}` : titleOf(step, display);
  return { title, rule, explanation: explanationOf(step), sections };
}

/** A side-condition gets one badge in a step, where it says most. */
function badgeRank(title: string): number {
  return title === "Bindings" ? 0 : title === "After" ? 1 : 2;
}

function contentsOf(steps: readonly Step[], index: number, subject: Subject, display: Display): [string, Shown[]][] {
  const { kind, before, after, attempt, failure, context } = steps[index];
  const marksChange = kind !== "goal" && kind !== "hypothesis" && kind !== "fact";
  const culprit = attempt && failure && kind !== "hypothesis" ? failedHypothesisOf(steps, index) : undefined;
  // What a bind-free bound may be taken back later, so a hypothesis shows only what was matched.
  const lhs = kind === "hypothesis" && attempt ? leftSideOf(attempt, subject) : undefined;
  const bindings = [...(attempt?.bindings() ?? [])]
    .filter(([variable]) => lhs === undefined || variablesOf([lhs]).includes(variable))
    .map(([variable, term]) => ({ name: display.name(variable), term }));
  return [
    [after === undefined ? "Term" : "Before", [{ term: before, other: marksChange ? after : undefined }]],
    ["After", [{ term: after, other: marksChange ? before : undefined }]],
    [failure === "syntaxp" ? "Test" : "Hypothesis", [{ term: culprit?.before }]],
    ["Became", [{ term: failure === "hypothesis" ? culprit?.after : undefined }]],
    ...(failure === "mismatch" ? differenceOf(attempt!, subject) : []),
    ["Bindings", bindings],
    ["Context", (attempt?.context() ?? context?.() ?? []).map((term) => ({ term }))],
  ];
}

function leftSideOf(attempt: Attempt, { goal }: Subject): Value | undefined {
  const entry = (goal.rules ?? goal.world.rp.entries()).find(({ name }) => name === attempt.rule);
  if (entry?.kind !== "rewrite") return undefined;
  return new RuleIndex({ ...goal, rules: [entry] }).rulesOf(entry)[attempt.part].reading.lhs;
}

function differenceOf(attempt: Attempt, subject: Subject): [string, Shown[]][] {
  const lhs = leftSideOf(attempt, subject);
  if (lhs === undefined) return [];
  const mismatch = firstMismatch(lhs, attempt.term());
  return [
    ["Left side", [{ term: lhs }]],
    ["It needs", [{ term: mismatch?.pattern }]],
    ["Term has", [{ term: mismatch?.term }]],
  ];
}
