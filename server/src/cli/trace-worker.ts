import { closest } from "fastest-levenshtein";
import type { Analysis } from "../analysis/analysis";
import { DEFAULT_SECONDS_PER_PROOF } from "../analysis/settings";
import { NoSubject, Subjects, type Subject } from "../analysis/trace/subject";
import { detailLines } from "../analysis/trace/text";
import { Trace } from "../analysis/trace/trace";
import type { TraceRow } from "../analysis/trace/view";
import { traceInterrupt } from "../host/trace-limits";
import { LineIndex } from "../syntax/lines";
import { readBookFile, Shelf } from "./open-book";
import { serveTasks } from "./serve-tasks";
import type { TraceAnswer, TraceReply, TraceTask } from "./trace-task";

serveTasks<TraceTask, TraceReply>((task) => {
  const file = readBookFile(task.path);
  if (!("text" in file)) return { refusal: `${task.path}: ${file.message}` };
  const analysis = new Shelf(task.options).analyzerFor(task.path).update(file.text);
  try {
    const subject = subjectOf(task, analysis);
    return answerOf(new Trace(subject, traceInterrupt(task.options.timeLimit ?? DEFAULT_SECONDS_PER_PROOF)), task);
  } catch (error) {
    if (error instanceof NoSubject) return { refusal: error.message };
    throw error;
  }
});

/** The book is checked first, as far as is needed to know which rules are refuted and so not used. */
function subjectOf({ subject }: TraceTask, analysis: Analysis): Subject {
  const lines = new LineIndex(analysis.text);
  if ("theorem" in subject) {
    const only = theoremIndex(subject.theorem, analysis, lines);
    analysis.run({ only });
    return new Subjects(analysis).theorem(only);
  }
  analysis.run();
  return new Subjects(analysis).term(subject.term, lines.lineStart((subject.line ?? Infinity) - 1));
}

function theoremIndex(wanted: string, analysis: Analysis, lines: LineIndex): number {
  const { theorems } = analysis.report();
  const line = /^\d+$/.test(wanted) ? Number(wanted) - 1 : undefined;
  const found = theorems.findLast(({ name, start, end }) =>
    line === undefined
      ? name === wanted || name === wanted.toLowerCase()
      : lines.lineAt(start) <= line && line <= lines.lineAt(end),
  );
  if (found) return found.index;
  if (line !== undefined) throw new NoSubject(`There is no theorem on line ${wanted}.`);
  const names = theorems.flatMap(({ name }) => name ?? []);
  throw new NoSubject(
    `There is no theorem ${wanted}.${names.length > 0 ? ` The nearest name is ${closest(wanted, names)}.` : ""}`,
  );
}

function answerOf(trace: Trace, task: TraceTask): TraceAnswer {
  const { rule, count } = task.rows;
  if (rule !== undefined && !trace.ruleNamed(rule)) throw new NoSubject(`The proof never came to a rule ${rule}.`);
  const { total } = trace.rows({ ...task.rows, offset: 0, count: 0 });
  const rows: TraceRow[] = [];
  while (rows.length < Math.min(total, count)) {
    rows.push(...trace.rows({ ...task.rows, offset: rows.length, count: count - rows.length }).rows);
  }
  const { ending } = trace.outcome;
  return {
    overview: trace.overview(),
    result: ending.kind === "finished" ? trace.display.block(ending.result, { wrappers: true }) : undefined,
    rows: task.details
      ? rows.map((row) => ({ ...row, details: detailLines(trace.detail({ step: row.step })!) }))
      : rows,
    omittedRows: total - rows.length,
  };
}
