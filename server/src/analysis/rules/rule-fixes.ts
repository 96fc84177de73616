import type { ListNode, Span } from "../../syntax/tree";
import type { ProcessedForm } from "../../world/book";
import type { Source } from "../outline";
import type { QuickFix } from "../report";
import { addHypotheses, asCall, isWord, nodeAt, replace, textOf } from "../fixes/written";
import type { Finding } from "./restrictions";

/** Rewordings of a rule for a finding at `span`. They say the same as the rule, or less, unless the title warns. */
export function fixesFor({ code, guard }: Finding, { form, map }: Source, span: Span): QuickFix[] {
  if (guard) return guarded(form, map.span, guard);
  const call = nodeAt(form, span);
  if (call?.kind !== "list") return [];
  const [head, first, second] = call.items;
  const rewording = (title: string, text: string): QuickFix => ({ title, edits: [replace(form, call, text)] });
  if (code === "not-conclusion" && isWord(head, "not")) {
    return [rewording("Write it as (equal ... nil)", `(equal ${textOf(form, first)} nil)`)];
  }
  if (code === "case-split" && isWord(head, "case-split")) {
    const hypothesis = textOf(form, first);
    return [
      rewording("Drop case-split", hypothesis),
      rewording("Use force, an error when it fails", `(force ${hypothesis})`),
    ];
  }
  if (code === "nested-implies" && isWord(head, "implies")) {
    return underHypothesis("Join the hypotheses", form, map.span, call, first, second);
  }
  if (code !== "iff-conclusion") return [];
  if (isWord(head, "eq", "eql", "=")) return [{ title: "Use equal", edits: [replace(form, head, "equal")] }];
  if (!isWord(head, "iff")) return [];
  if (isWord(second, "t")) return [rewording("State the predicate alone", textOf(form, first))];
  if (isWord(second, "nil")) return [{ title: "Use equal", edits: [replace(form, head, "equal")] }];
  return [
    { title: "Use equal (right if both sides are Boolean)", edits: [replace(form, head, "equal")] },
    ...underHypothesis("Conclude the left side from the right", form, map.span, call, second, first),
  ];
}

function guarded(form: ProcessedForm, formulaSpan: Span, guard: string): QuickFix[] {
  const formula = asCall(nodeAt(form, formulaSpan), "implies", "equal");
  // The test is worded for one conclusion, and might stop the others from applying.
  if (!formula || asCall(formula.items[2], "and")) return [];
  return [{ title: `Guard it with ${guard}`, edits: addHypotheses(form, formula, [guard]) }];
}

/** Replaces a formula's whole conclusion by `conclusion`, and makes `hypothesis` one of its hypotheses. */
function underHypothesis(
  title: string,
  form: ProcessedForm,
  formulaSpan: Span,
  call: ListNode,
  hypothesis: Span,
  conclusion: Span,
): QuickFix[] {
  const formula = nodeAt(form, formulaSpan);
  const [test, concluded] = [textOf(form, hypothesis), textOf(form, conclusion)];
  if (formula === call) return [{ title, edits: [replace(form, call, `(implies ${test} ${concluded})`)] }];
  if (!formula || asCall(formula, "implies")?.items[2] !== call) return [];
  return [{ title, edits: [...addHypotheses(form, formula, [test]), replace(form, call, concluded)] }];
}
