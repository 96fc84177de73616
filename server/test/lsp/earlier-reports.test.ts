import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchCache } from "../acl2/support";
import { Folder, RULES, USELESS_RULES, userOf } from "../support/folders";
import { EXTENSION, LspClient } from "../support/lsp-client";

describe("a book that is opened again, in a later run of the server", () => {
  scratchCache();
  let folder;

  /** The marks of the book's theorem, in the first status and once its proofs have ended. */
  async function firstAndLastMark({ text = userOf("rules"), settings = {}, unsavedRules = undefined } = {}) {
    const client = await LspClient.start({ capabilities: EXTENSION, settings });
    try {
      if (unsavedRules) await client.open(unsavedRules, folder.uri("rules.lisp"));
      const book = await client.open(text, folder.uri("user.lisp"));
      const last = await book.status(({ proving, theorems }) => !proving && theorems[0].mark !== "unproved");
      const first = client.all("rpRules/status").find(({ uri }) => uri === book.uri);
      return [first, last].map(({ theorems }) => theorems[0].mark.replace("-assuming", ""));
    } finally {
      await client.stop();
    }
  }

  beforeEach(async () => {
    folder = new Folder({ "rules.lisp": RULES, "user.lisp": userOf("rules") });
    assert.deepEqual(await firstAndLastMark(), ["unproved", "proved"]);
  });
  afterEach(() => folder.remove());

  it("has its verdicts at once", async () => assert.deepEqual(await firstAndLastMark(), ["proved", "proved"]));

  it("has none when its text or the settings differ", async () => {
    assert.deepEqual(await firstAndLastMark({ settings: { dialect: "8.7" } }), ["unproved", "proved"]);
    const text = userOf("rules").replace("0))", "1))");
    assert.deepEqual(await firstAndLastMark({ text, settings: { dialect: "8.7" } }), ["unproved", "failed"]);
  });

  it("has none when a book that it includes differs, in the editor or on disk", async () => {
    assert.deepEqual(await firstAndLastMark({ unsavedRules: USELESS_RULES }), ["unproved", "failed"]);
    folder.write("rules.lisp", USELESS_RULES);
    assert.deepEqual(await firstAndLastMark(), ["unproved", "failed"]);
  });

  it("has none when the cache is damaged", async () => {
    const cache = join(process.env.RP_RULES_CACHE, "editor");
    for (const name of readdirSync(cache)) writeFileSync(join(cache, name), "{", { flag: "a" });
    assert.deepEqual(await firstAndLastMark(), ["unproved", "proved"]);
  });
});
