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

  it("does not follow from two such functions in different books", () => {
    const start = '(in-package "RP") (defun wrap (x) (let ((y x)) (cons y y)))';
    for (const [release, split] of [
      ["8.5", ":beta-reduce t"],
      ["8.7", ":lambda-opt t"],
    ]) {
      const other = `(defun acl2::wrap (x) (let ((y x)) (list y))) (add-rp-rule acl2::wrap ${split})`;
      const books = {
        "one.lisp": `${start} (add-rp-rule wrap ${split})`,
        "other.lisp": `(in-package "RP") ${other}`,
        "taken.lisp": '(in-package "RP") (defun wrap_lambda-fnc_0 (y) (list y)) (add-rp-rule wrap_lambda-fnc_0)',
      };
      const alike = "(defthmrp wrong (equal (wrap a) (acl2::wrap a)))";
      for (const book of [
        `(include-book "one") ${other} ${alike}`,
        `(include-book "one") (include-book "other") ${alike}`,
        '(include-book "one") (include-book "taken") (defthmrp wrong (equal (wrap a) (list a)))',
        '(include-book "taken") (include-book "one") (defthmrp wrong (equal (wrap_lambda-fnc_0 a) (cons a a)))',
      ])
        assert.equal(check(book, { books, release }).theorem("wrong").status, "refuted", book);
    }
  });

  it("does not follow from code that bit-blasting runs in place of a definition", () => {
    const start = `(include-book "bit-blast" :dir :rp-rules)
      (defun clamp (n) (declare (xargs :guard (natp n))) (mbe :logic (nfix n) :exec n))
      (defstub stub (x) t) (defun same (x) (declare (xargs :guard t)) x) (defattach stub same)`;
    for (const [fn, status] of [
      ["clamp", "refuted"],
      ["stub", "failed"],
    ]) {
      const book = `${start} (defun add (x) (+ x (${fn} -1))) (defthmrp wrong (implies (bitp x) (equal (add x) (+ x -1))))`;
      assert.equal(check(book).theorem("wrong").status, status);
    }
  });

  it("leaves to ACL2 a call that only the :exec side of an mbe can run", () => {
    const { errors, theorem } = check(`(defun-nx spec (x) (nfix x))
      (defun impl (x) (declare (xargs :guard (natp x))) (mbe :logic (spec x) :exec 7))
      (defconst *three* (impl 3))
      (defthmrp wrong (equal (impl 3) 7))
      (defthmrp by-constant (equal *three* 7))`);
    assert.deepEqual([errors, theorem("wrong").status, theorem("by-constant").status], [[], "unchecked", "unchecked"]);
  });

  it("does not follow from a feature that only some ACL2s have", () => {
    const claim = "(defthmrp wrong (equal (bits) 30))";
    const statusAfter = (text, books = {}) => {
      const { errors, theorem } = check(`${text} ${claim}`, { books });
      return [theorem("wrong").status, ...errors.map(({ message }) => message)].join();
    };
    for (const text of [
      "(defun bits () #+sbcl 62 #-sbcl 30)",
      "(defun bits () (+ 30 #+(and acl2 x86-64) 32))",
      "(defun bits () #+hons 30 #-hons 62)",
      "#+sb-thread (defun bits () 62) #-sb-thread (defun bits () 30)",
      "#+sbcl (defun bits () 62) #+ccl (defun bits () 61)",
      "(defconst *b* '(#+linux 62 30)) (defun bits () (car *b*))",
    ]) {
      assert.equal(statusAfter(text), "unchecked", text);
      if (!text.includes("ccl"))
        assert.equal(statusAfter('(include-book "b")', { "b.lisp": `(in-package "RP") ${text}` }), "unchecked", text);
    }
    for (const test of ["#+(or acl2 sbcl)", "#-(and non-standard-analysis sbcl)", "#+skip (f #+sbcl 1)"])
      assert.equal(statusAfter(`(defun bits () ${test} 30)`), "proved", test);
  });

  it("does not follow from the spelling of a symbol that is not ASCII", () => {
    for (const claim of ["(equal (length (symbol-name '|é|)) 1)", `(equal (equal (intern "é" "ACL2") 'acl2::|é|) nil)`])
      assert.equal(verdictOf(check(`(defthmrp wrong ${claim})`)), "unchecked");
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
