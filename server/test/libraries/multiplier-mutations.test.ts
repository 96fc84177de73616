import assert from "node:assert/strict";
import { Random } from "../../src/analysis/counterexamples/random";
import { designChecker, KINDS, multiplierDesign } from "./designs";

const BITS = 5;
const CASES = 4 ** BITS;
const ALL = (1n << BigInt(CASES)) - 1n;
const MUTATIONS = Number(process.env.DESIGN_MUTATIONS ?? 100);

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
  it(`are never proved when wrong, in ${MUTATIONS} seeded trials (long)`, function () {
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
    assert.ok(
      counts.firstBitCertain > (2 * MUTATIONS) / 3 && counts.rightAndProved > MUTATIONS / 15,
      JSON.stringify(counts),
    );
  });
});

describe("mutated flat multipliers", () => {
  // With more than 16 input bits, no proof can come from one truth table.
  const [LEFT, RIGHT, TRIALS] = [9, 8, MUTATIONS / 5];
  const WORDS = 2 ** (LEFT + RIGHT - 5);
  const WORD_GATES = {
    $_AND_: (a, b) => a & b,
    $_OR_: (a, b) => a | b,
    $_XOR_: (a, b) => a ^ b,
    $_ANDNOT_: (a, b) => a & ~b,
    $_NOT_: (a) => ~a,
  };

  function tableOf(bit, compute) {
    const table = new Int32Array(WORDS);
    for (let row = 0; row < 32 * WORDS; row++)
      table[row >> 5] |= ((compute(row % 2 ** LEFT, row >> LEFT) >> bit) & 1) << row;
    return table;
  }
  const tablesFor = (width, compute) => Array.from({ length: width }, (_, bit) => tableOf(bit, compute));

  it(`are never proved when wrong, in ${TRIALS} seeded trials (long)`, function () {
    this.timeout(600_000);
    const checkDesign = designChecker();
    const inputs = [...tablesFor(LEFT, (a) => a), ...tablesFor(RIGHT, (_, b) => b)];
    const products = {
      false: tablesFor(LEFT + RIGHT, (a, b) => a * b),
      true: tablesFor(
        LEFT + RIGHT,
        (a, b) => ((a << (32 - LEFT)) >> (32 - LEFT)) * ((b << (32 - RIGHT)) >> (32 - RIGHT)),
      ),
    };
    const counts = { refuted: 0, proved: 0, failed: 0 };
    for (let seed = 1; seed <= TRIALS; seed++) {
      const random = new Random(seed);
      const kind = Object.fromEntries(Object.entries(KINDS).map(([part, kinds]) => [part, random.pick(kinds)]));
      const [signed, low] = [random.oneIn(2), random.oneIn(4) ? 6 : 0];
      const design = multiplierDesign({ bits: LEFT, otherBits: RIGHT, signed, flat: true, ...kind });
      const { ports, cells } = design.modules.multiplier;
      // Faults among the last gates are in the final adder, and are the rarest.
      const gate = random.pick(
        Object.values(cells)
          .filter(({ connections }) => connections.B)
          .slice(seed % 2 ? -80 : 0),
      );
      if (random.oneIn(2)) gate.type = random.pick(["$_AND_", "$_OR_", "$_XOR_"].filter((type) => type !== gate.type));
      else gate.connections.B = [Math.max(2, gate.connections.Y[0] - 1 - random.below(12))];

      const tables = new Map([
        ["0", new Int32Array(WORDS)],
        ["1", new Int32Array(WORDS).fill(-1)],
      ]);
      [...ports.a.bits, ...ports.b.bits].forEach((net, index) => tables.set(net, inputs[index]));
      for (const {
        type,
        connections: { A, B = A, Y },
      } of Object.values(cells)) {
        const [run, other] = [WORD_GATES[type], tables.get(B[0])];
        tables.set(
          Y[0],
          tables.get(A[0]).map((word, at) => run(word, other[at])),
        );
      }
      const isRight = ports.product.bits.every(
        (net, bit) => bit < low || tables.get(net).every((word, at) => word === products[signed][bit][at]),
      );
      const { status } = checkDesign(design, { signed, spec: `product[16:${low}] = a * b >> ${low}` });
      if (isRight) assert.notEqual(status, "refuted", `seed ${seed}`);
      else assert.equal(status, "refuted", `seed ${seed}`);
      counts[status]++;
    }
    assert.ok(counts.refuted > TRIALS / 2 && counts.proved > TRIALS / 12, JSON.stringify(counts));
  });
});
