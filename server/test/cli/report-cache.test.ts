import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { fileHost } from "../../src/host/book-files";
import { HostRecord } from "../../src/host/host-record";
import { scratchFolder } from "../acl2/support";
import { ROOT } from "../support/npm";
import { itWith } from "../support/tools";

const inRp = (text) => `(in-package "RP")\n${text}\n`;
const RULES = inRp("(defstub f (x) t) (def-rp-rule drop-f (equal (f x) x))");
/** Of the same length, so that only its content tells it apart. */
const OTHER_RULES = RULES.replace("(f x) x)", "(f x) 1)");
const THEOREM = "(defthmrp twice (equal (f (f a)) a))";
const FILES = {
  "lib/rules.lisp": RULES,
  "lib/top.lisp": inRp('(include-book "rules")'),
  "book.lisp": inRp(`(include-book "lib/top") ${THEOREM}`),
};

describe("the cache of reports", () => {
  const scratch = scratchFolder();
  let folder;
  const at = (name) => join(folder, name);

  function write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), text);
      fs.utimesSync(at(name), 1e9, 1e9);
    }
  }

  beforeEach(() => {
    folder = fs.realpathSync(fs.mkdtempSync(join(scratch.path, "books-")));
    write(FILES);
  });

  function run(args, { env = {}, dist = join(ROOT, "dist") } = {}) {
    const options = { cwd: folder, encoding: "utf8", env: { ...process.env, RP_RULES_CACHE: at("cache"), ...env } };
    const { stdout, stderr } = spawnSync(process.execPath, [join(dist, "cli.js"), "check", ...args], options);
    assert.equal(stderr, "");
    return stdout;
  }

  /** The status of each book's last theorem, and whether it came from the cache. */
  function check(args = ["book.lisp"], options = {}) {
    const { files, cached = [] } = JSON.parse(run(["--json", "--jobs=1", ...args], options));
    return files.map(({ path, theorems }) => theorems.at(-1).status + (cached.includes(path) ? " before" : "")).join();
  }

  it("gives an unchanged book the very same report, and says so", () => {
    const [first, second] = [1, 2].map(() => JSON.parse(run(["--json", "book.lisp"])));
    assert.deepEqual(second, { ...first, cached: ["book.lisp"] });
    assert.match(run(["book.lisp"]), /Checked 1 book \(1 cached\) in .* 1 proved/);
    assert.equal(check(["--no-cache", "book.lisp"]), "proved");
  });

  for (const [change, files, status] of [
    ["the book", { "book.lisp": FILES["book.lisp"].replace("a)) a)", "a)) b)") }, "failed"],
    ["a book two includes away, at the same size and date", { "lib/rules.lisp": OTHER_RULES }, "failed"],
    ["a portcullis that was not there", { "cert.acl2": '(defpkg "NEW" nil)' }, "proved"],
  ]) {
    it(`notices a change to ${change}`, () => {
      assert.deepEqual([check(), check()], ["proved", "proved before"]);
      write(files);
      assert.equal(check(), status);
    });
  }

  it("notices a change to a library that an earlier book of the same run had read", () => {
    write({ "second.lisp": FILES["book.lisp"] });
    check(["book.lisp", "second.lisp"]);
    assert.equal(check(["second.lisp"]), "proved before");
    write({ "lib/rules.lisp": OTHER_RULES });
    assert.equal(check(["second.lisp"]), "failed");
  });

  for (const variable of ["ACL2_SYSTEM_BOOKS", "ACL2_PROJECTS"]) {
    it(`notices that ${variable} leads elsewhere`, () => {
      const dir = variable === "ACL2_PROJECTS" ? ":mine" : ":system";
      write({ "other/rules.lisp": OTHER_RULES, "book.lisp": inRp(`(include-book "rules" :dir ${dir}) ${THEOREM}`) });
      const statuses = ["lib", "lib", "other"].map((name) => {
        write({ projects: `:mine "${at(name).replaceAll("\\", "/")}"\n` });
        return check(["book.lisp"], { env: { [variable]: at(dir === ":mine" ? "projects" : name) } });
      });
      assert.deepEqual(statuses, ["proved", "proved before", "failed"]);
    });
  }

  itWith(["posix"], "notices that a link leads elsewhere", () => {
    write({ "other/rules.lisp": OTHER_RULES, "book.lisp": inRp(`(include-book "link/rules") ${THEOREM}`) });
    const statuses = ["lib", "lib", "other"].map((name) => {
      fs.rmSync(at("link"), { force: true });
      fs.symlinkSync(name, at("link"));
      return check();
    });
    assert.deepEqual(statuses, ["proved", "proved before", "failed"]);
  });

  it("keeps apart the reports of other options, and of another build (long)", () => {
    check();
    assert.deepEqual([check(["--dialect=8.7", "book.lisp"]), check()], ["proved", "proved before"]);
    const dist = at("dist");
    fs.cpSync(join(ROOT, "dist"), dist, { recursive: true });
    for (const name of ["check-worker.js", "8.7-names.txt"]) {
      assert.equal(check(undefined, { dist }), "proved before");
      fs.appendFileSync(join(dist, name), "\n");
      assert.equal(check(undefined, { dist }), "proved");
    }
  });

  it("keeps no report that has an error", () => {
    write({ "lib/rules.lisp": OTHER_RULES });
    assert.deepEqual([check(), check()], ["failed", "failed"]);
  });

  it("takes a damaged file for none", () => {
    check();
    const [path] = fs.readdirSync(at("cache/reports")).map((name) => at(`cache/reports/${name}`));
    fs.writeFileSync(path, fs.readFileSync(path, "utf8").replace('"proved"', '"failed"'));
    assert.deepEqual([check(), check()], ["proved", "proved before"]);
  });

  describe("its record of a host", () => {
    const agrees = (record) => new HostRecord(fileHost()).agreesWith(JSON.parse(JSON.stringify(record.answers())));

    for (const [what, ask, change] of [
      [
        "a certificate's bytes",
        (host, path) => host.fileAt(path).bytes(),
        () => write({ "lib/rules.lisp": OTHER_RULES }),
      ],
      ["a file's date", (host, path) => host.fileAt(path), (path) => fs.utimesSync(path, 5, 5)],
      ["a file's existence", (host, path) => host.versionOf(path), (path) => fs.rmSync(path)],
      ["a file's encoding", (host, path) => host.encodingOf(path), (path) => fs.appendFileSync(path, ";é\n", "latin1")],
    ]) {
      it(`holds ${what}`, () => {
        const record = new HostRecord(fileHost());
        ask(record.host, at("lib/rules.lisp"));
        assert.equal(agrees(record), true);
        change(at("lib/rules.lisp"));
        assert.equal(agrees(record), false);
      });
    }

    it("is void when a file changes between two readings", () => {
      const record = new HostRecord(fileHost());
      record.host.read(at("lib/rules.lisp"));
      write({ "lib/rules.lisp": OTHER_RULES });
      record.host.read(at("lib/rules.lisp"));
      assert.equal(record.answers(), undefined);
    });
  });
});
