#!/usr/bin/env node
import "./head-start";
import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { addCertifyCommand } from "./certify";
import { addCheckCommand } from "./check";
import { EXIT_WRONG_CALL, WrongCall } from "./exit-status";
import { addLspCommand } from "./lsp";
import { addMultiplierCommand } from "./multiplier";
import { addRewriteCommand } from "./rewrite";
import { addSvexSimplifyCommand } from "./svex-simplify";
import { addTraceCommand } from "./trace";

const program = new Command("rp-rules")
  .description(description)
  .version(version)
  .showHelpAfterError("Run with --help to see the options.")
  .exitOverride();

for (const addCommand of [
  addCheckCommand,
  addCertifyCommand,
  addTraceCommand,
  addRewriteCommand,
  addMultiplierCommand,
  addSvexSimplifyCommand,
  addLspCommand,
])
  addCommand(program);

// A reader that has seen enough, as `head` has, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof WrongCall) console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
});
