import assert from "node:assert/strict";
import { check } from "../support/check";
import { processed } from "./support";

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

describe("a name or a package that RP-Rewriter's books have too", () => {
  it("is not checked where a form that we cannot expand may have defined it", () => {
    const use = "(defthm a (implies (rp x) (true-listp x)))";
    const opaque = "(make-event (value (f-get-global 'x state)))";
    assert.deepEqual(processed(`(in-package "ACL2") ${opaque} ${use}`).statements, ["unchecked"]);
    assert.deepEqual(processed(`(in-package "ACL2") ${use}`).statements, ["rejected"]);
  });

  it("is no fault of a witness that we cannot expand", () => {
    const book = "(encapsulate (((f *) => *)) (define f (x) :local-def t :progn t x))";
    assert.deepEqual(processed(book).problems, ["unchecked define"]);
  });

  it("is not checked where a stobj has a field of that name", () => {
    const book = '(in-package "ACL2") (defstobj st logcar$inline) (defthm a (bitp (logcar$inline x)))';
    assert.deepEqual(processed(book).statements, ["unchecked"]);
  });

  it("is not checked when the package imports other symbols", () => {
    const book = `(in-package "ACL2") (rp::defthmrp a (equal 'str::car 'car))`;
    assert.deepEqual(processed(book, { "book.acl2": '(defpkg "STR" nil)' }).statements, ["unchecked"]);
    assert.deepEqual(processed(book).statements, ["translated"]);
  });
});

describe("what comes before a book", () => {
  it("sets its defaults", () => {
    const book = '(in-package "ACL2") (defun g (x) x) (defun f (x) (declare (xargs :guard t)) (g x))';
    assert.deepEqual(processed(book).problems, ["unverified-guards g"]);
    assert.deepEqual(processed(book, { "book.acl2": "(set-verify-guards-eagerness 0)" }).problems, []);
  });

  it("adds an axiom for each package", () => {
    const book = '(in-package "ACL2") (in-theory (disable p-package q-package))';
    assert.deepEqual(processed(book, { "book.acl2": '(defpkg "P" nil)' }).problems, ["unknown-rule q-package"]);
  });

  it("leaves a repeated theorem in doubt when the book's package is not found", () => {
    const event = "(defthm a (equal (car (cons u v)) u))";
    const files = { "lib.acl2": `(defpkg "P" (list* 'u 'v *acl2-exports*))`, "lib.lisp": `(in-package "P") ${event}` };
    const { problems } = processed(`(in-package "P") (include-book "lib") ${event}`, files);
    assert.deepEqual(problems, ['unchecked "P"']);
  });
});

describe("a definition that another book repeats as ACL2 expands it", () => {
  const problemsOf = (original, repeated) =>
    processed('(in-package "ACL2") (include-book "a" :dir :system) (include-book "b" :dir :system)', {
      "system/a.lisp": `(in-package "ACL2") ${original}`,
      "system/b.lisp": `(in-package "ACL2") ${repeated}`,
    }).problems;

  it("may lack __function__", () => {
    const define = "(local (std::make-define-config :no-function t)) (define f (x) (car x))";
    assert.deepEqual(problemsOf(define, "(defun f (x) (car x))"), []);
    assert.deepEqual(problemsOf(define, "(defun f (x) (cdr x))"), ['redefinition "b"']);
  });

  it("may move a function from program mode into the logic", () => {
    const books = (...modes) =>
      Object.fromEntries(
        modes.map((mode, at) => [`${at}.lisp`, `(in-package "ACL2") (defun f (x) (declare (xargs :mode ${mode})) x)`]),
      );
    const book = '(in-package "ACL2") (include-book "0") (include-book "1") (defthm a (equal (f x) x))';
    assert.deepEqual(processed(book, books(":program", ":logic")).problems, []);
    assert.deepEqual(processed(book, books(":logic", ":program")).problems, []);
    assert.deepEqual(processed(book, books(":program", ":program")).problems, ["bad-term f"]);
  });

  it("may have local events whose names were taken later", () => {
    const event = "(encapsulate () (local (defthm a (equal (car (cons x y)) x))) (defun g (x) x))";
    const files = { "lib.lisp": `(in-package "ACL2") ${event} (defthm a (equal (cdr (cons x y)) y))` };
    const { all } = processed(`(in-package "ACL2") (include-book "lib") ${event}`, files);
    assert.deepEqual(
      all.map(({ severity, code }) => `${severity} ${code}`),
      ["warning redefinition"],
    );
  });

  it("may be the encapsulate of a defun-sk", () => {
    const quantified = "(defun-sk p (x) (exists y (equal x y)))";
    assert.deepEqual(problemsOf(quantified, "(encapsulate (((p-witness *) => *)) (logic))"), []);
    assert.deepEqual(problemsOf(quantified, "(defstub p-witness (x) t)"), ['redefinition "b"']);
  });
});
