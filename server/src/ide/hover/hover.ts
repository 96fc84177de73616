import type { Analysis } from "../../analysis/analysis";
import { headOf, inBook, type Theorem } from "../../analysis/outline";
import { Subjects } from "../../analysis/trace/subject";
import type { Span } from "../../syntax/tree";
import { NO_FILES } from "../files";
import { describeAt } from "../manual/describe";
import { symbolAt } from "../navigation/symbol-at";
import { refutedAmong } from "../verdict";
import { conjecturesHover } from "./conjectures";
import type { HoverRequest } from "./request";
import { ruleHover } from "./rule";
import { subtermHover } from "./subterm";
import { theoremHover } from "./theorem";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export function hoverAt(analysis: Analysis, request: HoverRequest): Hover | undefined {
  const { offset, verdicts, id = "", files = NO_FILES } = request;
  const subjects = new Subjects(analysis, refutedAmong(verdicts));
  const named = symbolAt(analysis.book, offset);
  const description = describeAt({ id, text: analysis.text, processed: analysis.book }, offset, files);
  const subterm = subjects.subtermAt(offset);
  const stated = theoremAt(analysis, offset);
  if (subterm && !stated) return joined(subterm.span, [subtermHover(subterm), description?.markdown]);

  const theorem = stated ?? (named && analysis.outline.theoremIn(named.world, named.symbol));
  const rule = theorem?.event.name ?? named?.symbol;
  const world = theorem?.step.after ?? named?.world;
  const ofTheorem = theorem && theoremHover(theorem, subjects, request);
  const ofRule = rule && world && ruleHover(rule, world, analysis, verdicts);
  // A theorem's own name needs no description, but the word of its event does.
  const repeats = stated && named?.symbol === stated.event.name;
  const span = named?.span ?? description?.span ?? (stated && headOf(stated));
  return (
    span && joined(span, [ofTheorem, ofRule, repeats ? undefined : description?.markdown, conjecturesHover(request)])
  );
}

/** The theorem whose first words are at an offset. */
function theoremAt({ outline }: Analysis, offset: number): Theorem | undefined {
  return outline.theorems.findLast(
    (theorem) =>
      inBook(theorem.form, theorem.event.span).start <= offset &&
      offset < inBook(theorem.form, theorem.event.nameSpan).end,
  );
}

function joined(span: Span, parts: readonly (string | undefined)[]): Hover | undefined {
  const markdown = parts.filter(Boolean).join("\n\n---\n\n");
  return markdown ? { span, markdown } : undefined;
}
