import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Dialect, DIALECTS } from "../analysis/report";
import { isFolder } from "../host/files";
import { RELEASE_NAMES, type ReleaseName } from "../releases/names";

/** The options of every subcommand that reads a book. */
export interface BookOptions {
  readonly dialect: Dialect;
  readonly release?: ReleaseName;
  readonly books?: string;
  readonly timeLimit?: number;
}

export function addBookOptions(command: Command): Command {
  const dialect = new Option("--dialect <name>", "which rules are accepted").choices(DIALECTS).default("paper");
  const release = new Option("--release <version>", "the release of ACL2 that judges (default: the one in use)");
  return command
    .addOption(dialect)
    .addOption(release.choices(RELEASE_NAMES))
    .option("--books <folder>", "the folder of :dir :system (default: $ACL2_SYSTEM_BOOKS)", parseFolder)
    .option("--time-limit <seconds>", "the time allowed for one proof (default: 600)", parsePositive);
}

export function parsePositive(text: string): number {
  const value = Number(text);
  if (!(Number.isFinite(value) && value > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return value;
}

export function parseFolder(path: string): string {
  if (!isFolder(path)) throw new InvalidArgumentError("It is no folder.");
  return resolve(path);
}
