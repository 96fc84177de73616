import { resolve } from "node:path";
import { booksUnder } from "../host/book-folders";
import { isFolder } from "../host/files";
import { realPath } from "../host/paths";
import { WrongCall } from "./exit-status";

/**
 * The paths given, each folder replaced by the books under it. What cannot be read is left for checking to report.
 *
 * @param watched the folders among them that may have become empty, or have gone
 */
export function findBooks(paths: readonly string[], watched: readonly string[] = []): string[] {
  const books = paths.flatMap((path) => {
    if (watched.includes(path)) return isFolder(path) ? booksUnder(path) : [];
    if (!isFolder(path)) return [path];
    const found = booksUnder(path);
    if (found.length === 0) throw new WrongCall(`there is no .lisp file under ${path}`);
    return found;
  });
  const seen = new Set<string>();
  return books.filter((path) => {
    const real = realPath(resolve(path));
    return !seen.has(real) && seen.add(real);
  });
}
