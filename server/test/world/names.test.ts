import assert from "node:assert/strict";
import { check } from "../support/check";

const book = (text) => `(in-package "RP") ${text}`;
const verdictOf = (text, books = {}) => {
  const { theorem, diagnostics } = check(text, { books, lemmas: false });
  return [theorem("it").status, diagnostics.some(({ code }) => code === "redefinition")];
};

describe("a name with two meanings", () => {
  const PICK = "(encapsulate (((pick) => *)) (local (defun pick () 0)) (defthmrp pick-is-0 (equal (pick) 0)))";

  for (const [definer, event] of Object.entries({
    "a witness": "(defun-sk one () (exists x (equal x 1)) :skolem-name pick)",
    "a signature": "(encapsulate (((pick) => *)) (local (defun pick () 1)) (defthm pick-is-1 (equal (pick) 1)))",
    "a stub": "(defstub pick (x) t)",
    "a choice": "(defchoose pick x () (equal x 1))",
    "a member of a clique": "(mutual-recursion (defun other () (pick)) (defun pick () 1))",
    "an evaluator": "(defevaluator pick pick-list ((car x)))",
    "a macro": "(defmacro pick () 1)",
  })) {
    it(`proves nothing after ${definer}`, () => {
      assert.deepEqual(verdictOf(`${PICK} ${event} (defthmrp it (equal (pick) 0))`), ["unchecked", true]);
    });
  }

  it("proves nothing after an included book, and says so there", () => {
    const books = { "one.lisp": book("(defun pick () 1)") };
    for (const [first, mark] of [
      [PICK, "information unchecked"],
      ["(defun pick () 0)", "error redefinition"],
    ]) {
      const { theorem, marks } = check(`${first} (include-book "one") (defthmrp it (equal (pick) 0))`, { books });
      assert.deepEqual([theorem("it").status, marks], ["unchecked", [`${mark}: "one"`]]);
    }
  });

  it("proves nothing of a built-in function that the book defines otherwise", () => {
    const text = "(defun acl2::rev (x) x) (defthmrp it (equal (acl2::rev '(1 2)) '(2 1)))";
    assert.deepEqual(verdictOf(text), ["unchecked", true]);
  });

  it("is not one that is defined twice in the same way", () => {
    assert.deepEqual(verdictOf(`${PICK} ${PICK} (defthmrp it (equal (pick) 0))`), ["proved", false]);
    const books = { "one.lisp": book("(defun one () 1)") };
    assert.deepEqual(verdictOf('(defun one () 1) (include-book "one") (defthmrp it (equal (one) 1))', books), [
      "proved",
      false,
    ]);
  });
});

describe("an option that we do not model", () => {
  it("leaves a return theorem unchecked when a stobj is part of the guard", () => {
    const { theorems } = check(`(defstobj st (cnt :type (integer 0 *) :initially 0))
      (define count-of (st) :returns (n natp :hyp :guard) (cnt st))
      (add-rp-rule natp-of-count-of)
      (defthmrp it (natp (count-of x)))`);
    assert.deepEqual(
      theorems.map(({ status }) => status),
      ["unchecked", "unchecked"],
    );
  });

  it("leaves a define unchecked", () => {
    assert.equal(verdictOf("(define f () :local-def t 1) (defthmrp it (equal (f) 1))")[0], "unchecked");
  });
});
