import assert from "node:assert/strict";
import fc from "fast-check";
import { rp } from "../../src/logic/standard-packages";
import { list } from "../../src/logic/values";
import { FastAlists } from "../../src/rewrite/terms/fast-alists";
import { NO_TERM, TermStore } from "../../src/rewrite/terms/store";

const SEED = { seed: 20, numRuns: 60 };

describe("the term store", () => {
  it("gives two calls the same term exactly when they are spelled the same", () => {
    const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(), fc.nat()), { minLength: 200, maxLength: 2000, size: "max" });
    const property = fc.property(steps, (calls) => {
      const store = new TermStore();
      const terms = [store.variable(rp("a")), store.constant(list(1, 2))];
      const bySpelling = new Map();
      for (const [fn, left, right] of calls) {
        // Few and old arguments give one term many parents, which overflows its chain.
        const args = [terms[left % Math.min(terms.length, 12)], terms[right % terms.length]];
        const term = store.call(store.head(rp(`f${fn}`), 2), ...args);
        const known = bySpelling.get(`${fn} ${args}`);
        assert.deepEqual(store.args(term), args);
        assert.ok(known === undefined ? !terms.includes(term) : known === term);
        if (known === undefined) terms.push(term);
        bySpelling.set(`${fn} ${args}`, term);
      }
    });
    fc.assert(property, SEED);
  });

  it("tells constants apart by value, not by identity", () => {
    const store = new TermStore();
    assert.equal(store.constant(list(1, list("a"))), store.constant(list(1, list("a"))));
    assert.notEqual(store.constant(2n ** 53n + 1n), store.constant(2n ** 53n));
    assert.notEqual(store.constant(rp("a")), store.variable(rp("a")));
  });
});

describe("fast alists", () => {
  it("agree with plain maps however often each version is extended", () => {
    const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(9)), { maxLength: 300, size: "max" });
    const property = fc.property(steps, (extensions) => {
      const store = new TermStore();
      const alists = new FastAlists(store);
      const versions = [{ term: store.nil, model: new Map() }];
      const check = ({ term, model }) => {
        for (let key = 0; key < 10; key++)
          assert.equal(alists.lookUp(term, store.constant(key)), model.get(key) ?? NO_TERM);
      };
      extensions.forEach(([age, key], index) => {
        const base = versions[Math.max(0, versions.length - 1 - Math.max(0, age - 3) ** 2)];
        const value = store.variable(rp(`value-${index}`));
        const term = store.call(store.consHead, store.call(store.consHead, store.constant(key), value), base.term);
        versions.push({ term, model: new Map(base.model).set(key, value) });
        if (index % 3 > 0) check(versions.at(-1));
      });
      versions.forEach(check);
    });
    fc.assert(property, SEED);
  });
});
