import type { Command } from "commander";
import { addAcl2Options } from "./acl2-options";
import { addBookOptions, parsePositive } from "./book-options";
import { checkBooks } from "./check-pool";
import type { CheckedFile, CheckOptions } from "./checked-file";
import { EXIT_ERRORS_IN_BOOK, EXIT_WRONG_CALL } from "./exit-status";
import { findBooks } from "./find-books";
import { formatFile, formatSummary } from "./print-report";
import { Progress } from "./progress";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("check books, and run their proofs")
    .argument("<paths...>", "books, or folders to search for .lisp files")
    .option("--json", "print the report as JSON")
    .option("--verbose", "also print hints, and every theorem with its status and assumptions");
  addBookOptions(command)
    .option("--syntax-only", "only read the books")
    .option("--audit", "test each step of each proof by evaluation")
    .option("--no-counterexamples", "do not test lemmas and failed theorems")
    .option("--memory-limit <megabytes>", "the memory allowed (default: 3/4 of the machine's)", parsePositive)
    .option("--jobs <count>", "how many books to check at once (default: one for each core)", parsePositive);
  addAcl2Options(command).action(check);
}

async function check(targets: string[], options: CheckOptions): Promise<void> {
  const paths = findBooks(targets);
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
      for (; files[printed]; printed++) print(files[printed], options, progress);
      showProgress(file.path);
    },
  });
  progress.hide();
  const report = options.json ? `${JSON.stringify({ files })}\n` : formatSummary(files, process.uptime());
  // Exiting at once spares the time that Node takes to tidy up.
  process.stdout.write(report, () => process.exit(exitStatusOf(files)));
}

function print(file: CheckedFile, options: CheckOptions, progress: Progress): void {
  const unreadable = isUnreadable(file);
  const text = options.json && !unreadable ? "" : formatFile(file, options.verbose ?? false);
  if (text === "") return;
  progress.hide();
  (unreadable ? process.stderr : process.stdout).write(text);
}

function isUnreadable(file: CheckedFile): boolean {
  return file.diagnostics.some(({ code }) => code === "unreadable");
}

function exitStatusOf(files: readonly CheckedFile[]): number {
  if (files.some(isUnreadable)) return EXIT_WRONG_CALL;
  const hasErrors = files.some((file) => file.diagnostics.some(({ severity }) => severity === "error"));
  return hasErrors ? EXIT_ERRORS_IN_BOOK : 0;
}
