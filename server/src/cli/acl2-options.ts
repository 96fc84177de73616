import { writeFileSync } from "node:fs";
import type { Command } from "commander";
import { findCommand } from "../acl2/command";
import { causeOfFileError, statsOf } from "../host/files";
import { parsePositive } from "./book-options";
import { WrongCall } from "./exit-status";

export interface Acl2Options {
  readonly acl2?: string;
  readonly certify?: boolean;
  readonly acl2TimeLimit?: number;
  readonly acl2Log?: string;
}

const ACL2_OPTION = [
  "--acl2 <command>",
  "a real ACL2, to ask about what cannot be expanded here; it runs the books' code",
] as const;

export function addAcl2Options(command: Command): Command {
  return addAcl2Limits(command.option(...ACL2_OPTION).option("--certify", "have that ACL2 prove each theorem"));
}

/** For a command that only imports from ACL2. */
export function addImportOptions(command: Command): Command {
  return addAcl2Limits(command.option(...ACL2_OPTION));
}

/** For a command that has an `--acl2` of its own. */
export function addAcl2Limits(command: Command): Command {
  return command
    .option("--acl2-time-limit <seconds>", "the time that ACL2 is given for one event (default: 600)", parsePositive)
    .option("--acl2-log <file>", "write all that ACL2 prints to a file")
    .hook("preAction", (called) => prepare(called.opts()));
}

function prepare({ acl2, certify, acl2Log }: Acl2Options): void {
  if (acl2 === undefined && certify) throw new WrongCall("--certify needs --acl2, with the command that starts ACL2.");
  try {
    if (acl2 !== undefined) findCommand(acl2);
  } catch (error) {
    throw new WrongCall((error as Error).message);
  }
  if (acl2Log !== undefined) startLog(acl2Log);
}

function startLog(path: string): void {
  // When the log's name is forgotten, the first book takes its place.
  if (/\.(lisp|lsp|acl2|cert)$/i.test(path) && statsOf(path)?.size) {
    throw new WrongCall(`--acl2-log would overwrite ${path}. Name another file for the log.`);
  }
  try {
    writeFileSync(path, "");
  } catch (error) {
    throw new WrongCall(`Cannot write the log ${path}: ${causeOfFileError(error)}.`);
  }
}
