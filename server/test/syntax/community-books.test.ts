import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeWith } from "../support/tools";

const readAllBooks = (...args) =>
  spawnSync(process.execPath, ["scripts/read-all-books.mjs", ...args], { encoding: "utf8" });

describe("scripts/read-all-books.mjs", () => {
  it("fails on a certified book that does not read, and skips those without a certificate", () => {
    const folder = mkdtempSync(join(tmpdir(), "rp-rules-books-"));
    try {
      for (const name of ["a.lisp", "a.cert", "b.lisp"]) writeFileSync(join(folder, name), '(in-package "ACL2") (f');
      const { status, stdout } = readAllBooks("--books", folder);
      assert.match(stdout, /a\.lisp:1:21: .*never closed.*\n1 books read, 1 errors/);
      assert.equal(status, 1);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describeWith(["books"], "the certified community books", () => {
  it("read without error, in a sample of one in 20", () => {
    const { status, stdout, stderr } = readAllBooks("--every", "20");
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /^\d{3,} books read, 0 errors/);
  });
});
