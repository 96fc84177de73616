import assert from "node:assert/strict";
import { audit } from "../../src/analysis/audit/audit";
import { Random } from "../../src/analysis/counterexamples/random";
import { analyzerFor, check } from "../support/check";

const INCLUDE = '(include-book "bit-blast" :dir :rp-rules)';
const blast = (text) => check(`${INCLUDE}\n${text}`, { dialect: "8.5", counterexamples: false, quickFixes: false });
// A theorem is a rule too, and `holds` makes a left side of any conclusion.
const attempt = (hypotheses, conclusion, definitions = "") =>
  blast(`${definitions} (defun holds (x) (if x t nil))
         (defthmrp goal (implies (and ${hypotheses}) (holds ${conclusion})))`);
const statusOf = (...args) => attempt(...args).theorem("goal").status;

const WORDS = "(unsigned-byte-p 64 x) (unsigned-byte-p 64 y)";

describe("bit-blasting", () => {
  it("proves identities of wide words", () => {
    assert.equal(statusOf(WORDS, "(equal (+ x y) (+ (logxor x y) (* 2 (logand x y))))"), "proved");
    assert.equal(statusOf("(signed-byte-p 32 x)", "(equal (- x) (+ 1 (lognot x)))"), "proved");
  });

  it("refutes with values that it has evaluated", () => {
    const result = attempt(WORDS, "(not (equal (+ x y) (- (expt 2 65) 2)))");
    assert.equal(result.theorem("goal").status, "refuted");
    assert.match(result.only("counterexample").message, /x = 18446744073709551615, y = 18446744073709551615/);
  });

  it("runs a definition that recurs on a symbolic value", () => {
    const ones = "(defun ones (x) (if (zp x) 0 (+ (mod x 2) (ones (floor x 2)))))";
    assert.equal(statusOf("(unsigned-byte-p 12 x)", "(<= (ones x) 12)", ones), "proved");
    assert.equal(statusOf("(unsigned-byte-p 12 x)", "(< (ones x) 12)", ones), "refuted");
  });

  it("reads bounds from comparisons, and assumes the other hypotheses", () => {
    const range = "(integerp x) (<= -5 x) (< x 9) (booleanp p)";
    assert.equal(statusOf(range, "(< (* x (if p x 1)) 65)"), "proved");
    assert.equal(statusOf(range, "(< (* x (if p x 1)) 64)"), "refuted");
    assert.equal(statusOf(range, "(< -5 x)"), "refuted");
    assert.equal(statusOf("(natp x) (< x 100) (evenp x)", "(not (equal x 51))"), "proved");
  });

  it("takes no rational for an integer", () => {
    assert.equal(statusOf("(< 0 x) (< x 1) (bitp y)", "(equal x y)"), "failed");
  });

  it("says why it gave up (long)", () => {
    const reason = (...args) => attempt(...args).only("proof-failed").message;
    assert.match(reason("(bitp x)", "(equal (+ x y) (+ y x))"), /no hypothesis bounds the variable y/);
    assert.match(reason("(bitp x)", "(f x)", "(defstub f (x) t)"), /f has no definition/);
    assert.match(reason("(bitp x)", "(< (* x 1/2) 1)"), /computes with a fraction/);
    assert.match(reason(WORDS, "(equal (* x y) (* y x))"), /need more than \d+ nodes/);
  });

  it("refutes nothing when it could not use a hypothesis", () => {
    const result = attempt("(bitp x) (f x)", "(equal x 1)", "(defstub f (x) t)");
    assert.equal(result.theorem("goal").status, "failed");
  });

  it("notices a change to a definition that it opened", () => {
    const book = (body) => `${INCLUDE} (defun g (x) ${body}) (defun f (x) (g x))
      (defthmrp goal (implies (bitp x) (< (f x) 2)))`;
    const analyzer = analyzerFor();
    const statuses = ["x", "(+ x 1)"].map((body) => {
      const analysis = analyzer.update(book(body));
      analysis.run();
      return analysis.theorem(0).status;
    });
    assert.deepEqual(statuses, ["proved", "refuted"]);
  });

  it("agrees with the evaluator on every input of random terms (long)", () => {
    const random = new Random(8);
    const unary = "- lognot not evenp integerp consp symbolp car cdr abs integer-length ifix stringp".split(" ");
    const binary = "+ - * < equal floor mod truncate rem logand logior logxor cons max".split(" ");
    const leaves = ["x", "y", "x", "y", "p", "0", "1", "-3", "4", "nil", "'a"];
    const term = (depth) => {
      const choice = depth === 0 ? 0 : random.below(10);
      if (choice < 1) return random.pick(leaves);
      if (choice < 3) return `(${random.pick(unary)} ${term(depth - 1)})`;
      if (choice < 4) return `(if ${term(depth - 1)} ${term(depth - 1)} ${term(depth - 1)})`;
      if (choice < 5) return `(${random.pick(["ash", "logbitp"])} ${random.pick(leaves)} ${random.pick(leaves)})`;
      return `(${random.pick(binary)} ${term(depth - 1)} ${term(depth - 1)})`;
    };
    // `by-cases` calls the function on constants alone, so there it is run by the evaluator.
    const claims = Array.from({ length: 120 }, (_, index) => {
      const f = `f${index}`;
      return `(defun ${f} (x y p) ${term(3)})
        (defun by-cases-${f} (n x y p)
          (let ((a (- (mod n 8) 4)) (b (mod (floor n 8) 4)) (q (< n 32)))
            (if (or (zp n) (and (equal x a) (equal y b) (equal p q))) (${f} a b q) (by-cases-${f} (- n 1) x y p))))
        (defthmrp ${f}-agrees
          (implies (and (signed-byte-p 3 x) (unsigned-byte-p 2 y) (booleanp p))
                   (equal (${f} x y p) (by-cases-${f} 63 x y p))))`;
    });
    const { theorems, errors } = blast(`(set-ignore-ok t) (set-irrelevant-formals-ok t) ${claims.join("\n")}`);
    assert.deepEqual(errors, []);
    assert.equal(theorems.filter(({ status }) => status === "proved").length, claims.length);
  });

  it("passes the audit", () => {
    const book = `(rp-thm (implies (and (bitp x) (signed-byte-p 4 y)) (<= (* x y) 7)))
                  (rp-thm (implies (and (bitp x) (signed-byte-p 4 y)) (<= (* x y) 6)))`;
    assert.deepEqual(audit(blast(book).analysis), []);
  });
});
