import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Folder, HEADER, RULES, USELESS_RULES, userOf } from "../support/folders";
import { describeWith, environment87, tools } from "../support/tools";

const CLI = join(__dirname, "../../../dist/cli.js");

let folder;
const run = (args, env = process.env) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd: folder.root, encoding: "utf8", env });

describe("check --watch", () => {
  let child;
  afterEach(async () => {
    await new Promise((resolve) => child.on("exit", resolve).kill());
    folder.remove();
  });

  function watch(...args) {
    child = spawn(process.execPath, [CLI, "check", "--watch", ...args], {
      cwd: folder.root,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return async () => (await lines.next()).value;
  }

  it("checks again only the books that a change reaches, and those that come", async () => {
    folder = new Folder({ "alone.lisp": RULES, "rules.lisp": RULES, "user.lisp": userOf("rules") });
    const nextLine = watch("--json", ".");
    const round = async () => {
      const { files, checked } = JSON.parse(await nextLine());
      assert.ok(files.every((file) => !("dependencies" in file)));
      return [checked.join(" "), files.map(({ theorems }) => theorems[0].status).join(" ")];
    };
    assert.deepEqual(await round(), ["alone.lisp rules.lisp user.lisp", "assumed assumed proved"]);
    folder.write("rules.lisp", USELESS_RULES);
    assert.deepEqual(await round(), ["rules.lisp user.lisp", "assumed assumed failed"]);
    folder.write("z/new.lisp", userOf("../alone"));
    assert.deepEqual(await round(), [join("z", "new.lisp"), "assumed assumed failed proved"]);
    folder.remove("rules.lisp");
    assert.deepEqual(await round(), ["user.lisp", "assumed unchecked proved"]);
  });

  it("says what changed, and then how all books stand", async () => {
    folder = new Folder({ "rules.lisp": USELESS_RULES, "user.lisp": userOf("rules") });
    const nextLine = watch("user.lisp");
    const round = async (text = "") => (/Watching/.test(text) ? text : round(`${text}${await nextLine()}\n`));
    assert.match(await round(), /^user.lisp:3:1: error\[proof-failed\][^]*1 error/);
    folder.write("rules.lisp", RULES);
    assert.match(await round(), /^\nChanged: rules.lisp\n\nChecked 1 book in .*no errors; 1 proved/);
  });
});

describe("check --sarif", () => {
  before(() => {
    const stuck = userOf("../rules").replace("(f 1)", "(f |{a}|)");
    folder = new Folder({ "rules.lisp": RULES, "my books/stuck.lisp": stuck });
  });
  after(() => folder.remove());

  it("gives each diagnostic with its place, its related places and its fixes", () => {
    const { status, stdout } = run(["check", "--sarif", "."]);
    const { version, runs } = JSON.parse(stdout);
    const [{ tool, results, artifacts }] = runs;
    assert.deepEqual([status, version, results.length, artifacts.length], [1, "2.1.0", 1, 2]);
    const [{ ruleId, ruleIndex, level, message, locations, relatedLocations, fixes }] = results;
    assert.deepEqual([ruleId, tool.driver.rules[ruleIndex].id, level], ["proof-failed", "proof-failed", "error"]);
    assert.match(message.text, /\(integerp \|\{\{a\}\}\|\)/);
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: "my%20books/stuck.lisp", uriBaseId: "%SRCROOT%" },
      region: { startLine: 3, startColumn: 1, endLine: 3, endColumn: 18 },
    });
    assert.equal(relatedLocations.at(-1).physicalLocation.artifactLocation.uri, "rules.lisp");
    assert.match(fixes[0].artifactChanges[0].replacements[0].insertedContent.text, /integerp/);
  });

  it("has no results for a good book, and does not go with --json", () => {
    const { status, stdout } = run(["check", "--sarif", "rules.lisp"]);
    assert.deepEqual([status, JSON.parse(stdout).runs[0].results], [0, []]);
    assert.equal(run(["check", "--sarif", "--json", "rules.lisp"]).status, 2);
  });
});

describe("certify, before it starts ACL2", () => {
  before(() => {
    folder = new Folder({
      "scratch.lisp": "(defun f (x) x)",
      "built-in.lisp": `${HEADER}(include-book "multiplier" :dir :rp-rules)`,
    });
  });
  after(() => folder.remove());

  for (const [book, cause] of [
    ["scratch.lisp", /starts with in-package/],
    ["built-in.lisp", /multiplier.lisp is built in/],
    ["none.lisp", /Cannot read/],
  ]) {
    it(`refuses ${book}`, () => {
      const { status, stderr } = run(["certify", "--acl2", process.execPath, book]);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    });
  }
});

describeWith(["bareAcl287"], "certify", () => {
  const certify = (book) => run(["certify", "--acl2", tools.bareAcl287, book], environment87);
  const base = '(in-package "MINE")\n(defun double (x) (* 2 x))\n';
  before(() => {
    folder = new Folder({
      "cert.acl2": '(ld "package.lsp")\n; cert-flags: ? t :skip-proofs-okp t',
      "package.lsp": '(defpkg "MINE" (union-eq *acl2-exports* *common-lisp-symbols-from-main-lisp-package*))',
      "base.lisp": base,
      "lib/lemmas.lisp": '(in-package "RP")\n(defthm car-of-list (equal (car (list x)) x))',
      "top.lisp":
        '(in-package "MINE")\n(include-book "base")\n(local (include-book "lib/lemmas"))\n(encapsulate ()\n  (local (defun g (x) x)))\n(local (defthm two (equal (double 1) 2)))\n(skip-proofs (defthm s (consp (list x))))',
    });
  });
  after(() => folder.remove());

  it("writes the certificates of a book and of what it includes, each once", () => {
    const { status, stdout } = certify("top.lisp");
    assert.equal(stdout, `Certified base.lisp.\nCertified ${join("lib", "lemmas.lisp")}.\nCertified top.lisp.\n`);
    assert.equal(status, 0);
    assert.equal(certify(".").stdout, "The certificates are up to date.\n");
    const input = '(include-book "top" :uncertified-okp nil :skip-proofs-okp t) (mine::double 21)';
    assert.match(
      spawnSync(tools.bareAcl287, { input, cwd: folder.root, env: environment87, encoding: "utf8" }).stdout,
      />42\b/,
    );
  });

  it("does again what a change reaches, and says where and why ACL2 refused", () => {
    folder.write("base.lisp", base.replace("2 x", "3 x"));
    const { status, stdout } = certify("top.lisp");
    assert.match(stdout, /^Certified base.lisp.\ntop.lisp:6: not certified: ACL2 Error.* in \( DEFTHM TWO \.\.\.\)/);
    assert.equal(status, 1);
    // ACL2 leaves the old certificate in place.
    assert.match(certify("top.lisp").stdout, /^top.lisp:6: not certified/);
  });

  it("stops an event that takes too long", () => {
    folder.write("slow.lisp", '(in-package "ACL2")\n(value-triple (sleep 1000))');
    const { status, stdout } = run(
      ["certify", "--acl2", tools.bareAcl287, "--acl2-time-limit", "1", "slow.lisp"],
      environment87,
    );
    assert.equal(status, 1);
    assert.match(stdout, /not certified: ACL2 took more than 1 s/);
  });
});
