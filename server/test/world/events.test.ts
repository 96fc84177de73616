import assert from "node:assert/strict";
import { print } from "../../src/logic/printer";
import { named, processed, ruleNames } from "./support";

const RULES = "(defstub f (x) t) (def-rp-rule a (equal (f 1) 1)) (def-rp-rule b (equal (f 2) 2)) (defthm c (f 3))";

describe("rule tables", () => {
  for (const [events, order, ...problems] of [
    ["(add-rp-rule c)", "c b a"],
    ["(add-rp-rule a :disabled t)", "b -a"],
    ["(bump-rule a)", "a b"],
    ["(disable-rules '(a (:rewrite b))) (enable-rules (list 'b))", "b -a"],
    ["(disable-all-rules)", "-b -a"],
    ["(def-rp-rule :disabled t d (f 4))", "-d b a"],
    ["(add-rp-rule c :ruleset other)", "b a"],
    ["(encapsulate () (local (add-rp-rule c)) (bump-rule a))", "a b"],
    ["(table rp-rules '(:rewrite c) '(:both . nil))", "-c b a"],
    ["(disable-rules '(c))", "c b a", "unused-rule (disable-rules '(c))"],
    ["(def-rp-rule d (< (f x) 1) :rule-classes :linear)", "b a", "unused-rule d"],
    ["(bump-rule c)", "b a", "unknown-rule c"],
    ["(add-rp-rule cc) (rp-attach-sc a nowhere)", "b a", "unknown-rule cc", "unknown-rule nowhere"],
    ["(def-rp-rule d (f))", "b a", "arity (f)"],
  ]) {
    it(`after ${events} starts ${order}`, () => {
      const result = processed(RULES + events);
      assert.equal(ruleNames(result.world, order.split(" ").length).join(" "), order);
      assert.deepEqual(
        result.all.map(({ code }) => code),
        problems.map((problem) => problem.split(" ")[0]),
      );
    });
  }

  it("switches rules for one goal only", () => {
    const { theorems, world } = processed(`${RULES} (rp-thm (f 1) :enable-rules '(c) :disable-rules '(a) )`);
    const { goal } = theorems.at(-1);
    assert.deepEqual(ruleNames(goal.world, 3), ["c", "b", "-a"]);
    assert.deepEqual(ruleNames(world, 2), ["b", "a"]);
  });

  it("rejects a query with a keyword that only defthmrp has", () => {
    const { problems, statements } = processed("(rp-thm a :cases (a))");
    assert.deepEqual([problems, statements], [["arity :cases"], ["rejected"]]);
  });

  it("evaluates :runes for defthmrp but not for rp-thm", () => {
    const { theorems } = processed(`${RULES} (rp-thm (f 1) :runes (a)) (defthmrp d (f 1) :runes-outside-in (list 'b))`);
    const rules = theorems
      .slice(-2)
      .flatMap(({ goal }) => goal.rules.map((rule) => `${print(rule.name)} ${rule.direction}`));
    assert.deepEqual(rules, ["a inside-out", "b outside-in"]);
  });

  it("keeps a limit past the end of a scope, as ACL2's state does", () => {
    assert.equal(processed("(encapsulate () (local (set-rw-step-limit (* 2 4))))").world.rp.stepLimit, 8);
  });

  it("knows a theorem of class :meta by its rune, which has no trigger", () => {
    const book = `(defevaluator ev ev-list ((car x))) (defun m (term) term)
      (defthm right (equal (ev x a) (ev (m x) a)) :rule-classes ((:meta :trigger-fns (car cdr))))
      (add-rp-rule right) (disable-rules '((:meta right)))`;
    const { world, problems } = processed(book);
    assert.deepEqual([problems, ruleNames(world, 2)], [[], ["-right", "-right"]]);
  });

  it("adds meta rules, and warns until they are attached", () => {
    const meta = "(defun m (term) (mv term t)) (add-meta-rule :meta-fnc m :trig-fnc car :returns (mv term dont-rw))";
    const { world, all } = processed(`${meta} (rp-thm a) (attach-meta-fncs mine) (rp-thm a) (disable-meta-rules m)`);
    assert.deepEqual(
      all.map(({ code }) => code),
      ["unattached-meta"],
    );
    assert.deepEqual(ruleNames(world, 1), ["-m"]);
    assert.deepEqual(world.rp.entries()[0].returns, ["term", "dont-rw"]);
  });
});

describe("scopes", () => {
  it("leaves a constrained function with no body, and no local event", () => {
    const { meaning, problems, formula } = processed(
      "(encapsulate (((f *) => *)) (local (defun f (x) (nfix x))) (local (defthm gone t)) (defthm kept (natp (f x))))",
    );
    assert.deepEqual(problems, []);
    assert.equal(meaning("f").definition.body, undefined);
    assert.equal(meaning("gone"), undefined);
    assert.equal(formula("kept"), "(natp (f x))");
  });

  it("lets no theorem outlive the local function that it is about", () => {
    const book = "(encapsulate () (local (defun f (x) 1)) (def-rp-rule one (equal (f x) 1))) (defun f (x) 2)";
    assert.deepEqual(processed(book).problems, ["bad-event f"]);
    assert.equal(processed(book).formula("one"), undefined);
    assert.equal(processed(`(defstobj st field) ${book}`).formula("one"), undefined);
  });

  it("lets no theorem outlive a local function that an outer scope constrains", () => {
    const inner = "(encapsulate () (local (defun f (x) 1)) (defthm one (equal (f x) 1)))";
    const { problems, formula } = processed(`(encapsulate (((f *) => *)) ${inner} (local (defun f (x) 2)))`);
    assert.deepEqual([problems, formula("one")], [["bad-event f"], undefined]);
  });

  it("proves nothing once a helper of the built-in functions has another meaning", () => {
    const { statements } = processed("(defun acl2::prelude-elements (x) nil) (defthmrp a (equal x x))");
    assert.deepEqual(statements, ["unchecked"]);
  });

  it("exports an event that is redundant with a local one", () => {
    const { formula } = processed("(encapsulate () (local (defun f (x) x)) (defun f (x) x))");
    assert.equal(formula("f"), "(equal (f x) x)");
  });

  it("leaves to ACL2 a `let` that stands in an event's place", () => {
    for (const form of ["(let ((x 1)) x)", "(acl2::must-succeed (er-progn (value 1) (value 2)))"]) {
      assert.deepEqual(
        processed(form).all.map(({ code }) => code),
        ["unchecked"],
      );
    }
  });

  it("undoes must-fail and must-succeed, and expects errors in the first", () => {
    const { theorems, meaning, all } = processed(
      "(acl2::must-succeed (defthm a t)) (acl2::must-fail (defthm b (nope)))",
    );
    assert.deepEqual(
      theorems.map(({ event }) => event.expectation.kind),
      ["must-succeed", "must-fail"],
    );
    assert.deepEqual([meaning("a"), meaning("b")], [undefined, undefined]);
    assert.deepEqual(
      all.map(({ severity }) => severity),
      ["information"],
    );
  });

  it("places a nested theorem on its own form, and a generated one on the call", () => {
    const { theorems } = processed("(defmacro m (n) `(defthm ,n t)) (progn (skip-proofs (defthm a t)) (m b))");
    assert.deepEqual(
      theorems.map(({ event, textOf }) => [textOf(event.span), textOf(event.nameSpan), event.skipProofs]),
      [
        ["(defthm a t)", "a", true],
        ["(m b)", "b", false],
      ],
    );
  });
});

describe("redefinition", () => {
  it("keeps the first meaning", () => {
    const { problems, formula, statements } = processed(
      "(defun f (x) 1) (defun f (x) 1) (defun f (x) 2) (defthm a t) (defthm a nil) (defun car (x y) x)",
    );
    assert.deepEqual(problems, ["redefinition f", "redefinition a", "redefinition car"]);
    assert.deepEqual([formula("f"), formula("a")], ["(equal (f x) '1)", "'t"]);
    assert.deepEqual(statements, ["translated", "rejected"]);
  });

  it("passes over an encapsulate that is repeated", () => {
    const twice = "(encapsulate (((f *) => *)) (local (defun f (x) 1)) (defthm one (natp (f x))))".repeat(2);
    assert.deepEqual(processed(twice).problems, []);
  });

  it("does not constrain a function that is defined", () => {
    const { meaning } = processed(
      "(defun f (x) 1) (encapsulate (((f *) => *)) (local (defun f (x) 2)) (defthm two (equal (f x) 2)))",
    );
    assert.equal(meaning("two"), undefined);
  });

  it("proves nothing once a name of RP-Rewriter's books has meant something else", () => {
    const top = '(include-book "projects/rp-rewriter/top" :dir :system)';
    const { statements, problems } = processed(`(in-package "RP") (defun rev (x y) y) ${top} (defthmrp a (rev 1 2))`);
    assert.deepEqual([statements, problems], [["unchecked"], []]);
  });
});

describe("definitions", () => {
  it("lets the result of a define be named nil", () => {
    assert.deepEqual(processed("(define quiet () :returns (nil) nil)").problems, []);
  });

  it("calls a define with keywords through its macro, and states its :returns", () => {
    const { formula, meaning, problems } = processed(`
      (define add ((x natp) &key ((k natp) '1)) :short "Adds." :returns (sum natp :hyp :guard) (+ x k)
        /// (local (defthm gone t)) (defret <fn>-grows (<= x sum)))
      (defthm call (add a))`);
    assert.deepEqual(problems, []);
    assert.equal(formula("call"), "(add-fn a '1)");
    assert.equal(
      formula("natp-of-add"),
      "(implies (if (natp x) (natp k) 'nil) ((lambda (sum) (natp sum)) (add-fn x k)))",
    );
    assert.match(formula("add-grows"), /add-fn x k/);
    assert.deepEqual([meaning("add").doc, meaning("gone")], ["Adds.", undefined]);
  });

  it("defines functions that call each other", () => {
    const { problems, formula } = processed(`
      (defines both (define even (n) (or (zp n) (odd (1- n)))) (define odd (n) (and (posp n) (even (1- n))))
        /// (defthm-both-flag (defthm even-is-boolean (booleanp (even n)) :flag even)))
      (mutual-recursion (defun ping (x) (pong x)) (defun pong (x) (ping x)))`);
    assert.deepEqual(problems, []);
    assert.deepEqual(
      [formula("even-is-boolean"), formula("ping")],
      ["(booleanp (even n))", "(equal (ping x) (pong x))"],
    );
  });

  it("names the function of a macro that is added as a rule", () => {
    assert.match(processed("(defun-inline f (x) x) (add-rp-rule f)").all[0].message, /Its function is `f\$inline`/);
  });

  it("skips theorems in program mode, as ACL2 does", () => {
    const { statements, problems, meaning } = processed(
      "(program) (defun f (x) x) (def-rp-rule a (f x)) (logic) (defthm b t)",
    );
    assert.deepEqual([statements, problems, meaning("a")], [["unchecked", "translated"], [], undefined]);
  });

  it("states a defret about the function that was made current", () => {
    const events = "(define f (x) :returns (r) x) (define g (x) :returns (r) x) (std::set-define-current-function f)";
    assert.equal(processed(`${events} (defret <fn>-is r)`).formula("f-is"), "((lambda (r) r) (f x))");
  });

  it("takes a define with no formals for a section", () => {
    const { problems, formula } = processed('(define topic :short "About." /// (defthm a t))');
    assert.deepEqual([problems, formula("a")], [[], "'t"]);
  });

  it("does not run what is not executable", () => {
    assert.equal(processed("(defun-nx f (x) x)").meaning("f").definition.executable, false);
  });
});

describe("what only ACL2 can expand", () => {
  it("is said once, and its likely names are known", () => {
    const { all, statements, book, meaning } = processed(`
      (acl2::defstobj st field) (acl2::defstobj other more)
      (defthm a (equal (field (update-field v st)) v)) (defthm b (elsewhere x)) (defthm c (elsewhere y))`);
    assert.deepEqual(
      all.map(({ code, severity }) => `${severity} ${code}`),
      ["information unchecked"],
    );
    assert.deepEqual(statements, ["translated", "unchecked", "unchecked"]);
    assert.equal(book.placeOf(meaning("update-field")).span.start, 7);
  });

  it("includes a make-event that reads the state, but not one that only passes it on", () => {
    assert.equal(processed("(make-event (mv nil '(defthm a t) state))").formula("a"), "'t");
    assert.equal(processed("(make-event (table-alist 'x (w state)))").world.complete, false);
  });

  it("includes a rule whose formula we lack", () => {
    const { world, problems } = processed("(add-rp-rule acl2::nth-update-nth)");
    assert.deepEqual([world.complete, problems], [false, ["unchecked acl2::nth-update-nth"]]);
    assert.ok(world.rp.find(named("acl2::nth-update-nth")));
  });

  for (const text of [
    "(defpackage :app) (defun f (x) (g x))",
    "(in-package #:app)\n(defun f (x) (g x))",
    '(defun f (x) (format t "~a" x))',
  ]) {
    it(`leaves the Common Lisp file ${text.slice(0, 20)}... alone`, () => {
      const { book, problems } = processed(text);
      assert.deepEqual([book.isAcl2, problems], [false, []]);
    });
  }
});
