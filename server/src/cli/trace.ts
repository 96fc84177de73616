import type { Command } from "commander";
import { stepCount } from "../analysis/trace/text";
import { type Acl2Options, addImportOptions } from "./acl2-options";
import { addBookOptions, parsePositive, type BookOptions } from "./book-options";
import { EXIT_ERRORS_IN_BOOK } from "./exit-status";
import { inert } from "./inert";
import { formatProfile, formatSteps, formatTerm } from "./print-trace";
import { runTrace } from "./trace-task";

interface TraceOptions extends BookOptions, Acl2Options {
  readonly rule?: string;
  readonly failures?: boolean;
  readonly mismatches?: boolean;
  readonly verbose?: boolean;
  readonly profile?: boolean;
  readonly maxSteps: number;
  readonly json?: boolean;
}

export const DEFAULT_MAX_STEPS = 1000;

export function addTraceCommand(program: Command): void {
  const command = program
    .command("trace")
    .description("show each step of a theorem's proof")
    .argument("<book>")
    .argument("<theorem>", "its name, or a line that it is on")
    .option("--rule <name>", "show only the steps of this rule")
    .option("--failures", "show only the rules that did not apply")
    .option("--mismatches", "also show the rules whose left side did not match")
    .option("--verbose", "show each step's terms in full, with its bindings and context")
    .option("--profile", "rank the rules by wasted work, in place of the steps")
    .option("--max-steps <count>", "how many steps to print", parsePositive, DEFAULT_MAX_STEPS)
    .option("--json", "print the trace as JSON");
  addImportOptions(addBookOptions(command)).action(trace);
}

async function trace(path: string, theorem: string, options: TraceOptions): Promise<void> {
  const { rule, failures: failuresOnly, mismatches } = options;
  const rows = {
    rule,
    failuresOnly,
    mismatches,
    expandsAll: true,
    count: options.profile ? 0 : Math.ceil(options.maxSteps),
  };
  const answer = await runTrace({ path, options, subject: { theorem }, rows, details: options.verbose });
  const { overview, result } = answer;
  const lines = [
    ...(options.profile ? formatProfile(overview) : formatSteps(answer)),
    "",
    inert(`${overview.title}: ${overview.ending} ${stepCount(overview)}`),
    ...(result === undefined || overview.succeeded ? [] : formatTerm(result)),
  ];
  console.log(options.json ? JSON.stringify(answer) : lines.join("\n"));
  process.exitCode = overview.succeeded ? 0 : EXIT_ERRORS_IN_BOOK;
}
