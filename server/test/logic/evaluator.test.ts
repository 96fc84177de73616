import assert from "node:assert/strict";
import fc from "fast-check";
import { Evaluator } from "../../src/logic/evaluator";
import { INLINES } from "../../src/logic/inline-primitives";
import { print } from "../../src/logic/printer";
import { acl2, rp } from "../../src/logic/standard-packages";
import { NIL } from "../../src/logic/symbols";
import { cons, list, quote, toArray } from "../../src/logic/values";
import { freeVariables } from "../../src/world/translation/walks";
import { sharedTerm } from "./arbitrary-values";
import { check } from "../support/check";
import { preludeDefinitions, read, run, translate, worldOf } from "./lisp";

const events = `
(set-irrelevant-formals-ok t)
(defstub stub (x) t)
(defun-nx not-run (x) x)
(defun unverified (n) (+ n 1))
(defun guarded (n) (declare (xargs :guard (natp n))) (+ n 1))
(defun count-down (n total) (if (zp n) total (count-down (1- n) (+ total n))))
(defun swap (n x y) (if (zp n) (list x y) (swap (1- n) y x)))
(defun wrong-mbe () (mbe :logic 1 :exec 2))
(defun complain (x) (er hard? 'complain "Bad thing: ~x0." x))
(defun spin (x) (declare (xargs :mode :program)) (spin x))
(defun sink (x) (declare (xargs :mode :program)) (cons x (sink x)))
(defun square-often (x) (declare (xargs :mode :program)) (square-often (* x x)))
(defun double-often (s) (declare (xargs :mode :program)) (double-often (string-append s s)))
(defthm guarded-grows (implies (natp n) (< n (guarded n))))`;

const value = (text, options) => run(text, { events, ...options });
const fails = (text, kind, options, message = /./) => assert.throws(() => value(text, options), { kind, message });

describe("the evaluator", () => {
  it("completes functions in the logic, and checks their guards on request", () => {
    assert.equal(value("(list (car 5) (/ 1 0) (guarded -1) (unverified 'a))"), "(nil 0 0 1)");
    fails("(guarded -1)", "guard", { guards: true }, "The call (guarded '-1) breaks the guard of guarded.");
    fails("(unverified 'a)", "guard", { guards: true }, /binary-\+/);
  });

  it("compiles primitives to what it interprets, with guards and without", () => {
    const world = worldOf();
    const values = toArray(read('(0 3 -1 1/2 9007199254740993 nil a "s" (quote a) (1 . 2))'));
    const outcome = (compute) => {
      try {
        return print(compute());
      } catch (error) {
        return error.message;
      }
    };
    for (const evaluator of [true, false].map((guards) => new Evaluator(world, { guards }))) {
      for (const fn of INLINES.keys()) {
        const [first, ...others] = world.functionOf(fn).formals;
        for (const [x, y] of values.flatMap((x) => (others.length ? values : [NIL]).map((y) => [x, y]))) {
          const term = list(fn, first, ...others.map(() => quote(y)));
          const compiled = outcome(() => evaluator.functionOfTerm([first], term)(x));
          assert.equal(
            compiled,
            outcome(() => evaluator.evaluate(term, new Map([[first, x]]))),
            print(list(fn, x, y)),
          );
        }
      }
    }
  });

  it("tells what ACL2 cannot run from what we cannot", () => {
    fails("(stub 1)", "undefined");
    fails("(not-run 1)", "undefined");
    assert.throws(() => new Evaluator(worldOf(), { guards: false }).call(rp("missing"), []), { kind: "unknown" });
  });

  it("makes a hard error nil in the logic, and an error otherwise", () => {
    assert.equal(value("(complain 1)"), "nil");
    fails("(complain '(a))", "hard-error", { guards: true }, "Bad thing: (a).");
  });

  it("runs the :exec side of mbe only when told to trust it", () => {
    assert.deepEqual([value("(wrong-mbe)"), value("(wrong-mbe)", { trustMbe: true })], ["1", "2"]);
  });

  it("runs tail calls as loops, binding the arguments at once", () => {
    assert.equal(value("(list (count-down 1000000 0) (swap 3 'a 'b))"), "(500000500000 (b a))");
  });

  it("stops at each limit", () => {
    fails("(spin 1)", "limit", { fuel: 1e6 }, /1000000 steps/);
    fails("(sink 1)", "limit");
    fails("(expt 2 (expt 2 40))", "limit", {}, /bits/);
    fails("(square-often 3)", "limit", { fuel: 1e5 });
    fails('(double-often "a")', "limit", {}, /characters/);
    fails("(make-list 1000000000)", "limit", { fuel: 1e6 });
  });

  it("can be refuelled and interrupted", () => {
    const evaluator = new Evaluator(worldOf(events), { guards: false, fuel: 1500 });
    const countDown = evaluator.functionOf(rp("count-down"));
    assert.equal(countDown(1000, 0), 500500);
    assert.throws(() => countDown(1000, 0), { kind: "limit" });
    evaluator.refuel();
    assert.equal(countDown(1000, 0), 500500);
    assert.throws(() => value("(spin 1)", { interrupt: () => assert.fail("cancelled") }), /cancelled/);
  });

  it("evaluates a shared subterm once", () => {
    const term = sharedTerm(60, quote(1), acl2("binary-+"));
    const evaluator = new Evaluator(worldOf(), { guards: false });
    assert.deepEqual([evaluator.evaluate(term), evaluator.functionOfTerm([], term)()], [2n ** 60n, 2n ** 60n]);
  });

  it("links shared code to each world's own functions, and records those that it ran", () => {
    const term = translate(read("(if x (g x) (h x))"), worldOf("(defstub g (x) t) (defstub h (x) t)"));
    const results = ["(list x)", "(- x)"].map((body) => {
      const evaluator = new Evaluator(worldOf(`(defun g (x) ${body})`), { guards: false });
      const result = print(evaluator.functionOfTerm([rp("x")], term)(3));
      return [result, evaluator.consulted.has(rp("g")), evaluator.consulted.has(rp("h"))];
    });
    assert.deepEqual(results, [
      ["(3)", true, false],
      ["-3", true, false],
    ]);
  });

  it("treats names and strings that look like JavaScript as data", () => {
    const odd = '(defun |);throw 1;(| (|*/| |m|) (list |*/| |m| "`${x}`"))';
    assert.equal(run("(|);throw 1;(| 1 2)", { events: odd }), '(1 2 "`${x}`")');
  });

  it("calls the natives that the caller supplies", () => {
    assert.equal(value("(stub 4)", { natives: new Map([[rp("stub"), (...args) => args.length + args[0]]]) }), "5");
  });

  it("answers a meta function's questions about the world", () => {
    assert.equal(value("(meta-extract-formula 'guarded-grows state)"), "(implies (natp n) (< n (guarded n)))");
    assert.equal(value("(magic-ev-fncall 'guarded '(1) state t nil)"), "(nil 2)");
    assert.equal(value("(car (magic-ev-fncall 'guarded '(-1) state t nil))"), "t");
    assert.equal(value("(list (acl2::formals 'swap (w state)) (acl2::logicp 'spin (w state)))"), "((n x y) nil)");
    fails("(meta-extract-formula 'guarded-grows 5)", "unknown");
  });

  it("runs loop$, and needs no warrant except in the logic", () => {
    const loop = "(let ((k 10)) (loop$ for x in '(1 2 3) as i from 0 to 9 when (oddp x) collect (+ k i (guarded x))))";
    assert.equal(value(loop, { guards: true }), "(12 16)");
    fails(loop, "unknown");
  });

  it("finds keys in fast alists that were extended more than once", () => {
    const honsGet = new Evaluator(worldOf(), { guards: false }).functionOf(acl2("hons-get"));
    const step = fc.record({ back: fc.nat(3), keys: fc.array(fc.nat(60), { size: "max", maxLength: 40 }) });
    const property = fc.property(fc.array(step, { minLength: 8 }), (steps) => {
      const history = [{ alist: NIL, model: new Map() }];
      for (const { back, keys } of steps) {
        const from = history.at(-1 - back) ?? history[0];
        const pairs = keys.map((key) => cons(key, history.length));
        const alist = pairs.reduce((rest, pair) => cons(pair, rest), from.alist);
        history.push({ alist, model: new Map([...from.model, ...pairs.map((pair) => [pair.car, pair])]) });
        for (const { alist, model } of history) {
          for (let key = 0; key <= 61; key++) assert.equal(honsGet(key, alist), model.get(key) ?? NIL);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("looks a key up in a fast alist in a few steps", () => {
    const fill = `(defun fill-up (n alist)
      (if (zp n) alist (fill-up (1- n) (hons-acons (list n) (hons-get '(20000) alist) alist))))`;
    assert.equal(run("(len (fill-up 20000 nil))", { events: fill, fuel: 50 * 20000 }), "20000");
  });
});

describe("the prelude", () => {
  it("translates in full", () => {
    const broken = ["8.5", "8.7"]
      .flatMap((release) => preludeDefinitions(release))
      .filter((meaning) => {
        if (meaning.kind !== "function") return meaning.kind === "constant" && meaning.value === undefined;
        const { formals, body = quote(NIL), guard, bodyUnknown } = meaning.definition;
        return bodyUnknown || [body, guard].flatMap(freeVariables).some((variable) => !formals.includes(variable));
      });
    assert.deepEqual(
      broken.map(({ name }) => print(name)),
      [],
    );
  });

  it("gives a rule only for a function whose equation is ACL2's", () => {
    const statusOf = (fn, call) => check(`(add-rp-rule ${fn}) (rp-thm (equal (${call}) y))`).theorems[0].status;
    assert.equal(statusOf("acons", "acons a b c"), "failed");
    assert.equal(statusOf("acl2::pairlis-x1", "acl2::pairlis-x1 a b"), "unchecked");
  });

  it("lets a book define a b* binder", () => {
    const binder = "(acl2::def-b*-binder twice :body `(let ((,(car args) (* 2 ,(car acl2::forms)))) ,acl2::rest-expr))";
    assert.equal(run("(b* (((twice x) 4)) x)", { events: binder }), "8");
  });
});
