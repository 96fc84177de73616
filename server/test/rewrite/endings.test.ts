import assert from "node:assert/strict";
import { print } from "../../src/logic/printer";
import { prove } from "../../src/rewrite/prove";
import { readForms } from "../../src/syntax/read";
import { NO_BOOKS } from "../../src/world/including/book-host";
import { Library } from "../../src/world/including/library";
import { BookProcessor } from "../../src/world/processor";

const STUBS = "(defstub f (x) t) (defstub g (x) t) (defstub p (x) t)";

/** How the book's last goal ends, with its symbols and terms printed. */
function ending(book, options) {
  const { forms } = new BookProcessor(new Library(NO_BOOKS), undefined).process(readForms(`${STUBS} ${book}`));
  assert.deepEqual(
    forms.flatMap(({ problems }) => problems),
    [],
  );
  const { goal } = forms.at(-1).steps.find((step) => step.goal);
  const show = (value) => print(value, { packages: goal.world.packages, packageName: "RP", maxLength: 200 });
  const { rules, ...fields } = prove(goal, options).ending;
  delete fields.message;
  const shown = Object.entries(fields).map(([key, value]) => [key, typeof value === "object" ? show(value) : value]);
  return { ...Object.fromEntries(shown), ...(rules && { rules: rules.map(show).sort() }) };
}

const meta = (body) => `
  (defun bad-meta (term) (declare (ignorable term)) ${body})
  (add-meta-rule :meta-fnc bad-meta :trig-fnc f) (attach-meta-fncs metas)
  (rp-thm (f a))`;

describe("how a proof ends", () => {
  const cycle = "(def-rp-rule f-g (equal (f x) (g x))) (def-rp-rule g-f (equal (g x) (f x))) (rp-thm (p (f a)))";
  const loop = { kind: "loop", term: "(f a)", rules: ["f-g", "g-f"], grows: false };

  it("names a cycle of rules", () => assert.deepEqual(ending(cycle), loop));

  it("finds a cycle long before a huge step limit", () => {
    assert.deepEqual(ending(`(set-rw-step-limit 1000000000) ${cycle}`, soon()), loop);
  });

  it("names a rule that grows its term, with the term that it started from", () => {
    const book = "(def-rp-rule doubles (equal (f x) (f (cons x x)))) (rp-thm (p (f a)))";
    assert.deepEqual(ending(book), { kind: "loop", term: "(f a)", rules: ["doubles"], grows: true });
  });

  const soon = () => {
    let checks = 0;
    return { interrupt: () => (++checks > 100 ? "time" : undefined) };
  };
  const walk = "(defun walk (x) (if (consp x) (f (walk (cdr x))) 0)) (add-rp-rule walk)";

  it("finds a growing term long before a huge step limit", () => {
    const book = "(set-rw-step-limit 1000000000) (def-rp-rule doubles (equal (f x) (g (f (cons x x))))) (rp-thm (f a))";
    assert.deepEqual(ending(book, soon()), { kind: "loop", term: "(f a)", rules: ["doubles"], grows: true });
  });

  it("finds a cycle or a growing term that starts after a long computation", () => {
    const countDown = `(set-rw-step-limit 1000000000)
      (def-rp-rule counts (equal (p n) (p (- n 1)))) (def-rp-rule ends (equal (p 0) (f 0)))`;
    const rulesOfLoop = (rules) => ending(`${countDown} ${rules} (rp-thm (p 3000))`, soon()).rules;
    assert.deepEqual(rulesOfLoop("(def-rp-rule turns (equal (f n) (f (- 1 n))))"), ["turns"]);
    assert.deepEqual(rulesOfLoop("(def-rp-rule wraps (equal (f x) (f (g x))))"), ["wraps"]);
  });

  it("finds a recursive definition that opens for ever under ever more facts", () => {
    assert.deepEqual(ending(`${walk} (rp-thm (p (walk a)))`, soon()), {
      kind: "loop",
      term: "(walk a)",
      rules: ["walk"],
      grows: true,
    });
  });

  const nested = (fn, depth, inner) => `(${fn} `.repeat(depth) + inner + ")".repeat(depth);

  it("lets a term grow for as long as a fact may stop it", () => {
    const facts = Array.from({ length: 150 }, (_, depth) => `(consp ${nested("cdr", depth, "a")})`);
    const goal = `(implies (and ${facts.join(" ")} (not (consp ${nested("cdr", 150, "a")}))) (equal (walk a) ${nested("f", 150, "0")}))`;
    assert.equal(ending(`${walk} (rp-thm ${goal})`).isTrue, true);
  });

  it("lets a term grow while something is computed from it", () => {
    const pad = "(defun pad (x y) (if (< (len x) 300) (pad (cons y x) y) t)) (add-rp-rule pad)";
    assert.equal(ending(`${pad} (rp-thm (pad (list a) a))`).isTrue, true);
  });

  it("lets a term grow towards a bound, and a number count up", () => {
    const rules = `(defstub up (i n) t) (def-rp-rule by-one (equal (up i n) (up (f i) n))) (def-rp-rule done (equal (up n n) t))`;
    assert.equal(ending(`${rules} (rp-thm (up a ${nested("f", 400, "a")}))`).isTrue, true);
    assert.equal(ending(`${rules} (def-rp-rule counts (equal (f i) (+ 1 i))) (rp-thm (up 0 600))`).isTrue, true);
  });

  it("names a rule that backchains into itself", () => {
    const book = "(set-rp-backchain-limit 400) (def-rp-rule p-by-p (implies (p (g x)) (p x))) (rp-thm (p a))";
    assert.deepEqual(ending(book), { kind: "loop", term: "(p a)", rules: ["p-by-p"], grows: true });
  });

  it("gives up on a rule that loops and branches while a fact is reworked (long)", () => {
    const rule = "(def-rp-rule p-by-p (implies (p x) (p x)) :rw-direction :both)";
    const known = "(rp-thm (implies (and (iff (p a) (p a)) (not (consp (if (g a) a b)))) (p a)))";
    assert.deepEqual(ending(`${rule} ${known}`), { kind: "limit", limit: "steps" });
  });

  it("calls a long count-down a limit, not a loop", () => {
    const rule = "(def-rp-rule counts (implies (< 0 n) (equal (f n) (f (- n 1)))))";
    assert.deepEqual(ending(`(set-rw-step-limit 500) ${rule} (rp-thm (f 600))`), { kind: "limit", limit: "steps" });
    assert.equal(ending(`(set-rw-step-limit 700) ${rule} (rp-thm (f 600))`).result, "(f '0)");
  });

  it("stops when it is cancelled", () => {
    assert.deepEqual(
      ending(`(rp-thm (list ${Array.from({ length: 100 }, (_, n) => nested("f", 90, n)).join(" ")}))`, {
        interrupt: () => "cancelled",
      }),
      { kind: "cancelled" },
    );
  });

  it("names the rule whose forced hypothesis failed", () => {
    const { cause, culprit } = ending("(def-rp-rule forces (implies (force (p x)) (equal (f x) x))) (rp-thm (f a))");
    assert.deepEqual([cause, culprit], ["force", "forces"]);
  });

  it("stops at a term that def-rw-opener-error forbids", () => {
    const { cause, culprit } = ending("(def-rw-opener-error no-f (f x)) (rp-thm (g (f a)))");
    assert.deepEqual([cause, culprit], ["hard-error", "no-f"]);
  });

  it("refuses a side-condition in the conjecture", () => {
    assert.equal(ending("(rp-thm (integerp (rp 'integerp a)))").cause, "conjecture");
  });

  const faults = {
    "an unquoted constant": "(list 'g 1)",
    "a lambda": "'((lambda (x) x) a)",
    "a wrapper with no predicate": "'(rp 't a)",
    "a fast alist with a wrong shadow": "'(falist '((k . b)) (cons (cons 'k a) 'nil))",
    "an error": '(er hard? \'bad-meta "no")',
  };
  for (const [fault, body] of Object.entries(faults)) {
    it(`names a meta function that gives ${fault}`, () => {
      const { kind, cause, culprit } = ending(meta(body));
      assert.deepEqual([kind, cause, culprit], ["error", "meta", "bad-meta"]);
    });
  }

  it("names a meta function that never ends", () => {
    const book = `(defun spin (n) (declare (xargs :mode :program)) (if (< n 0) n (spin (1+ n)))) ${meta("(spin 0)").replace("(ignorable term)", "$& (xargs :mode :program)")}`;
    assert.equal(ending(book).culprit, "bad-meta");
  });

  it("rewrites a subterm under the facts of its place", () => {
    const book = "(def-rp-rule f-when-p (implies (p x) (equal (f x) 1))) (rp-thm (g (if (p a) (f a) (f a))))";
    assert.equal(ending(book, { focus: [0, 1] }).result, "'1");
    assert.equal(ending(book, { focus: [0, 2] }).result, "(f a)");
  });
});
