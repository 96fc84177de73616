import assert from "node:assert/strict";
import { equal } from "../../src/logic/equality";
import { prove } from "../../src/rewrite/prove";
import { check } from "../support/check";

const BOOK = `
  (defstub link (x rest) t) (defstub snoc (xs x) t) (defstub flip (xs) t) (defstub item (x) t)
  (defstub tidy (x) t) (defstub p (x) t) (defstub both (x y) t)
  (def-rp-rule snoc-opens
    (and (equal (snoc nil y) (link y nil)) (equal (snoc (link x xs) y) (link (tidy x) (snoc xs y)))))
  (def-rp-rule flip-opens (and (equal (flip nil) nil) (equal (flip (link x xs)) (snoc (flip xs) x))))
  (def-rp-rule tidy-item (equal (tidy (item x)) (item x)))
  (def-rp-rule tidy-twins (equal (tidy (both x x)) (item (len x))))
  (def-rp-rule tidy-pair (equal (tidy (cons x y)) (both y x)))
  (def-rp-rule tidy-when-p (implies (p x) (equal (tidy (both x y)) y)))
  (def-rp-rule tidy-is-true (tidy (item x)))
  (def-rp-rule tidy-tidy (equal (tidy (tidy x)) (tidy x)))`;

const ODD_ITEMS = "(both a a) (both a b) (both b c) (cons a a) '(1 . 1) '(1 . 2) (item a) (item c) 7 c".match(
  /'?\(.*?\)|\w/g,
);

// An observer turns the compiled rules off.
describe("the compiled rules of much-used functions", () => {
  for (const facts of ["t", "(p a)", "(p b) (p a)", "(equal (item c) b)", "(p (item a))", "(equal (tidy c) 3)"]) {
    it(`give what the usual way gives, under ${facts}`, () => {
      const items = Array.from({ length: 150 }, (_, index) => (index % 15 ? `(item ${index})` : ODD_ITEMS[index / 15]));
      const list = items.reduce((rest, item) => `(link ${item} ${rest})`, "nil");
      const { analysis, theorems } = check(`${BOOK} (rp-thm (implies (and ${facts}) (p (flip (flip ${list})))))`);
      const goal = analysis.goalOf(theorems.length - 1);
      const [compiled, usual] = [undefined, {}].map((observer) => prove(goal, { observer, memoize: false }));
      assert.ok(usual.rules.get(goal.world.packages.intern("RP", "SNOC-OPENS")).fires > 20_000);
      assert.ok(equal(compiled.ending.result, usual.ending.result));
      assert.deepEqual(compiled.rules, usual.rules);
    });
  }
});
