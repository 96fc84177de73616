import { readdirSync } from "node:fs";
import { join } from "node:path";
import { statsOf } from "./files";

/** Links to folders are not followed, so a cycle of them cannot trap the search. */
export function booksUnder(folder: string): string[] {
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
      if (!/\.lisp$/i.test(entry.name)) return [];
      // A broken link is kept, to be reported. Reading a pipe might never end.
      return entry.isFile() || (statsOf(path)?.isFile() ?? true) ? [path] : [];
    });
}
