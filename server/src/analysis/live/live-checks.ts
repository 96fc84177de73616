import type { Form } from "../../syntax/tree";
import type { Problem, ProcessedBook, ProcessedForm, SideConditionEvent } from "../../world/book";
import { asExpected } from "../verdicts/expectations";
import { inBook, type Outline, type Placed, type Rule } from "../outline";
import type { Diagnostic, Dialect } from "../report";
import { checkAttachment } from "../rules/check-attachment";
import { checkMetaTheorems } from "../rules/check-meta-theorems";
import type { RuleChecker } from "../rules/check-rule";
import { findLambdaClashes } from "../rules/lambda-names";
import { findOverlaps } from "../rules/overlaps";
import { replace } from "../fixes/written";

/** All that can be said of a book without running a proof. */
export interface LiveFindings {
  readonly diagnostics: readonly Diagnostic[];
  readonly rejectedRules: readonly Rule[];
}

export function checkLive(outline: Outline, checker: RuleChecker, dialect: Dialect): LiveFindings {
  const { isAcl2, forms } = outline.book;
  const diagnostics = isAcl2
    ? forms.flatMap((form) => [...syntaxErrorOf(form.form), ...problemsOf(form, dialect)])
    : [];
  if (isAcl2) diagnostics.push(...unknownRelease(outline.book));
  const rejectedRules: Rule[] = [];
  const clashes = findLambdaClashes(outline);
  for (const rule of outline.rules) {
    const found = clashes.has(rule) ? [clashes.get(rule)!] : checker.check(rule, outline);
    if (found.some(({ severity }) => severity === "error")) rejectedRules.push(rule);
    diagnostics.push(...found.map((diagnostic) => asExpected(rule, diagnostic)));
  }
  diagnostics.push(...checkMetaTheorems(outline, dialect));
  for (const placed of outline.events.filter(isAttachment)) {
    diagnostics.push(...checkAttachment(placed, outline, dialect).map((diagnostic) => asExpected(placed, diagnostic)));
  }
  return { diagnostics: [...diagnostics, ...findOverlaps(outline, rejectedRules)], rejectedRules };
}

export function syntaxErrorOf({ start, problem }: Form): Diagnostic[] {
  return problem ? [{ ...problem, start: start + problem.start, end: start + problem.end, severity: "error" }] : [];
}

function unknownRelease({ choice, forms: [first] }: ProcessedBook): Diagnostic[] {
  if (!choice?.installed || !first) return [];
  const message = `RP Rules does not know ACL2 ${choice.installed}, which is installed, and treats it as ${choice.name}.`;
  return [{ ...inBook(first, { start: 0, end: 1 }), severity: "information", code: "unknown-release", message }];
}

function problemsOf(form: ProcessedForm, dialect: Dialect): Diagnostic[] {
  // A book of the extended dialect is not for ACL2, so it need not include what is built in here.
  const matters = ({ code, fix }: Problem): boolean => dialect !== "extended" || code !== "missing-book" || !fix;
  return form.problems.filter(matters).map(({ code, severity, message, replacement, fix, elsewhere, ...span }) => {
    const found = { code, severity, message, ...inBook(form, span) };
    if (elsewhere) return { ...found, related: [{ ...elsewhere, message: "the error is here" }] };
    if (fix) return { ...found, fixes: [{ ...fix, edits: fix.edits.map((edit) => replace(form, edit, edit.text)) }] };
    if (replacement === undefined) return found;
    const title = replacement ? `Change to ${replacement}` : "Remove it";
    return { ...found, fixes: [{ title, edits: [replace(form, span, replacement)] }] };
  });
}

function isAttachment(placed: Placed): placed is Placed<SideConditionEvent> {
  return placed.event.kind === "side-condition";
}
