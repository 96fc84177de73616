import assert from "node:assert/strict";
import { NoSubject, Subjects } from "../../src/analysis/trace/subject";
import { detailLines, rowText, termLines } from "../../src/analysis/trace/text";
import { Trace } from "../../src/analysis/trace/trace";
import { analyzerFor } from "../support/check";
import { fanBook, MASKS, STUCK_MASKS } from "../support/editor-books";

const subjectsOf = (book) => new Subjects(analyzerFor().update(book));
const traced = (subject, capacity) => new Trace(subject, () => undefined, capacity);
const traceLast = (book, capacity) =>
  traced(subjectsOf(book).theorem(-1 + analyzerFor().update(book).outline.theorems.length), capacity);
const rowsOf = (trace, view) => trace.rows({ offset: 0, count: 1000, ...view }).rows;
const outline = (rows) => rows.map((row) => "  ".repeat(row.depth) + rowText(row));
const sectionOf = (detail, title) => detail.sections.find((section) => section.title === title).terms[0].term;
const partsOf = (term) => [term, ...(term.items ?? []).flatMap(partsOf)];

describe("a trace", () => {
  it("nests backchaining in its rule, and shows where a side-condition is attached and used", () => {
    const rows = rowsOf(traceLast(MASKS), { rule: "mix-to-wide", expandsAll: true });
    const lines = outline(rows);
    const outer = lines.indexOf("mix-to-wide [integerp]: (mix (wide a b) c) → (wide (wide a b) c)");
    assert.deepEqual(lines.slice(outer + 1, outer + 3), [
      "  hypothesis 1: (integerp (wide a b)) → t",
      "    side-condition used [integerp]: (integerp (wide a b)) → t",
    ]);
    assert.equal(rows[outer + 2].parent, outer + 1);
  });

  it("opens and closes steps, and gives the same rows in pages as at once", () => {
    const trace = traceLast(MASKS);
    const closed = rowsOf(trace);
    const { step } = closed.find((row) => row.expanded === false);
    assert.equal(rowsOf(trace, { toggled: [step] }).length, closed.length + 2);
    const whole = rowsOf(trace, { expandsAll: true });
    assert.deepEqual(
      whole.flatMap((_, offset) => trace.rows({ expandsAll: true, offset, count: 1 }).rows),
      whole,
    );
  });

  it("filters by failure, and tells the hypothesis, what it became, the bindings and the context", () => {
    const trace = traceLast(STUCK_MASKS);
    const rows = rowsOf(trace, { failuresOnly: true, rule: "mix-to-wide" });
    assert.deepEqual(outline(rows), ["mix-to-wide (hypothesis 2 not relieved): (mix (wide a b) c)"]);
    const text = detailLines(trace.detail(rows[0])).join("\n");
    assert.match(
      text,
      /Hypothesis:\n {2}\(integerp c\)\nBecame:\n {2}\(integerp c\)\nBindings:\n {2}x = \[integerp]\(wide /,
    );
    assert.match(text, /Context:[^]*\(integerp a\)/);
  });

  it("shows a left side that did not match only on request, and where it differs", () => {
    const trace = traceLast("(defstub f (x y) t) (def-rp-rule r (equal (f x (car y)) x)) (rp-thm (f a (cdr b)))");
    assert.deepEqual(rowsOf(trace, { rule: "r" }), []);
    const [row] = rowsOf(trace, { rule: "r", mismatches: true });
    assert.match(detailLines(trace.detail(row)).join("\n"), /It needs:\n {2}\(car y\)\nTerm has:\n {2}\(cdr b\)/);
  });

  it("marks what a step changed, and not what it carried over", () => {
    const trace = traceLast(
      "(defstub f (x) t) (defstub g (x y) t) (def-rp-rule r (equal (f x) (g x 1))) (rp-thm (f (car a)))",
    );
    const detail = trace.detail(rowsOf(trace, { rule: "r" })[0]);
    const changed = (title) => partsOf(sectionOf(detail, title)).flatMap((part) => (part.changed && part.text) || []);
    assert.deepEqual([changed("Before"), changed("After")], [["f"], ["g", "1"]]);
  });

  it("names each shared subterm once, and unfolds a large term bit by bit", () => {
    const bindings = Array.from({ length: 60 }, () => "(x (pair x x))").join(" ");
    const trace = traceLast(`(defstub pair (x y) t) (rp-thm (let* (${bindings}) x))`);
    const result = (unfolded) => sectionOf(trace.detail({ step: 0, unfolded }), "After");
    const folds = (term) => partsOf(term).flatMap(({ fold }) => fold ?? []);
    assert.match(termLines(result([])).join(" "), /^\(pair +#1=\(pair +#2=.* #2#\) +#1#\)$/);
    assert.equal(folds(result([])).length, 1);
    assert.deepEqual(folds(result(folds(result([])))), []);
  });

  it("keeps the first steps of a proof that is too long, and still knows how it ends", () => {
    const { steps, truncated, succeeded, profile } = traceLast(fanBook(13), 100).overview();
    assert.deepEqual({ steps, truncated, succeeded }, { steps: 100, truncated: true, succeeded: true });
    assert.equal(profile.find(({ rule }) => rule === "fan-ends").fires, 2 ** 13);
  });

  it("ends a loop with its rules", () => {
    const { ending } = traceLast(
      "(defstub f (x) t) (def-rp-rule grows (equal (f x) (f (cons x x)))) (rp-thm (f a))",
    ).overview();
    assert.match(ending, /loops through grows/);
  });
});

describe("a profile", () => {
  it("puts the most wasteful rule first", () => {
    const [first] = traceLast(STUCK_MASKS).overview().profile;
    assert.deepEqual([first.rule, first.tries, first.fires], ["mix-to-wide", 2, 1]);
    assert.ok(first.wastedSteps >= 3);
  });

  it("measures what side-conditions save", () => {
    assert.match(traceLast(MASKS).overview().savings, /Without them the proof fails\.$/);
    const { savings } = traceLast(MASKS.replace("(defthmd", "(def-rp-rule")).overview();
    const [withThem, without] = savings.match(/\d+/g).map(Number);
    assert.equal(without, withThem + 1);
  });
});

describe("a term to rewrite", () => {
  const resultOf = (subject) => traced(subject).overview().ending;

  it("is read in the world at the cursor", () => {
    const subjects = subjectsOf(MASKS);
    assert.equal(resultOf(subjects.term("(mix 1 2)", MASKS.length)), "It rewrites to (wide 1 2).");
    assert.equal(resultOf(subjects.term("(mix 1 2)", MASKS.indexOf("(def-rp-rule"))), "It rewrites to (mix 1 2).");
  });

  it("keeps its context when it is selected in a conjecture", () => {
    const start = MASKS.indexOf("(mix a b)");
    assert.equal(resultOf(subjectsOf(MASKS).selection({ start, end: start + 9 })), "It rewrites to (wide a b).");
  });

  for (const [text, message] of [
    ["(mix 1", /clos/],
    ["a b", /one term/],
    ["(mux 1 2)", /mux/],
    ["nowhere::x", /nowhere/i],
  ]) {
    it(`is refused with a reason when it is ${text}`, () => {
      assert.throws(
        () => subjectsOf(MASKS).term(text, MASKS.length),
        (error) => error instanceof NoSubject && message.test(error.message),
      );
    });
  }
});
