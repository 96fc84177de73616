import assert from "node:assert/strict";
import { analyzerFor, check } from "../support/check";

const RULES = `(defstub f (x) t) (defstub g (x) t) (defstub h (x) t) (defstub p (x) t)
(def-rp-rule f-to-g (equal (f x) (g x)))\n`;

const verdictOf = (text, name, options?) => {
  const { status, assumes } = check(text, options).theorem(name);
  return [status, ...assumes].join(" ");
};

describe("verdicts", () => {
  it("proves from earlier rules, and names those that it assumes", () => {
    const book = check(`${RULES}(defthmrp it (equal (h (f a)) (h (g a))))`);
    const { status, result, rulesUsed, assumes } = book.theorem("it");
    assert.deepEqual({ status, result, assumes }, { status: "proved", result: "'t", assumes: ["f-to-g"] });
    assert.ok(rulesUsed.includes("f-to-g"));
    assert.equal(book.theorem("f-to-g").status, "assumed");
    assert.deepEqual(book.marks, []);
  });

  it("assumes neither definitions nor built-in rules", () => {
    const text = "(defun twice (x) (cons x x)) (add-rp-rule twice) (defthmrp it (equal (car (twice a)) a))";
    assert.equal(verdictOf(text, "it"), "proved");
  });

  it("sees through proved theorems to what they assume", () => {
    const text = `${RULES}(defthmrp middle (equal (h (f x)) (h (g x))))
      (defthmrp it (equal (h (f a)) (h (g a))) :disable-rules '(f-to-g) :rule-classes nil)`;
    const last = check(text).theorem("it");
    assert.ok(last.rulesUsed.includes("middle") && !last.rulesUsed.includes("f-to-g"));
    assert.deepEqual(last.assumes, ["f-to-g"]);
  });

  it("assumes side-condition lemmas", () => {
    const text = `${RULES}(defthmd p-of-g (p (g x))) (rp-attach-sc f-to-g p-of-g) (defthmrp it (p (f a)))`;
    assert.equal(verdictOf(text, "it"), "proved f-to-g p-of-g");
  });

  it("assumes meta rules", () => {
    const text = `${RULES}(defun drop (term) (declare (xargs :guard t)) (case-match term (('h x) x) (& term)))
      (add-meta-rule :meta-fnc drop :trig-fnc h) (attach-meta-fncs mine) (defthmrp it (equal (h a) a))`;
    assert.equal(verdictOf(text, "it"), "proved drop");
  });

  it("assumes the theorems of included books", () => {
    const books = { "rules.lisp": `(in-package "RP") (include-book "projects/rp-rewriter/top" :dir :system) ${RULES}` };
    assert.equal(
      verdictOf('(include-book "rules") (defthmrp it (equal (f a) (g a)))', "it", { books }),
      "proved f-to-g",
    );
  });

  it("goes on as if a failed or skipped theorem held, and lists it", () => {
    const use = "(defthmrp it (equal (p (h a)) (p a)) :rule-classes nil)";
    const claim = "(defthmrp claim (equal (h x) x))";
    assert.equal(verdictOf(RULES + claim + use, "claim"), "failed");
    assert.equal(verdictOf(RULES + claim + use, "it"), "proved claim");
    assert.equal(verdictOf(`${RULES}(skip-proofs ${claim}) ${use}`, "claim"), "assumed");
    assert.equal(verdictOf(`${RULES}(skip-proofs ${claim}) ${use}`, "it"), "proved claim");
  });

  it("does not use a rejected rule", () => {
    const text = `${RULES}(def-rp-rule loose (equal (h x) y)) (defthmrp it (equal (h a) y) :rule-classes nil)`;
    assert.equal(verdictOf(text, "it"), "failed");
    assert.equal(verdictOf(text, "it", { dialect: "8.5" }), "proved loose");
  });

  it("does not use a refuted rule, lemma or meta function, even when one proof is run alone", () => {
    const falsehoods = {
      "(equal (h (fix a)) (h a))": "(def-rp-rule wrong (equal (fix x) x))",
      "(integerp (car (list (f a))))": `(def-rp-rule f-fixes (equal (f x) (fix x)))
        (defthmd wrong (integerp (fix x))) (rp-attach-sc f-fixes wrong)`,
      "(equal (h (nfix a)) (h a))": `(defun wrong (term) (declare (xargs :guard t)) (case-match term (('nfix x) x) (& term)))
        (add-meta-rule :meta-fnc wrong :trig-fnc nfix) (attach-meta-fncs mine)`,
    };
    for (const [conjecture, events] of Object.entries(falsehoods)) {
      const text = `${RULES}${events} (defthmrp it ${conjecture})`;
      assert.match(verdictOf(text, "it", { counterexamples: false }), /^proved.* wrong$/);
      const analysis = analyzerFor().update(text);
      const only = analysis.outline.theorems.length - 1;
      analysis.run({ only });
      assert.equal(analysis.theorem(only).status, "failed", conjecture);
      assert.ok(analysis.report().diagnostics.some(({ code }) => code === "counterexample"));
    }
  });

  it("refutes a failed theorem that is false, and does not build on it", () => {
    const text = "(defthmrp wrong (equal (len x) 0)) (defthmrp it (equal (len (cdr a)) 0))";
    assert.deepEqual([verdictOf(text, "wrong"), verdictOf(text, "it")], ["refuted", "refuted"]);
  });

  it("tells apart two theorems of one name", () => {
    const text = `${RULES}(acl2::must-fail (def-rp-rule again (equal (h x) y))) (def-rp-rule again (equal (h x) x))
      (defthmrp it (equal (h a) a) :rule-classes nil)`;
    assert.equal(verdictOf(text, "it"), "proved again");
  });

  it("rejects what does not translate", () => {
    assert.equal(verdictOf(`${RULES}(defthmrp it (equal (f a a) a))`, "it"), "rejected");
  });

  it("takes an unreduced rp-thm for a query", () => {
    const { marks, theorems, diagnostics } = check(`${RULES}(rp-thm (h (f (+ 1 a))))`);
    assert.deepEqual(marks, ["information proof-failed: (rp-thm"]);
    assert.equal(diagnostics[0].message, "Rewrites to (h (g (+ 1 a)))");
    assert.deepEqual([theorems[1].name, theorems[1].result], [null, "(h (g (binary-+ '1 a)))"]);
  });

  it("calls a stuck proof unchecked after a form that it cannot expand", () => {
    const text = `(include-book "std/lists/top" :dir :system) ${RULES}(defthmrp it (equal (h a) a))`;
    assert.equal(verdictOf(text, "it"), "unchecked");
    assert.deepEqual(check(text).errors, []);
  });

  it("turns errors round under must-fail", () => {
    const [holds, fails] = ["(defthmrp it (equal (f a) (g a)))", "(defthmrp it (equal (f a) a))"];
    assert.deepEqual(check(`${RULES}(acl2::must-fail ${fails})`).marks, ["hint proof-failed: (defthmrp it"]);
    assert.deepEqual(check(`${RULES}(acl2::must-fail ${holds})`).marks, [
      "error must-fail: (acl2::must-fail (defthmrp it",
    ]);
    assert.deepEqual(check(`${RULES}(acl2::must-fail (defthm it (equal (f a) (g a))))`).marks, []);
    assert.deepEqual(check(`${RULES}(acl2::must-succeed ${fails})`).marks, ["error proof-failed: (defthmrp it"]);
    assert.deepEqual(check(`${RULES}(acl2::must-succeed ${holds})`).marks, []);
  });
});

describe("running proofs", () => {
  const TWO = `${RULES}(defthmrp one (equal (h (f a)) (h (g a)))) (defthmrp two (equal (p (f a)) (p (g a))))`;
  const statuses = (analysis) => analysis.report().theorems.map(({ status }) => status);
  // A million rewrites, none of them deep.
  const LONG = `(defstub node (n x) t) (defstub pair (x y) t)
    (def-rp-rule split (implies (syntaxp (not (equal n ''0)))
      (equal (node n x) (pair (node (- n 1) (car x)) (node (- n 1) (cdr x))))))
    (defthmrp it (equal (node 20 a) a) :rule-classes nil)`;

  it("runs none until asked, and one alone when asked so", () => {
    const analysis = analyzerFor().update(TWO);
    assert.deepEqual(statuses(analysis), ["assumed", undefined, undefined]);
    assert.ok(analysis.run({ only: 2 }));
    assert.deepEqual(statuses(analysis), ["assumed", undefined, "proved"]);
  });

  it("keeps its results when cancelled, and goes on from there", () => {
    const analysis = analyzerFor().update(TWO);
    assert.equal(analysis.run({ interrupt: () => statuses(analysis)[1] !== undefined }), false);
    assert.deepEqual(statuses(analysis), ["assumed", "proved", undefined]);
    const started = [];
    assert.ok(analysis.run({ onStarted: (index) => started.push(index) }));
    assert.deepEqual(started, [2]);
  });

  it("leaves no verdict on a proof that is cancelled midway", () => {
    const analysis = analyzerFor().update(LONG);
    let isStarted = false;
    assert.equal(analysis.run({ onStarted: () => (isStarted = true), interrupt: () => isStarted }), false);
    assert.equal(statuses(analysis)[1], undefined);
  });

  it("stops at the limits on time and memory", () => {
    assert.match(check(LONG, { secondsPerProof: 0.001 }).only("limit").message, /more than the 0.001 s allowed/);
    const book = check(LONG, { watchMemory: () => () => true });
    assert.match(book.only("limit").message, /more memory/);
    assert.equal(book.theorem("it").status, "failed");
  });

  it("passes over a theorem on which a worker died", () => {
    const analysis = analyzerFor().update(TWO);
    analysis.abandon(1, { code: "limit", message: "Out of memory." });
    analysis.run();
    assert.deepEqual(statuses(analysis), ["assumed", "failed", "proved"]);
    assert.equal(analysis.report().diagnostics[0].message, "Out of memory.");
  });
});
