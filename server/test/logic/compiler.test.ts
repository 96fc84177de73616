import assert from "node:assert/strict";
import fc from "fast-check";
import { Evaluator } from "../../src/logic/evaluator";
import { print } from "../../src/logic/printer";
import { rp } from "../../src/logic/standard-packages";
import { read, translate, worldOf } from "./lisp";

const filled = (template, ...parts) =>
  fc.tuple(...parts).map((texts) => template.replace(/#(\d)/g, (_, index) => texts[index]));

/** Forms that test parts of x and y and then take them, in and out of the branches and scopes where that is known. */
const { form } = fc.letrec((tie) => ({
  path: fc
    .tuple(fc.constantFrom("x", "y"), fc.array(fc.constantFrom("car", "cdr"), { maxLength: 2 }))
    .map(([variable, steps]) => steps.reduce((inner, step) => `(${step} ${inner})`, variable)),
  test: fc.oneof(
    { maxDepth: 3 },
    filled("(#0 #1)", fc.constantFrom("consp", "atom", "endp"), tie("path")),
    filled("(not #0)", tie("test")),
    filled("(#0 #1 #2)", fc.constantFrom("and", "or"), tie("test"), tie("test")),
    filled("(if #0 #1 #2)", tie("test"), fc.oneof(fc.constant("t"), tie("test")), tie("test")),
    filled("(member-equal #0 '#1)", tie("path"), fc.constantFrom("(a nil 1)", '(1 "s")', "(a . b)", "nil")),
  ),
  form: fc.oneof(
    { maxDepth: 3 },
    filled("(list (car #0) (cdr #0))", tie("path")),
    filled("(if #0 #1 #2)", tie("test"), tie("form"), tie("form")),
    filled("(if #0 (list (car x) (cadr x) (cdr y) (caar y)) (list (cdr x) (car y)))", tie("test")),
    filled("(cons #0 (hide #1))", tie("form"), tie("form")),
    filled("(let ((x #0) (y #1)) (cons (cons x y) #2))", tie("path"), tie("path"), tie("form")),
    filled("(mv-nth #0 #1)", fc.constantFrom("0", "1", "2", "-1"), tie("form")),
    filled("(the cons #0)", tie("path")),
  ),
}));

const anyArgument = fc.constantFrom("nil", "a", "1", '"s"', "(a)", "(1 . 2)", "((a) nil)", '(("s" . 1) (nil) . b)');

describe("compiled code", () => {
  for (const options of [{ guards: true }, { guards: false }]) {
    it(`takes lists apart as the interpreter does, with ${JSON.stringify(options)}`, () => {
      const world = worldOf();
      const formals = [rp("x"), rp("y")];
      const outcome = (compute) => {
        try {
          return print(compute());
        } catch (error) {
          return error.kind ?? assert.fail(error);
        }
      };
      const agree = fc.property(form, fc.array(fc.tuple(anyArgument, anyArgument), { minLength: 6 }), (text, calls) => {
        const [term, evaluator] = [translate(read(text), world), new Evaluator(world, options)];
        const compiled = evaluator.functionOfTerm(formals, term);
        for (const args of calls.map((pair) => pair.map((argument) => read(argument)))) {
          const bindings = new Map(formals.map((formal, index) => [formal, args[index]]));
          assert.equal(
            outcome(() => compiled(...args)),
            outcome(() => evaluator.evaluate(term, bindings)),
          );
        }
      });
      fc.assert(agree, { numRuns: 300 });
    });
  }
});
