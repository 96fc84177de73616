import assert from "node:assert/strict";
import { analyzerFor, check } from "../support/check";

const extended = (text) => check(text, { dialect: "extended" });
const verdictOf = ({ theorems }) => [theorems.at(-1).status, ...theorems.at(-1).assumes].join(" ");

describe("a false theorem in a book that ACL2 would refuse", () => {
  const metaRule = (evaluator, formula, word = "defthm") => `(defstub f (x) t) ${evaluator}
    (defun m (term) (declare (ignore term)) ''1) (defun h (term) (declare (ignore term)) ''t)
    (${word} m-ok ${formula} :rule-classes ((:meta :trigger-fns (f))))
    (add-rp-rule m-ok)
    (defthmrp wrong (equal (f x) 1))`;
  const EVALUATOR = "(defevaluator evl evl-list ((f x)))";
  const CONCLUSION = "(equal (evl term a) (evl (m term) a))";

  for (const [flaw, book] of Object.entries({
    "another hypothesis": metaRule(EVALUATOR, `(implies (equal term ''1) ${CONCLUSION})`),
    "two hypothesis functions": metaRule(EVALUATOR, `(implies (and (evl (h term) a) (evl (m term) a)) ${CONCLUSION})`),
    "a hypothesis about other values": metaRule(EVALUATOR, `(implies (evl (h term) b) ${CONCLUSION})`),
    "a fixed environment": metaRule(EVALUATOR, "(equal (evl term nil) (evl (m term) nil))"),
    "the term as its environment": metaRule(EVALUATOR, "(equal (evl term term) (evl (m term) term))"),
    "no real evaluator": metaRule("(defun evl (x a) (declare (ignore x a)) nil)", CONCLUSION),
  })) {
    it(`does not follow from a :meta theorem with ${flaw}`, () => {
      const result = extended(book);
      assert.equal(verdictOf(result), "failed");
      assert.match(result.only("bad-event").message, /m-ok is no :meta rule/);
    });
  }

  it("assumes a :meta theorem that the rewriter proved, whose function may run other code", () => {
    const result = extended(`(defstub f (x) t) ${EVALUATOR}
      (defun m (term) (mbe :logic term :exec ''1))
      (defthmrp m-ok ${CONCLUSION} :enable-rules '(m) :rule-classes ((:meta :trigger-fns (f))))
      (defthmrp wrong (equal (f x) 1))`);
    assert.deepEqual([result.theorem("m-ok").status, verdictOf(result)], ["proved", "proved m-ok"]);
  });

  it("assumes a built-in meta function that is given another trigger", () => {
    const book = `(defstub f (x y) t)
      (add-meta-rule :meta-fnc mv-nth-meta :trig-fnc f :returns (mv term dont-rw)) (attach-meta-fncs all)
      (defthmrp wrong (equal (f 0 (cons a b)) a))`;
    assert.equal(verdictOf(check(book)), "proved mv-nth-meta");
  });

  it("does not follow from a defun-sk", () => {
    const errorsOf = (text) => check(text).errors.map(({ code }) => code);
    assert.deepEqual(errorsOf("(defun-sk p () (forall x (equal x y)))"), ["bad-term"]);
    assert.deepEqual(errorsOf("(defun-sk p (y) (forall x (not (p y))))"), ["unknown-function"]);
    assert.deepEqual(errorsOf("(defun-sk p (y) (exists y (equal y 1)))"), ["bad-event"]);
    const ownRule = "(defstub f (x) t) (defun-sk p (y) (forall x (equal x y)) :rewrite (equal (f y) 7))";
    assert.equal(verdictOf(check(`${ownRule} (add-rp-rule p) (defthmrp wrong (equal (f y) 7))`)), "failed");
    assert.equal(verdictOf(check(`${ownRule} (add-rp-rule p-necc) (defthmrp wrong (equal (f y) 7))`)), "proved p-necc");
  });

  it("does not follow from two meanings of a function that stands for a let", () => {
    const rule = (name, body) => `(def-rp-rule ${name} (equal (g x) (let ((y (f x))) ${body})))`;
    const start = "(defstub f (x) t) (defstub g (x) t)";
    const definition = "(defun r_lambda-fnc_0 (y) (cons y 1))";
    for (const events of [
      [definition, rule("r", "(cons y y)")],
      [rule("r", "(cons y y)"), definition],
      [rule("acl2::r", "(cons y 1)"), rule("r", "(cons y y)")],
    ]) {
      const { theorem, only } = check(`${start} ${events.join(" ")}`);
      assert.equal(theorem("r").status, "rejected");
      assert.match(only("redefinition").message, /r_lambda-fnc_0/);
    }
  });

  it("assumes an included theorem, though a local one of the same text was proved", () => {
    const books = { "b.lisp": '(in-package "RP") (defstub h (x) t) (def-rp-rule h-is-1 (equal (h x) 1))' };
    const book = `(encapsulate ()
        (local (defun h (x) (declare (ignore x)) 1))
        (local (defthmrp h-is-1 (equal (h x) 1) :enable-rules '(h))))
      (include-book "b")
      (defthmrp wrong (equal (h a) 1))`;
    assert.equal(verdictOf(check(book, { books })), "proved h-is-1");
  });

  it("is not remembered as proved once a disabled lemma that a meta function read has changed", () => {
    const book = (value) => `(defstub f (x) t) (defstub g (x) t) ${EVALUATOR}
      (defun m (term mfc state)
        (declare (xargs :stobjs state :verify-guards nil) (ignore term mfc))
        (acl2::access acl2::rewrite-rule (car (getpropc 'g 'acl2::lemmas)) :rhs))
      (defthm m-ok (equal (evl term a) (evl (m term mfc state) a)) :rule-classes ((:meta :trigger-fns (f))))
      (add-rp-rule m-ok)
      (def-rp-rule g-is (equal (g x) ${value}) :disabled t)
      (defthmrp it (equal (f a) 1) :rule-classes nil)`;
    const analyzer = analyzerFor({ dialect: "extended", quickFixes: false });
    const verdicts = [1, 2].map((value) => {
      const analysis = analyzer.update(book(value));
      analysis.run();
      return verdictOf(analysis.report());
    });
    assert.deepEqual(verdicts, ["proved g-is m-ok", "failed g-is m-ok"]);
  });
});
