import { allAxioms, axiomNamed } from "../../src/kernel/axioms";
import { EXACT_BUILT_INS } from "../../src/kernel/exact-built-ins";
import { call, Term } from "../../src/kernel/terms";
import { definingEquation } from "../../src/kernel/theorem";
import { RECOGNIZERS, RESULT_TYPES } from "../../src/kernel/type-sets";
import { print } from "../../src/logic/printer";
import { acl2 } from "../../src/logic/standard-packages";
import { valueOfTerm } from "../../src/prover/walks";
import { worldOf } from "../logic/lisp";

const show = (term) => print(valueOfTerm(term), { packageName: "ACL2", maxLength: Infinity });

/** A test of `x` for each bit of a type set. */
const BASIC_TYPES = [
  "(equal x 0)",
  "(equal x 1)",
  "(and (integerp x) (< 1 x))",
  "(and (rationalp x) (not (integerp x)) (< 0 x))",
  "(and (integerp x) (< x 0))",
  "(and (rationalp x) (not (integerp x)) (< x 0))",
  "(complex-rationalp x)",
  "(equal x nil)",
  "(equal x t)",
  "(and (symbolp x) x (not (equal x t)))",
  "(and (consp x) (true-listp x))",
  "(and (consp x) (not (true-listp x)))",
  "(stringp x)",
  "(characterp x)",
];

function hasType(text, type) {
  if (type < 0) return `(not ${hasType(text, ~type)})`;
  return `(let ((x ${text})) (or ${BASIC_TYPES.filter((_, bit) => type & (1 << bit)).join(" ")}))`;
}

/** Each formula that the kernel takes for granted, by a name, as ACL2 reads it. */
export function beliefs(release) {
  const world = worldOf("", release);
  const theory = { definitionOf: (fn) => world.functionOf(fn), isBuiltIn: () => true };
  const onFormals = (fn) => show(Term.call(fn, world.functionOf(fn).formals.map(Term.variable)));
  const x = Term.variable(acl2("x"));
  return [
    ...[...allAxioms().keys()].map((name) => [name, show(axiomNamed(name))]),
    ...[...EXACT_BUILT_INS].map((fn) => [`definition of ${print(fn)}`, show(definingEquation(fn, theory))]),
    ...[...RESULT_TYPES].map(([fn, type]) => [`result of ${print(fn)}`, hasType(onFormals(fn), type)]),
    ...[...RECOGNIZERS].map(([fn, type]) => [
      `recognizer ${print(fn)}`,
      `(equal ${show(call(fn, x))} (and ${hasType("x", type)} t))`,
    ]),
  ];
}
