import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ENDLESS, MASKS, STUCK_MASKS } from "../support/editor-books";
import { EXTENSION, LspClient } from "../support/lsp-client";

const markOf = (status, name) => status.theorems.find((theorem) => theorem.name === name)?.mark;
const marked = (name, mark) => (status) => markOf(status, name) === mark;
const idle = (status) => !status.proving;
const has = (code) => (diagnostics) => diagnostics.some((diagnostic) => diagnostic.code === code);
const lensTitles = async (book) => (await book.request("codeLens")).map(({ command }) => command.title);

describe("proofs in the editor", () => {
  let client, book;

  const configure = (rpRules) => client.notify("workspace/didChangeConfiguration", { settings: { rpRules } });
  before(async () => (client = await LspClient.start({ capabilities: EXTENSION })));
  after(async () => assert.equal(await client.stop(), 0));
  afterEach(async () => {
    await book.close();
    await configure({});
  });

  it("proves a book on opening, and shows the verdict, time and assumptions in a lens", async () => {
    book = await client.open(MASKS);
    await book.status((status) => marked("trees-agree", "proved-assuming")(status) && idle(status));
    const titles = await lensTitles(book);
    assert.equal(titles.filter((title) => title === "Prove this theorem").length, 3);
    assert.match(titles.at(-1), /^✓ proved in .* m?s, assuming mix-to-wide, wide-is-integer$/);
    assert.deepEqual(await book.diagnostics(), []);
  });

  it("checks restrictions while typing, and links each diagnostic to the manual", async () => {
    book = await client.open(MASKS);
    await book.replace("(wide x y))))", "(wide x z))))");
    const diagnostic = (await book.diagnostics(has("free-variable"))).find(({ code }) => code === "free-variable");
    assert.deepEqual(diagnostic.range.start, book.positionOf("x $0z"));
    assert.match(diagnostic.codeDescription.href, /^file:.*\/docs\/diagnostics\.md#free-variable$/);
  });

  it("marks an edited theorem stale, and proves it again on saving", async () => {
    book = await client.open(MASKS);
    await book.status(marked("trees-agree", "proved-assuming"));
    await book.replace(" (integerp c))", ")");
    assert.equal(markOf(await book.status(), "trees-agree"), "stale");
    assert.deepEqual(await book.diagnostics(), []);
    await book.save();
    const { theorems } = await book.status(marked("trees-agree", "failed"));
    assert.match(theorems.at(-1).problems[0], /\(integerp c\)/);
  });

  it("keeps the verdicts that an edit cannot affect, at their new places", async () => {
    book = await client.open(STUCK_MASKS);
    await book.status((status) => marked("trees-agree", "failed")(status) && idle(status));
    const [{ range }] = await book.diagnostics();
    await book.splice(0, 0, "; a comment\n");
    assert.equal((await book.diagnostics())[0].range.start.line, range.start.line + 1);
  });

  it("proves unsaved text from the lens when proofs never run by themselves", async () => {
    await configure({ prove: "never" });
    book = await client.open(MASKS);
    await book.replace(" (integerp c))", ")");
    await book.save();
    assert.equal(markOf(await book.status(), "trees-agree"), "unproved");
    await client.request("workspace/executeCommand", (await book.request("codeLens")).at(-1).command);
    assert.equal(markOf(await book.status(), "trees-agree"), "failed");
  });

  it("proves while typing when asked to", async () => {
    await configure({ prove: "onType" });
    book = await client.open(STUCK_MASKS);
    await book.diagnostics(has("proof-failed"));
    await book.replace("(integerp b))", "(integerp b) (integerp c))");
    await book.status(marked("trees-agree", "proved-assuming"));
  });

  it("offers a quick fix that makes the proof go through", async () => {
    book = await client.open(STUCK_MASKS);
    await book.status((status) => marked("trees-agree", "failed")(status) && idle(status));
    const diagnostics = await book.diagnostics();
    const [fix] = await book.request("codeAction", { range: diagnostics[0].range, context: { diagnostics } });
    const [{ textDocument, edits }] = fix.edit.documentChanges;
    assert.equal(textDocument.version, book.version);
    await book.splice(0, book.text.length, TextDocument.applyEdits(TextDocument.create("", "", 0, book.text), edits));
    await book.save();
    await book.status(marked("trees-agree", "proved-assuming"));
  });

  it("follows a change of dialect", async () => {
    book = await client.open("(defstub f (x) t) (def-rp-rule r (equal (f x) y))");
    const isError = (diagnostics) => diagnostics.some(({ severity }) => severity === 1);
    await book.diagnostics(isError);
    await configure({ dialect: "8.5" });
    await book.diagnostics((diagnostics) => !isError(diagnostics));
  });

  it("says so when a setting makes no sense, and goes on with the default", async () => {
    await configure({ prove: "often" });
    book = await client.open(MASKS);
    await book.status(marked("trees-agree", "proved-assuming"));
    assert.match(client.all("window/showMessage").at(-1).message, /rpRules\.prove must be one of "onSave"/);
  });

  it("gives binary data one error", async () => {
    book = await client.open('\0\x01(ELF)))"\0');
    assert.deepEqual(
      (await book.diagnostics()).map(({ code }) => code),
      ["encoding"],
    );
  });

  it("supplies the text of a built-in library that a definition is in", async () => {
    book = await client.open('(include-book "svex" :dir :rp-rules) (rp-thm (4vec-bitand a b))');
    const [{ uri, range }] = [await book.request("definition", { position: book.positionOf("4vec-bitand") })].flat();
    const { text } = await client.request("workspace/textDocumentContent", { uri });
    assert.match(text.split("\n")[range.start.line], /4vec-bitand/);
  });

  it("leaves a Common Lisp file alone", async () => {
    book = await client.open("(defpackage :app (:use :cl))\n(in-package :app)\n(defun f (&key x) (format t 1.5 #'g))");
    assert.deepEqual(
      (await book.diagnostics()).filter(({ severity }) => severity <= 2),
      [],
    );
  });

  describe("while a long proof runs", () => {
    beforeEach(async () => {
      book = await client.open(ENDLESS);
      await book.status(marked("fans-out", "running"));
    });

    it("has shown the earlier results, and answers hovers and lenses", async () => {
      assert.equal(markOf(await book.status(), "quick"), "proved-assuming");
      assert.match(await book.hover("fan-opens"), /Rewrite rule/);
      assert.match(await book.hover("(fan 45 1)"), /does not rewrite at once/);
      assert.deepEqual((await lensTitles(book)).slice(-2), ["Cancel", "proving…"]);
    });

    it("checks another book, and goes on proving", async () => {
      const other = await client.open("(defun f (x) (g x))");
      await other.diagnostics(has("unknown-function"));
      await other.close();
      assert.equal(markOf(await book.status(), "fans-out"), "running");
    });

    it("gives another book its verdicts back once it ends", async () => {
      await book.run("rp-rules.cancelProofs");
      const other = await client.open(STUCK_MASKS);
      await other.status((status) => marked("trees-agree", "failed")(status) && idle(status));
      await book.save();
      await book.status(marked("fans-out", "running"));
      await other.splice(0, 0, " ");
      await other.status(marked("trees-agree", "stale"));
      await book.run("rp-rules.cancelProofs");
      await other.status(marked("trees-agree", "failed"));
      await other.close();
    });

    it("is cancelled by an edit", async () => {
      await book.replace("(fan 45 1)", "(fan 2 1)");
      assert.equal((await book.status()).proving, false);
      await book.save();
      await book.status(marked("fans-out", "proved-assuming"));
    });

    it("is cancelled by the command", async () => {
      await book.run("rp-rules.cancelProofs");
      assert.equal(markOf(await book.status(idle), "fans-out"), "unproved");
    });

    it("ends at the time limit", async () => {
      await configure({ secondsPerProof: 1 });
      await book.diagnostics(has("limit"));
    });
  });

  it("outlives a worker that runs out of memory, and proves the other theorems", async () => {
    await configure({ memoryMegabytes: 100, counterexamples: false });
    book = await client.open(
      `${MASKS.replace("(defthmrp", "(defthmrp greedy (consp (make-list 9000000)))\n(defthmrp")}`,
    );
    const status = await book.status((status) => marked("trees-agree", "proved-assuming")(status) && idle(status));
    assert.match(status.theorems.find(({ name }) => name === "greedy").problems[0], /memory/);
  });
});

describe("a plain LSP client", () => {
  let client;

  before(async () => (client = await LspClient.start({ capabilities: { window: { workDoneProgress: true } } })));
  after(() => client.stop());

  it("is offered only commands that the server runs", async () => {
    const book = await client.open(STUCK_MASKS);
    await book.diagnostics(has("proof-failed"));
    await book.run("rp-rules.proveBook");
    const offered = (await book.request("codeLens")).map(({ command }) => command.command).filter(Boolean);
    assert.deepEqual([...new Set(offered)], ["rp-rules.proveTheorem", "rp-rules.showGoal"]);
    assert.ok(offered.every((command) => client.capabilities.executeCommandProvider.commands.includes(command)));
    assert.doesNotMatch(await book.hover("trees-agree"), /command:/);
  });

  it("rewrites a selection through a code action", async () => {
    const book = await client.open(MASKS);
    const range = { start: book.positionOf("(mix a b)"), end: book.positionOf("(mix a b)$0") };
    const [action] = await book.request("codeAction", { range, context: { diagnostics: [] } });
    assert.match(await client.request("workspace/executeCommand", action), /^\[integerp]\(wide /);
  });

  it("sees standard progress, and can cancel through it", async () => {
    const book = await client.open(ENDLESS);
    const { token } = await client.until(() =>
      client.all("$/progress").find(({ value }) => /fans-out/.test(value.message)),
    );
    await client.notify("window/workDoneProgress/cancel", { token });
    await client.until(() =>
      client.all("$/progress").some((report) => report.token === token && report.value.kind === "end"),
    );
    await book.close();
  });

  it("gets a clear error for a command on a book that is not open", async () => {
    const call = { command: "rp-rules.proveBook", arguments: [{ uri: "file:///nowhere.lisp" }] };
    await assert.rejects(client.request("workspace/executeCommand", call), /of an open book/);
  });
});
