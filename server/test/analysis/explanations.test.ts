import assert from "node:assert/strict";
import { analyzerFor, check } from "../support/check";

const STUBS = `(defstub f (x) t) (defstub g (x) t) (defstub h (x) t) (defstub k (x y) t)
(defstub p (x) t) (defstub q (x) t)\n`;
const book = (rules, conjecture, keywords = "", after = "") =>
  `${STUBS}${rules}\n(defthmrp it ${conjecture}${keywords} :rule-classes nil)${after}`;
const headline = (...parts) =>
  check(book(...parts))
    .only("proof-failed")
    .message.split("\n")[0];

const WHEN_P = "(def-rp-rule f-when-p (implies (p x) (equal (f x) x)))";
const F_IS_X = "(def-rp-rule drop-f (equal (f x) x))";

describe("why a proof is stuck", () => {
  const CASES = {
    "a hypothesis that nothing shows": [
      [WHEN_P, "(equal (g (f a)) (g a))"],
      "f-when-p matches (f a), but nothing shows its hypothesis (p a).",
    ],
    "what a hypothesis rewrote to": [
      [`${WHEN_P} (def-rp-rule p-of-g (equal (p (g x)) (q x)))`, "(equal (f (g a)) (g a))"],
      "f-when-p matches (f (g a)), but its hypothesis (p (g a)) rewrote only to (q a).",
    ],
    "a false hypothesis": [
      [WHEN_P, "(implies (not (p a)) (equal (f a) a))"],
      "f-when-p matches (f a), but its hypothesis (p a) is false here.",
    ],
    "where backchaining ends": [
      [`${WHEN_P} (def-rp-rule p-of-g (implies (q x) (p (g x))))`, "(equal (f (g a)) (g a))"],
      "f-when-p matches (f (g a)), but nothing shows its hypothesis (p (g a)). " +
        "Backchaining ends at p-of-g, where nothing shows its hypothesis (q a).",
    ],
    "a false syntaxp test": [
      ["(def-rp-rule on-calls (implies (syntaxp (consp x)) (equal (f x) x)))", "(equal (f a) a)"],
      "on-calls matches (f a), but its test (syntaxp (consp x)) is false.",
    ],
    "where a left side differs": [
      ["(def-rp-rule k-of-0 (equal (k x 0) x))", "(equal (k a 1) a)"],
      "k-of-0 wants 0 where (k a 1) has 1.",
    ],
    "a disabled rule": [
      [F_IS_X, "(equal (f a) a)", " :disable-rules '(drop-f)"],
      "drop-f matches (f a), but is disabled.",
    ],
    "a disabled rule that a hypothesis needs": [
      [`${WHEN_P} (def-rp-rule all-p (p x) :disabled t)`, "(equal (f a) a)"],
      "all-p matches (p a), which f-when-p needs, but is disabled.",
    ],
    "a theorem that was never added": [
      ["(defthm drop-f (equal (f x) x))", "(equal (f a) a)"],
      "drop-f matches (f a), but is no RP rule until add-rp-rule adds it.",
    ],
    "a rule further down": [
      ["", "(equal (f a) a)", "", F_IS_X],
      "drop-f matches (f a), but is stated only after this proof.",
    ],
    "a rejected rule": [
      ["(def-rp-rule loose (equal (f x) y))", "(equal (f a) a)"],
      "loose matches (f a), but is not used, because it is refuted or rejected.",
    ],
    "a rule for iff contexts": [
      ["(def-rp-rule all-p (p x))", "(equal (g (p a)) (g t))"],
      "all-p matches (p a), but shows only that it is not nil, and here its value matters. Conclude (equal ... t) if it is Boolean.",
    ],
    "an iff conclusion": [
      ["(def-rp-rule p-is-q (iff (p x) (q x)))", "(implies (q a) (p a))"],
      "p-is-q matches (p a), but concludes an iff, which RP-Rewriter does not rewrite with.",
    ],
    "a rule that got there first": [
      [`${F_IS_X} (def-rp-rule f-to-g (equal (f x) (g x)))`, "(equal (f a) a)"],
      "drop-f matches (f a), but f-to-g got there first, and made it (g a). The rule added last is tried first.",
    ],
    "an argument that was rewritten first": [
      ["(def-rp-rule h-of-f (equal (h (f x)) x)) (def-rp-rule f-to-g (equal (f x) (g x)))", "(equal (h (f a)) a)"],
      "h-of-f wants (f x) where (h (g a)) has (g a): f-to-g got there first, and rewrote (f a) to it.",
    ],
    "the difference, when no rule is near": [
      ["", "(equal (k (f a) (g a)) (k (f a) (g b)))"],
      "no rule applies, and the sides differ in a against b.",
    ],
    "the conjunct that is left": [
      ["", "(implies (p a) (and (p a) (q a)))"],
      "no rule applies, and nothing shows (q a).",
    ],
    "a false conclusion": [["", "(equal (car (cons 1 (f a))) 2)"], "the conclusion rewrote to nil."],
  };
  for (const [title, [parts, reason]] of Object.entries(CASES)) {
    it(`names ${title}`, () => assert.equal(headline(...parts), `Not proved: ${reason}`));
  }

  it("prefers a rule that is stuck where the sides differ", () => {
    const rules = `${WHEN_P} (def-rp-rule g-when-q (implies (q x) (equal (g x) x)))`;
    assert.match(headline(rules, "(equal (k (f a) (g b)) (k (f a) b))"), /g-when-q/);
    assert.match(headline(rules, "(equal (k (f a) (g b)) (k a (g b)))"), /f-when-p/);
  });

  it("points at the smallest parts that differ, and at the rule", () => {
    const { related, message } = check(book(WHEN_P, "(equal (k b (g (f a))) (k b (g a)))")).only("proof-failed");
    assert.deepEqual(
      related.map(({ text }) => text),
      ["(f a)", "a", "f-when-p"],
    );
    assert.match(message, /What is left:\n {2}\(equal \(k b \(g \(f a\)\)\) \(k b \(g a\)\)\)$/);
  });

  it("finds the difference at the end of a long list", () => {
    const ending = (last) => `${"(k b ".repeat(400)}${last}${")".repeat(400)}`;
    assert.match(headline(WHEN_P, `(equal ${ending("(f a)")} ${ending("a")})`), /f-when-p matches \(f a\)/);
  });

  it("explains alike whether a false rule is refuted before the proof or after it", () => {
    const text = book("(def-rp-rule wrong (equal (len (cons x y)) 1))", "(equal (len (f a)) 1)");
    const analysis = analyzerFor().update(text);
    analysis.run({ only: 1 });
    assert.match(analysis.reasonsOf(1)[0].message, /^wrong wants/);
    analysis.run();
    assert.deepEqual(analysis.reasonsOf(1), []);
  });

  it("stays short on a term whose tree has 2^60 nodes", () => {
    const tower = `${"(f ".repeat(60)}a${")".repeat(60)}`;
    const failed = check(book("(def-rp-rule double (equal (f x) (k x x)))", `(equal ${tower} (k b b))`));
    assert.ok(failed.only("proof-failed").message.length < 4000);
    assert.ok(failed.theorem("it").result.endsWith("..."));
  });
});

describe("a proof that stops with an error", () => {
  it("names the rule that forced a hypothesis", () => {
    const rule = "(def-rp-rule forced (implies (force (p x)) (equal (f x) x)))";
    assert.equal(headline(rule, "(equal (f a) a)"), "Not proved: forced forces a hypothesis, and nothing shows (p a).");
  });

  it("fills in the message of an opener error", () => {
    assert.match(
      headline("(def-rw-opener-error no-f (f x))", "(equal (f (g a)) a)"),
      /no-f raised an error\..* x: \(g a\)$/,
    );
  });

  it("names the meta function whose result is no term", () => {
    const rule = `(defun broken (term) (declare (xargs :guard t)) (cons 3 term))
      (add-meta-rule :meta-fnc broken :trig-fnc f) (attach-meta-fncs mine)`;
    assert.match(check(book(rule, "(equal (f a) a)")).only("meta-error").message, /^The meta function broken failed/);
  });
});

describe("loops", () => {
  it("names the cycle and the term that enters it", () => {
    const rules = "(def-rp-rule there (equal (f x) (g x))) (def-rp-rule back (equal (g x) (f x)))";
    const { message, related } = check(book(rules, "(equal (h (f a)) a)")).only("rewrite-loop");
    assert.match(message, /^Rewriting never ends: \(f a\) comes back to itself through there, then back\./);
    assert.deepEqual(
      related.map(({ text }) => text),
      ["there", "back"],
    );
  });

  it("finds a term that keeps growing", () => {
    const { message } = check(book("(def-rp-rule grow (equal (f x) (f (k x x))))", "(equal (f a) a)")).only(
      "rewrite-loop",
    );
    assert.match(message, /from \(f a\) on, the term keeps growing through grow\./);
  });
});

describe("quick fixes for proofs", () => {
  /** The text after the first fix, which must have this title and make the theorem hold. */
  function mended(text, title) {
    const broken = check(text);
    assert.equal(broken.only("proof-failed").fixes?.[0].title, title);
    const fixed = broken.fixed("proof-failed");
    const after = check(fixed);
    assert.deepEqual([after.theorem("it").status, after.errors], ["proved", []]);
    return fixed;
  }
  const MIX = `(def-rp-rule f-to-g (implies (and (p x) (syntaxp (not (quotep x)))) (equal (f x) (g x))))`;

  it("adds the missing hypotheses", () => {
    assert.equal(
      mended(book(WHEN_P, "(equal (f a) a)"), "Add the hypothesis (p a)"),
      book(WHEN_P, "(implies (p a) (equal (f a) a))"),
    );
    assert.match(
      mended(book(WHEN_P, "(implies (q a) (equal (k (f a) (f b)) (k a b)))"), "Add the hypotheses (p b) (p a)"),
      /\(implies \(and \(q a\) \(p b\) \(p a\)\) \(equal/,
    );
  });

  it("enables a rule", () => {
    const rules = `${F_IS_X} (def-rp-rule drop-g (equal (g x) x)) (disable-rules '(drop-f drop-g))`;
    const title = "Enable drop-f for this proof";
    assert.match(mended(book(rules, "(equal (f a) a)"), title), /nil :enable-rules '\(drop-f\)\)$/);
    assert.match(mended(book(rules, "(equal (f (g a)) a)", " :enable-rules '(drop-g)"), title), /'\(drop-g drop-f\)/);
    assert.match(
      mended(book(rules, "(equal (f (g a)) a)", " :enable-rules (list 'drop-g)"), title),
      /\(append '\(drop-f\) \(list/,
    );
    assert.equal(
      mended(book(F_IS_X, "(equal (f a) a)", " :disable-rules '(drop-f)"), title),
      book(F_IS_X, "(equal (f a) a)"),
    );
  });

  it("opens one definition after another", () => {
    const rules = "(defun inner (x) (cons x x)) (defun outer (x) (car (inner x)))";
    mended(book(rules, "(equal (outer a) a)"), "Enable outer and inner for this proof");
  });

  it("adds a rule, outside the local around the proof and above its comment", () => {
    const start = `${STUBS}(defthm drop-f (equal (f x) x))\n`;
    const proof = "; Why.\n(local (defthmrp it (equal (f a) a)))";
    assert.equal(mended(start + proof, "Add drop-f with add-rp-rule"), `${start}(add-rp-rule drop-f)\n\n${proof}`);
  });

  it("writes the side-condition lemma that retains a lost property", () => {
    const text = book(MIX, "(implies (p a) (equal (f (f a)) (g (g a))))");
    assert.match(check(text).only("proof-failed").message, /f-to-g made that term, and retains no p of it/);
    const fixed = mended(text, "Retain p through f-to-g with a side-condition lemma");
    assert.match(
      fixed,
      /\(defthmd f-to-g-retains-p\n {2}\(implies \(p x\) \(p \(g x\)\)\)\)\n\(rp-attach-sc f-to-g f-to-g-retains-p\)\n/,
    );
  });

  it("writes no side-condition lemma that has a counterexample", () => {
    const rules = `(defund halve (x) (/ x 2)) (def-rp-rule f-halves (implies (integerp x) (equal (f x) (halve x))))`;
    const { fixes } = check(book(rules, "(implies (integerp a) (equal (f (f a)) (halve (halve a))))")).only(
      "proof-failed",
    );
    assert.deepEqual(
      fixes.map(({ title }) => title),
      ["Add the hypothesis (integerp (halve a))"],
    );
  });

  it("keeps the book's line ends", () => {
    const text = book(MIX, "(implies (p a) (equal (f (f a)) (g (g a))))").replaceAll("\n", "\r\n");
    assert.doesNotMatch(check(text).fixed("proof-failed"), /[^\r]\n/);
  });

  it("offers nothing that does not finish the proof, or that makes it vacuous", () => {
    assert.equal(check(book(WHEN_P, "(equal (f a) b)")).only("proof-failed").fixes, undefined);
    assert.equal(check(book(WHEN_P, "(implies (not (p a)) (equal (f a) a))")).only("proof-failed").fixes, undefined);
  });

  it("drops unused rules from :enable-rules", () => {
    const rules = `${F_IS_X} (def-rp-rule drop-g (equal (g x) x)) (disable-rules '(drop-f drop-g))`;
    const proof = (conjecture, list) => book(rules, conjecture, list && ` :enable-rules '(${list})`);
    const tidied = (...parts) => check(proof(...parts)).fixed("needless-enable");
    assert.equal(tidied("(equal (f a) a)", "drop-g drop-f"), proof("(equal (f a) a)", "drop-f"));
    assert.equal(tidied("(equal (f a) a)", "drop-f drop-g"), proof("(equal (f a) a)", "drop-f"));
    assert.equal(tidied("(equal (car (cons a b)) a)", "drop-f"), proof("(equal (car (cons a b)) a)"));
  });
});
