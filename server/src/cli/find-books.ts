import { booksUnder } from "../host/book-folders";
import { isFolder } from "../host/files";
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
