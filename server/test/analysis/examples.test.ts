import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../support/check";

const ROOT = join(__dirname, "..", "..", "..");
const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

describe("the examples", () => {
  for (const name of readdirSync(join(ROOT, "examples")).filter((name) => /(?<!mistakes)\.lisp$/.test(name))) {
    it(`${name} is proved`, () => {
      const { diagnostics, analysis } = check(read("examples", name));
      assert.deepEqual(
        diagnostics.filter(({ severity }) => severity === "error" || severity === "warning"),
        [],
      );
      const goals = analysis.outline.theorems.filter(({ event }) => event.prover === "rp");
      assert.deepEqual(new Set(goals.map(({ index }) => analysis.theorem(index).status)), new Set(["proved"]));
    });
  }

  it("mistakes.lisp has each of its mistakes", () => {
    const { errors } = check(read("examples", "mistakes.lisp"));
    assert.deepEqual(
      [...new Set(errors.map(({ code }) => code))],
      ["unknown-function", "free-variable", "if-in-lhs", "counterexample", "proof-failed", "rewrite-loop"],
    );
  });
});
