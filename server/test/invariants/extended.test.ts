import assert from "node:assert/strict";
import { audit } from "../../src/analysis/audit/audit";
import { check } from "../support/check";
import { INVARIANTS, outcomesOfSample, problemBreaking, RULES, sampleBook } from "./extended-properties";
import rules from "./extended-rules.lisp";
import { bundleWith } from "./planting";

const FEATURES =
  `:meta rules,bind-free,extended syntaxp,function-lemmas,mfc-ancestors,mfc-ap,mfc-clause,mfc-relieve-hyp,
mfc-rw,mfc-rw+,mfc-ts,mfc-type-alist,types and arithmetic`.split(/,\n?/);

describe("the invariants in the extended dialect, on random conjectures and rule sets (long)", () => {
  it("start from rules with no counterexample", () => {
    assert.deepEqual(check(rules, { dialect: "extended" }).errors, []);
  });

  for (const invariant of INVARIANTS) {
    it(`keep ${invariant}`, () => assert.equal(problemBreaking(invariant), undefined));
  }

  it("give the same report after an audit", () => {
    const [plain, audited] = [false, true].map((audits) => {
      const { analysis } = check(sampleBook(20), { dialect: "extended", counterexamples: false, quickFixes: false });
      if (audits)
        assert.deepEqual(
          audit(analysis).filter(({ code }) => code === "audit"),
          [],
        );
      return analysis.report().theorems.map(({ status, result, assumes }) => ({ status, result, assumes }));
    });
    assert.deepEqual(audited, plain);
  });

  it("are tested on every feature, on every rule, and on proofs that succeed", () => {
    const outcomes = outcomesOfSample();
    const fired = outcomes.flatMap(({ rules }) => [...rules].filter(([, { fires }]) => fires > 0));
    const names = new Set(fired.map(([rule]) => rule.name.toLowerCase()));
    // These three are there to fire only when something is wrong.
    assert.deepEqual(
      RULES.filter((rule) => !names.has(rule)),
      ["binds-what-was-matched", "unseen-p-of-equals", "unseen-opens"],
    );
    assert.deepEqual([...new Set(outcomes.flatMap(({ extensions }) => [...extensions]))].sort(), FEATURES);
    assert.ok(outcomes.filter(({ ending }) => ending.isTrue).length > outcomes.length / 20);
  });
});

// Each row: the bug, the invariant that it breaks, its file, the text that it replaces, and its own text.
const BUGS = [
  [
    "a side-condition counts outside its branch",
    "meaning",
    "site.ts",
    "isIf(store, term) ? 1 : undefined",
    "undefined",
  ],
  ["what is at least 0 is positive", "meaning", "../kernel/type-facts.ts", "(isStrict ? 1 : 0)", "1"],
  ["every unknown is an integer", "meaning", "../prover/linear.ts", "this.types.is(each, sets.INTEGER)", "true"],
  [
    "every inequality is strict",
    "truth",
    "../kernel/polynomials.ts",
    'difference(args[0], args[1]), relation: ">="',
    'difference(args[0], args[1]), relation: ">"',
  ],
  ["mfc-rw keeps only truth", "meaning", "mfc.ts", "relation === T || relation === IFF", "true"],
  [
    "mfc-rw+ drops its alist",
    "meaning",
    "mfc.ts",
    "this.rewrite(term, alist, relation)",
    "this.rewrite(term, NIL, relation)",
  ],
  ["one conjunct relieves a hypothesis", "meaning", "reasoner.ts", ".every(holds)", ".some(holds)"],
  ["an answer of mfc-ancestors is memoized", "meaning", "mfc.ts", "engine.state.memo.keepsResults = false", ""],
  ["a hypothesis meta function is ignored", "meaning", "meta-theorem.ts", "theorem.hypothesisFn &&", "false &&"],
  ["an iff meta rule runs where values matter", "meaning", "meta-theorem.ts", "theorem.iffOnly && !call.iff", "false"],
  ["bind-free binds a matched variable", "meaning", "synp.ts", "this.free.includes(name) || !slots.has(name)", "true"],
  ["an equality binds a variable again", "meaning", "binding-hypothesis.ts", "...hypotheses.slice(0, index), ", ""],
  [
    "a watched mfc-ts answers otherwise",
    "repeatability",
    "mfc.ts",
    "return result;\n    };",
    'return this.engine.state.reporter && name === "mfc-ts-fn" ? -1 : result; };',
  ],
];

describe("a bug planted in the extended dialect (long)", () => {
  for (const [bug, invariant, file, from, to] of BUGS) {
    it(`fails the test of ${invariant} when ${bug}`, async () => {
      const planted = await bundleWith("server/test/invariants/extended-properties.ts", {
        file: file.includes("/") ? file : `extended/${file}`,
        from,
        to,
      });
      assert.notEqual(planted.problemBreaking(invariant, { shrinks: false }), undefined);
    });
  }
});
