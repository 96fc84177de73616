import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { expandHome } from "../host/files";
import { findProjects } from "../host/projects";
import { Acl2Failure } from "./failure";

export interface Acl2Command {
  readonly program: string;
  readonly args: readonly string[];
  /** The variables that tell ACL2 where books are. One that is undefined must not be set. */
  readonly places: Readonly<Record<string, string | undefined>>;
  /** Changes when another ACL2 is installed in its place, or is to find its books elsewhere. */
  readonly identity: string;
}

/** Finds the program of a command. No shell sees it: words are split at spaces outside quotes, and nothing is expanded. */
export function findCommand(command: string): Acl2Command {
  const words = [...command.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map((match) => match[1] ?? match[2] ?? match[0]);
  const [name = "", ...args] = isProgram(command) && isAbsolute(command) ? [command] : words;
  const program = candidatesFor(name).find(isProgram);
  if (!program) throw new Acl2Failure("missing", `Cannot start ACL2: there is no program named "${name}".`);
  const { size, mtimeMs } = statSync(program);
  const [books, projects] = [process.env.ACL2_SYSTEM_BOOKS, findProjects()];
  // ACL2 runs in a folder of its own, so the paths must be absolute.
  const places = { ACL2_SYSTEM_BOOKS: books ? resolve(expandHome(books)) : undefined, ACL2_PROJECTS: projects?.file };
  const identity = JSON.stringify([realpathSync(program), size, mtimeMs, args, places, [...(projects?.folders ?? [])]]);
  return { program, args, places, identity };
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
