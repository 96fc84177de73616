import assert from "node:assert/strict";
import { check } from "../support/check";

const STUBS = "(defstub f (x) t) (defstub g (x y) t) (defstub p (x) t) (defstub r (x y) t)\n";
const checkRule = (formula, dialect = "paper") =>
  check(`${STUBS}(def-rp-rule it ${formula})`, { dialect, lemmas: false });

describe("restrictions on rules", () => {
  // The formula; then what the paper dialect, 8.5 and the extended dialect say.
  const CASES = [
    ["(implies (p y) (equal (f x) x))", "error free-variable: y"],
    ["(equal (f x) (g x z))", "error free-variable: z"],
    ["(and (equal (g x y) y) (equal (f x) y))", "error free-variable: y"],
    ["(implies (p y) (and (equal (f x) x) (equal (g x x) x)))", "error free-variable: y"],
    ["(equal (f x) (let ((y (p x))) (r y y)))"],
    ["(equal (f x) (r 'y :z))"],
    ["(equal (f (if a b c)) (g b c))", "error if-in-lhs: (if a b c)"],
    ["(equal (f (and a b)) (g a b))", "error if-in-lhs: (and a b)"],
    ["(equal (f (cond (a b) (t a))) (g a b))", "error if-in-lhs: (cond (a b) (t a))"],
    ["(equal (f x) (if (p x) x 0))"],
    ["(equal (f x) (rp 'p x))", "error reserved-function: (rp 'p x)", "warning reserved-function: (rp 'p x)"],
    ["(implies (syntaxp (eq (car x) 'rp)) (equal (f x) x))"],
    ["(implies (p x) (equal x (f x)))", "error bad-lhs: x", "error bad-lhs: x"],
    ["(equal 3 (f x))", "error bad-lhs: 3", "error bad-lhs: 3"],
    ["(not (p x))", "error not-conclusion: (not (p x))", "error not-conclusion: (not (p x))"],
    [
      "(implies (bind-free x (w)) (equal (f x) w))",
      "error bind-free: (bind-free x (w))",
      "error bind-free: (bind-free x (w))",
      null,
    ],
  ];
  for (const [formula, paper, real, extended = real] of CASES) {
    it(`judges ${formula}`, () => {
      for (const [dialect, mark] of Object.entries({ paper, 8.5: real, extended })) {
        const { marks, theorem } = checkRule(formula, dialect);
        assert.deepEqual(marks, mark ? [mark] : [], dialect);
        assert.equal(theorem("it").status, mark?.startsWith("error") ? "rejected" : "assumed", dialect);
      }
    });
  }

  it("leaves a free variable in a syntaxp test to ACL2's refusal, where the dialect allows it", () => {
    const formula = "(implies (syntaxp (atom y)) (equal (f x) x))";
    const [refusal, restriction] = ["illegal-rule", "free-variable"].map((code) => `error ${code}: (syntaxp (atom y))`);
    assert.deepEqual(checkRule(formula, "paper").marks, [refusal, restriction]);
    assert.deepEqual(checkRule(formula, "8.5").marks, [refusal]);
  });

  it("marks the occurrence of a free variable in the conjunct at fault", () => {
    const text = `${STUBS}(def-rp-rule it (and (equal (g x y) y) (equal (f x) y)))`;
    assert.equal(check(text).only("free-variable").start, text.lastIndexOf("y"));
  });

  it("leaves a plain defthm alone until add-rp-rule, which is then the error", () => {
    const lemma = `${STUBS}(defthm it (implies (r x y) (equal (f x) y)))`;
    assert.deepEqual(check(lemma).marks, []);
    const { errors, theorem } = check(`${lemma} (add-rp-rule it)`);
    assert.deepEqual(new Set(errors.map(({ text }) => text)), new Set(["(add-rp-rule it"]));
    assert.equal(errors[0].related[0].text, "y");
    assert.equal(theorem("it").status, "assumed");
  });

  it("refuses a huge goal for its shape alone", () => {
    const tower = `${"(f ".repeat(600)}a${")".repeat(600)}`;
    assert.equal(check(`${STUBS}(defthmrp it (not (p ${tower})))`).only("not-conclusion").severity, "error");
  });

  it("only hints at a free variable in a defthmrp", () => {
    const book = check(`${STUBS}(defthmrp it (implies (p y) (equal (car (cons x x)) x))) (rp-thm t)`);
    assert.deepEqual(book.marks, ["hint free-variable: y"]);
    assert.equal(book.theorem("it").status, "proved");
  });
});

describe("rules that RP-Rewriter reads otherwise than ACL2", () => {
  const FIXES = [
    ["not-conclusion", "(implies (p x) (not (f x)))", "(implies (p x) (equal (f x) nil))"],
    ["iff-conclusion", "(iff (f x) (p x))", "(equal (f x) (p x))", "(implies (p x) (f x))"],
    [
      "iff-conclusion",
      "(implies (r x x) (iff (f x) (p x)))",
      "(implies (r x x) (equal (f x) (p x)))",
      "(implies (and (r x x) (p x)) (f x))",
    ],
    ["iff-conclusion", "(iff (f x) t)", "(f x)"],
    ["iff-conclusion", "(= (f x) 0)", "(equal (f x) 0)"],
    [
      "case-split",
      "(implies (case-split (p x)) (equal (f x) x))",
      "(implies (p x) (equal (f x) x))",
      "(implies (force (p x)) (equal (f x) x))",
    ],
    ["nested-implies", "(implies (p x) (implies (r x x) (f x)))", "(implies (and (p x) (r x x)) (f x))"],
  ];
  for (const [code, formula, ...mended] of FIXES) {
    it(`mends ${formula}`, () => {
      const book = checkRule(formula);
      const texts = book.only(code).fixes.map((_, choice) => book.fixed(code, choice));
      assert.deepEqual(
        texts,
        mended.map((better) => `${STUBS}(def-rp-rule it ${better})`),
      );
      for (const text of texts) assert.deepEqual(check(text).marks, []);
    });
  }

  it("offers no edit of what a macro wrote", () => {
    const book = check(`${STUBS}(defmacro never (x) \`(not ,x)) (def-rp-rule it (never (p x)))`);
    assert.deepEqual(book.only("not-conclusion").fixes, []);
  });

  it("warns that a let hides a bare predicate", () => {
    assert.equal(checkRule("(let ((y (f x))) (p y))").only("let-conclusion").severity, "warning");
  });
});

describe("side-conditions", () => {
  const attach = (lemma, rule = "(implies (p x) (equal (g x 0) (f x)))", dialect = "paper") =>
    check(`${STUBS}(def-rp-rule host ${rule}) (defthmd extra ${lemma}) (rp-attach-sc host extra)`, { dialect });

  for (const [lemma, code, culprit] of [
    ["(implies (and (p x) (r x x)) (integerp (f x)))", "sc-hypotheses", "(r x x)"],
    ["(implies (p x) (r (f x) x))", "sc-not-unary", "(r (f x) x)"],
    ["(integerp (f y))", "sc-no-match", "(f y)"],
  ]) {
    it(`refuses ${lemma}`, () => {
      const book = attach(lemma);
      assert.deepEqual(book.marks, [`error ${code}: extra`]);
      assert.equal(book.only(code).related[0].text, culprit);
    });
  }

  it("accepts fewer hypotheses, and a lemma or rule of which only a part fits", () => {
    assert.deepEqual(attach("(and (integerp (f x)) (integerp (g x x)))").marks, []);
    assert.deepEqual(attach("(integerp (f x))").marks, []);
    assert.deepEqual(attach("(integerp (f x))", "(and (equal (g x 0) x) (equal (g x 1) (f x)))").marks, []);
  });

  it("only warns of what RP-Rewriter 8.5 passes over", () => {
    assert.deepEqual(attach("(integerp (f y))", undefined, "8.5").marks, ["warning sc-no-match: extra"]);
  });

  it("warns that nothing attaches to a def-rp-rule with a let", () => {
    const rule = "(equal (g x 0) (let ((y (p x))) (f y)))";
    assert.deepEqual(attach("(integerp (f (p x)))", rule).marks, ["warning sc-no-match: extra"]);
  });
});

describe("warnings on rules", () => {
  const marksOf = (...formulas) =>
    check(STUBS + formulas.map((rule, n) => `(def-rp-rule r${n} ${rule})`).join("\n")).marks;

  it("finds an unguarded permutative rule, and its guard sorts the arguments", () => {
    const goal = "(defthmrp same (equal (f (g a b)) (car (cons (f (g b a)) a))))";
    const book = check(`${STUBS}(def-rp-rule swap (equal (g x y) (g y x))) ${goal}`);
    assert.equal(book.only("permutative-rule").text, "(g x y)");
    const fixed = check(book.fixed("permutative-rule"));
    assert.deepEqual([fixed.marks, fixed.theorem("same").status], [[], "proved"]);
  });

  it("takes a hypothesis for a guard only when it tells the variables apart", () => {
    assert.deepEqual(marksOf("(implies (r x y) (equal (g x y) (g y x)))"), []);
    assert.deepEqual(marksOf("(implies (and (p x) (p y)) (equal (g x y) (g y x)))"), [
      "warning permutative-rule: (g x y)",
    ]);
  });

  it("finds a rule that matches its own right side, outside the branches of an if", () => {
    assert.deepEqual(marksOf("(equal (f x) (p (f (cons x x))))"), ["warning looping-rule: (f (cons x x))"]);
    assert.deepEqual(marksOf("(equal (f x) (if (p x) (f (cdr x)) x))"), []);
  });

  it("finds a rule that a later, more general one shadows", () => {
    const [special, general] = ["(equal (g x 0) x)", "(equal (g x y) (f y))"];
    assert.deepEqual(marksOf(special, general), ["warning shadowed-rule: (g x 0)"]);
    assert.deepEqual(marksOf(general, special), []);
    assert.deepEqual(marksOf(special, `(implies (p x) ${general})`), []);
    assert.deepEqual(marksOf(special, "(equal (g x x) x)"), []);
    assert.deepEqual(marksOf(special, `${general} :disabled t`), []);
  });

  it("finds a left side of which a part is rewritten first", () => {
    assert.deepEqual(marksOf("(equal (f (car (cons x y))) y)"), ["warning lhs-rewritten: (car (cons x y))"]);
    assert.deepEqual(marksOf("(equal (f (p x)) x)", "(equal (p x) (g x x))"), ["warning lhs-rewritten: (p x)"]);
    assert.deepEqual(marksOf("(equal (f (car (cons x y))) y) :rw-direction :outside-in"), []);
  });
});

describe("a rule that recurs", () => {
  const RECURSION = "(defstub f (n x) t) (def-rp-rule steps (equal (f n x) (cons x (f (- n 1) x))))";
  const loops = (text) => check(text).diagnostics.some(({ code }) => code === "looping-rule");

  it("is not said to loop when a later rule may be its base case", () => {
    assert.equal(loops(`${RECURSION} (def-rp-rule ends (equal (f 0 x) nil))`), false);
    assert.equal(loops(`${RECURSION} (def-rp-rule ends (implies (zp n) (equal (f n x) nil)))`), false);
  });

  it("is said to loop when no rule looks at the argument that changes", () => {
    assert.equal(loops(RECURSION), true);
    assert.equal(loops(`${RECURSION} (def-rp-rule ends (equal (f n 0) nil))`), true);
  });
});
