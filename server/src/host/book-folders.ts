import { type Dirent, readdirSync } from "node:fs";
import { join } from "node:path";
import { statsOf } from "./files";

/** Whether a search for books leaves out the file or folder of this name. */
export function isPassedOver(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

export function isBookName(name: string): boolean {
  return /\.lisp$/i.test(name);
}

/** In the order of their names. Undefined when the folder cannot be read. */
export function entriesIn(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !isPassedOver(name))
      .sort((first, second) => (first.name < second.name ? -1 : 1));
  } catch {
    return undefined;
  }
}

/**
 * The books below a folder, and each folder that cannot be read. Links to folders are not followed, so a cycle of them
 * cannot trap the search.
 *
 * @param goesOn asked before each folder
 */
export function booksUnder(folder: string, goesOn = (): boolean => true): string[] {
  const entries = goesOn() ? entriesIn(folder) : [];
  if (!entries) return [folder];
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return booksUnder(path, goesOn);
    if (!isBookName(entry.name)) return [];
    // A broken link is kept, to be reported. Reading a pipe might never end.
    return entry.isFile() || (statsOf(path)?.isFile() ?? true) ? [path] : [];
  });
}
