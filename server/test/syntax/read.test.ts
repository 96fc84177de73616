import assert from "node:assert/strict";
import { fromBytes, toBytes } from "../../src/syntax/bytes";
import { MAX_BOOK_SIZE, MAX_NESTING, MAX_NUMERAL_LENGTH } from "../../src/syntax/limits";
import { LineIndex } from "../../src/syntax/lines";
import { readForms } from "../../src/syntax/read";
import { showForms } from "./show";
import { ACCEPTED, REFUSED } from "./spellings";

const problemOf = (text) => readForms(text).find((form) => form.problem).problem;

describe("the reader", () => {
  for (const [text, shown] of ACCEPTED) {
    it(`reads ${JSON.stringify(text)}`, () => assert.deepEqual(showForms(text), [shown]));
  }

  for (const [text, blamed, words] of REFUSED) {
    it(`refuses ${text} and reads on`, () => {
      assert.deepEqual(showForms(`${text}\n(next)`), [`!${blamed}`, "(NEXT)"]);
      assert.match(problemOf(text).message, words);
    });
  }

  it("counts a node's span from the start of its form", () => {
    const [form] = readForms('; 😀\n  (f "😀" \'x) ; after');
    assert.deepEqual([form.start, form.text], [7, '(f "😀" \'x)']);
    assert.deepEqual(
      form.node.items.map(({ start, end }) => form.text.slice(start, end)),
      ["f", '"😀"', "'x"],
    );
  });

  it("keeps and drops top-level forms by their features", () => {
    assert.deepEqual(showForms("#+no (a) #-no (b) #+no #+no (c) (d) (e) #+no f"), ["(B)", "(E)"]);
  });

  it("reads a string alike with either line end", () => {
    assert.deepEqual(showForms('"a\r\nb" #{"""a\r\nb"""} ; c\r(d)'), ['"a\nb"', '"a\nb"', "(D)"]);
  });

  it("reads a form a million deep (long)", () => {
    let depth = 0;
    const [form] = readForms(`${"(f ".repeat(1e6)}x${")".repeat(1e6)}`);
    for (let node = form.node; node.kind === "list"; node = node.items[1]) depth++;
    assert.equal(depth, 1e6);
  });

  it("skips a byte order mark", () => assert.deepEqual(showForms("\ufeff(a)"), ["(A)"]));

  it("stops at its limits (long)", () => {
    const doubling = Array.from({ length: 60 }, (_, label) => `#${label + 1}=(#${label}# #${label}#)`);
    assert.equal(problemOf(`(#0=a ${doubling.join(" ")})`).code, "limit");
    assert.equal(problemOf("'".repeat(MAX_NESTING + 1) + "x").code, "limit");
    assert.equal(problemOf("9".repeat(MAX_NUMERAL_LENGTH + 1)).code, "limit");
    assert.equal(problemOf("#f1e999999999999").code, "limit");
    assert.equal(problemOf(" ".repeat(MAX_BOOK_SIZE + 1)).code, "limit");
  });
});

describe("recovery from a broken form", () => {
  it("does not let a later ) too many hide a missing one", () => {
    const text = "(defthm a\n  (p x)\n\n(defthm b (q x))\n(defthm c (r x)))\n(d)";
    assert.deepEqual(showForms(text), ["!(defthm", "(DEFTHM B (Q X))", "(DEFTHM C (R X))", "!)", "(D)"]);
  });

  it("leaves a good form with ( in column 0 whole", () => {
    const text = '(encapsulate ()\n(defthm a\n(p x))\n(defmacro m () `(progn\n(defun f (x) "\n(defun" x))))';
    assert.deepEqual(
      readForms(text).map((form) => [form.text, form.problem]),
      [[text, undefined]],
    );
  });

  for (const indent of ["", "  "]) {
    for (const body of ["(p x)", "(p (f x"]) {
      it(`blames the event inside an encapsulate: "${indent}(defthm a ${body}"`, () => {
        const text = `(encapsulate ()\n${indent}(defthm a ${body}\n${indent}(defun b (x) x)\n)\n(c)`;
        assert.deepEqual(showForms(text), ["!(defthm", "(C)"]);
      });
    }
  }

  it("names the list that the indentation suspects", () => {
    const { message } = problemOf("(defthm a\n  (implies (and (p x) (q x)\n           (r x)))");
    assert.match(message, /one \) is missing.*the list to close is \(and \(p x\)/);
  });

  it("gives one error when a ) ends a form early", () => {
    const text = '(defthm a (p x))\n  :hints (("Goal")))\n(b)';
    assert.deepEqual(showForms(text), ["!)", "(B)"]);
    assert.match(problemOf(text).message, /ends it before :hints/);
  });

  it("gives one error for a run of stray parentheses", () => {
    assert.deepEqual(showForms("(a)) )\n)(b)"), ["(A)", "!)", "(B)"]);
  });

  it("blames the string that lost its quote, not the last one", () => {
    const text = '(defthm a (f "one)\n  :doc "two")\n(defthm b (f "three"))';
    assert.deepEqual(showForms(text), ['!"', '(DEFTHM B (F "three"))']);
    assert.equal(problemOf(text).start, text.indexOf('"one'));
  });

  it("keeps a guess at the tree of a broken form", () => {
    assert.equal(readForms("(defun f (x) (g x")[0].node.items[3].items[1].name, "X");
  });

  it("reads on after any number of unclosed forms", () => {
    const shown = showForms("(a\n".repeat(50_000) + "(b) (c)");
    assert.deepEqual([shown.length, ...shown.slice(-3)], [50_002, "!(a", "(B)", "(C)"]);
  });
});

describe("strings as ACL2 sees them", () => {
  it("have a character for each byte of UTF-8, and are shown as they were written", () => {
    assert.deepEqual(
      ["a", "é", "😀"].map((text) => toBytes(text).length),
      [1, 2, 4],
    );
    assert.equal(fromBytes(toBytes("aé😀")), "aé😀");
    assert.equal(fromBytes("\xc3"), "\xc3");
  });
});

describe("lines", () => {
  const lines = new LineIndex("a\nb\r\nc\r😀d");

  it("ends a line at LF, CRLF and CR", () => {
    assert.deepEqual([0, 1, 2, 3].map(lines.lineText, lines), ["a", "b", "c", "😀d"]);
  });

  it("converts both ways, in UTF-16 code units", () => {
    assert.deepEqual(lines.positionAt(9), { line: 3, character: 2 });
    assert.equal(lines.offsetAt({ line: 3, character: 2 }), 9);
    assert.equal(lines.columnAt(9), 1);
  });

  it("clamps a position outside the text", () => {
    assert.equal(lines.offsetAt({ line: 1, character: 50 }), 3);
    assert.equal(lines.offsetAt({ line: 50, character: 0 }), 10);
  });
});
