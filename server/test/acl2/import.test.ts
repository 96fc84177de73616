import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkFiles } from "../rewrite/check-books";
import { describeWith, tools } from "../support/tools";
import { hidden, scratchCache, scratchFolder } from "./support";

const HEAD = '(in-package "RP")\n(include-book "projects/rp-rewriter/top" :dir :system)\n';

const library = (step) =>
  HEAD +
  hidden(`
    (defconst *odd* '(#\\a #\\Space #\\( "q\\"\\\\" |lower case| :key -2/3 #c(1 2) 18446744073709551617 . str::tail))
    (defund next (x) (declare (xargs :guard (integerp x))) (+ ${step} (ifix x)))
    (defund same (x) (ifix x))
    (defmacro twice (x &key (by 'next)) (list by (list by x)))
    (def-rp-rule next-is-same (equal (next (next x)) (same (+ ${2 * step} (ifix x))))
      :hints (("Goal" :in-theory (enable next same))))
    (defthm same-is-integer (integerp (same (+ ${2 * step} (ifix x)))))
    (rp-attach-sc next-is-same same-is-integer)`);

const USER = `${HEAD}(include-book "library")
(defstub out (x) t)
(rp-thm (out *odd*))
(rp-thm (out (cons (next 1) (next 'no-integer))))
(rp-thm (out (twice a)))
(rp-thm (integerp (twice a)))`;

describeWith(["acl2"], "importing from ACL2", () => {
  const folder = scratchFolder();
  const cache = scratchCache();
  const log = join(folder.path, "log");
  const book = folder.write("user é.lisp", USER);
  function check(path, ...flags) {
    const [report] = checkFiles([path], ["--acl2", tools.acl2, "--acl2-log", log, ...flags]);
    return {
      ...report,
      results: report.theorems.map(({ result }) => result),
      started: readFileSync(log, "utf8") !== "",
    };
  }
  let first;

  before(() => {
    folder.write("library.lisp", library(1));
    first = check(book);
  });

  it("runs a library's constants, guards, macros, rules and side-conditions on our engine", () => {
    assert.ok(checkFiles([book])[0].theorems.every(({ status }) => status === "unchecked"));
    assert.deepEqual(first.results, [
      `(out '(#\\a #\\Space #\\( "q\\"\\\\" |lower case| :key -2/3 #c(1 2) 18446744073709551617 . str::tail))`,
      "(out (cons '2 (next 'no-integer)))",
      "(out (rp 'integerp (same (binary-+ '2 (ifix a)))))",
      "'t",
    ]);
    assert.deepEqual(first.theorems[3].assumes, ["next-is-same", "same-is-integer"]);
  });

  it("answers from the cache, also after an edit that ACL2 need not know of", () => {
    const again = check(folder.write("edited.lisp", USER.replace("(defstub", "(defun mine (x) x) (defstub")));
    assert.deepEqual([first.started, again.started, again.results], [true, false, first.results]);
  });

  it("rebuilds files that are cut short or altered", () => {
    readdirSync(cache).forEach((name, index) => {
      const path = join(cache, name);
      if (index % 2) truncateSync(path, 100);
      else writeFileSync(path, readFileSync(path, "latin1").replace("BINARY-+", "BINARY-*") + " ", "latin1");
    });
    const { started, results } = check(book);
    assert.deepEqual([started, results], [true, first.results]);
  });

  it("proves an included book that has no certificate, and certifies nothing that rests on a false one", () => {
    folder.write(
      "true.lisp",
      `${HEAD}(include-book "library") (defstub f (x) t) (skip-proofs (def-rp-rule skipped (f x)))`,
    );
    folder.write("false.lisp", `${HEAD}(defstub g (x) t) (def-rp-rule wrong (equal (g x) x))`);
    const text = `${HEAD}(include-book "true") (include-book "false")
      (defthmrp on-true (integerp (twice a))) (defthmrp on-skipped (f 1)) (defthmrp on-false (equal (g 1) 1))`;
    const { theorems } = check(folder.write("rests.lisp", text), "--certify");
    assert.deepEqual(
      theorems.map(({ status, acl2 }) => [status, /rest on (.*), which/.exec(acl2)?.[1]]),
      [
        ["certified", undefined],
        ["proved", "skipped"],
        ["proved", "wrong"],
      ],
    );
    assert.deepEqual(
      readdirSync(folder.path).filter((name) => name.endsWith(".cert")),
      [],
    );
  });

  it("asks again when an included book changes", () => {
    folder.write("library.lisp", library(5));
    assert.equal(check(book).results[1], "(out (cons '6 (next 'no-integer)))");
  });

  it("explains a macro call of the book itself, and finds true errors after it", () => {
    const { theorems, diagnostics } = check(
      folder.write(
        "own.lisp",
        `${hidden("(defstub f (x) t)\n(def-rp-rule car-of-f (equal (car (list (f x))) (f x)))")}\n(rp-thm (f 1 2))\n(rp-thm (g x))`,
      ),
    );
    assert.deepEqual(
      theorems.map(({ line, status }) => [line, status]),
      [
        [2, "proved"],
        [3, "rejected"],
        [4, "rejected"],
      ],
    );
    assert.deepEqual(
      diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code),
      ["arity", "unknown-function"],
    );
  });

  it("asks about an event of ACL2's own, also when the cache already holds its macro", () => {
    for (const stobj of ["one", "other"]) {
      const text = `${HEAD}(defstobj ${stobj} fld)\n(defthm it (equal (fld (update-fld v ${stobj})) v))`;
      const { diagnostics, theorems } = check(folder.write(`${stobj}.lisp`, text));
      assert.deepEqual([diagnostics, theorems[0].status], [[], "proved"]);
    }
  });

  it("knows the stobj of a library, and runs no function of it on constants", () => {
    folder.write("cell.lisp", `${HEAD}(defstobj cell content)`);
    const text = `${HEAD}(include-book "cell")
      (define swapped (x cell) (b* ((old (content cell)) (cell (update-content x cell))) (mv old cell)))
      (rp-thm (equal (content '(2)) 2))
      (rp-thm (equal (swapped 1 '(2)) '(2 (1))))`;
    const { diagnostics, results } = check(folder.write("uses-cell.lisp", text));
    assert.deepEqual(
      diagnostics.filter(({ severity }) => severity !== "information"),
      [],
    );
    assert.deepEqual(results, ["(equal (content '(2)) '2)", "(equal (swapped '1 '(2)) '(2 (1)))"]);
  });

  it("lets trace and rewrite use what it imports", () => {
    const run = (...args) =>
      spawnSync(process.execPath, ["dist/cli.js", ...args, "--acl2", tools.acl2], { encoding: "utf8" }).stdout;
    assert.match(run("trace", book, "8"), /next-is-same/);
    assert.match(run("rewrite", folder.write("alone.lisp", library(3)), "(next 1)"), /^'?4$/m);
  });

  it("says when ACL2 cannot run a form, and remembers that", () => {
    const path = folder.write("refused.lisp", hidden("(defun f (x) (no-such-function x))"));
    for (const starts of [true, false]) {
      const { diagnostics, started } = check(path);
      assert.match(diagnostics.find(({ code }) => code === "acl2-refused").message, /NO-SUCH-FUNCTION/);
      assert.equal(started, starts);
    }
  });

  it("does not start ACL2 for a book that we can expand", () => {
    assert.equal(check("examples/side-conditions.lisp").started, false);
  });
});

describeWith(["debianAcl2"], "the SVL library, imported from ACL2 on GCL", () => {
  scratchCache();

  it("rewrites as real RP-Rewriter does, with its meta functions", function () {
    this.timeout(600_000);
    const book = "test-fixtures/with-acl2/svl-library";
    const [{ theorems }] = checkFiles([`${book}.lisp`], ["--acl2", tools.debianAcl2]);
    assert.deepEqual(
      theorems.map(({ line, status, result }) => ({ line, proved: status === "proved", result })),
      JSON.parse(readFileSync(`${book}.expected.json`, "utf8")),
    );
  });
});
