import { resolve } from "node:path";
import { closest } from "fastest-levenshtein";
import type { Analysis } from "../analysis/analysis";
import { DEFAULT_SECONDS_PER_PROOF } from "../analysis/settings";
import { NoSubject, Subjects, type Subject } from "../analysis/trace/subject";
import { detailLines } from "../analysis/trace/text";
import { Trace } from "../analysis/trace/trace";
import type { TraceRow } from "../analysis/trace/view";
import { traceInterrupt } from "../host/trace-limits";
import { LineIndex } from "../syntax/lines";
import { proveWithFacts } from "./acl2-check";
import { readBookFile, Shelf } from "./open-book";
import { serveTasks } from "./serve-tasks";
import type { TraceAnswer, TraceReply, TraceTask } from "./trace-task";

serveTasks<TraceTask, TraceReply, string>(async (task, onProgress) => {
  const file = readBookFile(task.path);
  if (!("text" in file)) return { refusal: `${task.path}: ${file.message}` };
  try {
    const subject = subjectOf(task, await checked(file.text, task, onProgress));
    return answerOf(new Trace(subject, traceInterrupt(task.options.timeLimit ?? DEFAULT_SECONDS_PER_PROOF)), task);
  } catch (error) {
    if (error instanceof NoSubject) return { refusal: error.message };
    throw error;
  }
});

/** The book is checked first, as far as is needed to know which rules are refuted and so not used. */
async function checked(text: string, task: TraceTask, onProgress: (news: string) => void): Promise<Analysis> {
  const { path, options, subject } = task;
  const shelf = new Shelf(options);
  const analyzer = shelf.analyzerFor(path);
  const analyse = (): Analysis => analyzer.update(text);
  const prove = (analysis: Analysis): Analysis => {
    analysis.run({ only: "theorem" in subject ? theoremIndex(subject.theorem, analysis) : undefined });
    return analysis;
  };
  if (options.acl2 === undefined) return prove(analyse());
  const book = { path: resolve(path), host: shelf.host, needsEveryName: "term" in subject, analyse, prove, onProgress };
  const { analysis, diagnostics } = await proveWithFacts(book, options);
  const stopped = diagnostics.find(({ code }) => code === "acl2-stopped");
  if (stopped) throw new NoSubject(stopped.message);
  return analysis;
}

function subjectOf({ subject }: TraceTask, analysis: Analysis): Subject {
  const subjects = new Subjects(analysis);
  if ("theorem" in subject) return subjects.theorem(theoremIndex(subject.theorem, analysis));
  return subjects.term(subject.term, new LineIndex(analysis.text).lineStart((subject.line ?? Infinity) - 1));
}

function theoremIndex(wanted: string, analysis: Analysis): number {
  const lines = new LineIndex(analysis.text);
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
