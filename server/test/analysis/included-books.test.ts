import assert from "node:assert/strict";
import { analyzerFor, check } from "../support/check";

const book = (text) => `(in-package "RP")\n${text}`;
const TWICE = "(defund twice (x) (+ x x))";
const FALSE_RULE = book(`${TWICE}\n(def-rp-rule twice-is-same (equal (twice x) x))`);
const TRUE_RULE = book(`${TWICE}\n(def-rp-rule twice-is-sum (equal (twice x) (+ x x)))`);
const WRONG = "(defthmrp wrong (equal (twice a) a))";

describe("an included book with no certificate", () => {
  it("gives no rule that is refuted there, and the include links to it", () => {
    const { theorem, only } = check(`(include-book "base") ${WRONG}`, { books: { "base.lisp": FALSE_RULE } });
    assert.equal(theorem("wrong").status, "refuted");
    const { severity, text, message, related } = only("included-book");
    assert.deepEqual([severity, text], ["error", '"base"']);
    assert.match(message, /an error on line 3 of base\.lisp/);
    assert.equal(FALSE_RULE.slice(related[0].start, related[0].end), "(def-rp-rule twice-is-same");
  });

  it("has its errors shown even when it is a large book of constants", () => {
    const gates = `(defconst *gates* '(${"(1 2 3) ".repeat(3000)}))`;
    const errorsAfter = (last) =>
      check('(include-book "net")', { books: { "net.lisp": book(`${gates} ${last}`) } }).errors.map(({ code }) => code);
    assert.deepEqual(errorsAfter("(defconst *count* (len *gates*))"), []);
    for (const last of ["(defconst *count* (length-of *gates*))", "(defconst *gates* 0)", "(defthm bad (equal x 0))"])
      assert.deepEqual(errorsAfter(last), ["included-book"], last);
  });

  it("is checked at any depth, and when nothing uses it", () => {
    const books = { "base.lisp": FALSE_RULE, "middle.lisp": book('(include-book "base")') };
    assert.equal(check(`(include-book "middle") ${WRONG}`, { books }).theorem("wrong").status, "refuted");
    assert.equal(check('(include-book "middle")', { books }).only("included-book").related[0].path, "base.lisp");
  });

  it("gives no refuted side-condition, meta function or axiom, and no rejected rule", () => {
    for (const [events, claim] of [
      [
        `(def-rp-rule opens (equal (twice x) (+ x x))) (defthm sc (natp (+ x x))) (rp-attach-sc opens sc)`,
        "(natp (twice a))",
      ],
      ["(defaxiom same (equal (twice x) x)) (add-rp-rule same)", "(equal (twice a) a)"],
      [
        "(defun drop (term) (cadr term)) (add-meta-rule :meta-fnc drop :trig-fnc twice) (attach-meta-fncs all)",
        "(equal (twice a) a)",
      ],
      ["(defun-sk p () (forall x (equal (twice x) y))) (add-rp-rule p)", "(equal (p) (equal (twice (p-witness)) y))"],
      ["(defstub f (x) t) (def-rp-rule free (equal (f x) (car y)))", "(equal (f a) (car y))"],
    ]) {
      const books = { "base.lisp": book(`${TWICE} ${events}`) };
      const { theorem, only } = check(`(include-book "base") (defthmrp wrong ${claim})`, { books });
      assert.match(theorem("wrong").status, /refuted|failed|unchecked/, events);
      assert.equal(only("included-book").severity, "error");
    }
  });

  it("has its other errors counted", () => {
    const books = { "base.lisp": book("(defstub f (x) t) (defun g (x) (h x))\n(defthmrp stuck (equal (f x) x))") };
    assert.match(
      check('(include-book "base")', { books }).only("included-book").message,
      /2 errors\. The first is on line 2/,
    );
  });

  it("draws nothing when it is right, and is judged anew when it changes", () => {
    const books = { "base.lisp": TRUE_RULE };
    const analyzer = analyzerFor({ books });
    const text = '(include-book "base") (defthmrp it (equal (twice a) (+ a a)))';
    const summary = (analysis) => {
      const { theorems, diagnostics } = analysis.report();
      return [theorems[0].status, ...diagnostics.map(({ code }) => code)].join();
    };
    const after = () => {
      analyzer.options.library.refresh();
      const analysis = analyzer.update(text);
      analysis.run();
      assert.equal(summary(analyzer.update(`${text} `)), summary(analysis), "the results outlast an edit");
      return summary(analysis);
    };
    assert.equal(after(), "proved");
    books["base.lisp"] = TRUE_RULE.replace("(defund twice (x) (+ x x))", "(defund twice (x) (* x x))");
    assert.equal(after(), "refuted,included-book,counterexample,proof-failed");
    books["base.lisp"] = TRUE_RULE;
    assert.equal(after(), "proved");
  });
});
