import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { itWith, tools } from "../support/tools";

const CLI = join(__dirname, "..", "..", "..", "dist", "cli.js");
const RULE = "(defstub f (x) t)\n(def-rp-rule drop-f (equal (f x) x))\n";
const GOOD = `${RULE}(defthmrp twice (equal (f (f a)) a))\n`;
const LOOSE = "(defstub f (x) t)\n(def-rp-rule loose\n\t(equal (f x) y))\n";

describe("rp-rules", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "rp rules "))));
  afterEach(() => rmSync(folder, { recursive: true }));

  function run(args, files = {}, variables = {}) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, ...variables } };
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
    return { status, stdout, stderr, files: stdout.startsWith("{") ? JSON.parse(stdout).files : undefined };
  }

  it("reports theorems as JSON, and exits with 0", () => {
    const { status, files } = run(["check", "--json", "good.lisp"], { "good.lisp": GOOD });
    assert.equal(status, 0);
    assert.deepEqual([files[0].path, files[0].diagnostics], ["good.lisp", []]);
    const { name, line, status: verdict, result, assumes } = files[0].theorems[1];
    assert.deepEqual([name, line, verdict, result, assumes], ["twice", 3, "proved", "'t", ["drop-f"]]);
  });

  it("colours a pipe only when told to", () => {
    const isColoured = (variables) => run(["check", "a.lisp"], { "a.lisp": LOOSE }, variables).stdout.includes("\x1b[");
    const settings = [{ CI: "true" }, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }];
    assert.deepEqual(settings.map(isColoured), [false, true, false]);
  });

  it("prints an error as a compiler does, and exits with 1", () => {
    const { status, stdout } = run(["check", "loose.lisp"], { "loose.lisp": LOOSE });
    const [headline, source, carets, , summary] = stdout.split("\n");
    assert.equal(status, 1);
    assert.match(headline, /^loose\.lisp:3:15: error\[free-variable\]: y is in the right side/);
    assert.deepEqual([source, carets], [" 3 | \t(equal (f x) y))", "   | \t             ^"]);
    assert.match(summary, /^Checked 1 book in \d+\.\d s: 1 error; 1 rejected\. Judged by ACL2 8\.\d\.$/);
  });

  it("takes a dialect, and can stop at the syntax", () => {
    assert.equal(run(["check", "--dialect=8.5", "loose.lisp"], { "loose.lisp": LOOSE }).status, 0);
    assert.equal(run(["check", "--syntax-only", "loose.lisp"]).status, 0);
    assert.match(
      run(["check", "--syntax-only", "open.lisp"], { "open.lisp": "(f" }).stdout,
      /open\.lisp:1:1: error\[syntax\]/,
    );
  });

  it("finds system books where --books says", () => {
    const library = `(in-package "RP") (include-book "projects/rp-rewriter/top" :dir :system) ${RULE}`;
    const books = {
      "system/rules.lisp": library,
      "use.lisp": '(include-book "rules" :dir :system) (defthmrp it (equal (f a) a))',
    };
    assert.match(
      run(["check", "--verbose", "--books", "system", "use.lisp"], books).stdout,
      /use\.lisp:1: it: proved, assuming drop-f/,
    );
  });

  it("reports the books of a folder in order, on any number of threads", () => {
    const slow = `${GOOD}(defun spin (n) (if (zp n) 0 (spin (1- n))))${"(rp-thm (spin 900000))".repeat(8)}`;
    const paths = [..."abcdef"].map((name) => join("books", name, "book.lisp"));
    const books = {
      ...Object.fromEntries(paths.map((path) => [path, slow])),
      "books/.old/x.lisp": "(",
      "books/notes.txt": "(",
    };
    const { status, files } = run(["check", "--json", "--jobs", "3", "books"], books);
    assert.equal(status, 0);
    assert.deepEqual(
      files.map(({ path, theorems }) => [path, theorems[1].status]),
      paths.map((path) => [path, "proved"]),
    );
  });

  it("gives the same report however a file was saved", () => {
    const text = `; caf\u00e9\n${LOOSE}`;
    const books = {
      "plain.lisp": text,
      "bom.lisp": `\ufeff${text.replaceAll("\n", "\r\n")}`,
      "latin.lisp": Buffer.from(text, "latin1"),
      "wide.lisp": Buffer.from(`\ufeff${text}`, "utf16le"),
    };
    const [plain, ...others] = run(["check", "--json", ...Object.keys(books)], books).files;
    assert.equal(plain.diagnostics.length, 1);
    for (const other of others) assert.deepEqual({ ...other, path: plain.path }, plain);
  });

  it("refuses a binary file, and keeps escape codes off the terminal", () => {
    const books = {
      "binary.lisp": Buffer.from(Array.from({ length: 999 }, (_, n) => n % 251)),
      "escape.lisp": "(rp-thm (|\x1b[2J| a))",
    };
    const { stdout } = run(["check", ...Object.keys(books)], books);
    assert.match(stdout, /error\[encoding\][^]*error\[unknown-function\]/);
    assert.ok(!stdout.includes("\x1b"));
  });

  it("checks the other files when one cannot be read, and exits with 2", () => {
    const { status, stderr, files } = run(["check", "--json", "missing.lisp", "good.lisp"], { "good.lisp": GOOD });
    assert.equal(status, 2);
    assert.match(stderr, /missing\.lisp.*no such file/);
    assert.equal(files[1].theorems[1].status, "proved");
  });

  itWith(["posix"], "passes over a pipe in a folder, and reports a broken link", () => {
    spawnSync("mkfifo", [join(folder, "pipe.lisp")]);
    symlinkSync("nowhere", join(folder, "broken.lisp"));
    const { files } = run(["check", "--json", "."], { "good.lisp": GOOD });
    assert.deepEqual(
      files.map(({ path, diagnostics }) => [path, diagnostics[0]?.code]),
      [
        ["broken.lisp", "unreadable"],
        ["good.lisp", undefined],
      ],
    );
  });

  it("refuses a file that is too large", () => {
    writeFileSync(join(folder, "huge.lisp"), "");
    truncateSync(join(folder, "huge.lisp"), 2 ** 27 + 1);
    assert.match(run(["check", "huge.lisp"]).stdout, /error\[limit\]: This file has more than 128 MB/);
  });

  it("never takes a book for ACL2's log", () => {
    const { status, stderr } = run(["check", "--acl2-log", "a.lisp", "b.lisp"], { "a.lisp": GOOD, "b.lisp": GOOD });
    assert.deepEqual([status, readFileSync(join(folder, "a.lisp"), "utf8")], [2, GOOD]);
    assert.match(stderr, /would overwrite a\.lisp/);
  });

  it("exits with 2 on a wrong call, and says what is wrong", () => {
    if (tools.posix) symlinkSync("loop", join(folder, "loop"));
    for (const [args, complaint] of [
      [[], /Usage/],
      [["check"], /missing required argument/],
      [["check", "--jsno", "a.lisp"], /unknown option/],
      [["check", "--dialect", "9", "a.lisp"], /paper, 8\.5, 8\.7, extended/],
      [["check", "--time-limit", "soon", "a.lisp"], /number above 0/],
      [["check", "--books", "nowhere", "a.lisp"], /no folder/],
      [["check", "--books", "loop", "a.lisp"], /no folder/],
      [["check", "--acl2-log", "no/log", "a.lisp"], /Cannot write the log no\/log: no such file/],
      [["trace", ".", "it"], /Cannot read this file: it is a folder/],
      [["trace", "\x1b[2J", "it"], /error: \ufffd\[2J: Cannot read/],
      [["check", "."], /no \.lisp file/],
    ]) {
      const { status, stderr } = run(args);
      assert.equal(status, 2, args.join(" "));
      assert.match(stderr, complaint);
    }
  });

  it("survives a proof that runs out of memory, and proves the next", () => {
    const hog = `(defun pile (n xs) (if (zp n) xs (pile (1- n) (cons n xs))))\n(rp-thm (len (pile 15000000 nil)))\n`;
    const { status, files } = run(["check", "--json", "--memory-limit", "200", "hog.lisp"], { "hog.lisp": hog + GOOD });
    assert.equal(status, 1);
    assert.deepEqual(
      files[0].diagnostics.map(({ code, line }) => [code, line]),
      [["limit", 2]],
    );
    assert.match(files[0].diagnostics[0].message, /memory/);
    assert.equal(files[0].theorems.at(-1).status, "proved");
  });

  it("checks a term a million deep (long)", () => {
    const deep = `${RULE}(defthmrp deep (equal ${"(f ".repeat(1e6)}a${")".repeat(1e6)} a) :rule-classes nil)`;
    const { files } = run(["check", "--json", "deep.lisp"], { "deep.lisp": `(set-rw-step-limit 100000000)${deep}` });
    assert.equal(files[0].theorems[1].status, "proved");
  });
});
