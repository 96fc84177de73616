import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Projects } from "../world/including/book-host";
import { decodeBook } from "./decode";
import { causeOfFileError, expandHome, isFileError, isFolder, readAtMost, statsOf } from "./files";

const MOST_BYTES = 2 ** 20;
const BLANK_OR_COMMENT = /^\s*(;|$)/;
const ENTRY = /^\s*:([^\s"();|]+)\s*"([^"]*)"\s*$/;

let latest: { readonly stamp: string; readonly projects: Projects } | undefined;

/** The projects in the file that ACL2_PROJECTS names, as that file is now. */
export function findProjects(): Projects | undefined {
  if (!process.env.ACL2_PROJECTS) return undefined;
  const file = resolve(expandHome(process.env.ACL2_PROJECTS));
  const stats = statsOf(file);
  const stamp = `${file} ${stats?.mtimeMs} ${stats?.size}`;
  if (latest?.stamp !== stamp || latest.projects.problem) latest = { stamp, projects: readProjects(file) };
  return latest.projects;
}

/** ACL2 does not start with a faulty file, so such a file has no projects. */
function readProjects(file: string): Projects {
  const faulty = (cause: string): Projects => ({
    file,
    folders: new Map(),
    problem: `ACL2_PROJECTS names ${file}, ${cause}.`,
  });
  let bytes;
  try {
    // Reading a pipe might never end.
    if (statsOf(file)?.isFile() === false) return faulty("which is no file");
    bytes = readAtMost(MOST_BYTES, file);
  } catch (error) {
    if (!isFileError(error)) throw error;
    return faulty(`which cannot be read: ${causeOfFileError(error)}`);
  }
  const decoded = bytes && decodeBook(bytes);
  if (!decoded || decoded.problem) return faulty("which is binary or too large");
  const folders = new Map<string, string>();
  for (const [index, line] of decoded.text.split(/\r\n?|\n/).entries()) {
    const fault = BLANK_OR_COMMENT.test(line) ? undefined : addEntry(folders, line, dirname(realpathSync(file)));
    if (fault) return faulty(`whose line ${index + 1} ${fault}`);
  }
  return { file, folders };
}

/** Says what is wrong with the line, if anything is. */
function addEntry(folders: Map<string, string>, line: string, base: string): string | undefined {
  const [, word, written] = ENTRY.exec(line) ?? [];
  if (word === undefined) return 'is not of the form :keyword "folder"';
  const [key, folder] = [word.toUpperCase(), resolve(base, expandHome(written))];
  if (!isFolder(folder)) return `names ${folder}, which is no folder`;
  if (folders.has(key)) return `repeats the keyword :${word}`;
  if ([...folders.values()].includes(folder)) return `repeats the folder ${folder}`;
  folders.set(key, folder);
  return undefined;
}
