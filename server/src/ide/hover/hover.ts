import type { Analysis } from "../../analysis/analysis";
import { headOf, inBook, type Theorem } from "../../analysis/outline";
import type { TheoremReport } from "../../analysis/report";
import { Subjects } from "../../analysis/trace/subject";
import type { Span } from "../../syntax/tree";
import { describeAt } from "../navigation/describe";
import { symbolAt } from "../navigation/symbol-at";
import { refutedAmong, type Mark } from "../verdict";
import { ruleHover } from "./rule";
import { subtermHover } from "./subterm";
import { theoremHover } from "./theorem";

export interface Verdict extends TheoremReport {
  readonly mark: Mark;
}

export interface HoverRequest {
  readonly offset: number;
  /** One for each theorem. Proofs run elsewhere, so the analysis at hand may know none of them. */
  readonly verdicts: readonly Verdict[];
  /** Makes a link to the trace explorer, where the client has one. */
  readonly linkToTrace?: (theorem: TheoremReport) => string;
}

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export function hoverAt(analysis: Analysis, request: HoverRequest): Hover | undefined {
  const { offset, verdicts } = request;
  const subjects = new Subjects(analysis, refutedAmong(verdicts));
  const named = symbolAt(analysis.book, offset);
  const description = describeAt(analysis.book, offset);
  const subterm = subjects.subtermAt(offset);
  const stated = theoremAt(analysis, offset);
  if (subterm && !stated) return joined(subterm.span, [subtermHover(subterm), description?.markdown]);

  const theorem = stated ?? (named && analysis.outline.theoremIn(named.world, named.symbol));
  const rule = theorem?.event.name ?? named?.symbol;
  const world = theorem?.step.after ?? named?.world;
  const ofTheorem = theorem && theoremHover(theorem, subjects, request);
  const ofRule = rule && world && ruleHover(rule, world, analysis, verdicts);
  // A theorem's own name needs no description, but the word of its event does.
  const repeats = theorem && (ofRule || stated) && named?.symbol === theorem.event.name;
  const span = named?.span ?? description?.span ?? (stated && headOf(stated));
  return span && joined(span, [ofTheorem, ofRule, repeats ? undefined : description?.markdown]);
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
