import assert from "node:assert/strict";
import { check } from "../support/check";

const START = `(defstub f (x) t) (defstub p (x) t)
  (defun byte-p (x) (and (natp x) (< x 256)))
  (defun nats (x) (if (atom x) (null x) (and (natp (car x)) (nats (cdr x)))))`;
const warningsOn = (hypotheses, before = "") =>
  check(
    `${START} ${before} (defthmrp it (implies (and ${hypotheses}) (equal (f a) (f a))) :rule-classes nil)`,
  ).diagnostics.filter(({ code }) => code === "vacuous");

describe("contradictory hypotheses", () => {
  for (const [hypotheses, culprits] of Object.entries({
    "(natp a) (p b) (stringp a)": "(natp a) (stringp a)",
    "(p a) (not (p a))": "(p a) (not (p a))",
    "(< a b) (< b c) (<= c a)": "(< a b) (< b c) (<= c a)",
    "(integerp a) (< 0 a) (< a 1)": "(integerp a) (< 0 a) (< a 1)",
    "(byte-p a) (> a 300)": "(byte-p a) (> a 300)",
    "(unsigned-byte-p 4 a) (<= 16 a)": "(unsigned-byte-p 4 a) (<= 16 a)",
    "(equal a 3) (evenp a)": "(equal a 3) (evenp a)",
    "(equal a b) (consp a) (symbolp b)": "(equal a b) (consp a) (symbolp b)",
    "(or (natp a) (consp a)) (symbolp a)": "(or (natp a) (consp a)) (symbolp a)",
    "(nats a) (stringp a)": "(nats a) (stringp a)",
    "(evenp a) (oddp a)": "(evenp a) (oddp a)",
    "(p a) (< (len a) 0)": "(< (len a) 0)",
  })) {
    it(`draw a warning: ${hypotheses}`, () => {
      const [{ severity, related }] = warningsOn(hypotheses);
      assert.deepEqual([severity, related.map(({ text }) => text).join(" ")], ["warning", culprits]);
    });
  }

  it("draw one when only the book's rules show it", () => {
    const rule = "(def-rp-rule p-of-natural (implies (natp x) (equal (p x) nil)))";
    assert.match(warningsOn("(natp a) (p a)", rule)[0].message, /contradict each other under the book's rules/);
  });

  it("draw none when they can hold, however rarely", () => {
    for (const hypotheses of [
      "(natp a) (p a)",
      "(< 0 a) (< a 1)",
      "(not (rationalp a)) (< 0 a)",
      "(stringp a) (<= a 0) (evenp a)",
      "(true-listp a) (symbolp a)",
      "(equal (* a a) 1522756) (byte-p (floor a 8))",
      "(nats a) (atom a)",
      "(p (f a)) (not (p a))",
    ])
      assert.deepEqual(warningsOn(hypotheses), [], hypotheses);
  });

  it("draw none where they are the point", () => {
    const book = `(defstub f (x) t) (defthm apart (implies (and (natp a) (stringp a)) nil) :rule-classes nil)
      (def-rw-opener-error f-is-left (f x))`;
    assert.equal(check(book).marks.join().includes("vacuous"), false);
  });

  it("are never made by a quick fix", () => {
    const fixesUnder = (hypothesis) =>
      check(`${START} (defun has-text (x) (and (consp x) (or (stringp (car x)) (has-text (cdr x)))))
        (def-rp-rule f-of-natural (implies (natp x) (equal (f x) x)))
        (def-rp-rule p-of-naturals (implies (nats x) (equal (p x) x)))
        (defthmrp it (implies ${hypothesis}))`)
        .only("proof-failed")
        .fixes?.map(({ title }) => title);
    assert.deepEqual(fixesUnder("(integerp a) (equal (f a) a)"), ["Add the hypothesis (natp a)"]);
    assert.equal(fixesUnder("(stringp a) (equal (f a) a)"), undefined);
    assert.deepEqual(fixesUnder("(consp a) (equal (p a) a)"), ["Add the hypothesis (nats a)"]);
    assert.equal(fixesUnder("(has-text a) (equal (p a) a)"), undefined);
  });
});
