import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeMultiplierBooks } from "../../src/host/multiplier-books";
import { withYosysNetlist } from "../../src/host/yosys";
import { DesignError } from "../../src/libraries/multiplier/import/design-error";
import { importDesign } from "../../src/libraries/multiplier/import/import-design";
import { samplesFor, Simulator } from "../../src/libraries/multiplier/simulator";
import { describeWith } from "../support/tools";
import { booksFor, checkBooks, multiplierDesign } from "./designs";

const ROOT = join(__dirname, "..", "..", "..");
const EXAMPLE = join(ROOT, "examples", "multiplier");

let folder;
function useFolder() {
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "rp rules "))));
  afterEach(() => rmSync(folder, { recursive: true }));
}

function fileOf(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function assertRefused(work, message) {
  assert.throws(work, (error) => error instanceof DesignError && (assert.match(error.message, message), true));
}

function assertProved(books) {
  const { diagnostics, theorem } = checkBooks(books);
  assert.deepEqual(diagnostics, []);
  assert.equal(theorem("multiplier-correct").status, "proved");
}

describe("reading a JSON netlist", () => {
  const changed = (change) => () => {
    const design = multiplierDesign({ bits: 3 });
    change(design.modules, Object.values(design.modules.fa.cells));
    booksFor(design);
  };

  it("names what is wrong with the file or the top module", () => {
    assertRefused(() => booksFor([]), /no Yosys netlist/);
    assertRefused(() => booksFor({ modules: { m: { ports: { a: {} } } } }), /module m are not as Yosys writes/);
    assertRefused(
      () => booksFor(multiplierDesign({ bits: 3 }), { top: "mul" }),
      /no module mul. The design has ha, fa/,
    );
    assertRefused(() => booksFor(multiplierDesign({ bits: 3 }), { top: "fa" }), /two inputs and one output/);
  });

  const FAULTS = [
    [(_, [first]) => (first.type = "$div"), /In module fa, the cell \$div is not supported/],
    [(_, [first]) => (first.type = "nand9"), /an instance of nand9, which is not defined/],
    [(_, [first]) => delete first.connections.B, /has no port B/],
    [(_, [first, second]) => (first.connections.A = second.connections.Y), /combinational loop through s/],
    [(_, [first]) => (first.connections.A = [999]), /has no driver, and output s depends on it/],
    [(_, [first]) => (first.connections.A = ["x"]), /output s may be x or z/],
    [(_, [first, second]) => (first.connections.Y = second.connections.Y), /s has more than one driver/],
    [({ fa }) => (fa.ports.z.direction = "inout"), /port z is inout/],
    [({ fa }) => (fa.attributes = { blackbox: "01" }), /fa is a black box/],
    [({ fa }) => (fa.cells.inner = { type: "fa", connections: {} }), /fa has an instance of itself/],
    [({ ha }) => ha.ports.x.bits.push(99), /has 1 bits on port x, which has 2/],
  ];
  for (const [change, message] of FAULTS) {
    it(`says "${message.source}"`, () => assertRefused(changed(change), message));
  }

  it("lets no name from the design into the book as code", () => {
    const { modules } = multiplierDesign({ bits: 3 });
    const renamed = JSON.stringify({ modules })
      .replaceAll('"fa"', JSON.stringify('1 #|"\n(defaxiom bad nil)'))
      .replaceAll('"ha"', '"nil"')
      .replaceAll('"adder"', '"NIL"')
      .replaceAll('"product"', JSON.stringify('p\\" é\n'));
    const books = booksFor(JSON.parse(renamed));
    assert.equal(books.adders.length, 3);
    assertProved(books);
  });
});

describe("rp-rules multiplier", () => {
  useFolder();
  const run = (...args) =>
    spawnSync(process.execPath, [join(ROOT, "dist", "cli.js"), ...args], { cwd: folder, encoding: "utf8" });
  const request = (fields) => ({ top: "multiplier", signed: false, out: join(folder, "book.lisp"), ...fields });
  const errorOf = async (fields) => (await makeMultiplierBooks(request(fields), () => {})).error;

  it("writes a book that `check` proves, and one that it refutes", () => {
    fileOf("m.json", JSON.stringify(multiplierDesign({ bits: 4, signed: true })));
    const args = ["multiplier", "m.json", "--top", "multiplier", "--out", "proofs/my book.lisp"];
    assert.match(run(...args, "--signed").stdout, /lemmas for .*adder/);
    assert.equal(run("check", "proofs/my book.lisp").status, 0);
    assert.equal(run(...args).status, 0);
    const { status, stdout } = run("check", "proofs/my book.lisp");
    assert.equal(status, 1);
    assert.match(stdout, /Bit 4 of product is the first that is wrong/);
  });

  it("exits with 2 when Yosys is missing, and writes nothing", () => {
    fileOf("m.sv", "module m; endmodule");
    const { status, stderr } = run("multiplier", "m.sv", "--top", "m", "--out", "m.lisp", "--yosys", "./absent");
    assert.equal(status, 2);
    assert.match(stderr, /needs Yosys, and ".\/absent" was not found/);
    assert.ok(!existsSync(join(folder, "m.lisp")));
  });

  it("replaces another's file only when forced", async () => {
    const designs = [fileOf("m.json", JSON.stringify(multiplierDesign({ bits: 2 })))];
    const out = fileOf("book.lisp", "; mine");
    assert.match(await errorOf({ designs }), /exists, and this command did not write it/);
    assert.equal(readFileSync(out, "utf8"), "; mine");
    assert.equal(await errorOf({ designs, force: true }), undefined);
  });

  it("names a file or a name that it cannot use", async () => {
    assert.match(await errorOf({ designs: [join(folder, "none.sv")] }), /none.sv: no such file/);
    assert.match(await errorOf({ designs: [fileOf("bad.json", "{")] }), /is no JSON file/);
    assert.match(await errorOf({ designs: [fileOf("m.sv", "")], top: "m; stat" }), /no name of a Verilog module/);
    assert.match(await errorOf({ designs: [folder], out: "book.txt" }), /must end in .lisp/);
    const designs = [fileOf("m.sv", "")];
    assert.match(await errorOf({ designs, out: join(designs[0], "book.lisp") }), /m.sv is no folder/);
    assert.match(await errorOf({ designs, yosys: "true" }), /ran, but wrote no netlist/);
    truncateSync(designs[0], 2 ** 30);
    assert.match(await errorOf({ designs }), /m.sv has more than 512 MB/);
  });

  it("writes no netlist when the book's place is taken by a folder", async () => {
    const designs = [fileOf("m.json", JSON.stringify(multiplierDesign({ bits: 2 })))];
    mkdirSync(join(folder, "taken.lisp"));
    assert.match(await errorOf({ designs, out: join(folder, "taken.lisp"), force: true }), /taken.lisp is a folder/);
    assert.ok(!existsSync(join(folder, "taken-netlist.lisp")));
  });

  it("has an example that is proved", () => {
    const read = (name) => readFileSync(join(EXAMPLE, name), "utf8");
    assertProved({
      book: read("booth4.lisp").replace("booth4-netlist", "netlist"),
      netlist: read("booth4-netlist.lisp"),
    });
  });
});

describeWith(["yosys"], "reading Verilog", () => {
  useFolder();
  const netlistOf = (path, top) =>
    withYosysNetlist([path], { top }, async (json) => JSON.parse(readFileSync(json, "utf8")));
  const elaborate = (text) => netlistOf(fileOf("design.sv", text), "multiplier");
  const withBody = (body) =>
    `module multiplier (input [2:0] a, input [2:0] b, output logic [5:0] y);\n${body}\nendmodule`;

  it("proves the example from its source", async () => {
    assertProved(booksFor(await netlistOf(join(EXAMPLE, "booth4.sv"), "booth4"), { top: "booth4", signed: true }));
  });

  it("reads a file with a byte order mark, in UTF-16 or in Latin-1 as it reads a plain one", async () => {
    fileOf("gate.svh", "`define GATE &\n");
    const text = `// é\r\n\`include "gate.svh"\r\n${withBody("assign y = a `GATE b;")}`;
    const plain = importDesign(await elaborate(text), "multiplier");
    const marked = `\uFEFF${text}`;
    for (const bytes of [
      marked,
      Buffer.from(marked, "utf16le"),
      Buffer.from(text, "latin1"),
      text.replaceAll("\r\n", "\r"),
    ]) {
      assert.deepEqual(importDesign(await elaborate(bytes), "multiplier"), plain);
    }
  });

  it("proves rows of adders with parameters, carries in and out, and Verilog's +", async () => {
    const design = await elaborate(`
      module add #(parameter N = 1) (input cin, input [N-1:0] p, input [N-1:0] q, output cout, output [N-1:0] s);
        assign {cout, s} = p + q + cin;
      endmodule
      module multiplier (input [5:0] a, input [2:0] b, output [8:0] y);
        wire [6:0] first;
        wire [5:0] low = b[0] ? a : 0;
        add #(6) one (1'b0, {1'b0, low[5:1]}, a & {6{b[1]}}, first[6], first[5:0]);
        assign y = {first, low[0]} + ({3'b0, a & {6{b[2]}}} << 2);
      endmodule`);
    const books = booksFor(design);
    assert.deepEqual(books.adders, ["operator-adder", "add"]);
    assertProved(books);
  });

  it("gives each operator its meaning in Verilog", async () => {
    const signed = (value) => BigInt.asIntN(3, value);
    const OPERATORS = {
      "~a & b | a ^~ b": (a, b) => (~a & b) | ~(a ^ b),
      "$signed(a) ^ $signed(b)": (a, b) => signed(a) ^ signed(b),
      "$signed(a) - $signed(b)": (a, b) => signed(a) - signed(b),
      "-a + b": (a, b) => b - a,
      "a << b": (a, b) => a << b,
      "$signed(a) >> b": (a, b) => BigInt.asUintN(6, signed(a)) >> b,
      "$signed(a) >>> b": (a, b) => signed(a) >> b,
      "{a == b, a != b[1:0], $signed(a) == $signed(b[1:0])}": (a, b) =>
        4 * (a === b) + 2 * (a !== b % 4n) + (signed(a) === BigInt.asIntN(2, b)),
      "{&a, |a, ^a, ~^a}": (a) => 8 * (a === 7n) + 4 * (a > 0n) + ([1n, 2n, 4n, 7n].includes(a) ? 2 : 1),
      "{!a, a && b, a || b}": (a, b) => 4 * !a + 2 * Boolean(a && b) + Boolean(a || b),
      "a * b": (a, b) => a * b,
      "$signed(a) * $signed(b)": (a, b) => signed(a) * signed(b),
      "$signed(a[0]) * $signed(b[1:0])": (a, b) => -(a & 1n) * BigInt.asIntN(2, b),
      "{a < b, a >= b[1:0], $signed(a) > $signed(b), $signed(a) <= $signed(b[1:0])}": (a, b) =>
        8 * (a < b) + 4 * (a >= b % 4n) + 2 * (signed(a) > signed(b)) + (signed(a) <= BigInt.asIntN(2, b)),
      "a[b[0] +: 2]": (a, b) => (a >> (b & 1n)) & 3n,
      "a ? b : 6'd33": (a, b) => (a ? b : 33),
    };
    for (const [expression, meaning] of Object.entries(OPERATORS)) {
      const module = importDesign(await elaborate(withBody(`assign y = ${expression};`)), "multiplier");
      for (const batch of samplesFor(module)) {
        const expected = batch.map(([a, b]) => [BigInt.asUintN(6, BigInt(meaning(a, b)))]);
        assert.deepEqual(new Simulator().run(module, batch), expected, expression);
      }
    }
  });

  const FAULTS = [
    ["assign y = a / b;", /the cell \$div \(design.sv:2\) is not supported/],
    ["always @(posedge a[0]) y <= b;", /\$dff \(design.sv:2\) is a register: say with --latency/],
    ["wire p, q; assign p = q & a[0]; assign q = p | b[0]; assign y = p;", /combinational loop through .*q/],
    ["wire [7:4] w; assign y = {w[5] & a[0], b};", /w\[5\] has no driver, and bit 3 of output y depends on it/],
    ["always_comb case (a) 0: y = b; 1: y = 1; default: y = 'x; endcase", /output y may be x or z/],
    ["always_comb (* parallel_case *) case (1'b1) a[0]: y = 2; a[1]: y = 1; default: y = 0; endcase", /may be x or z/],
  ];
  for (const [body, message] of FAULTS) {
    it(`refuses ${body}`, async () => {
      const design = await elaborate(withBody(body));
      assertRefused(() => booksFor(design), message);
    });
  }

  it("passes on what Yosys says of a syntax error or an unknown top", async () => {
    await assert.rejects(elaborate(withBody("assign y = ;")), /Yosys could not read .*design.sv:2: syntax error/);
    await assert.rejects(elaborate("module other; endmodule"), /multiplier' not found/);
  });
});
