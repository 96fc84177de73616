import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { Acl2Failure } from "./failure";

export interface Acl2Command {
  readonly program: string;
  readonly args: readonly string[];
  /** Changes when another ACL2 is installed in its place. */
  readonly identity: string;
}

/** Finds the program of a command. No shell sees it: words are split at spaces outside quotes, and nothing is expanded. */
export function findCommand(command: string): Acl2Command {
  const words = [...command.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map((match) => match[1] ?? match[2] ?? match[0]);
  const [name = "", ...args] = isProgram(command) && isAbsolute(command) ? [command] : words;
  const program = candidatesFor(name).find(isProgram);
  if (!program) throw new Acl2Failure("missing", `Cannot start ACL2: there is no program named "${name}".`);
  const { size, mtimeMs } = statSync(program);
  const identity = JSON.stringify([realpathSync(program), size, mtimeMs, args, process.env.ACL2_SYSTEM_BOOKS]);
  return { program, args, identity };
}

function candidatesFor(name: string): string[] {
  if (/[/\\]/.test(name)) return [resolve(name)];
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
