import type { Sym } from "../../logic/symbols";
import { nth, type Value } from "../../logic/values";
import type { Analysis } from "../analysis";
import { survey } from "../counterexamples/claim";
import { describeBindings, describeValue } from "../counterexamples/describe";
import { Display } from "../explain/display";
import { headOf, type Theorem } from "../outline";
import type { Diagnostic } from "../report";
import type { Interrupt } from "../settings";
import { auditProof } from "./auditor";
import type { AuditedStep, AuditResult, Author, Violation } from "./findings";

const BUILT_IN_AUTHORS = {
  context: "A fact of the context",
  "side-condition-used": "The use of a side-condition",
  "side-condition-attached": "Attaching a fact of the context",
  execute: "An executable counterpart",
  processor: "A processor",
  "whole-proof": "The proof as a whole",
};

/** Tests the paper's invariants on each proof of a book that has run to its end. */
export function audit(analysis: Analysis, interrupt: Interrupt = () => false): Diagnostic[] {
  return analysis.outline.theorems.flatMap((theorem) => {
    const goal = theorem.step.goal;
    if (!goal || analysis.outcomeOf(theorem.index)?.ending.kind !== "finished" || interrupt()) return [];
    const options = analysis.proveOptions(theorem.step.before);
    const result = auditProof(goal, { ...options, interrupt: () => (interrupt() ? "cancelled" : undefined) });
    return result.violation ? [violationIn(theorem, result.violation, analysis)] : gapsIn(theorem, result);
  });
}

function violationIn(theorem: Theorem, violation: Violation, { outline }: Analysis): Diagnostic {
  const world = theorem.step.before;
  const author = violation.invariant === "memo" ? undefined : violation.step.author;
  const culprit = author && "name" in author ? author.name : undefined;
  const lemmas = culprit && violation.invariant === "valid-sc" ? world.rp.sideConditionsOf(culprit) : [];
  const related = [
    ...(culprit ? outline.linkTo(world, culprit, "This made the step.") : []),
    ...lemmas.flatMap((lemma) => outline.linkTo(world, lemma, "This lemma is attached to the rule.")),
  ];
  const message = describe(violation, lemmas, new Display(world));
  return { ...headOf(theorem), severity: "error", code: "audit", message, related };
}

function describe(violation: Violation, lemmas: readonly Sym[], display: Display): string {
  if (violation.invariant === "memo") {
    const [memoized, plain] = [violation.memoized, violation.plain].map((term) => display.term(term));
    return `Memoizing changed the result from ${plain} to ${memoized}.`;
  }
  const { step } = violation;
  const made = `${nameOf(step.author, display)} rewrote ${display.term(step.before)}`;
  if (violation.invariant === "rp-termp") {
    return `${made} to something that is no rp-termp: ${describeValue(violation.part, display)} ${violation.reason}.`;
  }
  const start = `${made} to ${display.term(step.after)}, but${whereOf(step, violation.bindings, display)}`;
  if (violation.invariant === "value") {
    const [before, after] = [violation.before, violation.after].map((value) => describeValue(value, display));
    return `${start} the first is ${before} and the second is ${after}.`;
  }
  const { wrapper, value } = violation;
  const property = `${display.value(nth(1, nth(1, wrapper)))} is false of ${display.term(wrapper)}`;
  const source = lemmas.length > 0 ? ` Its side-conditions come from ${display.names(lemmas)}.` : "";
  return `${start} the side-condition ${property}, which is ${describeValue(value, display)}.${source}`;
}

function nameOf(author: Author, display: Display): string {
  if (!("name" in author)) return BUILT_IN_AUTHORS[author.kind];
  return `The ${author.kind === "meta" ? "meta function" : "rule"} ${display.name(author.name)}`;
}

function whereOf(step: AuditedStep, bindings: ReadonlyMap<Sym, Value>, display: Display): string {
  const variables = new Set(survey([step.before, step.after], Infinity).variables);
  const shown = new Map([...bindings].filter(([variable]) => variables.has(variable)));
  return shown.size > 0 ? ` when ${describeBindings(shown, display)},` : "";
}

function gapsIn(theorem: Theorem, { steps, stepsTested, wasCutShort, wasRepeated }: AuditResult): Diagnostic[] {
  const gaps = [
    wasCutShort && `The audit reached its limit after ${steps} steps.`,
    stepsTested < steps &&
      `${steps - stepsTested} of ${steps} steps were not tested: they could not be evaluated, or no sample met their context.`,
    !wasRepeated && "The proof is too long to repeat without memoizing.",
  ].filter(Boolean);
  if (gaps.length === 0) return [];
  return [{ ...headOf(theorem), severity: "information", code: "audit-partial", message: gaps.join(" ") }];
}
