import assert from "node:assert/strict";
import fc from "fast-check";
import { Analyzer } from "../../src/analysis/analyzer";
import { Tester } from "../../src/analysis/counterexamples/tester";
import { doubtAbout } from "../../src/analysis/termination/admission";
import { rp } from "../../src/logic/standard-packages";
import { toArray } from "../../src/logic/values";
import { readOwnText } from "../../src/world/built-in/own-text";
import { Library } from "../../src/world/including/library";
import { call, oneOf } from "../invariants/arbitrary-text";
import { analyzerFor, check } from "../support/check";

const analyzer = analyzerFor();
const worldAfter = (text) => analyzer.update(text).book.world;

function doubtAboutF(text) {
  // Some end for a reason that ACL2 would not guess.
  const { diagnostics } = analyzer.update(text).report();
  assert.deepEqual(
    diagnostics.filter(({ code }) => code !== "termination"),
    [],
  );
  const world = worldAfter(text);
  return doubtAbout(world.functionOf(rp("f")), world)?.kind;
}

const PLAIN = [
  "(defun f (x) (cons x x))",
  "(defun f (x acc) (if (endp x) acc (f (cdr x) (cons (car x) acc))))",
  "(defun f (x) (and x (f (cddr x))))",
  "(defun f (x) (case-match x (('not y) (f y)) (('if a b &) (cons (f a) (f b))) (& x)))",
  "(defun f (x) (if (or (atom x) (eq (car x) 'quote)) x (let ((rest (cdr x))) (f rest))))",
  "(defun leafp (x) (atom x)) (defun left (x) (cadr x)) (defun f (x) (if (leafp x) 0 (f (left x))))",
  "(defun f (x y) (cond ((endp x) y) ((endp y) x) ((< (car x) (car y)) (f (cdr x) y)) (t (f x (cdr y)))))",
  "(defun f (x y) (if (consp x) (f y (cdr x)) y))",
  "(defun f (x) (if (consp x) (f (remove-equal (car x) (cdr x))) nil))",
  "(defun f (n) (if (zp n) 1 (* n (f (1- n)))))",
  "(defun f (n) (if (or (not (integerp n)) (< n 2)) 1 (+ (f (- n 1)) (f (- n 2)))))",
  "(defun f (m n) (cond ((zp m) (+ n 1)) ((zp n) (f (- m 1) 1)) (t (f (- m 1) (f m (- n 1))))))",
  "(defun f (n) (if (posp n) (f (floor n 2)) 0))",
  "(defun f (n) (if (or (not (natp n)) (= n 0)) 0 (f (ash n -1))))",
  "(defun f (i n) (if (< i n) (f (+ i 1) n) i))",
  "(defun f (i n) (if (mbe :logic (zp (- (nfix n) (nfix i))) :exec (= i n)) i (f (+ 1 (nfix i)) n)))",
  "(mutual-recursion (defun f (x) (if (atom x) x (g (cdr x)))) (defun g (xs) (if (atom xs) nil (cons (f (car xs)) (g (cdr xs))))))",
  "(define f ((x true-listp)) (b* (((when (atom x)) 0)) (+ 1 (f (cdr x)))))",
];

/** Each of these runs for ever on some arguments. */
const ENDLESS = [
  "(defun f (x) (f (cdr x)))",
  "(defun f (x) (if (consp x) x (f (cdr x))))",
  "(defun f (x y) (if (consp y) (f (cdr x) y) x))",
  "(defun f (x) (if (equal (car x) 0) x (f (cdr x))))",
  "(defun f (x) (if (consp x) (f (nthcdr (car x) x)) x))",
  "(defun f (x y) (cond ((consp x) (f (cdr x) (cons 0 y))) ((consp y) (f (cons 0 x) (cdr y))) (t nil)))",
  "(defun f (n) (if (equal n 0) 1 (f (- n 1))))",
  "(defun f (n) (if (natp n) (f (floor n 2)) 0))",
  "(defun f (n) (if (< -5 (nfix n)) (f (- (nfix n) 1)) 0))",
  "(defun f (i n) (if (< i n) (f (+ i 1) (+ n 1)) i))",
  "(defun f (i n) (if (< (nfix i) n) (f (+ i 1) n) i))",
  "(defun f (n) (cond ((< n 0) (f (+ n 1))) (t (f (- n 1)))))",
  "(mutual-recursion (defun f (x) (if (atom x) x (g (cdr x)))) (defun g (x) (f (cons 0 x))))",
];

describe("termination", () => {
  for (const text of PLAIN) it(`is plain of ${text}`, () => assert.equal(doubtAboutF(text), undefined));
  for (const text of ENDLESS) it(`is doubted of ${text}`, () => assert.equal(doubtAboutF(text), "no-measure"));

  it("is never plain of a random definition that does not end (long)", () => {
    const variable = oneOf("x", "y");
    const changed = (formal) =>
      fc.oneof(
        { arbitrary: oneOf(formal, formal, `(cdr ${formal})`, `(- ${formal} 1)`, `(+ ${formal} 1)`), weight: 4 },
        variable.chain((v) =>
          oneOf(v, `(car ${v})`, `(floor ${v} 2)`, `(cons 1 ${v})`, `(- (nfix ${v}) 1)`, `(+ (nfix ${v}) 1)`),
        ),
      );
    const test = variable.chain((v) =>
      oneOf(
        v,
        `(consp ${v})`,
        `(atom ${v})`,
        `(not (zp ${v}))`,
        `(natp ${v})`,
        `(< ${v} 3)`,
        `(<= 0 ${v})`,
        "(< x y)",
        `(car ${v})`,
      ),
    );
    const clause = fc.tuple(
      fc.oneof(test, call("and", test, test), call("or", test, test)),
      call("f", changed("x"), changed("y")),
    );
    const values = toArray(readOwnText("(nil 0 3 -2 5/2 #c(1 1) k (1 (2) . 3))", "RP"));
    let plain = 0;
    for (const clauses of fc.sample(fc.array(clause, { minLength: 1, maxLength: 2 }), { seed: 3, numRuns: 1500 })) {
      const text = `(defun f (x y) (cond ${clauses.map((parts) => `(${parts.join(" ")})`).join(" ")} (t (cons x y))))`;
      const world = worldAfter(text);
      if (doubtAbout(world.functionOf(rp("f")), world)) continue;
      plain++;
      const tester = new Tester(world, 20_000);
      for (const x of values) for (const y of values) assert.notEqual(tester.call(rp("f"), [x, y]), undefined, text);
    }
    assert.ok(plain > 50, `${plain}`);
  });

  const COLLATZ = "(defun f (n) (cond ((zp (- n 1)) 0) ((evenp n) (f (/ n 2))) (t (f (+ 1 (* 3 n))))))";

  it("is assumed by a proof that runs or opens a doubtful function, or rests on one that did", () => {
    const { theorems, only } = check(`(skip-proofs ${COLLATZ}) (defun g (n) (f n)) (defstub p (x) t)
      (defthmrp runs (equal (g 6) 0) :rule-classes nil)
      (defthmrp mentions (equal (car (cons (f a) b)) (f a)) :rule-classes nil)
      (defthmrp opens (implies (zp (- n 1)) (equal (f n) 0)) :enable-rules '(f))
      (defthmrp follows (implies (zp (- a 1)) (equal (f a) 0)) :rule-classes nil)`);
    assert.deepEqual(
      theorems.map(({ status, assumes }) => [status, ...assumes].join(" ")),
      ["proved f", "proved", "proved f", "proved f"],
    );
    assert.deepEqual([only("termination").severity, only("termination").text], ["information", "(defun f"]);
  });

  it("warns of a call that changes no argument, and of nothing that no proof needs", () => {
    const definition = "(skip-proofs (defun f (x) (declare (xargs :measure (len x))) (if (consp x) (not (f x)) nil)))";
    assert.deepEqual(check(definition).marks, []);
    assert.deepEqual(check(`${definition} (defthmrp it (equal (f 1) nil))`).marks, ["warning termination: (defun f"]);
  });

  it("does not rest on the local witness of a constrained function", () => {
    const { theorems } = check(`
      (encapsulate (((next *) => *))
        (local (defun next (x) (cdr x)))
        (defun f (x) (if (consp x) (not (f (next x))) t))
        (local (defthmrp inside (equal (f 0) t))))
      (defthmrp outside (equal (f 0) t))`);
    assert.deepEqual(
      theorems.map(({ assumes }) => assumes),
      [[], ["f"]],
    );
  });

  it("is known of an included book only by a valid certificate with no skipped proof", () => {
    const certificate = (
      skipped,
    ) => `(in-package "ACL2") "ACL2 Version 8.5" :begin-portcullis-cmds :end-portcullis-cmds nil
      (("/b.lisp" "b" "b" ((:skipped-proofsp . ${skipped}) (:axiomsp)) (:book-length . 9) (:book-write-date . 2208988800)))
      :trivial-book-hash`;
    const assumed = (text) => {
      const host = {
        resolve: (name) => name,
        read: (path) => (path === "b.lisp" ? `(in-package "RP") ${COLLATZ} (defun leaks (x) y)` : undefined),
        versionOf: (path) => path,
        portcullisOf: () => [],
        fileAt: () => ({ length: 9, date: 0, bytes: () => Buffer.from(text) }),
      };
      const options = { library: new Library(host), path: "a.lisp", dialect: "8.5" };
      const analysis = new Analyzer(options).update(
        `(include-book "b") (rp-thm (cons (f 6) (leaks a)) :enable-rules '(leaks))`,
      );
      analysis.run();
      return analysis.theorem(0).assumes;
    };
    const certificates = ["", certificate("t"), certificate("?"), certificate("nil")];
    assert.deepEqual(certificates.map(assumed), [["f"], ["f", "leaks"], ["f", "leaks"], []]);
  });
});
