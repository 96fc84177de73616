import assert from "node:assert/strict";
import fc from "fast-check";
import { print } from "../../src/logic/printer";
import { Library } from "../../src/world/including/library";
import { editorOf, memoryHost, processed, ruleNames } from "./support";

const FILES = { "lib.lisp": '(in-package "RP") (defun h (x) x) (def-rp-rule from-lib (equal (h x) x))' };
const newEditor = () => editorOf(new Library(memoryHost(FILES)));

const FORMS = [
  "(defun f (x) (cons x x))",
  "(defun f (x y) y)",
  "(defun ff (x) (f x))",
  "(defmacro m (x) (ff x))",
  "(defconst *rules* '(a))",
  "(def-rp-rule a (equal (f x) (h x)))",
  "(defthmrp b (fff (m len)) :enable-rules *rules*)",
  "(defthm b (ff x))",
  "(disable-rules *rules*)",
  "(bump-rule a)",
  '(include-book "lib")',
  "(encapsulate (((h *) => *)) (local (defun h (x) x)) (def-rp-rule c (h x)))",
  "(define d (x) :returns (r consp) (f x))",
  "(defret e (h r))",
  "(acl2::defstobj st f)",
  "(program)",
  "(defun broken (x)",
];

describe("processing again after an edit", () => {
  const book = (body) => `(defun f (x) ${body})\n(defun g (x) x)\n(defthm about-f (f x))\n(defthm about-g (g x))`;
  const events = ({ steps }) => steps.map(({ event }) => event);

  it("keeps the events that the edit cannot affect, and only those", () => {
    const edit = newEditor();
    const [before, after] = [events(edit(book("x"))), events(edit(book("(cons x x)")))];
    assert.deepEqual(
      after.map((event, index) => event === before[index]),
      [false, true, false, true],
    );
  });

  it("keeps the worlds after an edit to a comment, and moves the places", () => {
    const edit = newEditor();
    const [before, after] = [edit(book("x")), edit(`; new\n${book("x")}`)];
    assert.equal(after.world, before.world);
    assert.equal(after.book.placeOf(after.meaning("f")).span.start, 6);
  });

  it("gives what a fresh start gives (long)", () => {
    const outcome = ({ all, theorems, world }) => ({
      all,
      rules: ruleNames(world, 5),
      theorems: theorems.map(({ event: { statement }, goal }) => [
        statement.formula ? print(statement.formula) : statement,
        goal && ruleNames(goal.world, 5),
      ]),
    });
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.subarray(FORMS, { maxLength: 1 })), {
      minLength: 25,
      maxLength: 40,
    });
    const property = fc.property(edits, (steps) => {
      const edit = newEditor();
      const forms = [];
      for (const [at, dropped, added] of steps) {
        forms.splice(at % (forms.length + 1), forms.length > 5 ? dropped : 0, ...added);
        const text = forms.join("\n");
        assert.deepEqual(outcome(edit(text)), outcome(processed(text, FILES)));
      }
    });
    fc.assert(property, { seed: 4, numRuns: 15 });
  });
});
