import assert from "node:assert/strict";
import { tryMutations } from "./mutations";

const COUNT = Number(process.env.MUTATIONS ?? 400);
const STEPS = 2500;

describe("mutations of true lemmas", () => {
  it(`are proved only where evaluation finds no fault, in ${COUNT} cases (long)`, function () {
    this.timeout(0);
    const { proved, refuted, wrong, refused } = tryMutations(COUNT, STEPS);
    assert.deepEqual({ wrong, refused }, { wrong: [], refused: [] });
    assert.ok(proved > COUNT / 10 && refuted > COUNT / 3, `${proved} proved, ${refuted} refuted`);
    console.log(`      ${proved} proved, ${refuted} refuted by evaluation`);
  });

  it("would show up a prover that proves anything", () => {
    assert.notDeepEqual(tryMutations(10, STEPS, () => ({ kind: "proved" })).wrong, []);
  });
});
