import type { Command } from "commander";
import { type Acl2Options, addImportOptions } from "./acl2-options";
import { addBookOptions, parsePositive, type BookOptions } from "./book-options";
import { EXIT_ERRORS_IN_BOOK } from "./exit-status";
import { inert } from "./inert";
import { formatSteps, formatTerm } from "./print-trace";
import { DEFAULT_MAX_STEPS } from "./trace";
import { runTrace } from "./trace-task";

interface RewriteOptions extends BookOptions, Acl2Options {
  readonly line?: number;
  readonly steps?: boolean;
  readonly json?: boolean;
}

export function addRewriteCommand(program: Command): void {
  const command = program
    .command("rewrite")
    .description("rewrite a term with a book's rules")
    .argument("<book>")
    .argument("<term>")
    .option("--line <number>", "use the rules in force on this line (default: at the end)", parsePositive)
    .option("--steps", "show the steps too")
    .option("--json", "print the result as JSON");
  addImportOptions(addBookOptions(command)).action(rewrite);
}

async function rewrite(path: string, term: string, options: RewriteOptions): Promise<void> {
  const rows = { expandsAll: true, count: options.steps ? DEFAULT_MAX_STEPS : 0 };
  const answer = await runTrace({
    path,
    options,
    subject: { term, line: options.line && Math.ceil(options.line) },
    rows,
  });
  const { result, overview } = answer;
  const lines = [
    ...(options.steps ? [...formatSteps(answer), ""] : []),
    ...(result === undefined ? [] : formatTerm(result)),
  ];
  if (options.json) console.log(JSON.stringify(answer));
  else if (lines.length > 0) console.log(lines.join("\n"));
  if (result !== undefined) return;
  console.error(inert(overview.ending));
  process.exitCode = EXIT_ERRORS_IN_BOOK;
}
