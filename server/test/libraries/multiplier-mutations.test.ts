import assert from "node:assert/strict";
import { Random } from "../../src/analysis/counterexamples/random";
import { designChecker, KINDS, multiplierDesign } from "./designs";

const BITS = 5;
const CASES = 4 ** BITS;
const ALL = (1n << BigInt(CASES)) - 1n;
const MUTATIONS = 300;

// The judge shares no code with the product. It runs the JSON itself, with each net's whole truth table in a bigint.
const GATES = {
  $_AND_: (a, b) => a & b,
  $_OR_: (a, b) => a | b,
  $_XOR_: (a, b) => a ^ b,
  $_ANDNOT_: (a, b) => a & (ALL ^ b),
  $_NOT_: (a) => ALL ^ a,
};

/** Cells are in the order of their making, which no mutation upsets. */
function simulate(modules, name, inputs) {
  const { ports, cells } = modules[name];
  const tables = { 0: 0n, 1: ALL };
  const read = (bits = []) => bits.map((bit) => tables[bit]);
  const write = (bits, values) => bits.forEach((bit, index) => (tables[bit] = values[index]));
  const each = (ports, direction) => Object.keys(ports).filter((port) => ports[port].direction === direction);
  for (const port of each(ports, "input")) write(ports[port].bits, inputs(port));
  for (const { type, connections } of Object.values(cells)) {
    if (GATES[type]) {
      write(connections.Y, [GATES[type](...read(connections.A), ...read(connections.B))]);
    } else {
      const outputs = simulate(modules, type, (port) => read(connections[port]));
      for (const port of each(modules[type].ports, "output")) write(connections[port], outputs(port));
    }
  }
  return (port) => read(ports[port].bits);
}

/** The tables of the bits of a function of the two inputs. */
function tablesOf(width, compute) {
  const values = Array.from({ length: CASES }, (_, index) => compute(index % 2 ** BITS, index >> BITS)).reverse();
  return Array.from({ length: width }, (_, bit) => BigInt(`0b${values.map((value) => (value >> bit) & 1).join("")}`));
}

const INPUTS = { a: tablesOf(BITS, (a) => a), b: tablesOf(BITS, (_, b) => b) };
const signedValue = (value) => Number(BigInt.asIntN(BITS, BigInt(value)));
const PRODUCTS = {
  false: tablesOf(2 * BITS, (a, b) => a * b),
  true: tablesOf(2 * BITS, (a, b) => signedValue(a) * signedValue(b)),
};

/** For each output bit, the table of the inputs on which it is wrong. */
function mistakesOf({ modules }, signed) {
  const product = simulate(modules, "multiplier", (port) => INPUTS[port])("product");
  return product.map((table, bit) => table ^ PRODUCTS[signed][bit]);
}

function mutate({ modules }, random, changesGate) {
  const module = modules[random.pick(["multiplier", "multiplier", "multiplier", "adder", "fa"])];
  const cells = Object.values(module.cells);
  const gates = cells.filter(({ connections }) => connections.B);
  if (changesGate && gates.length > 0) {
    const gate = random.pick(gates);
    gate.type = random.pick(Object.keys(GATES).filter((type) => type !== gate.type && type !== "$_NOT_"));
    return;
  }
  const { connections } = random.pick(cells);
  const [firstOutput] = connections.Y ?? connections.s ?? connections.sum;
  const bits = connections[random.pick(["A", "B", "x", "y", "z"].filter((port) => connections[port]))];
  const earlier = random.below(firstOutput);
  bits[random.below(bits.length)] = earlier < 2 ? String(earlier) : earlier;
}

describe("mutated multipliers", () => {
  it(`are never proved when wrong, in ${MUTATIONS} seeded trials`, function () {
    this.timeout(600_000);
    const checkDesign = designChecker();
    const counts = { firstBitCertain: 0, rightAndProved: 0 };
    for (let seed = 1; seed <= MUTATIONS; seed++) {
      const random = new Random(seed);
      const kind = Object.fromEntries(Object.entries(KINDS).map(([part, kinds]) => [part, random.pick(kinds)]));
      const signed = random.oneIn(2);
      const design = multiplierDesign({ bits: BITS, signed, ...kind });
      mutate(design, random, seed % 2 === 0);
      const mistakes = mistakesOf(design, signed);
      const firstWrongBit = mistakes.findIndex((table) => table !== 0n);
      const { status, message } = checkDesign(design, { signed });
      if (firstWrongBit < 0) {
        assert.notEqual(status, "refuted", `seed ${seed}`);
        if (status === "proved") counts.rightAndProved++;
        continue;
      }
      assert.equal(status, "refuted", `seed ${seed}`);
      const [, bit, a, b] = /^Bit (\d+) [^]* a = #x(\w+) and b = #x(\w+)/.exec(message);
      assert.equal(Number(bit), firstWrongBit, `seed ${seed}`);
      assert.equal((mistakes[bit] >> BigInt(parseInt(a, 16) + (parseInt(b, 16) << BITS))) & 1n, 1n, `seed ${seed}`);
      if (message.includes("the first that is wrong")) counts.firstBitCertain++;
    }
    assert.ok(counts.firstBitCertain > 200 && counts.rightAndProved > 20, JSON.stringify(counts));
  });
});
