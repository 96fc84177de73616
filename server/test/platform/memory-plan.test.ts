import assert from "node:assert/strict";
import fc from "fast-check";
import { plansFor } from "../../src/host/memory-plan";

const LINUX = { memory: 16_000, heaps: Infinity, data: Infinity, addresses: Infinity, commitsReservations: false };

/** The stack of each thread in turn, for a proof that overflows them all. */
function stacksOn(system, demand = {}) {
  const [{ stack, hasLargerStack }] = plansFor(demand, system);
  return hasLargerStack ? [stack, ...stacksOn(system, { ...demand, outgrownStack: stack })] : [stack];
}

describe("the sizes of a worker", () => {
  it("go straight to the largest stack where an untouched one is free", () => {
    assert.deepEqual(stacksOn(LINUX), [64, 4000]);
  });

  it("grow by steps on Windows, which commits a whole stack", () => {
    assert.deepEqual(stacksOn({ ...LINUX, commitsReservations: true }), [64, 256, 1000, 4000]);
  });

  it("have no stack larger than the memory allowed", () => {
    assert.deepEqual(stacksOn(LINUX, { memoryMegabytes: 300 }), [64, 300]);
  });

  it("keep within a worker's share of every limit, and stop growing", () => {
    const limit = fc.oneof(fc.constant(Infinity), fc.integer({ min: 400, max: 20_000 }));
    const systems = fc.record({ heaps: limit, data: limit, addresses: limit, commitsReservations: fc.boolean() });
    fc.assert(
      fc.property(systems, fc.constantFrom(1, 1 / 2, 1 / 4), fc.boolean(), (limits, share, isBulky) => {
        const system = { ...LINUX, ...limits };
        fc.pre(plansFor({ share }, system).length > 0);
        for (const outgrownStack of [undefined, ...stacksOn(system, { share }).slice(0, -1)]) {
          for (const { stack, heap, nursery, arrays } of plansFor({ share, isBulky, outgrownStack }, system)) {
            assert.ok(stack >= 1 && heap > nursery && nursery > 0);
            assert.ok(heap + nursery <= system.heaps * share);
            assert.ok(stack + heap + nursery + arrays <= Math.min(system.data, system.addresses) * share);
          }
        }
      }),
    );
  });
});
