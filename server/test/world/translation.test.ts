import assert from "node:assert/strict";
import { print } from "../../src/logic/printer";
import { list, nth } from "../../src/logic/values";
import { betaReduce } from "../../src/world/translation/beta";
import { readOwnText } from "../../src/world/built-in/own-text";
import { translateTerm } from "../../src/world/translation/translate";
import { named, processed } from "./support";

const STUBS = "(defstub f (x) t) (defstub g (x y) t)";
const stated = (form, events = "") => processed(`${STUBS} ${events} (defthm it ${form})`);
const { world } = processed(STUBS);

describe("translation", () => {
  for (const [form, term] of [
    ["(and a (or b 1))", "(if a (if b b '1) 'nil)"],
    ['(cond (a :k) (b) (t "s"))', "(if a ':k (if b b '\"s\"))"],
    ["(let ((x a)) (list x y z))", "((lambda (x z y) (cons x (cons y (cons z 'nil)))) a z y)"],
    ["(let ((x a)) (declare (ignore x)) y)", "((lambda (x y) y) (hide a) y)"],
    ["(flet ((h (x) (f x))) (h a))", "((lambda (x) (f x)) a)"],
    ["`(a ,b c d)", "(cons 'a (cons b '(c d)))"],
    ["(syntaxp (quotep x))", "(synp 'nil '(syntaxp (quotep x)) '(if (quotep x) 't 'nil))"],
    ['(f "é")', '(f \'"é")'],
  ]) {
    it(`makes ${term} of ${form}`, () => assert.equal(stated(form).formula("it"), term));
  }

  it("binds every kind of macro argument", () => {
    const macro = "(defmacro m (&whole w a &optional (b '2 b?) &rest r &key (c '3)) `'(,(len w) ,a ,b ,b? ,r ,c))";
    assert.equal(stated("(g (m 1) (m 1 x :c y))", macro).formula("it"), "(g '(2 1 2 nil nil 3) '(5 1 x t (:c y) y))");
  });

  it("reads strings as bytes, as ACL2 does", () => {
    assert.equal(processed('(defconst *n* (length "é"))').meaning("*n*").value, 2);
  });

  it("reads #. and shared labels", () => {
    const { meaning } = processed("(defconst *a* 3) (defconst *b* '(#1=(#.*a*) #1# #1#))");
    assert.equal(print(meaning("*b*").value), "((3) (3) (3))");
    assert.equal(nth(1, meaning("*b*").value), nth(2, meaning("*b*").value));
  });

  it("gives a term back as the same conses, at any depth", () => {
    let term = named("x");
    for (let depth = 0; depth < 200_000; depth++) term = list(named("f"), term);
    assert.equal(translateTerm(term, world), term);
    assert.equal(betaReduce(term), term);
  });

  it("copes with a term that is both deep and shared", () => {
    let term = named("x");
    for (let depth = 0; depth < 50_000; depth++) term = list(named("g"), term, list(named("f"), term));
    assert.equal(translateTerm(term, world), term);
  });

  it("copes with a term whose tree has 2^60 nodes", () => {
    let form = readOwnText("(let ((y 1)) (and x y))", "RP");
    for (let depth = 0; depth < 60; depth++) form = list(named("g"), form, form);
    let leaf = betaReduce(translateTerm(form, world));
    for (let depth = 0; depth < 60; depth++) leaf = nth(2, leaf);
    assert.equal(print(leaf), "(if x '1 'nil)");
  });

  it("shares a bound term when it reduces", () => {
    const reduced = betaReduce(translateTerm(readOwnText("(let ((x (f a))) (g x x))", "RP"), world));
    assert.equal(print(reduced), "(g (f a) (f a))");
    assert.equal(nth(1, reduced), nth(2, reduced));
  });
});

describe("mistakes in a term", () => {
  for (const [form, ...problems] of [
    ["(g (ff x) (f x y))", "unknown-function ff", "arity (f x y)"],
    ["(+ 1 (and (g x) y))", "arity (g x)"],
    ["(f *nothing*)", "unknown-constant *nothing*"],
    ["(let ((t 1)) x)", "bad-term t"],
    ["(let (x) x)", "bad-term x"],
    ["(cond (a b c))", "bad-term (a b c)"],
    ["(f . x)", "bad-term (f . x)"],
    ["(mbe :logic x :exe y)", "arity :exe"],
    ["(f nowhere::x)", "unknown-package nowhere::x"],
  ]) {
    it(`marks ${problems.join(" and ")}`, () => {
      const { problems: found, statements } = stated(form);
      assert.deepEqual(found, problems);
      assert.deepEqual(statements, ["rejected"]);
    });
  }

  it("offers the nearest name", () => {
    assert.equal(stated("(true-lisp x)").all[0].replacement, "true-listp");
  });

  it("knows the names of ACL2 that it has no definition of", () => {
    assert.deepEqual(stated("(acl2::type-set-binary-+ a b c d)").problems, ["arity (acl2::type-set-binary-+ a b c d)"]);
    assert.equal(stated("t").meaning("acl2::type-set-binary-+").opaque, true);
  });

  it("reports a macro's own error and its guard on the call", () => {
    const macros = `(defmacro no () (er hard? 'no "Never.")) (defmacro nat (n) (declare (xargs :guard (natp n))) n)`;
    assert.deepEqual(stated("(g (no) (nat a))", macros).problems, ["macro-error (no)", "macro-error (nat a)"]);
  });

  it("finds an unbound variable in a definition, and a program in a theorem", () => {
    assert.deepEqual(processed("(defun h (x) (+ x y))").problems, ["bad-term y"]);
    assert.deepEqual(stated("(h x)", "(defun h (x) (declare (xargs :mode :program)) x)").problems, ["bad-term h"]);
  });

  it("stops a macro whose arguments keep doubling", () => {
    assert.deepEqual(stated("(grow 1)", "(defmacro grow (&rest r) `(grow ,@r ,@r))").problems, ["limit (grow 1)"]);
  });

  it("stops a macro that never ends, in a term and as an event, and goes on", () => {
    const { all, statements } = processed("(defmacro m (x) `(m ,x)) (defthm a (m 1)) (m 2) (defthm b t)");
    assert.deepEqual(
      all.map(({ code }) => code),
      ["limit", "limit"],
    );
    assert.deepEqual(statements, ["rejected", "translated"]);
  });
});

describe("source maps", () => {
  const form = "(implies (and p (f q)) (let ((y (f a))) (g y (+ 1 b))))";
  const [{ event, textOf }] = stated(form).theorems;
  const { source } = event.statement;
  const offsetOf = (text) => `(defthm it ${form}`.indexOf(text);

  it("finds what was written for a path, through macros and lambdas", () => {
    const paths = [[0], [0, 0], [0, 1, 0], [1, 0], [1, 1], [1, 1, 0], [1, 1, 1]];
    assert.deepEqual(
      paths.map((path) => textOf(source.spanAt(path))),
      ["(and p (f q))", "p", "q", "(f a)", "(+ 1 b)", "1", "b"],
    );
  });

  it("finds a subterm and a variable in it", () => {
    const conclusion = nth(2, source.reduced);
    assert.equal(textOf(source.spanOf(conclusion)), "(g y (+ 1 b))");
    assert.equal(source.spanOfLeaf(named("b"), conclusion).start, offsetOf("b)"));
  });

  it("finds the subterm at an offset, a bound variable standing for its value", () => {
    const { path, term } = source.occurrenceAt(offsetOf("y (+"));
    assert.deepEqual([path, print(term)], [[1, 0], "(f a)"]);
  });

  it("puts all of a generated term on its make-event", () => {
    const [{ event, textOf }] = processed("(make-event `(defthm it (consp ,'(cons a b))))").theorems;
    assert.match(textOf(event.statement.source.spanAt([0])), /^\(make-event/);
  });
});
