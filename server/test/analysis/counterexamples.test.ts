import assert from "node:assert/strict";
import { describeCounterexample } from "../../src/analysis/counterexamples/describe";
import { findCounterexample } from "../../src/analysis/counterexamples/search";
import { Display } from "../../src/analysis/explain/display";
import { analyzerFor, check } from "../support/check";

function refutation(formula, { events = "", interrupt } = {}) {
  const analysis = analyzerFor().update(`${events}\n(defthm claim ${formula})`);
  const { event, step } = analysis.outline.theorems.at(-1);
  assert.equal(event.statement.kind, "translated");
  const found = findCounterexample(event.statement.formula, step.before, interrupt);
  return found && describeCounterexample(found, new Display(step.before));
}

const bindingsIn = (message) => message?.match(/ when (.*?): /)[1];

describe("counterexamples", () => {
  it("give the bindings and both sides' values", () => {
    assert.equal(
      refutation("(equal (+ 0 x) x)"),
      "This is false when x = nil: the left side (+ 0 x) is 0, and the right side x is nil.",
    );
  });

  it("name the conjunct that is false", () => {
    assert.equal(
      refutation("(implies (natp n) (and (integerp n) (< n (* n n))))"),
      "This is false when n = 0: (< n (* n n)) is nil, since (* n n) is 0.",
    );
  });

  it("need no variable", () => {
    assert.match(refutation("(equal (+ 1 1) 3)"), /^This is false: the left side \(\+ 1 1\) is 2/);
  });

  const FALSE = [
    ["a negative", "(implies (integerp x) (equal (floor x 2) (truncate x 2)))", "x = -1"],
    ["a ratio", "(implies (rationalp x) (equal (floor x 1) x))", "x = 1/2"],
    ["a complex number", "(implies (acl2-numberp x) (<= 0 (* x x)))", "x = #c(0 1)"],
    ["an improper list", "(implies (consp x) (equal (append x nil) x))", "x = (0 . 0)"],
    ["a number past 64 bits", "(implies (natp x) (equal (ash x -64) 0))", "x = 18446744073709551616"],
    ["a number near a constant", "(implies (natp x) (not (equal (- x 1) 123456)))", "x = 123457"],
    ["one row of a table", "(implies (and (bitp x) (bitp y)) (equal (logior x y) (+ x y)))", "x = 1, y = 1"],
    ["one byte of all", "(implies (unsigned-byte-p 8 x) (not (equal (* x x) 29929)))", "x = 173"],
    ["a broken guard", "(implies (stringp x) (equal (car x) 0))", 'x = ""'],
    ["a defined variable", "(implies (and (equal y (+ 1000 (* 77 x))) (natp x)) (evenp y))", "x = 1, y = 1077"],
    [
      "tied variables",
      "(implies (and (posp n) (unsigned-byte-p n x) (< 40 n)) (< x (expt 2 (- n 1))))",
      "n = 41, x = 1099511627776",
    ],
    ["a list, shrunk", "(implies (integer-listp x) (equal (reverse x) x))", /^x = \((0 1|1 0)\)$/],
    ["a long list", "(implies (equal (len x) 7) (equal (nth 6 x) (nth 0 x)))", /^x = \(/],
    ["a binding form", "(let ((y (+ x 1))) (implies (integerp x) (< 0 y)))", "x = -1"],
    ["force", "(implies (force (integerp x)) (<= 0 x))", "x = -1"],
    ["syntaxp, which is true in the logic", "(implies (syntaxp (quotep x)) (equal (* 1 x) x))", "x = nil"],
  ];
  for (const [kind, formula, expected] of FALSE) {
    it(`are found with ${kind}`, () => {
      (typeof expected === "string" ? assert.equal : assert.match)(bindingsIn(refutation(formula)), expected);
    });
  }

  it("are drawn from the constants in a predicate's definition", () => {
    const events = "(defun color-p (x) (member x '(red green blue)))";
    assert.equal(
      bindingsIn(refutation("(implies (color-p x) (not (equal (length (symbol-name x)) 4)))", { events })),
      "x = blue",
    );
  });

  const NOT_REFUTED = [
    ["a true lemma", "", "(implies (true-listp x) (equal (append x nil) x))"],
    ["a true lemma outside its guards", "", "(equal (+ x (- x)) (* 0 (car x)))"],
    ["contradictory hypotheses", "", "(implies (and (consp x) (integerp x)) nil)"],
    ["a stub", "(defstub f (x) t)", "(equal (f x) x)"],
    ["a stub in a hypothesis", "(defstub p (x) t)", "(implies (or (p x) (p y)) (equal x y))"],
    ["a stub behind a definition", "(defstub f (x) t) (defun g (x) (f x))", "(equal (g x) x)"],
    ["a constrained function", "(encapsulate (((f *) => *)) (local (defun f (x) x)))", "(equal (f x) 0)"],
    ["a function that never ends", "(defun f (x) (f (cons x x)))", "(equal (f x) x)"],
    ["a number too large to make", "", "(implies (natp n) (equal (ash 1 (+ n (expt 2 40))) 0))"],
    ["the :exec side of mbe", "(defun f (x) (mbe :logic (nfix x) :exec x))", "(natp (f x))"],
  ];
  for (const [kind, events, formula] of NOT_REFUTED) {
    it(`are not drawn from ${kind}`, () => assert.equal(refutation(formula, { events }), undefined));
  }

  it("are found on a branch that calls no stub", () => {
    const message = refutation("(equal (if (consp x) (f x) 0) x)", { events: "(defstub f (x) t)" });
    assert.equal(bindingsIn(message), "x = nil");
  });

  it("are found in a term whose tree has 2^60 nodes", () => {
    const doublings = "(x (+ x x)) ".repeat(60);
    assert.equal(bindingsIn(refutation(`(equal (let* (${doublings}) x) 0)`)), "x = 1");
  });

  it("are found beside huge constants", () => {
    const events = `
      (defun doubled (n x) (if (zp n) x (doubled (- n 1) (cons x x))))
      (defconst *tree* (doubled 60 0))
      (defconst *number* (expt 3 1000000))`;
    assert.equal(refutation("(implies (natp x) (natp (if (consp *tree*) x *number*)))", { events }), undefined);
    assert.equal(bindingsIn(refutation("(if (consp *tree*) (natp x) *number*)", { events })), "x = nil");
  });

  it("are not sought once the work is cancelled", () => {
    const formula = "(implies (unsigned-byte-p 8 x) (not (equal (* x x) 29929)))";
    assert.equal(refutation(formula, { interrupt: () => true }), undefined);
  });

  it("refute a lemma, whose rule is then not used, and a failed theorem", () => {
    const { theorem } = check("(def-rp-rule wrong (equal (+ 0 x) x)) (defthmrp uses (equal (+ 0 a) a))");
    assert.equal(theorem("wrong").status, "refuted");
    assert.equal(theorem("uses").status, "refuted");
    assert.deepEqual(theorem("uses").rulesUsed, []);
  });
});
