import type { Form } from "../syntax/tree";
import type { ProcessedForm, SideConditionEvent } from "../world/book";
import { asExpected } from "./expectations";
import { inBook, type Outline, type Placed, type Rule } from "./outline";
import type { Diagnostic, Dialect } from "./report";
import { checkAttachment } from "./rules/check-attachment";
import { checkMetaTheorems } from "./rules/check-meta-theorems";
import type { RuleChecker } from "./rules/check-rule";
import { findLambdaClashes } from "./rules/lambda-names";
import { findOverlaps } from "./rules/overlaps";
import { replace } from "./written";

/** All that can be said of a book without running a proof. */
export interface LiveFindings {
  readonly diagnostics: readonly Diagnostic[];
  readonly rejectedRules: readonly Rule[];
}

export function checkLive(outline: Outline, checker: RuleChecker, dialect: Dialect): LiveFindings {
  const { isAcl2, forms } = outline.book;
  const diagnostics = isAcl2 ? forms.flatMap((form) => [...syntaxErrorOf(form.form), ...problemsOf(form)]) : [];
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

function problemsOf(form: ProcessedForm): Diagnostic[] {
  return form.problems.map(({ replacement, ...problem }) => ({
    ...problem,
    ...inBook(form, problem),
    ...(replacement && {
      fixes: [{ title: `Change to ${replacement}`, edits: [replace(form, problem, replacement)] }],
    }),
  }));
}

function isAttachment(placed: Placed): placed is Placed<SideConditionEvent> {
  return placed.event.kind === "side-condition";
}
