import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkFiles } from "../rewrite/check-books";
import { describeWith, environment87, tools } from "../support/tools";
import { assertGone, descendantsOf, scratchCache, scratchFolder, SPIN } from "./support";

describe("check with no usable ACL2", () => {
  for (const [flags, message] of [
    [["--certify"], /--certify needs --acl2/],
    [["--acl2", "no-such-acl2"], /Cannot start ACL2: there is no program named "no-such-acl2"/],
  ]) {
    it(`${flags.join(" ")} is a wrong call`, () => {
      const { status, stderr } = spawnSync(process.execPath, ["dist/cli.js", "check", ...flags, "examples"], {
        encoding: "utf8",
      });
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});

describe("check when ACL2 has no temporary folder", () => {
  const folder = scratchFolder();

  it("says so, and keeps its own verdicts", () => {
    const book = folder.write("book.lisp", "(defthmrp it (equal (car (cons x y)) x))");
    const args = ["dist/cli.js", "check", "--json", "--acl2", "true", "--certify", book];
    const { stdout } = spawnSync(process.execPath, args, { env: { ...process.env, TMPDIR: join(folder.path, "no") } });
    const [{ diagnostics, theorems }] = JSON.parse(stdout).files;
    assert.match(diagnostics[0].message, /Cannot start ACL2, which needs a folder in/);
    assert.equal(theorems[0].status, "proved");
  });
});

for (const [tool, title, env] of [
  ["acl2", "ACL2 8.5", process.env],
  ["bareAcl287", "a bare ACL2 8.7", environment87],
]) {
  describeWith([tool], `check --certify with ${title}`, () => {
    scratchCache();

    it("certifies every theorem of the examples that are meant to be correct", function () {
      this.timeout(600_000);
      // ACL2 has no `:dir :rp-rules`.
      const books = readdirSync("examples")
        .filter((name) => name.endsWith(".lisp") && name !== "mistakes.lisp")
        .map((name) => join("examples", name))
        .filter((path) => !/:dir :rp-rules/.test(readFileSync(path, "utf8")));
      assert.ok(books.length >= 4);
      for (const { path, theorems, diagnostics } of checkFiles(books, ["--acl2", tools[tool], "--certify"], env)) {
        assert.deepEqual(
          diagnostics.filter(({ severity, code }) => severity === "error" || code.startsWith("acl2-")),
          [],
          path,
        );
        assert.ok(
          theorems.some(({ status }) => status === "certified"),
          path,
        );
        const lines = readFileSync(path, "utf8").split("\n");
        const mustFail = ({ line }) => /must-fail/.test(lines[line - 2] + lines[line - 1]);
        assert.deepEqual(
          theorems.filter((t) => t.name !== null && t.status !== "certified" && !mustFail(t)),
          [],
          path,
        );
      }
    });
  });
}

describeWith(["acl2"], "check with ACL2 on alternatives", () => {
  const folder = scratchFolder();
  scratchCache();

  it("imports the one that ACL2 takes when it runs its proofs", () => {
    const book = `(make-event '(:or (progn (defthm no (equal (len x) 3)) (defun f () 1)) (defun f () 2)))
      (make-event (mv-let (failed ignored state) (thm (equal (len x) 3))
                    (declare (ignore ignored))
                    (value (list 'defun 'g nil (if failed 2 1)))))
      (defthmrp it (equal (list (f) (g)) '(2 2)) :rule-classes nil)`;
    const [{ theorems }] = checkFiles([folder.write("import.lisp", book)], ["--acl2", tools.acl2]);
    assert.equal(theorems.at(-1).status, "proved");
  });

  it("certifies the one that ACL2 took, where it is written", () => {
    const lines = [
      "(defmacro either (&rest events) `(make-event '(:or ,@events)))",
      "(make-event '(:or",
      "  (defthm a (equal (len x) 3) :rule-classes nil)",
      "  (defthm a (natp (len x)) :rule-classes nil)))",
      "(either",
      "  (defthm b (equal (len x) 3) :rule-classes nil)",
      "  (defthm b (natp (len x)) :rule-classes nil))",
    ];
    const [{ theorems }] = checkFiles([folder.write("or.lisp", lines.join("\n"))], ["--acl2", tools.acl2, "--certify"]);
    assert.deepEqual(
      theorems.filter(({ status }) => status === "certified").map(({ line }) => line),
      [4, 7],
    );
  });
});

describeWith(["acl2"], "check --certify", () => {
  const folder = scratchFolder();
  scratchCache();

  it("loads the book's packages, and gives ACL2 the bytes that the file has", () => {
    folder.write("own/cert.acl2", `(defpkg "OWN" '(defthm equal length))\n(certify-book "book" ?)`);
    const text = (bytes) =>
      `(in-package "OWN")\r\n(defthm bytes (equal (length "é") ${bytes}) :rule-classes acl2::nil)`;
    const books = [folder.write("own/utf8.lisp", text(2)), folder.write("own/latin1.lisp", text(1), "latin1")];
    const reports = checkFiles(books, ["--acl2", tools.acl2, "--certify"]);
    assert.deepEqual(
      reports.map(({ theorems }) => theorems[0].status),
      ["certified", "certified"],
    );
  });

  for (const signal of ["SIGINT", "SIGKILL"]) {
    it(`leaves no busy ACL2 behind after ${signal}`, async () => {
      const log = join(folder.path, signal);
      const flags = ["--acl2", tools.acl2, "--certify", "--acl2-log", log];
      const child = spawn(process.execPath, ["dist/cli.js", "check", ...flags, folder.write("spin.lisp", SPIN)]);
      while (child.exitCode === null && !(existsSync(log) && readFileSync(log, "utf8").includes("spinning now")))
        await sleep(50);
      const pids = descendantsOf(child.pid);
      child.kill(signal);
      await assertGone(pids);
    });
  }
});
