import { resolve } from "node:path";
import { type CertificationPlan, planCertification } from "../acl2/certificates/plan";
import type { Analysis, RunOptions } from "../analysis/analysis";
import { audit } from "../analysis/audit/audit";
import { syntaxErrorOf } from "../analysis/live/live-checks";
import type { BookReport } from "../analysis/report";
import { fileHost } from "../host/book-files";
import { HostRecord } from "../host/host-record";
import { realPath } from "../host/paths";
import { needsLargerStack } from "../logic/room";
import { DocumentReader } from "../syntax/document";
import { checkWithAcl2 } from "./acl2-check";
import {
  type CheckedFile,
  type CheckOptions,
  type CheckProgress,
  type CheckTask,
  type PlanningTask,
  uncheckedFile,
} from "./checked-file";
import { locate } from "./locate";
import { readBookFile, Shelf } from "./open-book";
import { ReportCache } from "./report-cache";
import { serveTasks } from "./serve-tasks";

type OnProgress = (progress: CheckProgress) => void;
type Findings = BookReport & Pick<CheckedFile, "dependencies">;

const MILLISECONDS_BETWEEN_DETAILS = 100;

let shelf: Shelf | undefined;
let cache: ReportCache | undefined;

serveTasks<CheckTask | PlanningTask, CheckedFile | CertificationPlan, CheckProgress>(
  (task: CheckTask | PlanningTask, onProgress: OnProgress): Promise<CheckedFile> | CertificationPlan =>
    "toCertify" in task ? plan(task) : checkFile(task, onProgress),
  (output) => ("theorems" in output ? kindsOfWork(output) : []),
);

function kindsOfWork({ isCached, diagnostics, theorems }: CheckedFile): string[] {
  if (isCached) return ["cached"];
  return [diagnostics.length > 0 ? "diagnostics" : "clean", ...theorems.map(({ status }) => status)];
}

function plan({ toCertify, options }: PlanningTask): CertificationPlan {
  const { library, installed } = new Shelf(options);
  return planCertification(
    toCertify.map((path) => realPath(resolve(path))),
    library,
    installed,
  );
}

async function checkFile(task: CheckTask, onProgress: OnProgress): Promise<CheckedFile> {
  const { path, options } = task;
  const file = readBookFile(path);
  if (!("text" in file)) return uncheckedFile(path, file.code, file.message);
  const { text } = file;
  if (options.syntaxOnly) {
    const diagnostics = new DocumentReader().read(text).flatMap(syntaxErrorOf);
    return locate(path, text, { diagnostics, theorems: [] }, () => undefined);
  }
  const { host } = (shelf ??= openShelf(options));
  const cached = cache?.find(path, text);
  if (cached) return { ...cached, isCached: true };
  const { dependencies, ...report } = await check(shelf, text, task, onProgress);
  const checked = { ...locate(path, text, report, (other) => host.read(other)), dependencies };
  // Work that overflowed the stack is void, whatever it reported.
  if (!needsLargerStack()) cache?.keep(checked, text);
  return checked;
}

function openShelf(options: CheckOptions): Shelf {
  // A watcher keeps its own results, and what a real ACL2 says rests on files that the host never sees.
  if (!options.cache || options.watch || options.acl2 !== undefined) return new Shelf(options);
  const record = new HostRecord(fileHost({ systemBooks: options.books }));
  const recorded = new Shelf(options, record.host);
  cache = new ReportCache(record, options, recorded.installed);
  return recorded;
}

async function check(
  shelf: Shelf,
  text: string,
  { path, options, casualties }: CheckTask,
  onProgress: OnProgress,
): Promise<Findings> {
  const { host } = shelf;
  const analyzer = shelf.analyzerFor(path);
  let analysis: Analysis;
  const analyse = (): Analysis => (analysis = analyzer.update(text));
  const prove = (version: Analysis): Analysis => {
    for (const casualty of casualties) version.abandon(casualty.index, casualty);
    version.run(progressOf(version, onProgress));
    return version;
  };
  const withAcl2 = (): Promise<BookReport> =>
    checkWithAcl2(
      { path: realPath(resolve(path)), host, analyse, prove, onProgress: (news) => onProgress({ text: news }) },
      options,
    );
  const found = options.acl2 === undefined ? prove(analyse()).report() : await withAcl2();
  const report = { ...found, dependencies: options.watch ? [...analysis!.book.dependencies()] : undefined };
  if (!options.audit) return report;
  onProgress({ text: "auditing" });
  return { ...report, diagnostics: [...report.diagnostics, ...audit(analysis!)] };
}

function progressOf(analysis: Analysis, onProgress: OnProgress): RunOptions {
  let running: CheckProgress | undefined;
  let nextDetail = 0;
  return {
    onStarted: (index) => onProgress((running = { index, text: analysis.theorem(index).name ?? "rp-thm" })),
    onLemma: (index) => onProgress((running = { index, text: analysis.theorem(index).name ?? "thm" })),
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
