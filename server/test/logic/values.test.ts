import assert from "node:assert/strict";
import fc from "fast-check";
import { equal, hashOf } from "../../src/logic/equality";
import { add, floorDivide, integerLength, modulo, multiply, power, shift } from "../../src/logic/numbers";
import { compareValues, lexorder } from "../../src/logic/order";
import { print } from "../../src/logic/printer";
import { acl2, rp, standardPackages } from "../../src/logic/standard-packages";
import { fromArray, list, toArray, toInteger } from "../../src/logic/values";
import { anyBigInt, anyValue, deepTerm, sharedTerm } from "./arbitrary-values";
import { read } from "./lisp";

const SEEDED = { seed: 1, numRuns: 1000 };

describe("integers", () => {
  it("agree with BigInt across the change of representation, and are never -0", () => {
    const property = fc.property(anyBigInt, anyBigInt, fc.integer({ min: -70, max: 70 }), (x, y, count) => {
      const [left, right] = [toInteger(x), toInteger(y)];
      assert.equal(add(left, right), toInteger(x + y));
      assert.equal(multiply(left, right), toInteger(x * y));
      assert.equal(shift(left, count), toInteger(x << BigInt(count)));
      assert.equal(integerLength(left), x === 0n || x === -1n ? 0 : (x < 0n ? ~x : x).toString(2).length);
      if (y !== 0n) assert.equal(floorDivide(left, right), toInteger((x - (((x % y) + y) % y)) / y));
      if (y !== 0n) assert.equal(modulo(left, right), toInteger(((x % y) + y) % y));
    });
    fc.assert(property, SEEDED);
  });

  it("refuses a power that would be too large, but not one that stays small", () => {
    for (const base of toArray(read("(2 3 -2 1/2 #c(1 1))"))) assert.throws(() => power(base, 2 ** 40), /bits/);
    const small = toArray(read("(0 1 -1 #c(0 1))")).map((base) => power(base, 2n ** 70n + 3n));
    assert.equal(print(fromArray(small)), "(0 1 -1 #c(0 -1))");
  });
});

describe("lexorder", () => {
  it("sorts by kind, then within each kind", () => {
    const text = String.raw`(-1/2 3 #c(0 1) #\A #\a "" "a" acl2::a :a a b (a . a) (a) (a b) ((a)))`;
    assert.equal(print(fromArray(toArray(read(text)).reverse().sort(compareValues))), text);
  });

  it("is a total order that agrees with equal and with hashing", () => {
    const property = fc.property(anyValue, anyValue, anyValue, (x, y, z) => {
      const copy = read(print(x));
      assert.ok(compareValues(x, copy) === 0 && hashOf(x) === hashOf(copy));
      assert.equal(lexorder(x, y) === lexorder(y, x), equal(x, y));
      assert.ok(!lexorder(x, y) || !lexorder(y, z) || lexorder(x, z));
    });
    fc.assert(property, SEEDED);
  });

  it("compares very deep and very shared terms", () => {
    assert.ok(compareValues(deepTerm(3e5, rp("b")), deepTerm(3e5)) > 0);
    assert.ok(compareValues(list(sharedTerm(60), 1), list(sharedTerm(60), 2)) < 0);
    assert.ok(equal(sharedTerm(60), sharedTerm(60)));
  });
});

describe("standard packages", () => {
  it("know the home of each symbol", () => {
    const homes = [rp("car"), rp("defthm"), rp("natstr"), rp("new"), acl2("new")].map((sym) => sym.packageName);
    assert.deepEqual(homes, ["COMMON-LISP", "ACL2", "STR", "RP", "ACL2"]);
    assert.equal(standardPackages.importsOf("ACL2").length, 978);
    assert.equal(standardPackages.intern("NO-SUCH-PACKAGE", "A"), undefined);
  });
});
