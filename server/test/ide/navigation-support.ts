import { analyzerFor } from "../support/check";

export const MAIN = "book.lisp";

/**
 * A project of books in strings. `text` is `book.lisp`, with `$0` for the cursor; `others` maps paths to texts.
 * A path that starts with `library` is an installed book.
 */
export function projectOf(text, others = {}) {
  const offset = text.indexOf("$0");
  const books = { ...others, [MAIN]: text.replace("$0", "") };
  const processed = new Map();
  const source = (id) => (id in books ? { id, text: books[id] } : undefined);
  const book = (id) => {
    if (!processed.has(id)) processed.set(id, analyzerFor({ books, path: id }).update(books[id]).book);
    return { ...source(id), processed: processed.get(id) };
  };
  const ids = () => Object.keys(books);
  const isLibrary = (id) => id.startsWith("library");
  const project = { ids, source, book, isLibrary, rewriterBooks: () => ids().filter(isLibrary) };
  return { project, book: book(MAIN), offset, books };
}

/** The text of a book with brackets around the given places in it. */
export function marked(text, places) {
  return places
    .toSorted((first, second) => second.start - first.start)
    .reduce((shown, { start, end }) => `${shown.slice(0, start)}[${shown.slice(start, end)}]${shown.slice(end)}`, text);
}
