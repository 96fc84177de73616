import { withLibraries } from "../../src/libraries";
import { readEquation } from "../../src/libraries/multiplier/import/equation";
import { importDesign } from "../../src/libraries/multiplier/import/import-design";
import { writeBooks } from "../../src/libraries/multiplier/import/write-book";
import { NO_BOOKS } from "../../src/world/including/book-host";
import { Library } from "../../src/world/including/library";
import { analyzerFor, check } from "../support/check";

export { KINDS, multiplierDesign } from "../../../bench/multiplier-designs.mjs";

export function booksFor(design, { signed = false, top = "multiplier", spec = undefined } = {}) {
  const equation = spec && readEquation(spec);
  const outputs = equation?.targets.map(({ name }) => name);
  return writeBooks(importDesign(design, top, { outputs }), { signed, equation, netlistName: "netlist" });
}

export function checkBooks({ book, netlist }) {
  return check(book, { books: { "netlist.lisp": netlist } });
}

/** Checks design after design, and reads the library only once. */
export function designChecker() {
  const checkNext = bookChecker();
  return (design, options) => checkNext(booksFor(design, options));
}

export function bookChecker() {
  const books = {};
  const host = { ...NO_BOOKS, resolve: (name) => name, read: (path) => books[path], versionOf: (path) => books[path] };
  const library = new Library(withLibraries(host));
  const analyzer = analyzerFor({ library });
  return ({ book, netlist }) => {
    books["netlist.lisp"] = netlist;
    library.refresh();
    const analysis = analyzer.update(book);
    analysis.run();
    const { theorems, diagnostics } = analysis.report();
    return { theorems, diagnostics, status: theorems.at(-1).status, message: diagnostics.at(-1)?.message };
  };
}
