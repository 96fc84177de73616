import { posix } from "node:path";
import { Analyzer } from "../../src/analysis/analyzer";
import { applyEdits } from "../../src/analysis/fixes/written";
import { withLibraries } from "../../src/libraries";
import { Library } from "../../src/world/including/library";

/** An `Analyzer` whose book can include those in `books`, a record from path to text. */
export function analyzerFor({ books = {}, ...settings } = {}) {
  const host = {
    resolve: (name, from, dir) => (dir ? undefined : posix.join(posix.dirname(from), name)),
    read: (path) => books[path],
    versionOf: (path) => books[path],
    portcullisOf: () => [],
  };
  return new Analyzer({
    library: new Library(withLibraries(host)),
    path: "book.lisp",
    dialect: "paper",
    ...settings,
  });
}

/**
 * Checks a book in a string, proofs and all. With no `in-package` it is a scratch book in package RP. The options are
 * an `Analyzer`'s settings, and `books`. Each diagnostic also has the `text` that it marks.
 */
export function check(text, options) {
  const analysis = analyzerFor(options).update(text);
  analysis.run();
  const report = analysis.report();
  const withText = (place) => ({ ...place, text: place.path ? undefined : text.slice(place.start, place.end) });
  const diagnostics = report.diagnostics.map((found) => ({
    ...withText(found),
    related: found.related?.map(withText),
  }));
  const only = (code) => {
    const found = diagnostics.filter((diagnostic) => diagnostic.code === code);
    if (found.length !== 1) throw new Error(`${found.length} times ${code} in ${JSON.stringify(diagnostics, null, 1)}`);
    return found[0];
  };
  return {
    analysis,
    diagnostics,
    theorems: report.theorems,
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    /** Each diagnostic as "severity code: marked text". */
    marks: diagnostics.map(({ severity, code, text }) => `${severity} ${code}: ${text}`),
    /** The one diagnostic with a code. */
    only,
    theorem: (name) => report.theorems.find((theorem) => theorem.name === name),
    /** The book after a quick fix of the one diagnostic with a code. */
    fixed: (code, choice = 0) => applyEdits(text, only(code).fixes[choice].edits),
  };
}
