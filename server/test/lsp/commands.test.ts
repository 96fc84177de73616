import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { scratchFolder } from "../acl2/support";
import { MASKS, STUCK_MASKS } from "../support/editor-books";
import { installPacked } from "../support/npm";
import { itWith } from "../support/tools";

describe("the command from npm pack, outside the checkout", () => {
  const folder = scratchFolder();
  const options = { cwd: folder.path, encoding: "utf8" };
  let installed;
  const run = (...args) => spawnSync(process.execPath, [join(installed, "dist/cli.js"), ...args], options);

  before(() => {
    installed = installPacked(folder.path);
    folder.write("good.lisp", MASKS);
    folder.write("stuck.lisp", STUCK_MASKS);
  });

  itWith(["posix"], "runs by its name", () => {
    assert.equal(spawnSync("node_modules/.bin/rp-rules", ["check", "good.lisp"], options).status, 0);
  });

  it("checks a book", () => {
    const { status, stdout } = run("check", "--json", "good.lisp");
    assert.deepEqual([status, JSON.parse(stdout).files[0].theorems.at(-1).status], [0, "proved"]);
  });

  it("traces a theorem by name or by line", () => {
    const { status, stdout } = run("trace", "good.lisp", "TREES-AGREE");
    assert.equal(status, 0);
    assert.match(stdout, /^✓ mix-to-wide \[integerp]: \(mix a b\) → \(wide a b\)\n {2}✓ hypothesis 1/m);
    assert.equal(run("trace", "good.lisp", "19").stdout, stdout);
  });

  it("shows why a proof failed, and exits with 1", () => {
    const { status, stdout } = run("trace", "stuck.lisp", "trees-agree", "--failures", "--verbose");
    assert.equal(status, 1);
    assert.match(stdout, /✗ mix-to-wide \(hypothesis 2 not relieved\)[^]*Bindings:[^]*does not rewrite to true/);
  });

  it("prints a profile, and cuts a long trace short", () => {
    assert.match(run("trace", "good.lisp", "trees-agree", "--profile").stdout, /^ +2 +2 +0 +\d {2}mix-to-wide$/m);
    assert.match(run("trace", "good.lisp", "trees-agree", "--max-steps=2").stdout, /^(.*\n){2}… and \d+ more/);
  });

  it("rewrites a term with the rules in force on a line", () => {
    assert.equal(run("rewrite", "good.lisp", "(mix 1 2)").stdout, "(rp 'integerp (wide 1 2))\n");
    assert.equal(run("rewrite", "good.lisp", "(mix 1 2)", "--line", "6").stdout, "(mix 1 2)\n");
  });

  for (const [args, message] of [
    [["trace", "good.lisp", "tree-agree"], /nearest name is trees-agree/],
    [["trace", "absent.lisp", "a"], /absent\.lisp: Cannot read/],
    [["rewrite", "good.lisp", "(mux 1)"], /mux/],
  ]) {
    it(`refuses ${args.join(" ")} with a reason`, () => {
      const { status, stderr } = run(...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});
