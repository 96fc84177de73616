import assert from "node:assert/strict";
import { fanBook, MASKS, STUCK_MASKS } from "../support/editor-books";
import { EXTENSION, LspClient } from "../support/lsp-client";

const titlesOf = ({ sections }) => sections.map(({ title }) => title);

describe("the goal view's requests", () => {
  let client;
  const ask = (method, book, needle, more) =>
    client.request(`rpRules/${method}`, { uri: book.uri, position: book.positionOf(needle), ...more });
  before(async () => (client = await LspClient.start({ capabilities: EXTENSION, settings: { findAcl2: false } })));
  after(() => client.stop());

  it("follow an edit before it is saved, and say where the trace left the old one", async () => {
    const book = await client.open(STUCK_MASKS);
    await book.status(({ proving, theorems }) => !proving && theorems.at(-1).mark === "failed");
    assert.ok(titlesOf(await ask("goal", book, "trees-agree")).includes("Fixes"));
    assert.equal((await ask("traceTheorem", book, "trees-agree")).divergence, undefined);

    await book.splice(0, book.text.length, MASKS);
    const goal = await ask("goal", book, "trees-agree");
    assert.deepEqual([goal.version, goal.mark], [2, "stale"]);
    const { divergence } = await ask("traceTheorem", book, "trees-agree");
    assert.match(divergence.was, /^mix-to-wide \(hypothesis 2 not relieved\)/);
    await book.splice(0, 0, "; This changes no step.\n");
    assert.deepEqual((await ask("traceTheorem", book, "trees-agree")).divergence, divergence);
  });

  it("seek the fixes of a failure again after an edit elsewhere", async () => {
    const book = await client.open(STUCK_MASKS);
    await book.status(({ proving, theorems }) => !proving && theorems.at(-1).mark === "failed");
    await book.splice(0, 0, "; This moves the theorem.\n");
    await ask("goal", book, "trees-agree");
    await client.until(() =>
      client.all("rpRules/status").some(({ uri, version, proving }) => uri === book.uri && version === 2 && proving),
    );
    await book.status(({ proving }) => !proving);
    assert.ok(titlesOf(await ask("goal", book, "trees-agree")).includes("Fixes"));
  });

  it("find a pinned theorem by its name when it has moved, and a name's source", async () => {
    const book = await client.open(MASKS);
    assert.equal((await ask("goal", book, "(defstub", { name: "trees-agree" })).title, "trees-agree");
    const { range } = await ask("findName", book, "trees-agree", { term: "mix-to-wide" });
    assert.deepEqual(range.start, book.positionOf("mix-to-wide"));
    assert.equal(await ask("findName", book, "trees-agree", { term: "car" }), null);
  });

  it("show what is left of a proof that is too slow to repeat", async () => {
    const book = await client.open(fanBook(17).replace("(equal (fan 17 1) 0)", "(equal (fan 17 1) a)"));
    await book.status(({ proving, theorems }) => !proving && theorems.at(-1).mark === "failed");
    assert.ok(titlesOf(await ask("goal", book, "fans-out (")).includes("What is left"));
  });
});

describe("the goal view and the console in a plain LSP client", () => {
  let client;
  before(async () => (client = await LspClient.start({ settings: { findAcl2: false } })));
  after(() => client.stop());

  it("gives the view as text from the verdict's lens", async () => {
    const book = await client.open(STUCK_MASKS);
    await book.diagnostics((found) => found.some(({ code }) => code === "proof-failed"));
    const text = await client.request("workspace/executeCommand", (await book.request("codeLens")).at(-1).command);
    assert.match(text, /^trees-agree: not proved[^]*What is left:[^]*Why it is stuck:\n {2}mix-to-wide matches/);
  });

  it("evaluates a typed term, a selection and the list at the cursor, and shows values inline", async () => {
    const book = await client.open("(defun twice (x) (* 2 x))\n(twice (+ 1 2))\n");
    const range = { start: book.positionOf("(+ 1"), end: book.positionOf("2)$0)") };
    const actions = await book.request("codeAction", { range, context: { diagnostics: [] } });
    const evaluation = actions.find(({ title }) => title === "Evaluate the selection");
    assert.equal(await client.request("workspace/executeCommand", evaluation), "3");
    assert.equal(await book.run("rp-rules.evaluate", { term: ":trans (twice 1)" }), "(twice '1)");
    assert.equal(await book.run("rp-rules.evaluate", { position: book.positionOf("2))$0") }), "6");
    const hints = await book.request("inlayHint", { range: { start: book.positionAt(0), end: book.positionAt(99) } });
    assert.deepEqual(
      hints.map(({ position, label }) => [position, label]),
      [[book.positionOf("2))$0"), "⇒ 6"]],
    );
  });
});
