import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { equal } from "../../src/logic/equality";
import { prove } from "../../src/rewrite/prove";
import { analyzerFor } from "../support/check";
import { randomBook } from "./random-books";

const FOLDER = "test-fixtures/conformance";
const NEVER = -1;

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

const NETLIST = `
  (defstub gate (x y) t) (defstub good (x) t) (defstub run (gates wires) t) (defstub checked (x) t)
  (defstub step-gate (out value gates wires) t)
  (def-rp-rule run-done (equal (run nil wires) wires))
  (def-rp-rule run-step
    (equal (run (cons g gates) wires)
           (step-gate (car g) (gate (cdr (hons-get (cadr g) wires)) (cdr (hons-get (caddr g) wires))) gates wires)))
  (def-rp-rule step-opens
    (implies (and (syntaxp (quotep out)) (good x) (good y))
             (equal (step-gate out (gate x y) gates wires) (run gates (hons-acons out (checked (gate x y)) wires)))))
  (def-rp-rule step-skips
    (implies (syntaxp (not (quotep out)))
             (equal (step-gate out value gates wires) (run gates (if (good out) wires wires)))))
  (defthmd checked-is-good (implies (and (good x) (good y)) (good (checked (gate x y)))))
  (rp-attach-sc step-opens checked-is-good)`;

const GATE_LISTS = [
  "'((0 x y) (1 0 x) (2 1 0) (0 2 2) (3 0 1))",
  "'((0 x y) (1 0) (2 1 0))",
  "'((0 x y) 7 (1 0 . 0))",
  "(list (list 0 'x 'y) (list c 0 0) (cons 1 '(0 x)) d)",
];

/** Proves each goal of a book with every function compiled and with none. Gives how many rules fired. */
function compare(book, dialect = "8.5") {
  const analysis = analyzerFor({ dialect }).update(book);
  const goals = analysis.outline.theorems.flatMap(({ step }) => step.goal ?? []);
  let fired = 0;
  goals.forEach((goal, index) => {
    for (const memoize of [false, true]) {
      const [compiled, usual] = [0, NEVER].map((rounds) => prove(goal, { roundsBeforeCompiling: rounds, memoize }));
      assert.equal(compiled.ending.kind, usual.ending.kind, `goal ${index}`);
      if (usual.ending.kind !== "finished") continue;
      assert.ok(equal(compiled.ending.result, usual.ending.result), `goal ${index}`);
      if (memoize) continue;
      assert.deepEqual([compiled.rules, compiled.steps], [usual.rules, usual.steps], `goal ${index}`);
      for (const { fires } of usual.rules.values()) fired += fires;
    }
  });
  return fired;
}

const sum = (counts) => counts.reduce((total, count) => total + count);

export function onLongLists(facts) {
  const items = Array.from({ length: 100 }, (_, index) => (index % 10 ? `(item ${index})` : ODD_ITEMS[index / 10]));
  const list = items.reduce((rest, item) => `(link ${item} ${rest})`, "nil");
  return compare(`${BOOK} (rp-thm (implies (and ${facts}) (p (flip (flip ${list})))))`);
}

export function onNetlists() {
  const goals = GATE_LISTS.map(
    (gates) =>
      `(rp-thm (implies (and (good a) (good b)) (checked (run ${gates} (hons-acons 'x a (hons-acons 'y b nil))))))`,
  );
  return compare([NETLIST, ...goals].join("\n"));
}

export function onRecordedBooks(release) {
  const folder = release === "8.5" ? FOLDER : `${FOLDER}/${release}`;
  const books = readdirSync(folder).filter((name) => name.endsWith(".lisp"));
  return sum(books.map((name) => compare(readFileSync(`${folder}/${name}`, "utf8"), release)));
}

/** The books that `differential.test.ts` gives to real RP-Rewriter. */
export function onRandomBooks(release) {
  const [first, count] = [Number(process.env.RANDOM_SEED ?? 1), Number(process.env.RANDOM_GOALS ?? 300) / 25];
  return sum(Array.from({ length: count }, (_, index) => compare(randomBook(first + index, 25).join("\n"), release)));
}
