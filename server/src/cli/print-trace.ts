import { markOfRow, rowText } from "../analysis/trace/text";
import type { TraceOverview } from "../analysis/trace/view";
import { colors } from "./colors";
import { inert } from "./inert";
import type { TraceAnswer } from "./trace-task";

const MARK_COLORS = { "✓": colors.green, "✗": colors.red, "•": colors.dim };
const DEEPEST_INDENT = 30;

export function formatSteps({ rows, omittedRows }: TraceAnswer): string[] {
  const lines = rows.flatMap((row) => {
    const indent = "  ".repeat(Math.min(row.depth, DEEPEST_INDENT));
    const mark = markOfRow(row);
    const details = (row.details ?? []).map((line) => colors.dim(`${indent}    ${inert(line)}`));
    return [`${indent}${MARK_COLORS[mark](mark)} ${inert(rowText(row))}`, ...details];
  });
  return omittedRows > 0 ? [...lines, colors.dim(`… and ${omittedRows} more; --max-steps shows them.`)] : lines;
}

export function formatProfile({ profile, savings }: TraceOverview): string[] {
  const headings = ["tries", "fired", "wasted steps", "side-conditions"];
  const line = (cells: readonly (string | number)[], rule: string): string =>
    [...cells.map((cell, index) => String(cell).padStart(Math.max(9, headings[index].length))), rule].join("  ");
  return [
    colors.bold(line(headings, "rule")),
    ...profile.map((entry) =>
      line([entry.tries, entry.fires, entry.wastedSteps, entry.relievedBySideConditions], inert(entry.rule)),
    ),
    ...(savings ? ["", savings] : []),
  ];
}

export function formatTerm(text: string): string[] {
  return text.split("\n").map(inert);
}
