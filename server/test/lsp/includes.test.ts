import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LspClient } from "../support/lsp-client";

const RULES = `(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
(defstub f (x) t)
(def-rp-rule f-is-zero (implies (integerp x) (equal (f x) 0)))`;

const USER = `(in-package "RP")
(include-book "rules")
(defthmrp uses-it (equal (f 1) 0))`;

const codesAre = (expected) => (diagnostics) => diagnostics.map(({ code }) => code).join() === expected;

describe("a book that includes another", () => {
  let client, folder, user;
  const uri = (name) => pathToFileURL(join(folder, name)).href;
  const write = (text) => writeFileSync(join(folder, "rules.lisp"), text);

  before(async () => (client = await LspClient.start()));
  after(() => client.stop());
  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), "rp rules é "));
    write(RULES);
    user = await client.open(USER, uri("user.lisp"));
    await user.diagnostics(codesAre(""));
  });
  afterEach(async () => {
    await user.close();
    rmSync(folder, { recursive: true });
  });

  it("follows unsaved edits to it, and forgets them when it is closed", async () => {
    const rules = await client.open(RULES, uri("rules.lisp"));
    await rules.replace("(defstub f (x) t)", "(defstub f (x y) t)");
    await user.diagnostics(codesAre("arity"));
    await rules.close();
    await user.diagnostics(codesAre(""));
  });

  it("is proved again when that book changes on disk, and links into it", async () => {
    write(RULES.replace("integerp", "stringp"));
    const [{ relatedInformation }] = await user.diagnostics(codesAre("proof-failed"));
    const { location } = relatedInformation.find(({ location }) => location.uri.endsWith("rules.lisp"));
    assert.deepEqual(location.range.start, { line: 3, character: 13 });
  });

  it("notices when that book goes missing, and when it comes back", async () => {
    rmSync(join(folder, "rules.lisp"));
    await user.diagnostics((diagnostics) => diagnostics.some(({ code }) => code === "missing-book"));
    write(RULES);
    await user.diagnostics(codesAre(""));
  });
});
