import assert from "node:assert/strict";
import { audit } from "../../src/analysis/audit/audit";
import { auditProof } from "../../src/analysis/audit/auditor";
import { rp } from "../../src/logic/standard-packages";
import { check } from "../support/check";

const audited = (text) => audit(check(text, { counterexamples: false }).analysis);

function violationIn(text) {
  const [found, ...others] = audited(text);
  assert.deepEqual([found?.code, found?.severity, others], ["audit", "error", []]);
  return { ...found, linked: found.related.map(({ start, end }) => text.slice(start, end)) };
}

const withMeta = (result, goal = "(equal (double a) (+ a a))") => `
  (defun double (x) (* 2 x))
  (defun double-meta (term) (let ((x (cadr term))) ${result}))
  (add-meta-rule :meta-fnc double-meta :trig-fnc double :returns term)
  (rp-thm ${goal})`;

describe("the audit", () => {
  it("says nothing of a sound proof", () => {
    assert.deepEqual(audited(withMeta("`(binary-+ ,x ,x)")), []);
  });

  it("names a meta function that changes a value", () => {
    const { message, linked } = violationIn(withMeta("`(binary-* ,x ,x)"));
    assert.equal(
      message,
      "The meta function double-meta rewrote (double a) to (* a a), but when a = 1, the first is 2 and the second is 1.",
    );
    assert.deepEqual(linked, ["double-meta"]);
  });

  it("judges a step under its context alone", () => {
    assert.deepEqual(audited(withMeta("''0", "(if (equal (fix a) 0) (double a) 1)")), []);
    assert.match(violationIn(withMeta("''0", "(if (equal (fix a) 0) 1 (cons (double a) 1))")).message, /double-meta/);
  });

  it("draws samples for a branch that few would take", () => {
    const goal = "(cons 1 (if (equal b (+ 1 (* 1000003 (ifix a)) 5)) (double b) 1))";
    assert.match(violationIn(withMeta("''0", goal)).message, /double-meta rewrote/);
  });

  it("names a meta function that attaches a false side-condition", () => {
    const { message } = violationIn(withMeta("`(rp 'integerp (binary-* '2 ,x))"));
    assert.match(message, /double-meta .* the side-condition integerp is false of \(\* 2 a\)/);
  });

  it("names a meta function that makes a malformed call", () => {
    assert.match(violationIn(withMeta("`(binary-+ ,x)")).message, /double-meta .* no rp-termp: \(binary-\+ a\) has 1 /);
  });

  it("names a false rule, through its lambdas too", () => {
    const { message } = violationIn(`
      (defun double (x) (* 2 x))
      (def-rp-rule double-opens (equal (double x) (let ((y (fix x))) (* y y))))
      (rp-thm (equal (double a) b))`);
    assert.match(message, /^The rule double-opens rewrote \(double a\)/);
  });

  it("names the lemma behind a false side-condition", () => {
    const { linked } = violationIn(`
      (defun double (x) (* 2 x))
      (def-rp-rule double-opens (equal (double x) (+ x x)))
      (defthmd sum-is-integer (integerp (+ x x)))
      (rp-attach-sc double-opens sum-is-integer)
      (defthmrp wrong (integerp (double a)))`);
    assert.deepEqual(linked, ["double-opens", "sum-is-integer"]);
  });

  it("says which steps it could not test, and blames no stub", () => {
    const found = audited("(defstub f (x) t) (def-rp-rule f-is-0 (equal (f x) 0)) (defthmrp uses (equal (f a) 0))");
    assert.deepEqual(
      found.map(({ code, severity }) => `${severity} ${code}`),
      ["information audit-partial"],
    );
    assert.match(found[0].message, /^1 of 2 steps/);
  });

  it("names a native meta function", () => {
    const { analysis } = check(withMeta("`(binary-+ ,x ,x)"));
    const dropsCall =
      ({ store }) =>
      (term) =>
        store.arg(term, 0);
    const { violation } = auditProof(analysis.goalOf(0), { natives: new Map([[rp("double-meta"), dropsCall]]) });
    assert.equal(violation.invariant, "value");
    assert.deepEqual(violation.step.author, { kind: "meta", name: rp("double-meta") });
  });

  it("copes with a term whose tree has 2^60 nodes (long)", () => {
    const found = audited(withMeta("`(binary-+ ,x ,x)", `(let* (${"(a (double (+ a a))) ".repeat(60)}) (equal a 0))`));
    assert.deepEqual(
      found.map(({ message }) => message),
      ["The proof is too long to repeat without memoizing."],
    );
  });
});
