import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { inertLabel } from "../ide/markup";
import type { OpenBook } from "./open-book";
import { STATUS, type BookStatus } from "./protocol";
import type { Services } from "./services";
import { rangeOf } from "./uris";

/** Tells our own extension how each theorem stands, and any other client how far the proofs have come. */
export function progress(services: Services): void {
  if (!services.hasExplorer) return standardProgress(services);
  services.checker.on("changed", (book) => {
    if (book.report) void services.connection.sendNotification(STATUS, statusOf(book));
  });
}

export function statusOf(book: OpenBook): BookStatus {
  const theorems = book.report!.theorems.map((theorem) => {
    const { name, milliseconds } = theorem;
    const mark = book.markOf(theorem);
    const problems = mark === "failed" ? book.errorsIn(theorem).map(({ message }) => message) : [];
    const range = rangeOf(book.document, theorem);
    return { name, range, mark, summary: book.summaryOf(theorem), problems, milliseconds };
  });
  const { uri, document, run, report } = book;
  const failed = report!.theorems.filter((_, index) => theorems[index].mark === "failed");
  const explained = new Set(failed.flatMap((theorem) => book.errorsIn(theorem)));
  const problems = book.diagnostics
    .filter((diagnostic) => diagnostic.severity === "error" && !explained.has(diagnostic))
    .map(({ start, message }) => `Line ${document.positionAt(start).line + 1}: ${message}`);
  return { uri, version: document.version, proving: run !== undefined, problems, release: report!.release, theorems };
}

function standardProgress({ connection, checker }: Services): void {
  const reporters = new WeakMap<AbortController, Promise<WorkDoneProgressServerReporter>>();

  async function begin(book: OpenBook, { signal }: AbortController): Promise<WorkDoneProgressServerReporter> {
    const reporter = await connection.window.createWorkDoneProgress();
    reporter.begin("Proving", 0, undefined, true);
    reporter.token.onCancellationRequested(() => signal.aborted || checker.cancel(book));
    if (signal.aborted) reporter.done();
    else signal.addEventListener("abort", () => reporter.done());
    return reporter;
  }

  checker.on("changed", (book) => {
    const { run, running, report } = book;
    if (!run || !report || running === undefined) return;
    if (!reporters.has(run)) reporters.set(run, begin(book, run));
    const done = report.theorems.filter(({ status }) => status).length;
    const name = inertLabel([report.theorems[running].name, book.stage].filter(Boolean).join(": "));
    const percentage = Math.floor((100 * done) / report.theorems.length);
    reporters.get(run)!.then(
      (reporter) => run.signal.aborted || reporter.report(percentage, `${done}/${report.theorems.length} ${name}`),
      (error) => connection.console.warn(String(error)),
    );
  });
}
