import assert from "node:assert/strict";
import { printSvex } from "../../../src/libraries/svex/notation";
import { simplifySvex } from "../../../src/libraries/svex/simplify";
import { check } from "../../support/check";
import { INCLUDE, libraryWorld, read, simplified, worldOf } from "./support";

describe("simplifying an SVEX", () => {
  const CASES = [
    ["(bitand a 0)", "0"],
    ["(bitand a a)", "(unfloat a)"],
    ["(bitxor a a)", "(bitxor a a)"],
    ["(bitnot (bitnot (bitor b a)))", "(bitor a b)"],
    ["(bitor (bitand a b) (bitand b a))", "(bitand a b)"],
    ["(bitand 12 (5 . 6))", "4"],
    ["(rsh 2 (rsh 3 a))", "(rsh 5 a)"],
    ["(rsh 4 (lsh 4 a))", "a"],
    ["(zerox 4 (rsh 8 (concat 8 a b)))", "(partsel 0 4 b)"],
    ["(concat 4 (partsel 0 4 a) (concat 4 (partsel 4 4 a) (partsel 8 4 a)))", "(partsel 0 12 a)"],
    ["(partsel 4 4 (partinst 4 4 a b))", "(partsel 0 4 b)"],
    ["(bitsel 9 (signx 4 a))", "(partsel 3 1 a)"],
    ["(bitsel 0 (bitand (concat 1 a b) (concat 1 c b)))", "(bitand (partsel 0 1 a) (partsel 0 1 c))"],
    ["(? (2 . 3) a b)", "a"],
    ["(? c a a)", "(? c a a)"],
    ["(?* (uor (zerox 1 (== a b))) a c)", "(?* (== a b) a c)"],
    ["(+ 1 (b- (+ a 2) 3))", "(xdet a)"],
    ["(* 0 a)", "(* 0 a)"],
    ["(res (rsh 0 a) (+ 1 1))", "(res a 2)"],
    ["(bitand (id a))", "(bitand a)"],
    ['(id (bitor (:var (a . 1) . 2) "Wire"))', '(bitor "Wire" (:var (a . 1) . 2))'],
    ["(sv::zerox 4 (sv::id a))", "(sv::partsel 0 4 a)"],
    ["'(id a)", "a"],
  ];
  for (const [input, output] of CASES)
    it(`gives ${output} for ${input}`, () => assert.equal(simplified(input), output));

  it("shares what the expressions of an alist have in common", () => {
    assert.equal(
      simplified("((x . (u- (+ a b))) (y . (+ b a)) (z . (id 1)))"),
      "((x . (u- #1=(+ a b)))\n (y . #1#)\n (z . 1))",
    );
  });

  it("keeps an expression of 2^200 nodes shared, when read, rewritten and printed", () => {
    let text = "a";
    for (let level = 1; level <= 200; level++) text = `(+ #${level}=(rsh 0 ${text}) #${level}#)`;
    const { svex, sizeBefore, sizeAfter } = simplifySvex(read(text), libraryWorld());
    assert.deepEqual([sizeBefore, sizeAfter], [400, 200]);
    assert.equal(simplifySvex(read(printSvex(svex)), libraryWorld()).sizeBefore, 200);
  });

  it("does not spread selections where that undoes sharing", () => {
    const bits = [0, 1, 2, 3].map((bit) => `(partsel ${bit} 1 (bitand (rsh 1 a) (rsh 1 b)))`);
    assert.equal(simplifySvex(read(`(other ${bits.join(" ")})`), libraryWorld()).sizeAfter, 8);
  });

  it("uses a book's own rules, and not those that it disables", () => {
    const world = worldOf(`
      (def-rp-rule doubles (equal (4vec-plus x x) (4vec-times 2 x)))
      (disable-rules '(4vec-rsh-by-0))`);
    assert.equal(simplified("(+ (rsh 0 a) (rsh 0 a))", world), "(* 2 (rsh 0 a))");
  });

  const REFUSALS = [
    ["(bitand a nil)", /neither a variable nor a four-valued constant/],
    ["(bitand a (1 . 1))", /a pair of two different ones/],
    ["(bitand a . b)", /proper list/],
    ["(bitnot (:var a))", /\(:var name \. integer\)/],
    ["(bitnot ((a) b))", /operator's name/],
    ["((a . 1) 2)", /Each element of an alist/],
  ];
  for (const [input, message] of REFUSALS)
    it(`refuses ${input}`, () => assert.throws(() => simplified(input), message));

  it("refuses a result that is no SVEX, and a world without the library", () => {
    const world = worldOf("(defun same (x) (4vec-bitnot x)) (def-rp-rule hides (equal (4vec-bitnot x) (same x)))");
    assert.throws(() => simplified("(bitnot a)", world), /no SVEX/);
    assert.throws(() => simplified("a", check("").analysis.book.world), /library is missing/);
  });
});

describe("the SVEX library in a book", () => {
  it("simplifies a constant with the rules enabled at that point", () => {
    const { errors, theorems } = check(`${INCLUDE}
      (defconst *first* (svex-simplify '(rsh 0 (zerox 4 a))))
      (disable-rules '(4vec-zero-ext-is-selection))
      (defconst *second* (svex-simplify '(rsh 0 (zerox 4 a))))
      (rp-thm (equal (list *first* *second*) '((partsel 0 4 a) (zerox 4 a))))`);
    assert.deepEqual([errors, theorems[0].status], [[], "proved"]);
  });

  it("leaves alone a function of the same name in a book that does not include it", () => {
    const book = "(defun svex-simplify (x y) (+ x y)) (defconst *sum* (svex-simplify 1 2)) (rp-thm (equal *sum* 3))";
    assert.equal(check(book).theorems[0].status, "proved");
  });

  it("reports a malformed expression", () => {
    const { errors } = check(`${INCLUDE} (defconst *bad* (svex-simplify '(bitnot nil)))`);
    assert.match(errors[0].message, /neither a variable nor a four-valued constant: nil/);
  });

  it("retains integerp when logops become 4vec functions", () => {
    const retained = `(rp-thm (implies (and (integerp a) (integerp b)) (integerp (logand (logior a b) (lognot b)))))`;
    const { theorems } = check(`${INCLUDE} ${retained}`);
    assert.equal(theorems[0].status, "proved");
    assert.ok(theorems[0].assumes.includes("logand-to-4vec-side-cond"));
  });
});
