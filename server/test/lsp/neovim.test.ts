import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { describeWith, tools } from "../support/tools";

const BOOK = `(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
#| 😀 |# (defstub f (x) t)
(defstub g (x) t)
(skip-proofs (def-rp-rule open-up (equal (f x) (g x))))
(skip-proofs (defthmd is-integer (integerp (g x))))
(rp-attach-sc open-up is-integer)
(defthmrp goal (equal (g wrong) (f a)))`;

/** The documented set-up, pointed at this checkout's build. */
function documentedSetUp() {
  const [, lua] = /```lua\n([^]*?)```/.exec(readFileSync("docs/editors.md", "utf8"));
  return lua.replace('{ "rp-rules",', `{ [[${process.execPath}]], [[${resolve("dist/cli.js")}]],`);
}

describeWith(["neovim"], "Neovim", () => {
  it("shows a failed proof and a hover, clears the error after an edit, jumps and renames", () => {
    const folder = mkdtempSync(join(tmpdir(), "rp-rules-neovim-"));
    try {
      writeFileSync(join(folder, "init.lua"), documentedSetUp());
      writeFileSync(join(folder, "my book.lisp"), BOOK);
      const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, join(folder, kind)]);
      const env = { ...process.env, ...Object.fromEntries(homes), BOOK: "my book.lisp" };
      const args = ["--headless", "-n", "-u", "init.lua", "-S", join(__dirname, "neovim.lua")];
      const output = execFileSync(tools.neovim, args, { cwd: folder, env, stdio: "pipe", timeout: 110_000 });
      const { failure, error, hover, text } = JSON.parse(output.toString());
      assert.equal(failure, undefined);
      assert.deepEqual(error, { code: "proof-failed", line: 8 });
      assert.match(hover, /Attaches a side-condition/);
      assert.equal(text, BOOK.replace("wrong", "a").replace(/\bf\b/g, "wide"));
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
