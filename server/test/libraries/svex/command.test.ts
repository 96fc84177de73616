import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { svexWorkload } from "../../../../bench/svex-workloads.mjs";
import { describeWith } from "../../support/tools";
import { INCLUDE } from "./support";

const run = (files, ...args) => runOn("in.svex", files, ...args);

function runOn(path, files, ...args) {
  const folder = mkdtempSync(join(tmpdir(), "rp-rules-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const command = [resolve("dist/cli.js"), "svex-simplify", path, ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: folder,
    encoding: "utf8",
    timeout: 100_000,
  });
  rmSync(folder, { recursive: true });
  return { status, stdout, stderr };
}

describe("rp-rules svex-simplify", () => {
  it("prints each expression's result, and the sizes apart", () => {
    assert.deepEqual(run({ "in.svex": "\ufeff; two\r\n(RSH 1 (rsh 2 a))\r\n(id b)" }), {
      status: 0,
      stdout: "(rsh 3 a)\nb\n",
      stderr: "Operators: 3 before, 1 after.\n",
    });
  });

  it("takes a book's rules, less those disabled", () => {
    const files = {
      "in.svex": "(+ (rsh 0 a) (rsh 0 a))",
      "rules.lisp": `${INCLUDE} (def-rp-rule doubles (equal (4vec-plus x x) (4vec-times 2 x)))`,
    };
    assert.equal(run(files, "--rules", "rules.lisp", "--disable", "4vec-rsh-by-0").stdout, "(* 2 (rsh 0 a))\n");
  });

  it("refuses a rule that forgets Z", () => {
    const files = {
      "in.svex": "a",
      "rules.lisp": `${INCLUDE}\n(def-rp-rule same (equal (4vec-bitand x x) (4vec-fix x)))`,
    };
    const { status, stdout, stderr } = run(files, "--rules", "rules.lisp");
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^rules.lisp:2:\d+: error: This is false when x = \(0 \. 1\)/);
  });

  it("finds that swapping bytes twice leaves the word", () => {
    const [result] = JSON.parse(run({ "in.svex": svexWorkload("swaps", 64) }, "--json").stdout).results;
    assert.deepEqual([result.svex, result.sizeBefore, result.sizeAfter], ["(partsel 0 64 a)", 33, 1]);
  });

  it("copes with an expression 60,000 deep (long)", () => {
    const depth = 30_000;
    const { stderr } = run({ "in.svex": `${"(+ b (rsh 0 ".repeat(depth)}a${"))".repeat(depth)}` });
    assert.equal(stderr, `Operators: ${2 * depth} before, ${depth} after.\n`);
  });

  const MISTAKES = [
    ["a missing file", {}, [], 2, /Cannot read this file/],
    ["an empty file", { "in.svex": "; nothing" }, [], 1, /holds no expression/],
    ["an unclosed form", { "in.svex": "a\n(bitnot a" }, [], 1, /^in.svex:2:1: error/],
    ["a malformed expression", { "in.svex": "a\n (bitnot 1/2)" }, [], 1, /^in.svex:2:2: error: .*constant: 1\/2/],
    ["an option for a design", { "in.svex": "a" }, ["--top", "m"], 2, /is read as expressions/],
    ["an unknown rule", { "in.svex": "a" }, ["--disable", "4vec-rsh-by-o"], 2, /nearest name is 4vec-rsh-by-0/],
  ];
  for (const [mistake, files, args, expected, message] of MISTAKES) {
    it(`reports ${mistake}`, () => {
      const { status, stdout, stderr } = run(files, ...args);
      assert.deepEqual([status, stdout], [expected, ""]);
      assert.match(stderr, message);
    });
  }
});

describeWith(["yosys"], "rp-rules svex-simplify on Verilog", () => {
  const design = (body) => ({ "m.sv": `module m (input on, input [2:0] a, b, output reg [5:0] p); ${body} endmodule` });

  it("gives an expression with the design's value", () => {
    const { status, stdout } = runOn(
      "m.sv",
      design("always @* p = on ? a * b - 5 : 0;"),
      "--top",
      "m",
      "--tie",
      "on=1",
    );
    assert.equal(status, 0);
    // With constants for the inputs, the expression folds to its value.
    const pairs = Array.from({ length: 64 }, (_, both) => [both >> 3, both & 7]);
    const closed = pairs.map(([a, b]) => stdout.replaceAll('"a"', a).replaceAll('"b"', b));
    const values = pairs.map(([a, b]) => `(("p" . ${(a * b - 5) & 63}))\n`);
    assert.equal(run({ "in.svex": closed.join("") }).stdout, values.join(""));
  });

  it("warns and refuses as the multiplier's import does", () => {
    assert.match(runOn("m.sv", design("always @(a) p = b;"), "--top", "m").stderr, /^warning: m.sv:1: The sensitivity/);
    const { status, stderr } = runOn("m.sv", design("always @* p = a / b;"), "--top", "m");
    assert.equal(status, 2);
    assert.match(stderr, /the cell \$div \(m.sv:1\) is not supported/);
  });
});
