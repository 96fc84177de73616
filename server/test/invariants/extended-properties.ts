import fc from "fast-check";
import { auditProof } from "../../src/analysis/audit/auditor";
import { findCounterexample } from "../../src/analysis/counterexamples/search";
import { Recorder } from "../../src/analysis/trace/recorder";
import { equal } from "../../src/logic/equality";
import { acl2 } from "../../src/logic/standard-packages";
import { prove } from "../../src/rewrite/prove";
import { translateTerm } from "../../src/world/translation/translate";
import { readOwnText } from "../../src/world/built-in/own-text";
import { analyzerFor } from "../support/check";
import { call, oneOf, SETTINGS, valueBreaking } from "./arbitrary-text";
import rules from "./extended-rules.lisp";

const variable = oneOf("a", "a", "b", "c");
const constant = oneOf("0", "0", "1", "-1", "2", "1/2");
const leaf = fc.oneof({ arbitrary: variable, weight: 4 }, constant, oneOf("nil", "'(1 . 2)", "#c(0 1)"));
const anyCall = (functions, ...args) => oneOf(...functions.split(" ")).chain((fn) => call(fn, ...args));
const number = fc.oneof(
  { arbitrary: leaf, weight: 3 },
  anyCall("+ * -", leaf, leaf),
  anyCall("- / len keep", leaf),
  call("if", anyCall("integerp natp", variable), variable, constant),
);

const atomicFact = fc.oneof(
  anyCall("integerp integerp natp posp rationalp acl2-numberp consp zp", variable),
  anyCall("< <= > >= equal", variable, constant),
  anyCall("< <=", number, number),
);
const fact = fc.oneof({ arbitrary: atomicFact, weight: 4 }, call("not", atomicFact));

const test = fc.oneof(anyCall("less less via", number, number), anyCall("pair-p some-of", leaf));

const terms = fc.memo((depth) => {
  if (depth <= 1) return number;
  const term = terms(depth - 1);
  const idioms = fc.tuple(variable, variable, constant).chain(([x, y, bound]) =>
    oneOf(
      // Each puts a fact at the edge of what it shows, or beside a place where it does not hold.
      `(if (rationalp ${x}) (if (<= ${bound} ${x}) (sign ${x}) (sign (- ${x}))) 0)`,
      `(if (< ${x} ${y}) (less ${y} (+ ${x} 1)) (less ${y} ${x}))`,
      `(if (< ${x} 0) (if (< 0 ${y}) (via ${x} ${y}) 0) (via ${x} ${y}))`,
      `(listed (if (integerp ${x}) (keep ${x}) ${y}))`,
      `(if (integerp ${x}) (listed (cons (keep ${x}) (natural (- ${x})))) (twice ${y}))`,
      `(cons (seen ${x}) (unseen ${x}))`,
      `(if (integerp a) (whole (/ ${y} 2)) (natural (len ${x})))`,
      `(cons (filled (cons ${x} ${y})) (succ (cons ${bound} ${y})))`,
    ),
  );
  return fc.oneof(
    { arbitrary: anyCall("whole sign natural numeric filled some-of succ again same-twice", term), weight: 6 },
    { arbitrary: call("if", fc.oneof(fact, fact, test), term, term), weight: 4 },
    { arbitrary: idioms, weight: 4 },
    { arbitrary: anyCall("swap cons", term, term), weight: 2 },
    { arbitrary: test, weight: 3 },
  );
});

const hypotheses = fc.array(fact, { minLength: 1, maxLength: 4 }).map((facts) => `(and ${facts.join(" ")})`);
const claim = fc.oneof(test, call("not", test), call("equal", terms(2), leaf));
const conjectures = fc.oneof(
  { arbitrary: call("implies", hypotheses, claim), weight: 15 },
  { arbitrary: call("if", hypotheses, terms(2), terms(2)), weight: 10 },
  { arbitrary: terms(3), weight: 10 },
  call("rebound", variable),
);

const analysis = analyzerFor({ dialect: "extended" }).update(rules);
const { world } = analysis.book;
export const RULES = [
  ...new Set(
    [...analysis.outline.rules, ...analysis.outline.metaRules].map(({ event }) => event.entry.name.name.toLowerCase()),
  ),
];

/** A conjecture, and the rules that its proof goes without. */
const problems = fc.record({ conjecture: conjectures, without: fc.subarray(RULES, { maxLength: 4 }) });

function posed({ conjecture, without }) {
  const goal = { conjecture: translateTerm(readOwnText(conjecture, "ACL2"), world), world };
  return [goal, { extended: true, excluded: new Set(without.map(acl2)), iff: conjecture.startsWith("(implies") }];
}

function isSameOutcome(first, second) {
  const summary = ({ ending, rules, lemmas, extensions }) => {
    const fired = [...rules].filter(([, { fires }]) => fires > 0).map(([rule]) => rule);
    return [ending.kind, ...[...fired, ...lemmas].map(({ name }) => name).sort(), ...[...extensions].sort()].join();
  };
  return summary(first) === summary(second) && equal(first.ending.result ?? 0, second.ending.result ?? 0);
}

const PROPERTIES = {
  /** Each step and the whole keep their values and true side-conditions, and the memo changes nothing. */
  meaning: (goal, options) => auditProof(goal, options).violation === undefined,
  truth: (goal, options) =>
    !prove(goal, options).ending.isTrue || !findCounterexample(goal.conjecture, world, () => false),
  /** A trace watches a second run, which asks each question again. */
  repeatability: (goal, options) =>
    isSameOutcome(prove(goal, options), prove(goal, { ...options, observer: new Recorder(goal.conjecture, Infinity) })),
};

export const INVARIANTS = Object.keys(PROPERTIES);

export function problemBreaking(invariant, options) {
  return valueBreaking(problems, (problem) => PROPERTIES[invariant](...posed(problem)), options);
}

/** The outcome of each problem that the properties are tested on. */
export function outcomesOfSample() {
  return fc.sample(problems, SETTINGS).map((problem) => prove(...posed(problem)));
}

export function sampleBook(count) {
  const queries = fc
    .sample(conjectures, { ...SETTINGS, numRuns: count })
    .map((conjecture) => `(rp::rp-thm ${conjecture})`);
  return [rules, ...queries].join("\n");
}
