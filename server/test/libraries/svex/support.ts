import fc from "fast-check";
import { FILE_NOTATION, printSvex, readSvex, readSvexForms } from "../../../src/libraries/svex/notation";
import { simplifySvex } from "../../../src/libraries/svex/simplify";
import { analyzerFor } from "../../support/check";

export const INCLUDE = '(include-book "svex" :dir :rp-rules)';

export const worldOf = (events = "") => analyzerFor().update(`${INCLUDE}\n${events}`).book.world;

let library;
export const libraryWorld = () => (library ??= worldOf());

export const read = (text) => readSvex(readSvexForms(text)[0].node);

export const simplified = (text, world = libraryWorld()) =>
  printSvex(simplifySvex(read(text), world, { notation: FILE_NOTATION }).svex);

const half = fc.oneof(fc.integer({ min: -2, max: 3 }), fc.integer({ min: -700, max: 700 }));

/** The text of a constant: an integer, or one with a few bits or many that are X or Z. */
export const vector = fc
  .tuple(half, fc.oneof(fc.constantFrom(0, 0, 0, 0, 1, 4, -1), half))
  .map(([upper, doubt]) => (doubt === 0 ? `${upper}` : `(${upper} . ${upper ^ doubt})`));

export const environment = fc.tuple(vector, vector, vector).map(([a, b, c]) => `((a . ${a}) (b . ${b}) (c . ${c}))`);

// Each operator's operands: `n` is an amount, which has to stay small, and `x` is any expression.
const OPERANDS = {
  x: "id unfloat bitnot uand uor xdet u-",
  xx: "bitand bitor bitxor + b- * / % < == ===",
  xxx: "? ?* ?! bit? bit?!",
  nx: "lsh rsh zerox signx bitsel",
  nxx: "concat",
  nnx: "partsel",
  nnxx: "partinst",
};
const PASSING_THROUGH = { x: "uxor onp clog2", xx: "res override ==?", nnx: "blkrev" };

const signaturesIn = (table) =>
  Object.entries(table).flatMap(([operands, names]) => names.split(" ").map((name) => [name, [...operands]]));

export const SIGNATURES = signaturesIn(OPERANDS);

export function callOf([operator, operands], x, n) {
  return fc.tuple(...operands.map((kind) => (kind === "n" ? n : x))).map((texts) => `(${operator} ${texts.join(" ")})`);
}

export const constantAmount = fc.oneof(
  { arbitrary: fc.constantFrom("0", "1", "2", "3", "4", "8"), weight: 12 },
  fc.constantFrom("-1", "-3", "(1 . 0)"),
);

export function expressions({ passingThrough }) {
  const signatures = [...SIGNATURES, ...(passingThrough ? signaturesIn(PASSING_THROUGH) : [])];
  const slicing = SIGNATURES.filter(([, operands]) => operands[0] === "n");
  const leaf = fc.oneof({ arbitrary: fc.constantFrom("a", "b", "c"), weight: 4 }, fc.constantFrom("0", "-1"), vector);
  const amount = fc.oneof({ arbitrary: constantAmount, weight: 15 }, fc.constant("(signx 3 c)"));
  const ofDepth = fc.memo((depth) => {
    if (depth <= 1) return leaf;
    const operand = ofDepth(depth - 1);
    const calls = (choices) => fc.constantFrom(...choices).chain((signature) => callOf(signature, operand, amount));
    return fc.oneof(leaf, { arbitrary: calls(signatures), weight: 3 }, { arbitrary: calls(slicing), weight: 3 });
  });
  return fc.oneof(ofDepth(4), ofDepth(6));
}
