import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../support/check";

// The fixtures are as the first release of `rp-rules multiplier` wrote them. Never write them again.
const read = (name) => readFileSync(join(__dirname, "../../../test-fixtures/multiplier-books", name), "utf8");

function checkFixture(name) {
  const netlist = `${name}-netlist.lisp`;
  assert.deepEqual(check(read(netlist)).diagnostics, []);
  return check(read(`${name}.lisp`), { books: { [netlist]: read(netlist) } });
}

const statusesOf = ({ theorems }) => theorems.map(({ status }) => status);

describe("books from the first `rp-rules multiplier`", () => {
  for (const [name, theorems] of Object.entries({ booth4: 4, "booth-narrow": 4, operators: 2, wallace: 4 })) {
    it(`proves all of ${name}`, () => {
      const result = checkFixture(name);
      assert.deepEqual(result.diagnostics, []);
      assert.deepEqual(statusesOf(result), Array(theorems).fill("proved"));
    });
  }

  it("refutes the one with a false claim", () => {
    const result = checkFixture("wrong-sign");
    assert.deepEqual(statusesOf(result), ["proved", "proved", "proved", "refuted"]);
    assert.match(result.only("counterexample").message, /^Bit 5 of product is the first that is wrong/);
  });
});
