import { resolve } from "node:path";
import type { Analysis, RunOptions } from "../analysis/analysis";
import { syntaxErrorOf } from "../analysis/live-checks";
import type { BookReport } from "../analysis/report";
import { DocumentReader } from "../syntax/document";
import { type CheckedFile, type CheckProgress, type CheckTask, uncheckedFile } from "./checked-file";
import { locate } from "./locate";
import { readBookFile, Shelf } from "./open-book";
import { serveTasks } from "./serve-tasks";

type OnProgress = (progress: CheckProgress) => void;

const MILLISECONDS_BETWEEN_DETAILS = 100;

let shelf: Shelf | undefined;

serveTasks(checkFile, ({ theorems, diagnostics }) => [
  diagnostics.length > 0 ? "diagnostics" : "clean",
  ...theorems.map(({ status }) => status),
]);

async function checkFile(task: CheckTask, onProgress: OnProgress): Promise<CheckedFile> {
  const { path, options } = task;
  const file = readBookFile(path);
  if (!("text" in file)) return uncheckedFile(path, file.code, file.message);
  const { text } = file;
  const report = options.syntaxOnly
    ? { diagnostics: new DocumentReader().read(text).flatMap(syntaxErrorOf), theorems: [] }
    : await check(text, task, onProgress);
  return locate(path, text, report, (other) => shelf?.host.read(other));
}

async function check(
  text: string,
  { path, options, casualties }: CheckTask,
  onProgress: OnProgress,
): Promise<BookReport> {
  const { host } = (shelf ??= new Shelf(options));
  const analyzer = shelf.analyzerFor(path);
  let analysis: Analysis;
  const analyse = (): Analysis => (analysis = analyzer.update(text));
  const prove = (version: Analysis): Analysis => {
    for (const casualty of casualties) version.abandon(casualty.index, casualty);
    version.run(progressOf(version, onProgress));
    return version;
  };
  const withAcl2 = async (): Promise<BookReport> => {
    const { checkWithAcl2 } = await import("./acl2-check");
    return checkWithAcl2(
      { path: resolve(path), host, analyse, prove, onProgress: (news) => onProgress({ text: news }) },
      options,
    );
  };
  const report = options.acl2 === undefined ? prove(analyse()).report() : await withAcl2();
  if (!options.audit) return report;
  onProgress({ text: "auditing" });
  const { audit } = await import("../analysis/audit/audit");
  return { ...report, diagnostics: [...report.diagnostics, ...audit(analysis!)] };
}

function progressOf(analysis: Analysis, onProgress: OnProgress): RunOptions {
  let running: CheckProgress | undefined;
  let nextDetail = 0;
  return {
    onStarted: (index) => onProgress((running = { index, text: analysis.theorem(index).name ?? "rp-thm" })),
    onProgress(detail) {
      if (!running || performance.now() < nextDetail) return;
      nextDetail = performance.now() + MILLISECONDS_BETWEEN_DETAILS;
      onProgress({ ...running, text: `${running.text}: ${detail}` });
    },
    onResult() {
      if (running) onProgress({ text: "" });
      running = undefined;
    },
  };
}
