import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { WrongCall } from "./exit-status";

/** The paths given, each folder replaced by the books under it. What cannot be read is left for checking to report. */
export function findBooks(paths: readonly string[]): string[] {
  const books = paths.flatMap((path) => {
    if (!isFolder(path)) return [path];
    const found = booksUnder(path);
    if (found.length === 0) throw new WrongCall(`there is no .lisp file under ${path}`);
    return found;
  });
  return [...new Set(books)];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Links to folders are not followed, so a cycle of them cannot trap the search. */
function booksUnder(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [folder];
  }
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((first, second) => (first.name < second.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return booksUnder(path);
      return /\.lisp$/i.test(entry.name) && !isFolder(path) ? [path] : [];
    });
}
