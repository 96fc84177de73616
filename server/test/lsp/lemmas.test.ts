import assert from "node:assert/strict";
import { EXTENSION, LspClient } from "../support/lsp-client";

const BOOK = "(defstub p (x) t)\n(defthm easy (equal (car (list x)) x))\n(defthm unknown (p x))\n";
const verdicts = async (book) =>
  (await book.request("codeLens")).map(({ command }) => command.title).filter((title) => /proved|assumed/.test(title));

describe("lemmas in the editor", () => {
  let client, book;

  before(async () => (client = await LspClient.start({ capabilities: EXTENSION })));
  after(async () => assert.equal(await client.stop(), 0));
  afterEach(() => book.close());

  it("are proved on opening, and tried harder from the lens", async () => {
    book = await client.open(BOOK);
    await book.status(({ proving, theorems }) => !proving && theorems[0].mark === "proved");
    const left = "assumed: left to ACL2's prover. No proof found";
    assert.deepEqual(await verdicts(book), ["✓ proved by the lemma prover", `${left}.`]);
    await book.run("rp-rules.proveTheorem", { name: "unknown" });
    assert.equal((await verdicts(book))[1], `${left}, and more steps would not help.`);
  });

  it("are left alone when the setting is off", async () => {
    await client.notify("workspace/didChangeConfiguration", { settings: { rpRules: { lemmas: false } } });
    book = await client.open(BOOK);
    await book.status();
    await book.run("rp-rules.proveBook");
    assert.deepEqual(await verdicts(book), Array(2).fill("assumed: left to ACL2's prover"));
  });
});
