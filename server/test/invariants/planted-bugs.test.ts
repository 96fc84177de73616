import assert from "node:assert/strict";
import { bundleWith } from "./planting";

// Each bug is a change to the rewriter's text, made while the properties are bundled.
const BUGS = [
  {
    bug: "the else branch assumes the test",
    invariant: "value",
    file: "contexts/branches.ts",
    from: "this.rewriteBranch(whenFalse,",
    to: "this.rewriteBranch(whenTrue,",
  },
  {
    bug: "a true term becomes t where its value matters",
    invariant: "value",
    file: "rewriter.ts",
    from: "(iff ? AS_TEST : 0)",
    to: "AS_TEST",
  },
  {
    bug: "branches that differ in their side-conditions are joined",
    invariant: "valid-sc",
    file: "contexts/branches.ts",
    from: "newThen === newElse",
    to: "rpEqual(store, newThen, newElse)",
  },
  {
    bug: "a side-condition is attached to a variable of its term",
    invariant: "valid-sc",
    file: "rules/side-conditions.ts",
    from: "equal(term, subject)",
    to: "equal(term, nth(1, subject))",
  },
  {
    bug: "a built-in meta function drops an argument",
    invariant: "rp-termp",
    file: "meta/built-in.ts",
    from: "store.call(store.headOf(term), store.constant(index), values)",
    to: "store.call(store.head(store.headOf(term).name, 1), values)",
  },
  {
    bug: "the memo ignores the iff flag",
    invariant: "memo",
    file: "progress/memo.ts",
    from: "const IFF = 1;",
    to: "const IFF = 0;",
  },
  {
    bug: "a branch shares its memo with what is around it",
    invariant: "memo",
    file: "contexts/context.ts",
    from: "this.replacedHeads = parent.replacedHeads;",
    to: "this.replacedHeads = parent.replacedHeads; this.results = parent.results ??= [];",
  },
];

describe("a bug planted in the rewriter (long)", () => {
  for (const planted of BUGS) {
    it(`fails the test of ${planted.invariant} when ${planted.bug}`, async () => {
      const { conjectureBreaking } = await bundleWith("server/test/invariants/properties.ts", planted);
      assert.notEqual(conjectureBreaking(planted.invariant, { shrinks: false }), undefined);
    });
  }
});
