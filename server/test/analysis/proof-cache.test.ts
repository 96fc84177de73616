import assert from "node:assert/strict";
import fc from "fast-check";
import { analyzerFor } from "../support/check";

/** The report on a text, and the names of the theorems whose proofs had to run. */
function analyse(analyzer, text) {
  const analysis = analyzer.update(text);
  const proved = [];
  analysis.run({
    onStarted: (index) => proved.push(analysis.theorem(index).name),
  });
  const { diagnostics, theorems } = analysis.report();
  return { proved, report: { diagnostics, theorems: theorems.map((theorem) => ({ ...theorem, milliseconds: 0 })) } };
}

describe("the proof cache", () => {
  const numbers = Array.from({ length: 200 }, (_, n) => n);
  const large = [
    ...numbers.map((n) => `(defstub f${n} (x) t) (def-rp-rule r${n} (equal (f${n} x) x))`),
    ...numbers.map((n) => `(defthmrp t${n} (equal (f${n} (f${n} a)) a) :rule-classes nil)`),
  ].join("\n");

  it("reruns only the proofs that an edit can affect (long)", () => {
    const analyzer = analyzerFor({ quickFixes: false });
    assert.equal(analyse(analyzer, large).proved.length, 200);
    assert.deepEqual(analyse(analyzer, `; A comment.\n(defstub new (x) t)\n${large}`).proved, []);
    const edited = large.replace("(equal (f7 x) x)", "(equal (f7 x) 0)");
    assert.deepEqual(analyse(analyzer, edited).proved, ["t7"]);
    const disabled = edited.replace("(defthmrp t0 ", "(disable-rules '(r9)) (defthmrp t0 ");
    assert.deepEqual(analyse(analyzer, disabled).proved, ["t9"]);
  });

  it("shows at once the verdicts that still hold, and no other", () => {
    const analyzer = analyzerFor();
    analyse(analyzer, large);
    const { theorems } = analyzer.update(large.replace("(equal (f7 x) x)", "(equal (f7 x) 0)")).report();
    assert.deepEqual(
      theorems.filter(({ status }) => !status).map(({ name }) => name),
      ["t7"],
    );
  });

  describe("with many rules for one function", () => {
    const rules = [
      "(defstub f (tag x) t) (defstub g (x) t) (defstub unseen (x) t) (def-rp-rule base (equal (f 'any x) x))",
      ...numbers.slice(0, 20).map((n) => `(defthmrp t${n} (equal (f 'any (f ${n} (g a))) (f ${n} (g a))))`),
    ].join("\n");
    const rerunAfter = (old, now) => {
      const analyzer = analyzerFor({ quickFixes: false });
      analyse(analyzer, rules);
      const text = rules.replace(old, now);
      const { proved, report } = analyse(analyzer, text);
      assert.deepEqual(report, analyse(analyzerFor({ quickFixes: false }), text).report);
      return proved;
    };
    const before = (name, event) => rerunAfter(`(defthmrp ${name} `, `${event} (defthmrp ${name} `);

    it("keeps the proofs in which a changed rule was never tried", () => {
      assert.deepEqual(rerunAfter("(f 3 (g a))) (f 3 (g a))", "(f 3 (g a))) (f 3 (f 'any (g a)))"), ["t3"]);
      assert.deepEqual(rerunAfter("(f 3 (g a))) (f 3 (g a))", "(f 99 (g a))) (f 99 (g a))"), ["t3"]);
    });

    it("keeps the proofs that lack a function or a constant of a new left side", () => {
      assert.deepEqual(before("t15", "(def-rp-rule new (equal (f tag (unseen x)) x))"), []);
      assert.deepEqual(before("t15", "(def-rp-rule new (equal (f 19 x) x))"), ["t19"]);
    });

    it("reruns the proofs that a new rule may match", () => {
      assert.deepEqual(before("t18", "(def-rp-rule new (equal (f tag (g x)) x))"), ["t18", "t19"]);
    });
  });

  // Each row holds the ways in which one place of a book may read.
  const PLACES = [
    ["(defstub f (x) t) (defstub g (x) t) (defstub h (x) t) (defstub p (x) t)"],
    ["(defun base () 1)", "(defun base () 2)", "(defstub base () t)"],
    ["(defun step-of (x) (declare (xargs :guard t)) (cons x (base)))"],
    ["(defun wanted (x) (consp x))", "(defun wanted (x) (atom x))"],
    [
      "(def-rp-rule one (equal (f x) (g x)))",
      "(def-rp-rule one (equal (f x) (g y)))",
      "(def-rp-rule one (equal (f x) (g x)) :rw-direction :outside-in)",
      "(def-rp-rule one (implies (syntaxp (wanted x)) (equal (f x) (g x))))",
      "(defthm one (equal (f x) (g x)))",
    ],
    ["(defthmd kept (p (g x)))", "(defthmd kept (integerp (g x)))"],
    ["", "(rp-attach-sc one kept)"],
    ["", "(def-rp-rule two (equal (f x) (h x)))", "(def-rp-rule two (implies (p x) (equal (h x) x)))"],
    [
      "",
      "(def-rp-rule narrow (equal (f (h x)) x))",
      "(def-rp-rule narrow (equal (h (cons 0 x)) x))",
      "(def-rp-rule narrow (equal (step-of 0) 7))",
      "(def-rp-rule narrow (equal (p (step-of 9)) t))",
    ],
    ["", "(def-rp-rule three (equal (nfix x) x))", "(def-rp-rule three (implies (natp x) (equal (nfix x) x)))"],
    [
      "",
      "(disable-rules '(one))",
      "(add-rp-rule step-of)",
      "(disable-exc-counterpart step-of)",
      "(set-rw-step-limit 3)",
    ],
    ["(defthmrp middle (equal (h (f x)) (g x)))", "(skip-proofs (defthmrp middle (equal (h (f x)) (g x))))", ""],
    ["(defthmrp last-one (p (h (f (h a)))) :rule-classes nil)"],
    ["(defthmrp attaches (implies (p (h a)) (equal (f (h a)) (g (h a)))) :rule-classes nil)"],
    ["(defthmrp computes (equal (f (h (step-of 0))) (g (h '(0 . 1)))) :rule-classes nil)"],
    ["(rp-thm (list (f a) (step-of 0))) (rp-thm (h (f (step-of (nfix b)))))"],
  ];

  it("agrees with a fresh check after any series of edits (long)", () => {
    const edit = fc.tuple(fc.nat(PLACES.length - 1), fc.nat(4));
    const property = fc.property(fc.array(edit, { minLength: 12, maxLength: 12 }), (edits) => {
      const analyzer = analyzerFor({ quickFixes: false });
      const lines = PLACES.map(([first]) => first);
      for (const [place, choice] of edits) {
        lines[place] = PLACES[place][choice % PLACES[place].length];
        const text = lines.join("\n");
        assert.deepEqual(analyse(analyzer, text).report, analyse(analyzerFor({ quickFixes: false }), text).report);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 40 });
  });
});
