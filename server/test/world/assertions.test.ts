import assert from "node:assert/strict";
import { analyzerFor, check } from "../support/check";

describe("assert-event", () => {
  it("is an error when its assertion is false", () => {
    const { marks, errors } = check(
      "(defun f (x) (* 2 x)) (assert-event (equal (f 2) 4)) (acl2::assert! (equal (f 2) 5))",
    );
    assert.deepEqual(marks, ["error bad-event: (equal (f 2) 5)"]);
    assert.equal(errors[0].message, "The assertion `(equal (f 2) 5)` is false.");
  });

  it("reports a call that cannot be right", () => {
    assert.deepEqual(
      check("(assert-event (no-such 1)) (assert-event (car 1 2))").errors.map(({ code }) => code),
      ["unknown-function", "arity"],
    );
  });

  it("leaves to ACL2 what cannot be run here, and later proofs still fail", () => {
    const { marks } = check(`(defstub s (x) t) (defun slow (n) (if (zp n) nil (or (slow (- n 1)) (slow (- n 1)))))
      (assert-event (s 1)) (assert-event (slow 60)) (assert-event (getpropc 'car 'other))
      (skip-proofs (assert-event nil))
      (defthmrp it (s a))`);
    assert.deepEqual(marks, ["error proof-failed: (defthmrp it"]);
  });

  it("goes on to its event", () => {
    assert.deepEqual(
      check("(assert-event t :event (defun f (x) x)) (acl2::assert! t (defun g (x) (f x))) (thm (g 1))").marks,
      [],
    );
  });

  it("is evaluated again when a function that it runs changes", () => {
    const analyzer = analyzerFor();
    const errorsWith = (value) =>
      analyzer.update(`(defun base () ${value})\n(defun f () (base))\n(assert-event (f))`).report().diagnostics.length;
    assert.deepEqual(["t", "nil", "t"].map(errorsWith), [0, 1, 0]);
  });
});
