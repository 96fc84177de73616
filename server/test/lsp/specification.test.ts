import assert from "node:assert/strict";
import { codeBlock, codeSpan, commandLink, plainText, withoutMarkup } from "../../src/ide/markup";
import { EXTENSION, LspClient, MODERN } from "../support/lsp-client";

const BOOK = `(defstub wide (left right) t)
(defsection doubling (defmacro twice (x) (list 'wide x x)))
(def-rp-rule wide-is-left (equal (wide x y) x))
(defthmrp uses-it (equal (wide a b) a))
(rp-thm (wdie a b))`;
const FREE_VARIABLE = "(defstub f (x) t) (def-rp-rule r (equal (f x) y))";
const hasFreeVariable = (diagnostics) =>
  diagnostics.some(({ code, severity }) => code === "free-variable" && severity === 1);
const actionsAt = (book, needle) => {
  const position = book.positionOf(needle);
  return book.request("codeAction", { range: { start: position, end: position }, context: { diagnostics: [] } });
};

describe("a client that declares next to nothing", () => {
  let client, book;
  const ask = (name, needle, more) => book.request(name, { position: book.positionOf(needle), ...more });
  before(async () => {
    const answers = { "workspace/applyEdit": () => ({ applied: true }) };
    client = await LspClient.start({ capabilities: { workspace: { applyEdit: true } }, answers });
    book = await client.open(BOOK);
  });
  after(() => client.stop());

  it("gets hovers and documentation as plain text", async () => {
    const { contents } = await ask("hover", "wide-is-l$0eft");
    assert.equal(contents.kind, "plaintext");
    assert.match(contents.value, /\(wide x y\)/);
    assert.doesNotMatch(contents.value, /`|\*\*|\\/);
    const { items } = await ask("completion", "(def-rp-r$0ule");
    assert.equal(typeof items[0].documentation, "string");
  });

  it("gets no snippets, and only the oldest kinds of completions", async () => {
    const { items } = await ask("completion", "(def$0stub");
    assert.ok(items.length > 0 && items.every(({ kind, insertTextFormat }) => kind <= 18 && !insertTextFormat));
  });

  it("gets parameters by name, and symbols in a flat list", async () => {
    const { signatures } = await ask("signatureHelp", "(wide a $0b");
    assert.deepEqual(
      signatures[0].parameters.map(({ label }) => label),
      ["left", "right"],
    );
    const symbols = await book.request("documentSymbol");
    assert.ok(symbols.every(({ location, children, kind }) => location.uri === book.uri && !children && kind <= 18));
    assert.match(symbols.find(({ name }) => name === "twice").containerName, /doubling/);
  });

  it("gets a quick fix as a command, which holds only for its version", async () => {
    assert.deepEqual([client.capabilities.codeActionProvider, client.capabilities.renameProvider], [true, true]);
    const [fix] = await actionsAt(book, "wdie");
    await client.request("workspace/executeCommand", fix);
    assert.equal(client.all("workspace/applyEdit")[0].edit.changes[book.uri][0].newText, "wide");
    await book.splice(0, 0, " ");
    await assert.rejects(client.request("workspace/executeCommand", fix), /has changed/);
  });
});

describe("Markdown as plain text", () => {
  it("gives back the text of a book as it was", () => {
    for (const text of ["*a* **b**", "`(f ,x)", "a\\|b", "``", "[x](command:y)", "# c"])
      for (const mark of [codeSpan, codeBlock, plainText]) assert.equal(withoutMarkup(mark(text)), text);
    assert.equal(withoutMarkup(`**a** ${commandLink("b", "c", "(d)")}  \ne`), "a b\ne");
  });
});

describe("a client that declares more", () => {
  it("gets renames with versions, snippets after a parenthesis, and a fix that names the dialect", async () => {
    const textDocument = { ...MODERN.textDocument, completion: { completionItem: { snippetSupport: true } } };
    const client = await LspClient.start({ capabilities: { ...EXTENSION, textDocument } });
    const book = await client.open(FREE_VARIABLE);
    await book.splice(0, 0, "(defs)\n");
    const { documentChanges } = await book.request("rename", { position: book.positionOf("f (x)"), newName: "g" });
    assert.deepEqual(documentChanges[0].textDocument, { uri: book.uri, version: 2 });
    const [{ textEdit }] = (await book.request("completion", { position: book.positionOf("(defs$0)") })).items;
    assert.deepEqual([textEdit.newText, textEdit.range.end], ["defstub ${1:name} (${2:x}) t)", book.positionOf("\n")]);
    const naming = (await actionsAt(book, "y))")).find(({ title }) => title.includes("in this book"));
    assert.equal(naming.edit.documentChanges[0].edits[0].newText, "; rp-rules: dialect 8.5\n");
    await client.stop();
  });

  it("is asked for its settings before the first check, and when they change", async () => {
    let section = { dialect: "8.5" };
    const answers = { "workspace/configuration": () => [section] };
    const client = await LspClient.start({ capabilities: { workspace: { configuration: true } }, answers });
    const book = await client.open(FREE_VARIABLE);
    await book.diagnostics();
    assert.ok(!client.all("textDocument/publishDiagnostics").some(({ diagnostics }) => hasFreeVariable(diagnostics)));
    section = null;
    await client.notify("workspace/didChangeConfiguration", { settings: null });
    await book.diagnostics(hasFreeVariable);
    await client.stop();
  });
});

describe("a request out of turn", () => {
  it("is refused before initialize, and after shutdown", async () => {
    const client = new LspClient();
    const initialize = () => client.request("initialize", { processId: null, rootUri: null, capabilities: {} });
    const symbols = () => client.request("workspace/symbol", { query: "" });
    await assert.rejects(symbols(), { code: -32002 });
    await initialize();
    await assert.rejects(initialize(), { code: -32600 });
    await client.request("shutdown");
    await client.open("(oops");
    for (const request of [symbols, () => client.request("shutdown")])
      await assert.rejects(request(), { code: -32600 });
    assert.deepEqual(client.received, []);
    const exited = new Promise((resolve) => client.process.on("exit", resolve));
    await client.notify("exit");
    assert.equal(await exited, 0);
  });
});

describe("the status of a book", () => {
  it("has the errors outside its theorems, and the release", async () => {
    const client = await LspClient.start({ capabilities: EXTENSION, settings: { release: "8.7" } });
    const book = await client.open("(defthmrp good (equal x x))\n(defthmrp bad (equal x y))\n(defun f (x)");
    const { problems, release } = await book.status(({ theorems }) => theorems[1]?.mark === "failed");
    assert.deepEqual([problems.map((problem) => problem.slice(0, 7)), release.name], [["Line 3:"], "8.7"]);
    await client.stop();
  });
});
