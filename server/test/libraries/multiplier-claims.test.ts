import assert from "node:assert/strict";
import { Random } from "../../src/analysis/counterexamples/random";
import { readAiger } from "../../src/libraries/multiplier/import/aiger";
import { readEquation } from "../../src/libraries/multiplier/import/equation";
import { importDesign } from "../../src/libraries/multiplier/import/import-design";
import { GATES } from "../../src/libraries/multiplier/netlist";
import { Graph } from "../../src/libraries/multiplier/logic/graph";
import { Recognizer } from "../../src/libraries/multiplier/logic/recognizer";
import { Solver } from "../../src/libraries/multiplier/logic/sat";
import { laneOf } from "../../src/libraries/multiplier/logic/tables";
import { Simulator } from "../../src/libraries/multiplier/simulator";
import { booksFor, designChecker, multiplierDesign } from "./designs";

describe("a specification", () => {
  const checkDesign = designChecker();
  const design = multiplierDesign({ bits: 9, flat: true, adder: "brent-kung" });

  const VERDICTS = {
    "product = b * a;": "proved",
    "product = (a[8:4] << 4) * b + a[3:0] * (b + 8'h10) - 0x10 * a[3:0]": "proved",
    "product[15:6] = a * b >> 6": "proved",
    "product[17] = (a * b)[17]": "proved",
    "product = a * b + 1": "refuted",
    "product = signed(a) * b": "refuted",
    "product[15:6] = (a * b + 1)[15:6]": "refuted",
    "product[15:6] = (a * b - 1)[15:6]": "refuted",
    "product[15:6] = (a * b)[14:5]": "refuted",
    "product = (a * b)[16:0]": "refuted",
    "product = a * b + a[0] * a[1] * a[2] * a[3] * a[4] * a[5] * a[6] * a[7] * a[8] * b[0] * b[8] * (1 - b[4])":
      "refuted",
  };
  for (const [spec, status] of Object.entries(VERDICTS)) {
    it(`${spec} is ${status}`, () => assert.equal(checkDesign(design, { spec }).status, status));
  }

  const FAULTS = {
    "a * b": /has \* at column 3, where = should be/,
    "product = a *": /ends, where an input's name, a number or \( should be/,
    "product = a / b": /has \/ at column 13/,
    "product = (a * b": /ends, where \) should be/,
    "product = a * 4'hff": /has 4'hff at column 15/,
    "product = a << 99999999": /a number up to 65536/,
    "p = a * b": /has no output p. Its outputs are product/,
    "product = a * c": /has c, but the inputs of module multiplier are a, b/,
    "product = a[9:0] * b": /has a\[9:0\], but the port is a\[8:0\]/,
    "product = (a * b)[0:7]": /the high bit comes first/,
    "product = (a * b)[7:0] + a": /only an input or the whole right side may be sliced/,
    "product = signed(a * b)": /takes an input or a slice of one/,
  };
  for (const [spec, message] of Object.entries(FAULTS)) {
    it(`${spec} is refused`, () => assert.throws(() => booksFor(design, { spec }), message));
  }

  it("has a limit", () => assert.throws(() => readEquation(`p = ${"(".repeat(9000)}`), /more than 8000 parts/));

  it("comes with ties and a latency that fit the design", () => {
    const imported = (options) => () => importDesign(design, "multiplier", options);
    assert.throws(imported({ ties: new Map([["c", 0n]]) }), /has no input c. Its inputs are a, b/);
    assert.throws(imported({ ties: new Map([["a", 512n]]) }), /512 does not fit in a, which has 9 bits/);
    assert.throws(imported({ latency: 2 }), /has no registers/);
  });
});

describe("reading AIGER", () => {
  const read = (text, ports = {}, options = {}) =>
    importDesign({ modules: { m: readAiger(Buffer.from(text, "latin1"), ports) } }, "m", options);
  const SYMBOLS = "i0 a[1]\ni1 a[0]\no0 y\nc\nanything";
  const outputsOf = (module) => new Simulator().run(module, [[0n], [1n], [2n], [3n]]).flat();

  it("gives one meaning to both formats, with any line ends", () => {
    const ascii = `aag 3 2 0 1 1\n2\n4\n7\n6 5 2\n${SYMBOLS}`;
    for (const text of [ascii, ascii.replaceAll("\n", "\r\n"), `aig 3 2 0 1 1\n7\n\x01\x03${SYMBOLS}`]) {
      assert.deepEqual(outputsOf(read(text)), [1n, 1n, 0n, 1n]);
    }
    assert.deepEqual(outputsOf(read(ascii, { inputs: "x:2" })), [1n, 0n, 1n, 1n]);
  });

  it("takes a latch for a register", () => {
    const text = `aag 3 2 1 1 0\n2\n4\n6 3\n6\n${SYMBOLS}`;
    assert.throws(() => read(text), /is a register/);
    assert.deepEqual(outputsOf(read(text, {}, { latency: 1 })), [1n, 1n, 0n, 0n]);
  });

  it("names what is wrong with a file", () => {
    for (const [text, message, ports] of [
      ["module m;", /no AIGER file/],
      ["aig 3 2 0 1 1\n7\n\x01", /ends too early/],
      ["aig 3 2 0 1 1\n7\n\x7f\x01", /out of range/],
      ["aig 99999999999 2 0 1 1\n", /the limit/],
      ["aag 1 1 0 0 0 1\n2\n2\n", /properties or constraints/],
      [`aag 4 2 0 1 2\n2\n4\n6\n6 2 4\n6 3 4\n${SYMBOLS}`, /cannot define literal 6/],
      [`aag 3 2 0 1 1\n2\n4\n6\n6 6 2\n${SYMBOLS}`, /combinational loop/],
      [`aag 2 2 0 1 0\n2\n4\n2\n${SYMBOLS}`, /names 3 bits, but the AIGER file has 2 inputs/, { inputs: "a:1,b:2" }],
      [`aag 2 2 0 1 0\n2\n4\n2\n${SYMBOLS}`, /Two ports are named y/, { inputs: "y:2" }],
    ]) {
      assert.throws(() => read(text, ports), message);
    }
  });
});

describe("what finding adders rests on", () => {
  it("has a SAT solver that agrees with enumeration", () => {
    const counts = { satisfiable: 0, unsatisfiable: 0 };
    for (let seed = 1; seed <= 400; seed++) {
      const random = new Random(seed);
      const clauses = Array.from({ length: 35 + random.below(25) }, () => [
        ...new Set(Array.from({ length: random.oneIn(60) ? 1 : 3 + random.below(2) }, () => random.below(20))),
      ]);
      const holdFor = (isTrue) => clauses.every((clause) => clause.some(isTrue));
      const solver = new Solver(10);
      for (const clause of clauses) solver.add(...clause);
      const answer = solver.solve(Infinity, () => {});
      counts[answer]++;
      if (answer === "satisfiable")
        assert.ok(
          holdFor((literal) => solver.holds(literal)),
          `seed ${seed}`,
        );
      else
        for (let row = 0; row < 1024; row++)
          assert.ok(!holdFor((literal) => ((row >> (literal >> 1)) ^ literal) & 1), `seed ${seed}`);
    }
    assert.ok(counts.satisfiable > 50 && counts.unsatisfiable > 50, JSON.stringify(counts));
  });

  it("keeps the value of random logic when it puts adders' gates in it", () => {
    for (let seed = 1; seed <= 200; seed++) {
      const random = new Random(seed);
      const graph = new Graph();
      const gates = new Recognizer(graph);
      const literals = [0, 1, ...Array.from({ length: 8 }, () => graph.input(0))];
      const steps = Array.from({ length: 80 }, () => {
        const pick = () => (random.oneIn(3) ? random.below(literals.length) : literals.length - 1 - random.below(5));
        const step = { gate: random.pick(Object.values(GATES)), operands: [pick(), pick(), pick()] };
        literals.push(gates.gate(step.gate, ...step.operands.map((at) => literals[at])));
        return step;
      });
      for (let base = 0; base < 256; base += 32) {
        const expected = [0, -1, ...graph.inputs.map((_, index) => laneOf(index, base) | 0)];
        const values = new Int32Array(graph.size);
        values.set(expected.slice(2), 1);
        for (let node = 9; node < graph.size; node++) values[node] = graph.run(node, values);
        for (const { gate, operands } of steps) expected.push(gate.run(...operands.map((at) => expected[at])));
        assert.deepEqual(
          literals.map((literal) => values[literal >> 1] ^ -(literal & 1)),
          expected,
          `seed ${seed}`,
        );
      }
    }
  });
});
