// A trace as lines of text, for hovers and the command line.
import type { StepDetail, TermView, TraceOverview, TraceRow } from "./view";

const WIDTH = 100;

export function stepCount({ steps, truncated }: TraceOverview): string {
  const count = `${steps.toLocaleString("en")} ${steps === 1 ? "step" : "steps"}`;
  return truncated ? `The first ${count} are kept.` : `${count}.`;
}

export function markOfRow({ kind, failure }: TraceRow): "•" | "✗" | "✓" {
  if (kind === "goal" || kind === "context-work" || kind === "mismatch") return "•";
  return failure ? "✗" : "✓";
}

export function rowText({ title, failure, badges, before, after }: Omit<TraceRow, "step" | "depth">): string {
  const head = [title, failure && `(${failure})`, ...badges.map((badge) => `[${badge}]`)].filter(Boolean).join(" ");
  return before ? `${head}: ${before}${after === undefined ? "" : ` → ${after}`}` : head;
}

export function detailLines({ sections }: StepDetail): string[] {
  return sections.flatMap(({ title, terms, omitted }) => [
    `${title}:`,
    ...terms.flatMap(({ name, term }) => termLines(term, name ? `  ${name} = ` : "  ")),
    ...(omitted ? [`  and ${omitted} more`] : []),
  ]);
}

/** A term on one line if it fits, or else with its arguments under one another. */
export function termLines(term: TermView, prefix = ""): string[] {
  const flat = flatText(term);
  if (!term.items || prefix.length + flat.length <= WIDTH) return [prefix + flat];
  const [head, ...rest] = term.items;
  const indent = " ".repeat(prefix.length + 2);
  const lines = [...termLines(head, `${prefix}${marksOf(term)}(`), ...rest.flatMap((item) => termLines(item, indent))];
  return lines.with(-1, `${lines.at(-1)})`);
}

function flatText(term: TermView): string {
  return marksOf(term) + (term.items ? `(${term.items.map(flatText).join(" ")})` : term.text);
}

function marksOf({ badges = [], label = "" }: TermView): string {
  return badges.map((badge) => `[${badge}]`).join("") + label;
}
