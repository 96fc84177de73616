import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { readForms } from "../../src/syntax/read";
import { check } from "../support/check";
import { describeWith } from "../support/tools";
import { askRealRp } from "./real-rp";

const formsOf = (text) => readForms(text).map((form) => form.text);
const refusalsOf = (books) =>
  askRealRp(books).flatMap((outputs) => outputs.filter(({ refused }) => refused).map(({ output }) => output));

/** Terms whose values a rule's code may ask for. */
const EXPRESSIONS = `(acl2::occur 'a '(f (g a))) (acl2::occur '(g b) '(f (g a) '(g b))) (acl2::dumb-occur ''1 '(f '(1)))
  (acl2::dumb-occur 'a '((lambda (a) a) b)) (acl2::ffnnamep 'g '((lambda (a) (g a)) b)) (acl2::ffnnamep 'g '(f '(g)))
  (acl2::subst-expr ''1 'a '(binary-+ a a)) (acl2::subst-expr 'c '(f a) '(g (f a) '(f a)))
  (acl2::merge-sort-term-order '(b (f a) '1 a (g a b) '0))
  (acl2::cons-term 'car '('1)) (acl2::cons-term 'cdr '('(1 2))) (acl2::cons-term 'binary-+ '('a '1))
  (acl2::cons-term 'coerce '('"a" 'list)) (acl2::cons-term '< '('#c(1 1) '2)) (acl2::cons-term 'if '('1 '2 '3))
  (acl2::cons-term 'unary-/ '('0)) (acl2::cons-term 'code-char '('65)) (acl2::cons-term 'len '('(1)))`;

describeWith(["acl2"], "meta-reasoning, against real ACL2", () => {
  it("has examples that ACL2 admits, their proofs aside", () => {
    const books = readdirSync("examples/extended").map((name) => {
      const forms = formsOf(readFileSync(`examples/extended/${name}`, "utf8")).slice(2);
      const stated = forms.map((form) => `(skip-proofs ${form.replace("(defthmrp", "(defthm")})`);
      return name === "context-rewriting.lisp"
        ? ['(include-book "ihs/basic-definitions" :dir :system)', ...stated]
        : stated;
    });
    assert.deepEqual(refusalsOf(books), []);
  });

  it("constrains an evaluator, and computes with terms, as ACL2 does", () => {
    const events = [
      "(defevaluator one one-list ((car x) (if a b c)))",
      "(defevaluator two two-list ((binary-+ x y)) :namedp t)",
    ];
    const names = [
      ...Array.from({ length: 10 }, (_, index) => `one-constraint-${index}`),
      ..."fncall-args variable quote lambda nonsymbol-atom bad-fncall binary-+-call"
        .split(" ")
        .map((topic) => `two-of-${topic}`),
      "two-list-of-atom",
      "two-list-of-cons",
    ];
    const claims = [...names.map((name) => `(meta-extract-formula '${name} state)`), ...formsOf(EXPRESSIONS)].map(
      (form) => {
        const { theorems } = check(`${events.join(" ")} (make-event (list 'rp-thm (list 'quote (list ${form}))))`);
        return `(assert-event (equal (list ${form}) ${theorems[0].result}))`;
      },
    );
    assert.deepEqual(refusalsOf([[...events, ...claims]]), []);
  });

  it("writes a side-condition lemma that ACL2 proves, though the rule undoes its definition", () => {
    const book = `(defun add (x y) (+ x y))
(defthmd adds (implies (and (integerp x) (integerp y)) (equal (+ x y) (add x y))))
(in-theory (e/d (adds) (add)))
(add-rp-rule adds)
(in-theory (enable add))
(defthmrp it (implies (and (integerp a) (integerp b)) (equal (+ (+ a b) b) (add (add a b) b))) :rule-classes nil)`;
    const fixed = check(book).fixed("proof-failed");
    assert.match(fixed, /:hints \(\("Goal" :in-theory \(disable adds\)\)\)/);
    assert.deepEqual(refusalsOf([formsOf(fixed)]), []);
  });
});
