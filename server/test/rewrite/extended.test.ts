import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { Trace } from "../../src/analysis/trace/trace";
import { check } from "../support/check";

const extended = (text) => check(text, { dialect: "extended" });
const resultOf = (text) => extended(text).theorems.at(-1).result;

/** What an `mfc-` call answers under some hypotheses, where `x` is bound to `subject`. */
function answer(call, hypotheses, subject) {
  const result = resultOf(`
    (defstub ask (x) t) (defstub told (x) t)
    (skip-proofs (def-rp-rule asks (implies (bind-free (list (cons 'y (list 'quote ${call}))) (y)) (equal (ask x) (told y)))))
    (rp-thm (implies (and ${hypotheses}) (ask ${subject})))`);
  return result.match(/\(told '(.*)\)\)$/)?.[1];
}

describe("the extended dialect", () => {
  for (const name of readdirSync("examples/extended").filter((file) => file.endsWith(".lisp"))) {
    const text = readFileSync(`examples/extended/${name}`, "utf8");

    it(`proves the theorems of ${name}`, () => {
      const { errors, theorems } = extended(text);
      const goals = [...text.matchAll(/\(defthmrp (\S+)/g)].map(([, goal]) => goal);
      assert.deepEqual(errors, []);
      assert.ok(goals.length > 0);
      assert.deepEqual(
        theorems.filter(({ status }) => status === "proved").map((theorem) => theorem.name),
        goals,
      );
    });

    it(`proves none of ${name} under 8.5, and says why`, () => {
      const { theorems, diagnostics } = check(text.replace("dialect extended", "dialect 8.5"));
      assert.deepEqual(
        theorems.filter(({ status }) => status === "proved"),
        [],
      );
      assert.ok(diagnostics.some(({ message }) => message.includes("extended")));
    });
  }

  it("takes type sets from the context and from shapes", () => {
    const typeSet = (hypotheses, subject) => answer("(mfc-ts x mfc state)", hypotheses, subject);
    assert.equal(typeSet("(integerp a) (< 0 a)", "a"), "6");
    assert.equal(typeSet("(natp a) (natp b)", "(- (* a b))"), "17");
    assert.equal(typeSet("(not (consp a))", "a"), "-3073");
    assert.equal(typeSet("(natp b)", "(if c (len a) 'k)"), "519");
  });

  it("takes type sets from side-conditions, but not from those under a branch", () => {
    const book = `(defstub f (x) t) (defstub g (x) t) (defstub p (x) t)
      (skip-proofs (progn (def-rp-rule f-to-g (implies (p x) (equal (f x) (g x))))
                          (defthmd g-is-bit (implies (p x) (bitp (g x))))))
      (rp-attach-sc f-to-g g-is-bit)
      (defstub ask (x) t) (defstub told (x) t)
      (skip-proofs (def-rp-rule asks
        (implies (bind-free (list (cons 'y (list 'quote (mfc-ts '(g a) mfc state)))) (y)) (equal (ask x) (told y)))))`;
    assert.match(resultOf(`${book} (rp-thm (implies (p a) (ask (f a))))`), /\(told '3\)/);
    assert.match(resultOf(`${book} (rp-thm (ask (if (p a) (f a) b)))`), /\(told '-1\)/);
  });

  it("refutes by linear arithmetic, using integers only where it knows them", () => {
    const refutes = (hypotheses, subject) => answer("(mfc-ap x mfc state)", hypotheses, subject);
    assert.equal(refutes("(< a b) (< b c)", "(< c a)"), "t");
    assert.equal(refutes("(< a b) (< b c)", "(< a c)"), "nil");
    assert.equal(refutes("(integerp a) (integerp b) (< a b)", "(< b (+ a 1))"), "t");
    assert.equal(refutes("(< a b)", "(< b (+ a 1))"), "nil");
  });

  it("shows the clause and the ancestors", () => {
    assert.equal(answer("(mfc-clause mfc)", "(consp a) (not b)", "a"), "((not (consp a)) b (ask a))");
    assert.equal(answer("(mfc-ancestors mfc)", "(consp a)", "a"), "nil");
    const book = `(defstub p (x) t) (defstub q (x) t)
      (skip-proofs (progn (def-rp-rule only-in-hypotheses (implies (syntaxp (mfc-ancestors mfc)) (p x)))
                          (def-rp-rule q-by-p (implies (p x) (q x)))))`;
    assert.equal(resultOf(`${book} (rp-thm (p a))`), "(p a)");
    assert.equal(resultOf(`${book} (rp-thm (q a))`), "'t");
  });

  it("gives a function's rules as its lemmas", () => {
    assert.equal(
      answer("(access acl2::rewrite-rule (car (getpropc 'len 'acl2::lemmas)) :rhs)", "a", "a").slice(0, 17),
      "(binary-+ '1 (len",
    );
  });

  describe("a hypothesis (equal v term)", () => {
    const rewrittenUnder = (hypotheses) =>
      resultOf(`(defstub f (x) t) (defstub g (x) t)
        (skip-proofs (def-rp-rule binds (implies (and ${hypotheses}) (equal (f x) (g v)))))
        (rp-thm (f (cons a v)))`);
    const bindsW = "(bind-free (list (cons 'w x)) (w))";

    it("binds v to the rewritten term", () => {
      assert.equal(rewrittenUnder(`${bindsW} (equal v (car w))`), "(g a)");
      assert.equal(rewrittenUnder("(syntaxp (not (mfc-ancestors mfc))) (equal v (car x))"), "(g a)");
    });

    it("binds it afresh for each choice of a bind-free", () => {
      const choices = "(bind-free '(((w . '1)) ((w . '2))) (w))";
      assert.equal(rewrittenUnder(`${choices} (equal v (+ w w)) (< 3 v)`), "(g '4)");
    });

    it("is only tested once v is bound or mentioned, or in a rule that RP-Rewriter accepts", () => {
      for (const before of ["(bind-free '((v . '1)) (v))", `${bindsW} (equal (cdr w) v)`, "(consp x)"]) {
        assert.equal(rewrittenUnder(`${before} (equal v (car x))`), "(f (cons a v))");
      }
      assert.equal(rewrittenUnder(`${bindsW} (equal v (cons v w))`), "(f (cons a v))");
    });
  });

  const binding = (alist) => `(defstub f (x) t) (defstub p (x) t)
    (skip-proofs (def-rp-rule binds (implies (and (bind-free ${alist} t) (p y)) (equal (f x) x))))`;

  it("reads mfc by its accessors and by access", () => {
    assert.equal(answer("(acl2::mfc-type-alist mfc)", "(natp a)", "a"), "(((natp a) 256) (a 7))");
    assert.equal(answer("(acl2::arity 'cons (acl2::mfc-world mfc))", "a", "a"), "2");
    const settings = "(acl2::access acl2::metafunction-context mfc :rcnst)";
    assert.equal(
      answer(`(acl2::access acl2::rewrite-constant ${settings} :current-clause)`, "a", "b"),
      "((not a) (ask b))",
    );
  });

  it("rewrites for a rule's code with types and inequalities too, as ACL2 does", () => {
    const rewritten = (hypotheses, term) => answer(`(mfc-rw '${term} t t mfc state)`, hypotheses, "a");
    assert.equal(rewritten("(posp a)", "(if (rationalp a) (< '0 a) 'nil)"), "'t");
    assert.equal(rewritten("(< a b) (< b c)", "(< a c)"), "'t");
    assert.equal(rewritten("(natp a)", "(consp a)"), "'nil");
    assert.equal(rewritten("(natp a)", "(< '0 a)"), "(< '0 a)");
    assert.equal(answer("(mfc-ts x mfc state)", "a", "(if (integerp b) b 0)"), "23");
  });

  const bindingBoth = (hypotheses) => `(defstub f (x) t) (defstub g (y z) t) (defstub p (y) t)
    (def-rp-rule binds (implies (and ${hypotheses}) (equal (f x) (g y z))))`;

  it("keeps what one bind-free bound for the next, and takes back what a failed choice bound", () => {
    const chain = "(bind-free `((y . ,x))) (bind-free `((z . (car ,y))))";
    assert.equal(resultOf(`${bindingBoth(chain)} (rp-thm (f a))`), "(g a (car a))");
    const choices = "(bind-free '(((y . b) (z . b)) ((y . c)))) (p y)";
    assert.equal(resultOf(`${bindingBoth(choices)} (rp-thm (implies (p c) (f a)))`), "(implies (p c) (g c z))");
  });

  it("stops at a binding that is no term", () => {
    const messageFor = (form) =>
      extended(`${bindingBoth(`(bind-free ${form})`)} (rp-thm (f a))`).only("syntaxp-error").message;
    assert.match(messageFor("t"), /must give an alist/);
    assert.match(messageFor("'((y . (+ a b)))"), /no function of the book; a macro/);
    assert.match(messageFor("'((y . (car a b)))"), /arity is 1/);
  });

  it("warns of a test that ACL2 refuses", () => {
    const messageFor = (test) => extended(bindingBoth(test)).only("bad-test").message;
    assert.match(messageFor("(bind-free (list w) (y z))"), /reads w/);
    assert.match(messageFor("(bind-free nil (x))"), /declares x/);
    assert.match(messageFor("(syntaxp (mfc-clause mfc))"), /must use both/);
  });

  it("takes a macro as the trigger of a :meta theorem, which needs one", () => {
    const book = (classes) => `(defevaluator evl evl-list ((binary-+ x y)))
      (defun m (term) (if (equal (cadr term) ''0) (list 'fix (caddr term)) term))
      (defthm m-ok (equal (evl term a) (evl (m term) a)) :rule-classes ${classes})
      (add-rp-rule m-ok)`;
    assert.equal(resultOf(`${book("((:meta :trigger-fns (+)))")} (rp-thm (+ 0 a))`), "(fix a)");
    assert.match(extended(book(":meta")).only("bad-event").message, /needs `:trigger-fns`/);
    assert.equal(check(book("((:meta :trigger-fns (+ car cdr)))")).only("meta-theorem").text, "(add-rp-rule m-ok");
  });

  it("traces each fact once for each step that took it", () => {
    const { analysis } = extended(`(defstub f (x) t) (defun g (x) x) (def-rp-rule g-drops (equal (g x) x))
      (defun asks (x mfc state)
        (declare (xargs :stobjs state :verify-guards nil))
        (mv-let (failed value) (magic-ev-fncall 'len '((1 2)) state t nil)
          (list (cons 'y (kwote (list failed value (mfc-ts x mfc state) (mfc-ts x mfc state)
                                      (meta-extract-formula 'g state) (len (getpropc 'g 'acl2::lemmas))))))))
      (def-rp-rule binds (implies (bind-free (asks x mfc state) (y)) (equal (f x) (cons x y))))
      (rp-thm (implies (posp a) (f a)))`);
    const goal = analysis.goalOf(2);
    const subject = { goal, term: goal.conjecture, world: goal.world, options: analysis.proveOptions(goal.world) };
    const { rows } = new Trace(subject, () => undefined).rows({ offset: 0, count: 100, expandsAll: true });
    assert.deepEqual(
      rows.filter(({ kind }) => kind === "fact").map(({ before, after }) => `${before} ${after.slice(0, 30)}`),
      [
        "(magic-ev-fncall 'len '((1 2))) 2",
        "(mfc-ts 'a) acl2::*ts-positive-integer*",
        "(meta-extract-formula 'g) (equal (g x) x)",
        "(getpropc 'g 'acl2::lemmas) '((acl2::rewrite-rule (:rewrit",
      ],
    );
    assert.ok(rows.some(({ title }) => title === "bind-free"));
  });

  it("does not let bind-free rebind a matched variable", () => {
    const { theorems } = extended(`${binding("'((x . b) (y . c))")} (defthmrp wrong (implies (p c) (equal (f a) b)))`);
    assert.equal(theorems.at(-1).status, "failed");
  });

  it("does not let bind-free make a side-condition", () => {
    const { theorems } = extended(`${binding("'((y . (rp 'p c)))")} (defthmrp wrong (equal (f a) a))`);
    assert.equal(theorems.at(-1).status, "failed");
  });

  it("lists the theorem that a meta function took under assumes", () => {
    const { theorem } = extended(readFileSync("examples/extended/replace-equalities.lisp", "utf8"));
    assert.deepEqual([...theorem("length-of-a-pair").assumes].sort(), [
      "a-pair-is-its-parts",
      "replace-by-theorem-is-correct",
    ]);
  });

  it("refutes a wrong meta function with a small term", () => {
    const text = readFileSync("examples/extended/cancel-addends.lisp", "utf8").replace(
      "(list 'fix (car terms))",
      "(car terms)",
    );
    const { errors, only, theorem } = extended(text);
    assert.match(only("counterexample").message, /cancel-addends turns \(equal \(\+ \S+ \S+\) \(\+ \S+ \S+\)\) into/);
    assert.notEqual(theorem("same-addends").status, "proved");
    const reasons = errors.flatMap(({ related = [] }) => related.map(({ message }) => message)).join("\n");
    assert.match(reasons, /cancel-addends-is-correct is triggered by \(equal .*, but is not used/);
  });

  it("never answers mfc-ts or mfc-ap with something that evaluation refutes (long)", () => {
    const { term, fact } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 2, depthIdentifier: "term" },
        fc.constantFrom("a", "b", "a", "b", "0", "1", "-2", "1/2", "#c(0 1)", "nil"),
        fc
          .tuple(fc.constantFrom("+", "*", "-", "/", "cons"), tie("term"), tie("term"))
          .map((call) => `(${call.join(" ")})`),
      ),
      fact: fc.oneof(
        fc.tuple(fc.constantFrom("<", "<=", "equal"), tie("term"), tie("term")).map((call) => `(${call.join(" ")})`),
        fc
          .tuple(fc.constantFrom("integerp", "natp", "rationalp", "atom", "zp"), fc.constantFrom("a", "b"))
          .map((call) => `(${call.join(" ")})`),
      ),
    }));
    const types = [
      "(eql v 0)",
      "(eql v 1)",
      "(and (integerp v) (< 1 v))",
      "(and (rationalp v) (not (integerp v)) (< 0 v))",
      "(and (integerp v) (< v 0))",
      "(and (rationalp v) (not (integerp v)) (< v 0))",
      "(complex-rationalp v)",
    ];
    let claims = 0;
    const mustHold = (formula) => {
      claims++;
      const { theorems } = check(`(defthm claim ${formula} :rule-classes nil)`, { lemmas: false });
      assert.equal(theorems[0].status, "assumed", formula);
    };
    const property = fc.property(
      fc.array(fact, { minLength: 2, maxLength: 4 }),
      term,
      fact,
      (facts, subject, question) => {
        const hypotheses = facts.join(" ");
        const typeSet = Number(answer("(mfc-ts x mfc state)", hypotheses, subject) ?? -1);
        const excluded = types.filter((_, bit) => !(typeSet & (1 << bit)));
        if (excluded.length > 0)
          mustHold(`(implies (and ${hypotheses}) (let ((v ${subject})) (not (or ${excluded.join(" ")}))))`);
        if (answer("(mfc-ap x mfc state)", hypotheses, question) === "t")
          mustHold(`(implies (and ${hypotheses}) (not ${question}))`);
      },
    );
    fc.assert(property, { seed: 9, numRuns: 200 });
    assert.ok(claims > 100);
  });
});
