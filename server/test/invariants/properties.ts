import fc from "fast-check";
import { auditProof } from "../../src/analysis/audit/auditor";
import { equal } from "../../src/logic/equality";
import { prove } from "../../src/rewrite/prove";
import { analyzerFor } from "../support/check";
import { call, oneOf, SETTINGS, valueBreaking } from "./arbitrary-text";
import rules from "./true-rules.lisp";

const variable = oneOf("a", "b", "c");
const leaf = fc.oneof({ arbitrary: variable, weight: 4 }, oneOf("0", "1", "-2", "nil", "t", "'(1 . 2)"));
const key = oneOf("'k", "'m", "0");

const terms = fc.memo((depth) => {
  if (depth <= 1) return leaf;
  const [term, test] = [terms(depth - 1), tests(depth - 1)];
  const alist = fc
    .array(fc.tuple(key, term), { maxLength: 3 })
    .chain((pairs) =>
      oneOf("nil", "c").map((end) => pairs.reduce((rest, [k, v]) => `(hons-acons ${k} ${v} ${rest})`, end)),
    );
  const shapes = fc.tuple(test, term, term).chain(([p, x, y]) =>
    oneOf(
      // One term on both branches, and as a test and a value, which a wrong memo or join would confuse.
      `(if ${p} (ifix ${x}) ${x})`,
      `(if ${p} ${x} ${x})`,
      `(cons (if ${p} (slow 20 ${x}) ${y}) (slow 20 ${x}))`,
      `(cons (if (slow-some-p 20 (cons ${x} ${y})) 1 ${y}) (slow-some-p 20 (cons ${x} ${y})))`,
      `(if ${x} (cons ${x} ${y}) ${y})`,
      `(sum (half ${x}) (half ${x}))`,
      `(mv-nth 1 (cons ${x} ${y}))`,
    ),
  );
  return fc.oneof(
    leaf,
    oneOf("double", "half", "ifix", "twice", "flip", "car", "cdr", "some-p").chain((fn) => call(fn, term)),
    oneOf("add", "sum", "cons", "first-of").chain((fn) => call(fn, term, term)),
    oneOf("if", "pick").chain((fn) => call(fn, test, term, term)),
    call("hons-get", key, alist),
    { arbitrary: shapes, weight: 2 },
  );
});

const tests = fc.memo((depth) => {
  const term = fc.oneof(variable, terms(depth));
  const simple = fc.oneof(
    { arbitrary: oneOf("integerp", "even-p", "consp", "some-p").chain((fn) => call(fn, term)), weight: 2 },
    call("equal", term, term),
  );
  if (depth <= 1) return simple;
  const test = tests(depth - 1);
  return fc.oneof(simple, simple, call("not", test), call("and", test, test), call("or", test, test));
});

const conjectures = fc.oneof(terms(3), terms(4), tests(3), call("implies", tests(2), tests(3)));

const analyzer = analyzerFor({ quickFixes: false });

function goalOf(conjecture) {
  const analysis = analyzer.update(`${rules}\n(rp-thm ${conjecture})`);
  return analysis.goalOf(analysis.outline.theorems.length - 1);
}

/** An implication is rewritten as a theorem is; any other term must keep its very value. */
const optionsFor = (conjecture) => ({ iff: conjecture.startsWith("(implies") });

/** One audit answers for three invariants, and all are tested on the same conjectures. */
const audits = new Map();

function auditOf(conjecture) {
  if (!audits.has(conjecture)) audits.set(conjecture, auditProof(goalOf(conjecture), optionsFor(conjecture)));
  return audits.get(conjecture);
}

const audited = (invariant) => (conjecture) => auditOf(conjecture).violation?.invariant !== invariant;

const PROPERTIES = {
  value: audited("value"),
  "valid-sc": audited("valid-sc"),
  "rp-termp": audited("rp-termp"),
  memo(conjecture) {
    const resultOf = (memoize) => prove(goalOf(conjecture), { ...optionsFor(conjecture), memoize }).ending.result;
    return equal(resultOf(true), resultOf(false));
  },
};

export const INVARIANTS = Object.keys(PROPERTIES);

/** A conjecture on which the rewriter breaks an invariant, if one is found. */
export function conjectureBreaking(invariant, options) {
  return valueBreaking(conjectures, PROPERTIES[invariant], options);
}

/** The audit of each conjecture that the properties are tested on, with the rules that fired. */
export function auditsOfSample(numRuns) {
  return fc.sample(conjectures, { ...SETTINGS, numRuns }).map((conjecture) => {
    const fired = [...prove(goalOf(conjecture), optionsFor(conjecture)).rules].filter(([, { fires }]) => fires > 0);
    return { ...auditOf(conjecture), fired: fired.map(([rule]) => rule.name.toLowerCase()) };
  });
}
