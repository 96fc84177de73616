import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, renameSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileHost } from "../../src/host/book-files";
import { RELEASES } from "../../src/releases/releases";
import { Library } from "../../src/world/including/library";
import { hidden, scratchCache, scratchFolder } from "../acl2/support";
import { check } from "../support/check";
import { describeWith, environment87, tools } from "../support/tools";

const HEAD = '(in-package "ACL2")\n';
const libraryOf = (systemBooks?) => new Library(fileHost({ systemBooks }), RELEASES["8.7"]);

/** Gives the suite a folder, and has ACL2_PROJECTS name the file `projects` in it. */
function projectFolder() {
  const folder = scratchFolder();
  const outer = process.env.ACL2_PROJECTS;
  before(() => void (process.env.ACL2_PROJECTS = join(folder.path, "projects")));
  after(() => (outer === undefined ? delete process.env.ACL2_PROJECTS : (process.env.ACL2_PROJECTS = outer)));
  return folder;
}

describe("the folders of :dir", () => {
  const { path, write } = projectFolder();
  const USE = '(include-book "it" :dir :mine) (assert-event (eql (which) 1))';
  function checked(text, library = libraryOf()) {
    return check(HEAD + text, { library, path: join(path, "user.lisp"), release: "8.7" });
  }

  before(() => {
    for (const n of [1, 2]) write(`é ${n}/it.lisp`, `${HEAD}(defun which () ${n})`);
    write("binds.lisp", `${HEAD}(add-include-book-dir :added "é 2/")`);
    write("exports.lisp", `${HEAD}(add-include-book-dir! :added "é 1/")`);
  });
  beforeEach(() => write("projects", ':mine "é 1"'));

  it("come from ACL2_PROJECTS, however that file is saved", () => {
    const text = `; Mine.\r\n\r\n  :MINE   "é 1/"\r\n:other "${path}"\r\n`;
    for (const bytes of [text, `\ufeff${text}`, Buffer.from(text, "latin1"), Buffer.from(`\ufeff${text}`, "utf16le")]) {
      write("projects", bytes);
      assert.deepEqual(checked(USE).marks, []);
    }
  });

  it("follow a change to that file", () => {
    const library = libraryOf();
    write("over.lisp", `${HEAD}(include-book "it" :dir :mine)`);
    const errors = () => checked('(include-book "over") (assert-event (eql (which) 1))', library).errors.length;
    assert.equal(errors(), 0);
    write("projects", ':mine "é 2/"');
    library.refresh();
    assert.equal(errors(), 1);
  });

  for (const [text, cause] of [
    [':mine "é 1" :other "é 2"', /line 1 is not of the form :keyword "folder"/],
    ['\n:mine "nowhere"', /line 2 names .*nowhere, which is no folder/],
    [':mine "é 1"\n:MINE "é 2"', /line 2 repeats the keyword :MINE/],
    [':mine "é 1"\n:other "./é 1/"', /line 2 repeats the folder/],
    [':other "é 1"', /The folder `:mine` is not known.*projects/],
  ]) {
    it(`say why ${JSON.stringify(text)} gives none`, () => {
      write("projects", text);
      const { diagnostics, errors } = checked(USE);
      assert.deepEqual(errors, []);
      assert.match(diagnostics[0].message, cause);
    });
  }

  it("may be added inside a project, and removed", () => {
    write("projects", ':all "."');
    const added = '(add-include-book-dir :mine (:all . "é 1/"))';
    assert.deepEqual(checked(added + USE).marks, []);
    assert.equal(checked(`${added} (delete-include-book-dir :mine) ${USE}`).diagnostics[0].code, "unchecked");
  });

  it("cannot give a project another folder", () => {
    assert.deepEqual(checked('(add-include-book-dir :mine "é 1/")').marks, []);
    assert.deepEqual(checked('(add-include-book-dir :mine "é 2/")').marks, ["error bad-event: :mine"]);
  });

  it("leave the book that adds them only with a `!`", () => {
    const use = USE.replace(":mine", ":added");
    assert.deepEqual(checked(`(add-include-book-dir :added "é 1/") (include-book "binds") ${use}`).marks, []);
    assert.deepEqual(checked(`(include-book "exports") ${use}`).marks, []);
  });
});

describeWith(["bareAcl287"], "a project of ACL2 8.7", () => {
  const { path, write } = projectFolder();
  scratchCache();
  const at = (name) => join(path, name);

  before(() => {
    write("projects", ':mine "first"');
    write("outside.lisp", `${HEAD}(defun nought () 0)`);
    write("first/low.lisp", `${HEAD}(include-book "${at("outside")}") ${hidden("(defun one () (1+ (nought)))")}`);
    write("first/sub/high.lisp", `${HEAD}(include-book "low" :dir :mine) (defun two () (1+ (one)))`);
    const input = ["outside", "first/low", "first/sub/high"]
      .map((name) => `(certify-book "${name}" 0 nil) (u)`)
      .join("\n");
    execFileSync(tools.bareAcl287, { input, cwd: path, env: { ...environment87, ACL2_PROJECTS: "projects" } });
    mkdirSync(at("far"));
    renameSync(at("first"), at("far/second"));
    write("projects", ':mine "far/second"');
  });

  it("keeps its certificates when it moves, and only while it is named", () => {
    const library = libraryOf(tools.books87);
    assert.equal(library.standingOf(at("far/second/sub/high.lisp")), "proved");
    write("projects", "");
    library.refresh();
    assert.equal(library.standingOf(at("far/second/sub/high.lisp")), "uncertified");
    write("projects", ':mine "far/second"');
  });

  it("is certified and imported through a relative ACL2_PROJECTS, and its uncertified books are proved first", () => {
    write("far/second/wrong.lisp", `${HEAD}${hidden("(defthm wrong (equal (car x) x) :rule-classes nil)")}`);
    const user = (book, theorem) => write(`${book}-user.lisp`, `${HEAD}(include-book "${book}" :dir :mine) ${theorem}`);
    const books = [
      user("low", "(defthm it (equal (one) 1) :rule-classes nil)"),
      user("wrong", '(defthm it (equal (car y) y) :rule-classes nil :hints (("Goal" :by wrong)))'),
    ];
    const args = [resolve("dist/cli.js"), "check", "--json", "--acl2", tools.bareAcl287, "--certify", ...books];
    const { stdout } = spawnSync(process.execPath, args, {
      cwd: path,
      env: { ...environment87, ACL2_PROJECTS: "projects" },
    });
    const [good, bad] = JSON.parse(stdout).files;
    assert.deepEqual([good.theorems[0].status, good.diagnostics], ["certified", []]);
    assert.notEqual(bad.theorems[0].status, "certified");
    assert.ok(bad.diagnostics.some(({ code }) => code === "acl2-unproved"));
  });
});
