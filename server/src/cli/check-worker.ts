import { resolve } from "node:path";
import type { CertificationPlan } from "../acl2/certificates/plan";
import type { Analysis, RunOptions } from "../analysis/analysis";
import { syntaxErrorOf } from "../analysis/live-checks";
import type { BookReport } from "../analysis/report";
import { realPath } from "../host/paths";
import { DocumentReader } from "../syntax/document";
import { type CheckedFile, type CheckProgress, type CheckTask, type PlanningTask, uncheckedFile } from "./checked-file";
import { locate } from "./locate";
import { readBookFile, Shelf } from "./open-book";
import { serveTasks } from "./serve-tasks";

type OnProgress = (progress: CheckProgress) => void;
type Findings = BookReport & Pick<CheckedFile, "dependencies">;

const MILLISECONDS_BETWEEN_DETAILS = 100;

let shelf: Shelf | undefined;

serveTasks(
  (task: CheckTask | PlanningTask, onProgress: OnProgress): Promise<CheckedFile | CertificationPlan> =>
    "toCertify" in task ? plan(task) : checkFile(task, onProgress),
  (output) =>
    "theorems" in output
      ? [output.diagnostics.length > 0 ? "diagnostics" : "clean", ...output.theorems.map(({ status }) => status)]
      : [],
);

async function plan({ toCertify, options }: PlanningTask): Promise<CertificationPlan> {
  const { planCertification } = await import("../acl2/certificates/plan");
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
  const { dependencies, ...report }: Findings = options.syntaxOnly
    ? { diagnostics: new DocumentReader().read(text).flatMap(syntaxErrorOf), theorems: [] }
    : await check(text, task, onProgress);
  return { ...locate(path, text, report, (other) => shelf?.host.read(other)), dependencies };
}

async function check(
  text: string,
  { path, options, casualties }: CheckTask,
  onProgress: OnProgress,
): Promise<Findings> {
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
      { path: realPath(resolve(path)), host, analyse, prove, onProgress: (news) => onProgress({ text: news }) },
      options,
    );
  };
  const found = options.acl2 === undefined ? prove(analyse()).report() : await withAcl2();
  const report = { ...found, dependencies: options.watch ? [...analysis!.book.dependencies()] : undefined };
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
