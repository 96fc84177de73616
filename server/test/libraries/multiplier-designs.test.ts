import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeMultiplierBooks } from "../../src/host/multiplier-books";
import { describeWith, tools } from "../support/tools";
import { bookChecker } from "./designs";

const DESIGNS = join(__dirname, "../../../test-fixtures/designs/designs.sv");

const RIGHT = {
  loop: {},
  mac: { signed: true, spec: "p = (a * b + c)[23:0]" },
  dot: { signed: true, spec: "p = a[7:0] * b[7:0] - a[15:8] * b[15:8]" },
  rounded: { signed: true, spec: "p[21:11] = (a * b + (1 << 10))[21:11]" },
  compressors: {},
  counters: {},
  radix8: { signed: true },
  radix16: { signed: true },
};

const PIPELINE = { top: "pipeline", spec: "{high, low} = a * b", latency: 2, tie: ["reset=0,enable=1", "adds=1'b0"] };

const moduleOf = (body, width = 8) => `module m (input [3:0] a, b, output [${width - 1}:0] p);\n${body}\nendmodule\n`;

for (const tool of ["yosys", "newYosys"]) {
  describeWith([tool], `designs read by ${tool}`, function () {
    this.timeout(300_000);
    const checkBooks = bookChecker();
    let folder;
    before(() => (folder = mkdtempSync(join(tmpdir(), "rp-rules-"))));
    after(() => rmSync(folder, { recursive: true }));

    async function verdictOn(fields) {
      const request = {
        designs: [DESIGNS],
        signed: false,
        out: join(folder, "book.lisp"),
        yosys: tools[tool],
        ...fields,
      };
      const reply = await makeMultiplierBooks(request, () => {});
      if (reply.error) return reply;
      const book = readFileSync(reply.book, "utf8").replace('"book-netlist"', '"netlist"');
      return { warnings: reply.warnings, ...checkBooks({ book, netlist: readFileSync(reply.netlist, "utf8") }) };
    }

    async function assertProved(fields) {
      const { error, status, diagnostics } = await verdictOn(fields);
      assert.deepEqual({ error, status, diagnostics }, { error: undefined, status: "proved", diagnostics: [] });
    }

    function verdictOnText(text, fields) {
      writeFileSync(join(folder, "m.sv"), text);
      return verdictOn({ designs: [join(folder, "m.sv")], top: "m", ...fields });
    }

    function written(top, passes, file) {
      const script = `hierarchy -top ${top}; ${passes} ${file}`;
      execFileSync(tools[tool], ["-q", "-f", "verilog -sv -defer", "-p", script, DESIGNS], {
        cwd: folder,
        stdio: "pipe",
      });
      return [join(folder, file)];
    }

    for (const [top, claim] of Object.entries(RIGHT)) {
      // The newer Yosys optimizes harder, so that `rounded` and `compressors` need their truth tables.
      const synthesized = tool === "yosys" ? ["loop", "dot", "radix8"] : ["mac", "rounded", "compressors"];
      if (!synthesized.includes(top)) {
        it(`proves ${top}`, () => assertProved({ top, ...claim }));
      } else {
        it(`proves ${top} after synthesis`, () =>
          assertProved({ top, ...claim, designs: written(top, "synth -flatten; write_json", "s.json") }));
      }
    }

    it("proves AIGER, binary with symbols and ASCII without", async () => {
      const passes = "synth -flatten -noabc; aigmap; write_aiger";
      await assertProved({ ...RIGHT.mac, designs: written("mac", `${passes} -symbols`, "m.aig") });
      const designs = written("loop", `${passes} -ascii`, "m.aag");
      assert.match((await verdictOn({ designs })).error, /no symbol for input 0. Name the ports with --inputs/);
      await assertProved({ designs, inputs: "x:10,y:10", outputs: "z:20" });
    });

    it("reads the cells between Verilog and gates", async () => {
      const passes = "proc; flatten; opt; wreduce; alumacc; maccmap; opt_clean; write_json";
      await assertProved({ top: "dot", ...RIGHT.dot, designs: written("dot", passes, "cells.json") });
      assert.match(readFileSync(join(folder, "cells.json"), "utf8"), /"\$fa"/);
    });

    it("proves a pipeline, in each mode, and after synthesis", async () => {
      await assertProved(PIPELINE);
      await assertProved({ ...PIPELINE, spec: "low = a + b", tie: ["reset=0", "enable=1", "adds=1"] });
      await assertProved({
        ...PIPELINE,
        designs: written("pipeline", "synth -flatten; write_json", "p.json"),
      });
    });

    it("refutes a pipeline at another latency, or with a free reset, and says what to try", async () => {
      for (const [fields, advice] of [
        [{ latency: 3 }, /also reads a@1, b@1.* Try --latency 2/],
        [{ latency: 1 }, /also reads registers@0.* Try a higher --latency/],
        [{ tie: ["enable=1", "adds=0"] }, /also reads reset@1, reset@2.* needs --tie/],
      ]) {
        const { status, warnings } = await verdictOn({ ...PIPELINE, ...fields });
        assert.equal(status, "refuted");
        assert.match(warnings.at(-1), advice);
      }
    });

    const REFUSED = [
      ["wire k; assign k = 0; assign k = 1; assign p = k ? 0 : a * b;", /In module m, k has more than one driver/],
      ["wire [1:0] k; assign k = 0; assign k[1] = 1; assign p = k ? 0 : a * b;", /k has more than one driver/],
      ["wire [3:0] w; assign a = w; assign p = w * b;", /a has more than one driver/],
      ["assign p = a * b; assign u.k = a[0];", /u.k \(m.sv:2\) is a hierarchical reference/],
      ["reg [3:0] r; always @* if (a[0]) r = b; assign p = a * r;", /may be x or z: .* a latch/],
      [
        "reg [7:0] r; always @(posedge (a[0] & b[0])) r <= a; assign p = r;",
        /clock .* is no one-bit input/,
        { latency: 1 },
      ],
    ];
    for (const [body, message, fields] of REFUSED) {
      it(`refuses ${body}`, async () => assert.match((await verdictOnText(moduleOf(body), fields)).error, message));
    }

    const product = "assign p = a * r;";
    const WARNED = [
      [`reg [3:0] r; always @(a) r = b; ${product}`, /^m.sv:2: The sensitivity list lacks b\./],
      [`reg [3:0] r; always @(b[0]) r = b; ${product}`, /lacks b\./],
      [`reg [3:0] r, t; always @* begin r = t; t = b; end ${product}`, /reads t before it sets it/],
      [`function [3:0] f(input x); f = b; endfunction wire [3:0] r = f(a[0]); ${product}`, /function reads b/],
      [
        `reg [3:0] r; always @* begin r = b;\n// synopsys translate_off\nr = 0;\n// synopsys translate_on\nend ${product}`,
        /^m.sv:3: .*translate_off/,
      ],
      [`\`ifdef SYNTHESIS\nwire [3:0] r = b;\n\`endif\n${product}`, /Yosys defines SYNTHESIS/],
      ['`include "stale.svh"\nassign p = a * r;', /^stale.svh:1: The sensitivity list lacks b/],
      ["assign stray = a[0]; assign p = a * b;", /^Yosys: m.sv:2: Identifier .*stray' is implicitly declared/],
      ["assign p = a * b;", /p has 7 bits, and the value may need 8/, 7],
    ];
    for (const [body, message, width] of WARNED) {
      it(`warns on import and in the verdict: ${message.source}`, async () => {
        writeFileSync(join(folder, "stale.svh"), "reg [3:0] r; always @(a) r = b;\n");
        const { status, warnings, diagnostics } = await verdictOnText(moduleOf(body, width));
        assert.equal(status, "proved");
        assert.ok(
          warnings.some((warning) => message.test(warning)),
          warnings.join(),
        );
        assert.deepEqual(
          diagnostics.map(({ severity, code }) => `${severity} ${code}`),
          ["warning design"],
        );
        assert.match(diagnostics[0].message, message);
      });
    }

    it("is silent on a full sensitivity list, an assertion, and a test bench that is not used", async () => {
      const body = `reg [3:0] r, t; integer i;
        always @(a or b) begin : copy
          t = b; // always @(a)
          for (i = 0; i < 4; i = i + 1) case (a[0]) 0: r[i] = t[i]; default r[i] = b[i]; endcase
        end
        always @* assert (r == b);
        assign p = a * r;`;
      const bench = "module bench (input x, y, output reg z); always @(x) z = y; endmodule";
      const { status, warnings } = await verdictOnText(moduleOf(body) + bench);
      assert.deepEqual({ status, warnings }, { status: "proved", warnings: [] });
    });

    it("suggests the slice and the signs that fit, and proves the design with them", async () => {
      const text = moduleOf("wire [7:0] m = $signed(a) * $signed({1'b0, b}); assign p = m[7:4];", 4);
      const { status, warnings, message, diagnostics } = await verdictOnText(text);
      const spec = "p = (signed(a) * b)[7:4]";
      assert.equal(status, "refuted");
      assert.ok(warnings.at(-1).includes(`--spec '${spec}'`), warnings.join());
      assert.ok(
        diagnostics.some((found) => found.code === "counterexample" && found.message.includes(spec)),
        message,
      );
      await assertProved({ designs: [join(folder, "m.sv")], top: "m", spec });
    });

    // This search runs to its limit, and does not depend on Yosys.
    if (tool !== "yosys") return;
    it("names the line of logic that it cannot see through", async () => {
      // The two products are equal, but only as products.
      const text = `module m (input [14:0] a, b, output [29:0] p);
        wire [29:0] one = a * b, other = b * a;
        assign p = one & other;
        endmodule`;
      const { status, message } = await verdictOnText(text);
      assert.equal(status, "failed");
      assert.match(
        message,
        /^Bit \d+ of p is the first that could not be proved.\nNo adder was recognized in the logic at m.sv:3/,
      );
    });
  });
}
