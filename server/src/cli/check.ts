import { type Command, Option } from "commander";
import { addAcl2Options } from "./acl2-options";
import { addBookOptions, parsePositive } from "./book-options";
import { checkBooks } from "./check-pool";
import type { CheckedFile, CheckOptions } from "./checked-file";
import { EXIT_ERRORS_IN_BOOK, EXIT_WRONG_CALL } from "./exit-status";
import { findBooks } from "./find-books";
import { inert } from "./inert";
import { formatFile, formatSummary } from "./print-report";
import { Progress } from "./progress";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("check books, and run their proofs")
    .argument("<paths...>", "books, or folders to search for .lisp files")
    .option("--json", "print the report as JSON")
    .addOption(new Option("--sarif", "print the report as SARIF, for code scanning").conflicts(["json", "watch"]))
    .option("--watch", "go on, and check again the books that a change reaches")
    .option("--verbose", "also print hints, and every theorem with its status and assumptions");
  addBookOptions(command)
    .option("--syntax-only", "only read the books")
    .option("--audit", "test each step of each proof by evaluation")
    .option("--no-counterexamples", "do not test lemmas and failed theorems")
    .option("--no-lemmas", "do not run the lemma prover")
    .option("--no-certificate", "ignore a book's own certificate, and run its proofs")
    .option("--no-cache", "check a book even if it is unchanged since an earlier run, and keep no report")
    .option("--memory-limit <megabytes>", "the memory allowed (default: 3/4 of the machine's)", parsePositive)
    .option("--jobs <count>", "how many books to check at once (default: one for each core)", parsePositive);
  addAcl2Options(command).action(check);
}

async function check(targets: string[], options: CheckOptions): Promise<void> {
  if (options.watch) return watch(targets, options);
  const isText = !options.json && !options.sarif;
  const files = await checkAll(findBooks(targets), options, (file) =>
    isText || isUnreadable(file) ? formatFile(file, options.verbose ?? false) : "",
  );
  const data = options.sarif ? (await import("./sarif")).toSarif(files, options.verbose ?? false) : toJson(files);
  const report = isText ? formatSummary(files, process.uptime()) : `${JSON.stringify(data)}\n`;
  // Exiting at once spares the time that Node takes to tidy up.
  process.stdout.write(report, () => process.exit(exitStatusOf(files)));
}

function toJson(checked: readonly CheckedFile[]): object {
  const files = checked.map((file) => ({ ...file, isCached: undefined }));
  const cached = checked.filter(({ isCached }) => isCached).map(({ path }) => path);
  return cached.length > 0 ? { files, cached } : { files };
}

/** Each round ends with the report on all books, so that what is last on the screen is the whole truth. */
async function watch(targets: string[], options: CheckOptions): Promise<void> {
  const { watchBooks } = await import("./watch");
  await watchBooks(targets, {
    check: (paths) => checkAll(paths, options, () => ""),
    tell: (text) => options.json || console.log(`\n${inert(text)}\n`),
    show(files, checked, seconds) {
      if (options.json) return console.log(JSON.stringify({ files, checked }));
      const again =
        checked.length < files.length ? ` This round had to check ${checked.length} of the ${files.length}.` : "";
      process.stdout.write(files.map((file) => formatFile(file, options.verbose ?? false)).join(""));
      console.log(`${formatSummary(files, seconds)}Watching for changes.${again}`);
    },
  });
}

/** @param format what to print for a book as soon as it, and those before it, are done */
async function checkAll(
  paths: readonly string[],
  options: CheckOptions,
  format: (file: CheckedFile) => string,
): Promise<CheckedFile[]> {
  if (paths.length === 0) return [];
  const files: CheckedFile[] = [];
  const progress = new Progress();
  let checked = 0;
  let printed = 0;
  const showProgress = (text: string): void =>
    progress.show(paths.length > 1 ? `[${checked}/${paths.length}] ${text}` : text);

  showProgress(paths[0]);
  await checkBooks(paths, options, {
    onProgress: (path, { text }) => showProgress(text ? `${path}: ${text}` : path),
    onChecked(position, file) {
      files[position] = file;
      checked++;
      for (; files[printed]; printed++) print(files[printed], format(files[printed]), progress);
      showProgress(file.path);
    },
  });
  progress.hide();
  return files;
}

function print(file: CheckedFile, text: string, progress: Progress): void {
  if (text === "") return;
  progress.hide();
  (isUnreadable(file) ? process.stderr : process.stdout).write(text);
}

function isUnreadable(file: CheckedFile): boolean {
  return file.diagnostics.some(({ code }) => code === "unreadable");
}

function exitStatusOf(files: readonly CheckedFile[]): number {
  if (files.some(isUnreadable)) return EXIT_WRONG_CALL;
  const hasErrors = files.some((file) => file.diagnostics.some(({ severity }) => severity === "error"));
  return hasErrors ? EXIT_ERRORS_IN_BOOK : 0;
}
