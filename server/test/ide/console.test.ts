import assert from "node:assert/strict";
import { consoleAnswer } from "../../src/ide/console/commands";
import { inlineValues } from "../../src/ide/console/values";
import { blockLines } from "../../src/ide/goal/text";
import { analyzerFor } from "../support/check";

const BOOK = `(defun twice (x) (declare (xargs :guard (integerp x))) (* 2 x))
(defmacro quad (x) \`(twice (twice ,x)))
(defstub f (x) t)
(def-rp-rule twice-of-f (implies (integerp (f x)) (equal (twice (f x)) (+ (f x) (f x)))))
(def-rp-rule logand-self (equal (logand x x) (ifix x)))
`;

function answer(text, offset = BOOK.length) {
  const blocks = consoleAnswer(analyzerFor().update(BOOK), { text, offset, textOf: assert.fail, interrupt() {} });
  return blocks.flatMap(blockLines).join("\n").replace(/ +/g, " ");
}

describe("our console", () => {
  for (const [text, expected] of [
    ['(quad 5) (list \'a "b")', '20\n(a "b")'],
    [":trans (quad (+ x 1))", "(twice (twice (binary-+ x '1)))"],
    [":TRANS1 (quad (quad x))", "(twice (twice (quad x)))"],
    [":pe quad", "quad is from this book\n(defmacro quad (x) `(twice (twice ,x)))"],
    [":pl (twice (f a))", "twice-of-f matches"],
    [":pl (twice a)", "twice-of-f wants (f x) where this has a"],
    [
      ":pl twice",
      "twice-of-f rewrite rule, inside-out\nif (integerp (f x))\nrewrite (twice (f x))\nto (+ (f x) (f x))",
    ],
  ]) {
    it(`answers ${text}`, () => assert.equal(answer(text), expected));
  }

  for (const [text, expected] of [
    [":pe natp", /^natp is built in\n\(defun natp \(acl2::x\)[^]*\(integerp acl2::x\)/],
    [":pl logand", /^logand-self/],
    ["(twice 'a)", /guard/],
    ["(f 1)", /\bf\b/i],
    ["(twice y)", /^y has no value/],
    ["(thrice 1)", /thrice/],
    ["(twice 1", /clos/],
    ["(defun g (x) x)", /^defun is an event/],
    [":pe nothing", /names nothing/],
    [":pe", /takes one argument/],
    [":trans1 (twice 1)", /call of a macro/],
    [":trans1 (quad)", /quad/],
    [":ubt twice", /^Only ACL2 has :ubt/],
  ]) {
    it(`explains ${text}`, () => assert.match(answer(text), expected));
  }

  it("knows only what stands above the cursor", () => {
    assert.deepEqual(
      [answer("(twice 1)", BOOK.indexOf("(defmacro")), answer(":pe quad", BOOK.indexOf("(defmacro"))],
      ["2", "quad names nothing at the cursor."],
    );
  });
});

describe("inline values", () => {
  const labelsOf = (text) =>
    inlineValues(analyzerFor().update(text).book, { start: 0, end: text.length }).map(({ label }) => label);

  it("stand after expressions, and not after events or terms with variables", () => {
    const forms = "(quad 1) (value-triple (twice 4)) (twice y) (in-theory (disable twice)) (let ((x 1)) (list x x))";
    assert.deepEqual(labelsOf(BOOK + forms), ["⇒ 4", "⇒ 8", "⇒ (1 1)"]);
  });

  it("tell of a broken guard, and give up on a long computation", () => {
    const [broken, long] = labelsOf(
      `${BOOK}(twice 'a) (defun spin (n) (if (zp n) 0 (spin (- n 1)))) (spin 1000000000)`,
    );
    assert.match(broken, /^✗ .*guard/);
    assert.match(long, /too long/);
  });
});
