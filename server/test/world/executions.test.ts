import assert from "node:assert/strict";
import { Acl2Session } from "../../src/acl2/session";
import { certified } from "../acl2/support";
import { analyzerFor, check } from "../support/check";
import { describeWith, tools } from "../support/tools";

const WIDTH = `(defstub width () t)
(defun eight () (declare (xargs :guard t)) 8)
(defun nine () (declare (xargs :guard t)) 9)
(defattach width eight)
(defund twin (x) (cons x x))
`;
const OPENER = `(def-rp-rule open-twin (implies (syntaxp (equal (width) 8)) (equal (twin x) (cons x x)))
  :hints (("Goal" :in-theory (enable twin))))
`;
const USE = "(defthmrp it (equal (car (twin x)) x))";
const FIB = `(defun fib (n) (declare (xargs :guard (natp n))) (if (< (nfix n) 2) 1 (+ (fib (- n 1)) (fib (- n 2)))))\n`;

/** Each book, with the codes of its errors. ACL2 refuses a book just when it has some. */
const BOOKS = {
  "make-event runs an attachment": [`${WIDTH}(make-event \`(defconst *w* ,(width))) (assert-event (eql *w* 8))`, []],
  "assert-event runs an attachment": [`${WIDTH}(assert-event (eql (width) 9))`, ["bad-event"]],
  "syntaxp runs an attachment": [WIDTH + OPENER + USE, []],
  "the latest attachment counts": [`${WIDTH}${OPENER}(defattach (width nine)) ${USE}`, ["proof-failed"]],
  "an attachment can be removed": [
    `${WIDTH}(defattach width nil) (make-event \`(defconst *w* ,(width)))`,
    ["bad-event"],
  ],
  "a local attachment ends with its encapsulate": [
    `${WIDTH}(encapsulate () (local (defattach width nine)) (defun one () 1)) ${OPENER}${USE}`,
    [],
  ],
  "a constant cannot rest on an attachment": [`${WIDTH}(defconst *w* (width))`, ["bad-event"]],
  "a macro cannot rest on an attachment": [`${WIDTH}(defmacro wide () (width)) (defun f () (wide))`, ["macro-error"]],
  "a constant may run an attachment for its effects": [`${WIDTH}(defconst *w* (prog2$ (width) 1))`, []],
  "a proof cannot rest on an attachment": [
    `${WIDTH}(defun wide () (declare (xargs :guard t)) (width)) (defthmrp it (equal (wide) 8))`,
    ["proof-failed"],
  ],
  "nor on one that a memoized function has remembered": [
    `${WIDTH}(defun wide (x) (declare (xargs :guard t)) (cons x (width))) (memoize 'wide)
     (defthmrp it (equal (cdr (wide 1)) 8) :rule-classes nil)`,
    ["proof-failed"],
  ],
  "a defined function takes no attachment": [`${WIDTH}(defattach nine eight)`, ["bad-event"]],
  "an attachment has the same signature": [`${WIDTH}(defattach width consp)`, ["bad-event"]],
  "memoize serves a constant": [`${FIB}(memoize 'fib) (defconst *big* (fib 80))`, []],
  "memoize serves a proof": [`${FIB}(memoize 'fib) (defthmrp it (equal (fib 80) 37889062373143906))`, []],
  "memoize takes a condition": [`${FIB}(memoize 'fib :condition '(< 9 n)) (defconst *big* (fib 80))`, []],
  "memoize needs a function": ["(memoize 'no-such-function)", ["unknown-function"]],
};

describe("defattach and memoize", () => {
  for (const [title, [book, codes]] of Object.entries(BOOKS)) {
    it(title, () => {
      const { errors, diagnostics } = check(book);
      assert.deepEqual(
        errors.map(({ code }) => code),
        codes,
      );
      assert.ok(diagnostics.every(({ code }) => code !== "unchecked"));
    });
  }

  it("proves a theorem again when an attachment changes", () => {
    const analyzer = analyzerFor();
    const statusWith = (fn) => {
      const analysis = analyzer.update(`${WIDTH}${OPENER}(defattach width ${fn}) ${USE}`);
      analysis.run();
      return analysis.report().theorems.at(-1).status;
    };
    assert.deepEqual(["eight", "nine", "eight"].map(statusWith), ["proved", "failed", "proved"]);
  });

  it("takes both from an included book", () => {
    const books = { "lib.lisp": `(in-package "RP") ${WIDTH}${OPENER}${FIB}(memoize 'fib)` };
    const { errors, theorem } = check(`(include-book "lib") (defconst *big* (fib 80)) ${USE}`, { books });
    assert.deepEqual([errors, theorem("it").status], [[], "proved"]);
  });
});

describeWith(["acl2"], "defattach and memoize in ACL2", () => {
  const session = new Acl2Session({ command: tools.acl2 });
  after(() => session.stop());

  for (const [title, [book, codes]] of Object.entries(BOOKS)) {
    it(title, async () => {
      const { fromAcl2 } = await certified(session, book);
      const refusals = fromAcl2.filter(({ code }) => code === "acl2-refused");
      assert.equal(refusals.length > 0, codes.length > 0, JSON.stringify(refusals));
    });
  }
});
