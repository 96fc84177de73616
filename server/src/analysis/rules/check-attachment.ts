import type { Sym } from "../../logic/symbols";
import { isCallOf, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { IMPLIES } from "../../rewrite/names";
import { readRules, type RuleReading } from "../../rewrite/rules/rule-reading";
import { type Attachment, type AttachmentProblem, attachSideCondition } from "../../rewrite/rules/side-conditions";
import type { SideConditionEvent } from "../../world/book";
import type { Code } from "../codes";
import { Display } from "../explain/display";
import { inBook, type Outline, type Placed } from "../outline";
import type { Diagnostic, Dialect, RelatedPlace } from "../report";

const CODES: Record<AttachmentProblem["kind"], Code> = {
  hypotheses: "sc-hypotheses",
  "not-unary": "sc-not-unary",
  "no-match": "sc-no-match",
  lambda: "sc-no-match",
  "reserved-function": "reserved-function",
};

/** Why an `rp-attach-sc` does not attach all that its lemma says. */
export function checkAttachment(placed: Placed<SideConditionEvent>, outline: Outline, dialect: Dialect): Diagnostic[] {
  const { event, step, form } = placed;
  const world = step.before;
  const [formula, lemma] = [world.formulaOf(event.rule), world.formulaOf(event.lemma)];
  if (formula === undefined || lemma === undefined) return [];
  const display = new Display(world);
  const readings = readRules(formula, world.release);
  const attachments = readings.map((reading) => attachSideCondition(reading, lemma, world.release));
  const span = inBook(form, event.lemmaSpan);
  const problems = problemsThatMatter(attachments, readings);
  const ruleLink = outline.linkTo(world, event.rule, "the rule");
  if (problems.length === 0 && isSplit(placed, formula)) {
    const message =
      `${display.name(event.rule)} holds a let, so RP-Rewriter keeps it under another name, and this attaches ` +
      "nothing. State the rule with defthm and add-rp-rule, which expands the let.";
    const severity = world.release.refusesIdleAttachments ? "error" : "warning";
    return [{ ...span, severity, code: "sc-no-match", message, related: ruleLink }];
  }
  const hidden = hiddenLemma(placed, readings);
  if (hidden && problems.length === 0) {
    const message =
      `This wraps a part of the term that ${display.name(hidden)} is about, which then attaches nothing. ` +
      `Attach ${display.name(event.lemma)} first.`;
    const refuses = world.release.refusesIdleAttachments && isCallOf(IMPLIES, world.formulaOf(hidden)!);
    return [{ ...span, severity: refuses ? "error" : "warning", code: "sc-no-match", message, related: ruleLink }];
  }
  const isIdle = attachments.some(({ rule }, part) => rule === readings[part]);
  const isRefused = world.release.refusesIdleAttachments && isIdle && isCallOf(IMPLIES, lemma);
  return (isRefused ? attachments.flatMap((attachment) => attachment.problems).slice(0, 1) : problems).map(
    (problem) => {
      // Otherwise RP-Rewriter passes over a property that it cannot attach.
      const isTolerated =
        dialect !== "paper" && !isRefused && (problem.kind === "no-match" || problem.kind === "not-unary");
      return {
        ...span,
        severity: isTolerated ? "warning" : "error",
        code: CODES[problem.kind],
        message: describe(problem, event, readings, display),
        related: [...placeInLemma(problem.term, placed, outline), ...ruleLink],
      };
    },
  );
}

/** The latest lemma is attached first, and its wrapper inside a term hides that term from the earlier ones. */
function hiddenLemma({ event, step }: Placed<SideConditionEvent>, readings: readonly RuleReading[]): Sym | undefined {
  const world = step.before;
  const attachedBy = (lemmas: readonly Sym[], reading: RuleReading): Sym[] =>
    lemmas.filter((name) => {
      const [before, lemma] = [reading, world.formulaOf(name)];
      if (lemma !== undefined) reading = attachSideCondition(reading, lemma, world.release).rule;
      return reading !== before;
    });
  const earlier = world.rp.sideConditionsOf(event.rule);
  return readings.flatMap((reading) => {
    const still = attachedBy([event.lemma, ...earlier], reading);
    return attachedBy(earlier, reading).filter((name) => !still.includes(name));
  })[0];
}

/** One lemma may serve several rules, so a property that fits none of these is a problem only when no other does. */
function problemsThatMatter(attachments: readonly Attachment[], readings: readonly RuleReading[]): AttachmentProblem[] {
  const attachesSomething = attachments.some(({ rule }, part) => rule !== readings[part]);
  return attachments[0].problems.filter(({ kind }) => kind !== "no-match" || !attachesSomething);
}

function isSplit({ event, step }: Placed<SideConditionEvent>, formula: Value): boolean {
  const entry = step.before.rp.entries().find(({ name }) => name === event.rule);
  return entry?.kind === "rewrite" && readRules(formula, step.before.release, entry).some(({ isOpener }) => isOpener);
}

function describe(
  { kind, term }: AttachmentProblem,
  event: SideConditionEvent,
  readings: readonly RuleReading[],
  display: Display,
): string {
  const [rule, lemma, shown] = [display.name(event.rule), display.name(event.lemma), display.term(term)];
  switch (kind) {
    case "hypotheses":
      return (
        `${lemma} needs ${shown}, which is no hypothesis of ${rule}, so the property might not hold where the rule ` +
        "applies. Drop it from the lemma, or add it to the rule, with the same variable names."
      );
    case "not-unary":
      return (
        `${lemma} concludes ${shown}, but a side-condition is a predicate of one argument. ` +
        "Define such a predicate, and conclude that."
      );
    case "no-match":
      return (
        `${lemma} is about ${shown}, which does not occur in the right side of ${rule}, ` +
        `${readings.map(({ rhs }) => display.term(rhs)).join(" or ")}. State it with the rule's own term and variable names.`
      );
    case "lambda":
      return `${lemma} holds a let, which RP-Rewriter does not expand in a side-condition. Write the term out.`;
    case "reserved-function":
      return `${lemma} holds ${shown}, which only the rewriter may introduce. State the property of the bare term.`;
  }
}

function placeInLemma(term: Value, { event, step }: Placed<SideConditionEvent>, outline: Outline): RelatedPlace[] {
  const source = outline.sourceOf(step.before, event.lemma);
  if (!source) return outline.linkTo(step.before, event.lemma, "the lemma");
  const { form, map } = source;
  const span = isCall(term) ? map.spanOf(term) : map.spanOfLeaf(term, map.reduced);
  return [{ ...inBook(form, span), message: "this part of the lemma" }];
}
