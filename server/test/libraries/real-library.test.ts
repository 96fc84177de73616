import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { libraryGoal, libraryPreamble } from "../../../bench/library-books.mjs";
import { Analyzer } from "../../src/analysis/analyzer";
import { Subjects } from "../../src/analysis/trace/subject";
import { Trace } from "../../src/analysis/trace/trace";
import { fileHost } from "../../src/host/book-files";
import { hoverAt } from "../../src/ide/hover/hover";
import { markOf } from "../../src/ide/verdict";
import { readForms } from "../../src/syntax/read";
import { Library } from "../../src/world/including/library";
import { scratchCache, scratchFolder } from "../acl2/support";
import { checkFiles } from "../rewrite/check-books";
import { describeWith, environment87, tools } from "../support/tools";

const BOOTH = { bits: 6, signed: true, products: "booth", tree: "wallace" };

/** The design with the two outputs of one full adder exchanged. */
function miswired(cells) {
  const place = cells.findIndex(([kind]) => kind === "fa");
  const [kind, sum, carry, ...inputs] = cells[place];
  return cells.with(place, [kind, carry, sum, ...inputs]);
}

const named = (name, goal) => goal.replaceAll("main-goal", name).replaceAll("*cells*", `*${name}*`);
const BOOK = libraryPreamble("8.7") + named("right", libraryGoal(BOOTH)) + named("wrong", libraryGoal(BOOTH, miswired));

describeWith(["books87"], "the multiplier library of ACL2 8.7, read from its books", () => {
  const folder = scratchFolder();
  let analysis, right, wrong;

  before(function () {
    this.timeout(600_000);
    const library = new Library(fileHost({ systemBooks: tools.books87 }));
    const path = folder.write("booth.lisp", BOOK);
    analysis = new Analyzer({ library, path, read: readForms, dialect: "8.7", lemmas: false }).update(BOOK);
    analysis.run();
    [right, wrong] = analysis.report().theorems.slice(-2);
  });

  it("proves a signed Booth multiplier with the library's own meta functions, and refutes a miswired one", () => {
    assert.deepEqual([right.status, wrong.status], ["proved", "refuted"]);
    assert.ok(right.rulesUsed.includes("s-c-spec-meta"));
  });

  it("traces that proof, and explains it in a hover", () => {
    const trace = new Trace(new Subjects(analysis).theorem(right.index), () => undefined);
    assert.ok(trace.overview().succeeded);
    assert.ok(trace.rows({ offset: 0, count: 1, rule: "s-c-spec-meta", expandsAll: true }).total > 0);
    const verdicts = analysis.report().theorems.map((theorem) => ({ ...theorem, mark: markOf(theorem, true) }));
    assert.match(hoverAt(analysis, { offset: right.nameSpan.start, verdicts }).markdown, /✓ proved[^]*run-cells-opens/);
  });
});

describeWith(["bareAcl287"], "libraries that a bare ACL2 8.7 explains", () => {
  scratchCache();

  it("give the terms that real RP-Rewriter gives, with multipliers and with stobjs", function () {
    this.timeout(1_200_000);
    const books = ["vescmul", "stobjs"].map((name) => `test-fixtures/with-acl2/${name}.lisp`);
    const flags = ["--dialect", "8.7", "--jobs", "1", "--acl2", tools.bareAcl287];
    checkFiles(books, flags, environment87).forEach(({ theorems }, index) => {
      const expected = JSON.parse(readFileSync(books[index].replace(/lisp$/, "expected.json"), "utf8"));
      const actual = expected.map(({ line }) => {
        const theorem = theorems.find((each) => each.line === line);
        return { line, proved: theorem?.status === "proved", result: theorem?.result };
      });
      assert.deepEqual(actual, expected);
    });
  });
});
