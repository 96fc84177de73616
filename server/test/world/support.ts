import { posix } from "node:path";
import { print } from "../../src/logic/printer";
import { readForms } from "../../src/syntax/read";
import { ownSymbol } from "../../src/world/built-in/own-text";
import { Library } from "../../src/world/including/library";
import { BookProcessor } from "../../src/world/processor";

export const named = (spelling) => ownSymbol(spelling, "RP");

/** A host over `files`, a record from path to text that a test may change. `:dir :system` is the folder `system`. */
export function memoryHost(files) {
  return {
    resolve: (name, from, dir) => (dir ? posix.join(dir.toLowerCase(), name) : posix.join(posix.dirname(from), name)),
    read: (path) => files[path],
    versionOf: (path) => files[path],
    portcullisOf: (book) =>
      [book.replace(/lisp$/, "acl2"), posix.join(posix.dirname(book), "cert.acl2")]
        .filter((path) => path in files)
        .slice(0, 1)
        .map((path) => ({ path, text: files[path] })),
  };
}

/** Gives a function that processes one version of a book after another. */
export function editorOf(library, path = "book.lisp") {
  const processor = new BookProcessor(library, path);
  return (text) => summaryOf(processor.process(readForms(text)), text);
}

export function processed(text, files = {}) {
  return editorOf(new Library(memoryHost(files)))(text);
}

/** The books of these tests are sketches, such as `(defthm a t)`. admission.test.ts covers what ACL2 says to those. */
const OF_SKETCHES = ["unused-variable", "illegal-rule", "termination"];

function summaryOf(book, text) {
  const textIn = (form) => (span) => text.slice(form.start + span.start, form.start + span.end);
  const steps = book.forms.flatMap(({ form, steps }) => steps.map((step) => ({ ...step, textOf: textIn(form) })));
  const theorems = steps.filter(({ event }) => event.kind === "theorem");
  const all = book.forms.flatMap(({ form, problems }) =>
    problems.filter(({ code }) => !OF_SKETCHES.includes(code)).map((each) => ({ ...each, text: textIn(form)(each) })),
  );
  const { world } = book;
  return {
    book,
    world,
    steps,
    theorems,
    all,
    /** Each as `code text`. */
    problems: all.map(({ code, text }) => `${code} ${text}`),
    statements: theorems.map(({ event }) => event.statement.kind),
    meaning: (name) => world.meaningOf(named(name)),
    formula: (name) => world.formulaOf(named(name)) && print(world.formulaOf(named(name))),
  };
}

/** The rules in the order in which they are tried, with a `-` before those that are disabled. */
export function ruleNames(world, count, ruleset) {
  return world.rp
    .entries(ruleset && named(ruleset))
    .slice(0, count)
    .map(({ name, enabled }) => (enabled ? "" : "-") + print(name));
}
