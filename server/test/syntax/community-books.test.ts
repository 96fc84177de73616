import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeWith } from "../support/tools";

const checkBooks = (...args) =>
  spawnSync(process.execPath, ["scripts/check-certified-books.mjs", ...args], { encoding: "utf8" });

describe("scripts/check-certified-books.mjs", () => {
  it("fails on a certified book that does not read, and skips those without a certificate", () => {
    const folder = mkdtempSync(join(tmpdir(), "rp-rules-books-"));
    try {
      for (const name of ["a.lisp", "a.cert", "b.lisp"]) writeFileSync(join(folder, name), '(in-package "ACL2") (f');
      const { status, stdout } = checkBooks("--books", folder);
      assert.match(stdout, /a\.lisp:1: .*never closed.*\n1 of 1 books: 1 errors/);
      assert.equal(status, 1);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describeWith(["books"], "the certified community books", () => {
  it("read without error, in a sample of 400", () => {
    const { status, stdout, stderr } = checkBooks("--sample", "400", "--", "--syntax-only");
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /^400 of \d+ books: 0 errors/);
  });
});
