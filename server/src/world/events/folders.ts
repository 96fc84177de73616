import { isKeyword, NIL, type Sym } from "../../logic/symbols";
import { car, cdr, type Value } from "../../logic/values";
import { fromBytes } from "../../syntax/bytes";
import type { NamedFolder } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { splitOptions } from "../reading/forms";
import type { EventCall, EventKinds } from "./event";

// The folders that `:dir` can name: the system books, the projects in ACL2_PROJECTS, and those that events add.

export function dirOf([, ...options]: readonly Value[]): Sym | undefined {
  const dir = splitOptions(options).options.get("dir") ?? NIL;
  if (dir === NIL) return undefined;
  if (isKeyword(dir)) return dir;
  throw new Fault("bad-event", "`:dir` takes a keyword, such as `:system`.", { culprit: dir });
}

/** The path of a file that an event names, or undefined when its `:dir` is not known. */
export function resolve(context: Context, name: string, dir: Sym | undefined): string | undefined {
  const added = dir && addedFolder(context, dir);
  if (added) return pathIn(context, added, name);
  return pathIn(context, { folder: ".", from: context.around.file ?? context.path, dir: dir?.name }, name);
}

function addedFolder(context: Context, dir: Sym): NamedFolder | undefined {
  const { folders } = context.world.settings;
  return folders.get(ownKey(context, dir)) ?? folders.get(dir.name);
}

function pathIn(context: Context, { folder, from, dir }: NamedFolder, name: string): string | undefined {
  const { host } = context.library;
  const projects = dir === undefined || dir === "SYSTEM" ? undefined : host.projects?.();
  if (projects) context.lookedAt(projects.file);
  const written = host.resolve(fromBytes(folder === "." ? name : `${folder}/${name}`), from, dir);
  const real = written && (host.realPathOf?.(written) ?? written);
  // A link may come to lead elsewhere.
  if (real !== written) context.lookedAt(written!);
  return real;
}

/** What the user can do about a `:dir` that is not known. */
export function remedyFor(context: Context, dir: Sym): string {
  const projects = context.library.host.projects?.();
  if (projects?.problem) return projects.problem;
  if (dir.name === "SYSTEM")
    return "Name the folder of ACL2's system books in the settings, with --books or in ACL2_SYSTEM_BOOKS.";
  const file = projects?.file ?? "a file that ACL2_PROJECTS names";
  return `The folder ${show(dir, context.world)} is not known. Name it with \`add-include-book-dir\`, or in ${file}.`;
}

/** Without the `!`, an event binds its keyword for one book alone. */
function ownKey({ path }: Context, dir: Sym): string {
  return `${dir.name}\0${path}`;
}

function keywordOf(key: Value): Sym {
  if (isKeyword(key) && key.name !== "SYSTEM") return key;
  throw new Fault("bad-event", "A folder's name is a keyword other than `:system`.", { culprit: key });
}

/** From a string, or from a pair such as `(:system . "std/")`. */
function folderOf(context: Context, written: Value): NamedFolder {
  const [project, folder] = typeof written === "string" ? [undefined, written] : [car(written), cdr(written)];
  if (typeof folder !== "string" || (project !== undefined && !isKeyword(project)))
    throw new Fault("unchecked", "Only ACL2 can find this folder.");
  return { folder: folder || ".", from: context.around.file ?? context.path, dir: project?.name };
}

function checkAgainstProjects(context: Context, key: Sym, named: NamedFolder): void {
  const [ours, theirs] = [named, { ...named, folder: ".", dir: key.name }].map((each) => pathIn(context, each, "book"));
  const { host } = context.library;
  const folder = host.projects?.()?.folders.get(key.name);
  if (!folder || !ours || !theirs || ours === theirs) return;
  const message = `ACL2_PROJECTS has bound ${show(key, context.world)} to another folder, ${folder}.`;
  throw new Fault("bad-event", message, { culprit: key });
}

function binding(isExported: boolean): (call: EventCall) => void {
  return ({ context, args: [written, folder] }) => {
    const dir = keywordOf(written);
    const key = isExported ? dir.name : ownKey(context, dir);
    const named = folder === undefined ? undefined : folderOf(context, folder);
    if (named && context.checks) checkAgainstProjects(context, dir, named);
    context.change((world) => {
      const folders = new Map(world.settings.folders);
      if (named) folders.set(key, named);
      else folders.delete(key);
      return world.withSettings({ folders });
    });
  };
}

export const FOLDER_EVENTS: EventKinds = {
  "acl2::add-include-book-dir": { parameters: "keyword folder", run: binding(false) },
  "acl2::add-include-book-dir!": { parameters: "keyword folder", run: binding(true) },
  "acl2::delete-include-book-dir": { parameters: "keyword", run: binding(false) },
  "acl2::delete-include-book-dir!": { parameters: "keyword", run: binding(true) },
};
