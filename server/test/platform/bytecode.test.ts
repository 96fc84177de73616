import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../acl2/support";
import { ROOT } from "../support/npm";
import { itWith } from "../support/tools";
import { SMALL_BOOK } from "./books";

describe("the cache of bytecode", () => {
  const folder = scratchFolder();
  let cache;
  beforeEach(() => (cache = mkdtempSync(join(folder.path, "cache-"))));

  const cachedFiles = () => readdirSync(join(cache, "bytecode")).map((name) => join(cache, "bytecode", name));
  /** A file that is written again is a new file. */
  const identities = () => cachedFiles().map((path) => `${statSync(path).ino} ${statSync(path).mtimeMs}`);

  function check({ dist = join(ROOT, "dist"), flags = [] } = {}) {
    const args = [
      ...flags,
      join(dist, "cli.js"),
      "check",
      "--json",
      "--no-cache",
      folder.write("book.lisp", SMALL_BOOK),
    ];
    const env = { ...process.env, RP_RULES_CACHE: cache };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8" });
    assert.deepEqual([status, stderr], [0, ""]);
    return JSON.parse(stdout).files[0].theorems.at(-1).status;
  }

  it("is made on first use, and then left alone", () => {
    check();
    const made = identities();
    assert.deepEqual([made.length, check(), identities()], [1, "proved", made]);
  });

  for (const [damage, spoil] of Object.entries({
    "cut short": (bytes) => bytes.subarray(0, bytes.length / 2),
    empty: () => "",
    "overwritten in the middle": (bytes) => bytes.fill(7, 50_000, 60_000),
  })) {
    it(`is made again when it is ${damage}`, () => {
      check();
      const [path] = cachedFiles();
      writeFileSync(path, spoil(readFileSync(path)));
      const spoilt = identities();
      assert.equal(check(), "proved");
      assert.notDeepEqual(identities(), spoilt);
    });
  }

  it("is not used for another bundle of the same length, which the engine would allow", () => {
    const dist = join(folder.path, "dist");
    cpSync(join(ROOT, "dist"), dist, { recursive: true });
    check({ dist });
    const bundle = join(dist, "check-worker.js");
    writeFileSync(bundle, readFileSync(bundle, "utf8").replaceAll('"proved"', '"PROVED"'));
    assert.equal(check({ dist }), "PROVED");
  });

  it("is kept apart for an engine with other flags", () => {
    check();
    assert.deepEqual([check({ flags: ["--no-opt"] }), cachedFiles().length], ["proved", 2]);
  });

  itWith(["posix"], "is not run when another user could have written it", () => {
    check();
    chmodSync(cachedFiles()[0], 0o666);
    check();
    assert.equal(statSync(cachedFiles()[0]).mode & 0o777, 0o600);
  });

  it("is done without where it cannot be written", () => {
    cache = folder.write("no folder", "");
    assert.equal(check(), "proved");
  });
});
