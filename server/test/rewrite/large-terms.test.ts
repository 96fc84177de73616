import assert from "node:assert/strict";
import { workloadBook } from "../../../bench/workloads.mjs";
import { checkTexts } from "./check-books";

const statusOf = (book) => checkTexts([book])[0].theorems.at(-1).status;

const NEST =
  "(defun nest (fn n term) (declare (xargs :mode :program)) (if (zp n) term (nest fn (1- n) (list fn term))))";

describe("large terms", () => {
  const sizes = {
    tree: 8,
    wires: 2000,
    sums: 30,
    reverse: 100,
    rules: 200,
    backchain: 500,
    context: 100,
    meta: 8,
    shared: 60,
  };
  for (const [kind, size] of Object.entries(sizes)) {
    it(`proves the workload ${kind} ${size}`, () => assert.equal(statusOf(workloadBook(kind, size)), "proved"));
  }

  it("rewrites, compares and prints a term a million deep (long)", () => {
    const [{ theorems }] = checkTexts([
      `(set-rw-step-limit 10000000) (defstub f (x) t) (defstub g (x) t) ${NEST}
       (skip-proofs (def-rp-rule f-to-g (equal (f x) (g x))))
       (make-event \`(rp-thm (equal ,(nest 'f 1000000 'a) ,(nest 'g 1000000 'a))))
       (make-event \`(rp-thm ,(nest 'f 1000000 'a)))`,
    ]);
    assert.equal(theorems[1].status, "proved");
    assert.match(theorems[2].result, /^\(g \(g \(g .*\.\.\./);
  });

  const chain = Array.from({ length: 50 }, () => "(x (g x x))").join(" ");
  const goal = `(rp-thm (equal (f (car (cons a b))) (let* ((x a) ${chain}) x)))`;
  const stubs = "(defstub g (x y) t)";

  it("keeps a chain of 50 bindings small under def-rp-rule", () => {
    const rule = `(defstub f (x) t) (skip-proofs (def-rp-rule f-opens (equal (f x) (let* (${chain}) x))))`;
    assert.equal(statusOf(`${stubs} ${rule} ${goal}`), "proved");
  });

  it("keeps it small when the rule is beta-reduced too", () => {
    assert.equal(statusOf(`${stubs} (defun f (x) (let* (${chain}) x)) (add-rp-rule f) ${goal}`), "proved");
  });
});
