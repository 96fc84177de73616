import type { Command } from "commander";
import type { DesignOptions } from "../host/designs";
import { causeOfDeath } from "../host/worker";
import { addBookOptions, type BookOptions } from "./book-options";
import { addDesignOptions } from "./design-options";
import { EXIT_ERRORS_IN_BOOK, EXIT_WRONG_CALL } from "./exit-status";
import { inert } from "./inert";
import { Progress } from "./progress";
import { TaskWorker } from "./task";

export interface SvexOptions extends BookOptions, DesignOptions {
  readonly rules?: string;
  readonly disable?: readonly string[];
  readonly json?: boolean;
}

export interface SvexTask {
  readonly paths: readonly string[];
  readonly options: SvexOptions;
}

export interface SvexResult {
  readonly line: number;
  readonly svex: string;
  readonly sizeBefore: number;
  readonly sizeAfter: number;
  readonly milliseconds: number;
}

export type SvexReply =
  | { readonly results: readonly SvexResult[]; readonly warnings?: readonly string[] }
  | { readonly errors: readonly string[]; readonly isWrongCall: boolean };

export function addSvexSimplifyCommand(program: Command): void {
  const command = program
    .command("svex-simplify")
    .description("simplify SVEX expressions")
    .argument("<files...>", "one file of expressions, or of alists from variables to expressions; or a design")
    .option("--rules <book>", "use the rules enabled at the end of this book, which includes the SVEX library")
    .option("--disable <rule>", "leave a rule out; may be repeated", (rule, rules: string[] = []) => [...rules, rule])
    .option("--json", "print the results, with sizes and times, as JSON");
  addBookOptions(addDesignOptions(command)).action(svexSimplify);
}

async function svexSimplify(paths: string[], options: SvexOptions): Promise<void> {
  const [path] = paths;
  const progress = new Progress();
  const worker = new TaskWorker<SvexTask, SvexReply, number>("svex-worker");
  const reply = await worker
    .run({ paths, options }, (line) => progress.show(`${path}:${line}`))
    .catch((error: unknown): SvexReply => ({
      errors: [`${path}: ${causeOfDeath(error).message}`],
      isWrongCall: false,
    }));
  progress.hide();
  if ("errors" in reply) {
    for (const error of reply.errors) console.error(inert(error));
    process.exitCode = reply.isWrongCall ? EXIT_WRONG_CALL : EXIT_ERRORS_IN_BOOK;
  } else if (options.json) {
    console.log(JSON.stringify(reply));
  } else {
    for (const warning of reply.warnings ?? []) console.error(inert(`warning: ${warning}`));
    printResults(reply.results);
  }
}

/** Only the expressions go to the standard output, so that it can be read back. */
function printResults(results: readonly SvexResult[]): void {
  for (const { svex } of results) console.log(process.stdout.isTTY ? inert(svex) : svex);
  const total = (field: "sizeBefore" | "sizeAfter"): number => results.reduce((sum, result) => sum + result[field], 0);
  console.error(`Operators: ${total("sizeBefore")} before, ${total("sizeAfter")} after.`);
}
