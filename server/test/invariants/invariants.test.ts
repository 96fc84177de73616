import assert from "node:assert/strict";
import { check } from "../support/check";
import { auditsOfSample, conjectureBreaking, INVARIANTS } from "./properties";
import rules from "./true-rules.lisp";

describe("the paper's invariants, on random conjectures", () => {
  it("start from rules with no counterexample", () => {
    assert.deepEqual(check(rules).errors, []);
  });

  for (const invariant of INVARIANTS) {
    it(`keep ${invariant} (long)`, () => assert.equal(conjectureBreaking(invariant), undefined));
  }

  it("are tested on nearly every step, and on every kind of rule", () => {
    const audits = auditsOfSample(150);
    const total = (field) => audits.reduce((sum, audit) => sum + audit[field], 0);
    assert.ok(total("stepsTested") > 0.85 * total("steps"), `${total("stepsTested")} of ${total("steps")}`);
    const fired = new Set(audits.flatMap((audit) => audit.fired));
    const kinds = ["sum-of-integers", "first-of-opens", "twice-opens", "flip-meta", "hons-get-meta", "slow-ends"];
    assert.deepEqual(
      kinds.filter((rule) => !fired.has(rule)),
      [],
    );
  });
});
