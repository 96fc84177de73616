import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { fileHost } from "../../src/host/book-files";
import { readCertificate } from "../../src/world/including/certificate";
import { Library } from "../../src/world/including/library";
import { describeWith, itWith, tools } from "../support/tools";
import { editorOf, memoryHost, processed, ruleNames } from "./support";

const inRp = (text) => `(in-package "RP") ${text}`;

describe("included books", () => {
  const files = {
    "lib/base.lisp": inRp(
      "(defstub f (x) t) (local (defun hidden (x) x))\n(def-rp-rule a (f 1)) (set-rw-step-limit 5)",
    ),
    "lib/left.lisp": inRp('(include-book "base") (disable-rules \'(a)) (local (include-book "nowhere"))'),
    "lib/right.lisp": inRp('(include-book "base") (def-rp-rule b (f 2))'),
  };

  it("give their names and rules once each, without what is local", () => {
    const { world, problems, meaning, book } = processed('(include-book "lib/left") (include-book "lib/right")', files);
    assert.deepEqual([problems, world.complete, meaning("hidden")], [[], true, undefined]);
    assert.deepEqual(ruleNames(world, 2), ["b", "-a"]);
    assert.equal(world.rp.stepLimit, 100_000);
    assert.ok(book.dependencies().has("lib/base.lisp"));
  });

  it("know where each name is defined", () => {
    const { book, meaning } = processed('(include-book "lib/right")', files);
    const { path, span, nameSpan } = book.placeOf(meaning("a"));
    const textOf = ({ start, end }) => files[path].slice(start, end);
    assert.deepEqual([path, textOf(span), textOf(nameSpan)], ["lib/base.lisp", "(def-rp-rule a (f 1))", "a"]);
  });

  it("are found through :dir, and under a name that is not ASCII", () => {
    const books = { "system/x.lisp": inRp("(defthm x t)"), "mine/café.lisp": inRp("(defthm y t)") };
    const text = '(include-book "x" :dir :system) (add-include-book-dir :mine "mine") (include-book "café" :dir :mine)';
    const { formula } = processed(text, books);
    assert.deepEqual([formula("x"), formula("y")], ["'t", "'t"]);
  });

  it("draw one message when they are missing", () => {
    const { problems, statements } = processed('(include-book "gone") (defthm a (f x)) (defthm b (g x))');
    assert.deepEqual([problems, statements], [['missing-book "gone"'], ["unchecked", "unchecked"]]);
  });

  it("draw one message for a cycle", () => {
    const books = { "a.lisp": inRp('(include-book "b")'), "b.lisp": inRp('(include-book "book")') };
    const { all } = processed('(include-book "a")', books);
    assert.deepEqual(
      all.map(({ code }) => code),
      ["include-cycle"],
    );
    assert.match(all[0].message, /book.lisp includes a.lisp includes b.lisp includes book.lisp/);
  });

  it("show a cycle that an edit makes, and stop when an edit ends it", () => {
    const books = {
      "a.lisp": inRp('(include-book "b")'),
      "b.lisp": inRp('(include-book "book")'),
      "book.lisp": inRp(""),
    };
    const library = new Library(memoryHost(books));
    assert.deepEqual(editorOf(library, "other.lisp")('(include-book "a")').problems, []);
    const edit = editorOf(library);
    assert.deepEqual(edit('(include-book "a")').problems, ['include-cycle "a"']);
    for (const [text, problems] of [
      ['(include-book "a")', ['include-cycle "a"']],
      ["", []],
    ]) {
      books["b.lisp"] = inRp(text);
      library.refresh();
      assert.deepEqual(edit('(include-book "a")').problems, problems);
    }
  });

  it("are read once each when they all include each other", () => {
    const names = [..."abcdefghijklmnop"];
    const text = inRp(names.map((name) => `(include-book "${name}")`).join(""));
    const books = Object.fromEntries(names.map((name) => [`${name}.lisp`, text]));
    assert.deepEqual(processed('(include-book "a")', books).problems, ['include-cycle "a"']);
  });

  it("cannot give one name two meanings", () => {
    const books = {
      "a.lisp": inRp("(defun f (x) 1)"),
      "b.lisp": inRp("(defun f (x) 2) (def-rp-rule two (equal (f x) 2))"),
    };
    const { problems, statements } = processed(
      '(include-book "a") (include-book "b") (defthmrp no (equal (f x) 2))',
      books,
    );
    assert.deepEqual([problems, statements], [['redefinition "b"'], ["unchecked"]]);
  });

  it("cannot give another meaning to a name of the book's own, even as system books, nor after an edit", () => {
    const edit = editorOf(new Library(memoryHost({ "system/a.lisp": inRp("(defun f (x) 1)") })));
    const rest = '(include-book "a" :dir :system) (defthmrp it (equal (f x) 1))';
    for (const [first, problems, statement] of [
      ["", [], "translated"],
      ["(defun f (x) 2)", ['redefinition "a"'], "unchecked"],
      ["(defun f (x) 1)", [], "translated"],
    ]) {
      const result = edit(first + rest);
      assert.deepEqual([result.problems, result.statements], [problems, [statement]]);
    }
  });

  it("are system books only inside the system folder, not beside it", () => {
    const books = { "system-mine/a.lisp": inRp("(defun f (x) 1)") };
    const { problems } = processed('(defun f (x) 2) (include-book "system-mine/a")', books);
    assert.deepEqual(problems, ['redefinition "system-mine/a"']);
  });

  it("are named without .lisp, and their folder by a keyword", () => {
    assert.match(processed('(include-book "lib/base.lisp")', files).all[0].message, /Leave out the `.lisp`/);
    assert.deepEqual(processed('(include-book "lib/base" :dir "lib")', files).problems, ['bad-event "lib"']);
    assert.deepEqual(processed('(include-book "lib/base" :dir nil)', files).problems, []);
  });

  it("are found in a folder that a loaded file names, relative to that file", () => {
    const books = { ...files, "lib/set-up.lsp": '(acl2::add-include-book-dir :here ".")' };
    assert.deepEqual(processed('(ld "lib/set-up.lsp") (include-book "base" :dir :here)', books).problems, []);
  });

  it("are read again when they change, come or go", () => {
    const books = { "a.lisp": inRp('(include-book "b")') };
    const library = new Library(memoryHost(books));
    const edit = editorOf(library);
    const text = '(include-book "a") (defthm it (f x))';
    assert.deepEqual(edit(text).statements, ["unchecked"]);
    books["b.lisp"] = inRp("(defstub f (x) t)");
    assert.deepEqual(library.refresh(), ["b.lisp"]);
    assert.deepEqual(edit(text).statements, ["translated"]);
    books["b.lisp"] = inRp("(defstub f (x y) t)");
    library.refresh();
    assert.deepEqual(edit(text).problems, ["arity (f x)"]);
  });
});

describe("packages", () => {
  const defpkg =
    '(defpkg "MINE" (set-difference-eq (union-eq *acl2-exports* *common-lisp-symbols-from-main-lisp-package*) \'(len)))';
  const book = '(in-package "MINE") (defun len (x y) (cons x y))';

  for (const [where, files] of [
    ["cert.acl2", { "cert.acl2": defpkg }],
    ["the book's own .acl2 file", { "book.acl2": '(ld "package.lsp")', "package.lsp": defpkg, "cert.acl2": "" }],
    ["a portcullis book", { "cert.acl2": '(include-book "p")', "p.lisp": '(in-package "ACL2")', "p.acl2": defpkg }],
  ]) {
    it(`come from ${where}`, () => {
      const { problems, world } = processed(book, files);
      assert.deepEqual([problems, world.complete], [[], true]);
      assert.equal(world.functionOf(world.packages.intern("MINE", "LEN")).formals.length, 2);
    });
  }

  it("are known to built-in macros that make symbols", () => {
    const files = { "cert.acl2": '(defpkg "MINE" \'(defun b* acl2::x))' };
    assert.deepEqual(processed('(in-package "MINE") (defun f (y) (b* ((?x y)) x))', files).problems, [
      "missing-book b*",
    ]);
  });

  it("are guessed, with one message, when there is no defpkg", () => {
    assert.deepEqual(processed('(in-package "MINE") (defthm a (consp x)) (defthm b (f x))').problems, [
      'unchecked "MINE"',
    ]);
  });
});

describe("books on disk", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "rp books "))));
  afterEach(() => rmSync(folder, { recursive: true }));
  const onDisk = (text, options) => editorOf(new Library(fileHost(options)), join(folder, "book.lisp"))(text);

  it("are read with any encoding, and an open one counts in place of its file", () => {
    mkdirSync(join(folder, "folder.lisp"));
    writeFileSync(join(folder, "wide.lisp"), `\ufeff${inRp("(defthm a t)")}`, "utf16le");
    writeFileSync(join(folder, "open.lisp"), inRp("(defthm b t)"));
    const openText = (path) => (path.endsWith("open.lisp") ? inRp("(defthm b nil)") : undefined);
    const text = '(include-book "wide") (include-book "open") (include-book "folder")';
    const { formula, problems } = onDisk(text, { openText });
    assert.deepEqual([formula("a"), formula("b"), problems], ["'t", "'nil", ['missing-book "folder"']]);
  });

  it("are not taken for empty when they are binary", () => {
    writeFileSync(join(folder, "binary.lisp"), Buffer.from([0, 0, 1, 2, 0, 0, 3, 4]));
    const { all, statements } = onDisk('(include-book "binary") (defthm it (f x))');
    assert.match(all[0].message, /Cannot read the book .*binary\.lisp\. It is binary/);
    assert.deepEqual(statements, ["unchecked"]);
  });

  itWith(["posix"], "are in a cycle when a link leads back to them", () => {
    symlinkSync(folder, join(folder, "again"));
    writeFileSync(join(folder, "a.lisp"), inRp('(include-book "again/a")'));
    assert.deepEqual(onDisk('(include-book "a")').problems, ['include-cycle "a"']);
  });

  it("may be named from the home folder", () => {
    assert.equal(fileHost().resolve("~/a.lisp", join(folder, "book.lisp")), join(homedir(), "a.lisp"));
  });
});

describeWith(["books"], "certified books", () => {
  it("give their packages, and what fty defines, through their certificates", () => {
    const edit = editorOf(new Library(fileHost({ systemBooks: tools.books })));
    const { formula, problems } = edit(
      '(include-book "centaur/sv/svex/4vec-base" :dir :system) (defthm a (sv::4vec->upper x))',
    );
    assert.deepEqual([problems, formula("a")], [[], "(sv::4vec->upper$inline x)"]);
  });

  for (const name of [
    "projects/rp-rewriter/user-lemmas",
    "centaur/svl/svex-eval-wog",
    "projects/arm/second/fdiv8/summary",
  ]) {
    it(`draw no error, and leave no theorem unchecked, in ${name}`, () => {
      const path = join(tools.books, `${name}.lisp`);
      const edit = editorOf(new Library(fileHost({ systemBooks: tools.books })), path);
      const { all, statements } = edit(readFileSync(path, "latin1"));
      assert.deepEqual(
        all.filter(({ severity }) => severity === "error"),
        [],
      );
      assert.deepEqual(new Set(statements), new Set(["translated"]));
    });
  }

  it("are read without a certificate that is cut short", () => {
    const bytes = readFileSync(join(tools.books, "centaur/sv/svex/4vec-base.cert"));
    assert.ok(readCertificate(bytes).expansionAt(16));
    assert.equal(readCertificate(bytes.subarray(0, 100)), undefined);
    assert.equal(readCertificate(bytes.subarray(0, 2000)).expansionAt(16), undefined);
  });
});
