import { createRequire } from "node:module";
import type { Command } from "commander";

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server")
    .requiredOption("--stdio", "speak the protocol on standard input and output")
    // Some clients add this; the protocol library reads it from the arguments itself.
    .option("--clientProcessId <id>", "exit when this process does")
    .action(() => {
      // The server is a bundle of its own, so that other subcommands do not wait for it to load.
      const server = createRequire(__filename)("./server.js") as { serve(): void };
      server.serve();
    });
}
