import type { Subject } from "../../analysis/trace/subject";
import { markOfRow } from "../../analysis/trace/text";
import { Trace } from "../../analysis/trace/trace";
import type { TraceRow } from "../../analysis/trace/view";
import type { Interrupt } from "../../rewrite/workspace";
import { codeSpan, nameList } from "../markup";

/** A hover must come at once, so it rewrites for no longer than this. */
const MILLISECONDS_TO_REWRITE = 20;
const STEPS_TO_RECORD = 400;
const STEPS_TO_SHOW = 12;
const NOTES_TO_SHOW = 4;
const LONGEST_TERM = 64;

export function hoverDeadline(): Interrupt {
  const deadline = performance.now() + MILLISECONDS_TO_REWRITE;
  return () => (performance.now() > deadline ? "time" : undefined);
}

export function briefTrace(subject: Subject): Trace {
  return new Trace(subject, hoverDeadline(), STEPS_TO_RECORD);
}

/** The first steps, as a list. Under a rule stand the answers that its Lisp code got and gave, and what stopped it. */
export function stepList(trace: Trace): string | undefined {
  const { rows } = trace.rows({ offset: 0, count: STEPS_TO_RECORD + 1 });
  // The hover has said already which properties came from the context.
  const telling = [...rows.entries()].filter(([, { kind }]) => kind !== "goal" && kind !== "side-condition-attached");
  if (telling.length === 0) return undefined;
  const lines = telling
    .slice(0, STEPS_TO_SHOW)
    .flatMap(([position, row], index) => [`${index + 1}. ${stepText(row)}`, ...notesOn(row, position, trace)]);
  const left = telling.length - STEPS_TO_SHOW;
  const isWhole = trace.outcome.ending.kind === "finished" && !trace.recorder.overflowed;
  const more = !isWhole ? "\n\n… and more steps" : left > 0 ? `\n\n… and ${left} more` : "";
  return `**Steps**\n${lines.join("\n")}${more}`;
}

function notesOn(row: TraceRow, position: number, trace: Trace): string[] {
  if (row.expanded === undefined) return [];
  const nested = (opened: readonly TraceRow[]): TraceRow[] => {
    const toggled = opened.map(({ step }) => step);
    const { rows } = trace.rows({ toggled, offset: position + 1, count: STEPS_TO_RECORD });
    const next = rows.findIndex(({ depth }) => depth === 0);
    return next < 0 ? [...rows] : rows.slice(0, next);
  };
  const children = nested([row]);
  const outcomes = children.filter((child) => (child.failure ? row.failure : hasAnswer(child))).map(termsOf);
  const tests = children.filter(isLispTest);
  const taken = (tests.length > 0 ? nested([row, ...tests]) : children).filter(({ kind }) => kind === "fact");
  const facts = [...new Set(taken.map(termsOf))];
  const more = facts.length > NOTES_TO_SHOW ? [`… and ${facts.length - NOTES_TO_SHOW} more facts`] : [];
  // Of several choices, the last is the one that held, or that stopped the rule.
  return [...facts.slice(0, NOTES_TO_SHOW), ...more, ...outcomes.slice(-NOTES_TO_SHOW)].map((note) => `    - ${note}`);
}

function isLispTest({ kind, before }: TraceRow): boolean {
  return kind === "hypothesis" && /^\((syntaxp|bind-free) /.test(before);
}

/** A plain `syntaxp` that holds has nothing to tell. */
function hasAnswer(row: TraceRow): boolean {
  return isLispTest(row) && row.after !== undefined && row.after !== "t";
}

function stepText(row: TraceRow): string {
  const title = row.kind === "rule" || row.kind === "meta" ? codeSpan(row.title) : row.title;
  const badges = row.badges.length > 0 ? ` with ${nameList(row.badges)}` : "";
  return `${markOfRow(row)} ${title}${row.failure ? `, ${row.failure}` : badges}${row.before && `: ${termsOf(row)}`}`;
}

function termsOf({ before, after }: TraceRow): string {
  const short = (text: string): string =>
    codeSpan(text.length > LONGEST_TERM ? `${text.slice(0, LONGEST_TERM)}…` : text);
  return after === undefined ? short(before) : `${short(before)} → ${short(after)}`;
}
