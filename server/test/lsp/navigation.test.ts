import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { uriOf } from "../../src/lsp/uris";
import { LspClient } from "../support/lsp-client";

const BASE = '(in-package "RP")\r\n#| 😀 |# (defun twice (x) (+ x x))\r\n';
const OTHER = '(in-package "RP")\n(include-book "base")\n(defthm four (equal (twice 2) 4))';
const BOOK = '(in-package "RP")\n(include-book "base")\n(defthm six\n(equal (twice 3) 6))\n';

const rangeAt = (line, character, length) => ({
  start: { line, character },
  end: { line, character: character + length },
});
const edited = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "acl2", 0, text), edits);

describe("navigation over the protocol", () => {
  let folder, client, book, position;
  const uri = (name) => uriOf(join(folder, name));

  before(async () => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), "rp rules ")));
    writeFileSync(join(folder, "base.lisp"), `\ufeff${BASE}`, "utf16le");
    writeFileSync(join(folder, "other.lisp"), OTHER);
    client = await LspClient.start({ rootUri: uriOf(folder) });
    book = await client.open(BOOK, uri("unsaved.lisp"));
    position = book.positionOf("twice");
  });

  after(async () => {
    await client.stop();
    rmSync(folder, { recursive: true });
  });

  it("finds a definition in a closed book, at its exact position", async () => {
    assert.deepEqual(await book.request("definition", { position }), {
      uri: uri("base.lisp"),
      range: rangeAt(1, 16, 5),
    });
  });

  it("finds references in the workspace, and highlights in the book", async () => {
    const found = await book.request("references", { position, context: { includeDeclaration: false } });
    assert.deepEqual(found.map((location) => location.uri).sort(), [uri("other.lisp"), book.uri]);
    assert.deepEqual(await book.request("documentHighlight", { position }), [{ range: rangeAt(3, 8, 5), kind: 2 }]);
  });

  it("renames in open and closed books, and refuses with a reason", async () => {
    assert.deepEqual(await book.request("prepareRename", { position }), rangeAt(3, 8, 5));
    const { changes } = await book.request("rename", { position, newName: "doubled" });
    for (const [name, text] of Object.entries({ base: BASE, other: OTHER, unsaved: BOOK })) {
      assert.equal(edited(text, changes[uri(`${name}.lisp`)]), text.replace("twice", "doubled"));
    }
    await assert.rejects(book.request("rename", { position, newName: "six" }), /already defined/);
  });

  it("lists symbols, and sees a closed book change", async () => {
    const names = async (query) => (await client.request("workspace/symbol", { query })).map(({ name }) => name);
    assert.deepEqual((await book.request("documentSymbol"))[0].selectionRange, rangeAt(2, 8, 3));
    assert.deepEqual(await names("TWC"), ["twice"]);
    writeFileSync(join(folder, "other.lisp"), `${OTHER}\n(defstub twice-more (x) t)`);
    assert.deepEqual(await names("twice"), ["twice", "twice-more"]);
  });

  it("completes and shows a signature", async () => {
    const { items } = await book.request("completion", { position: book.positionOf("twi$0ce") });
    assert.deepEqual(items[0].textEdit, { range: rangeAt(3, 8, 3), newText: "twice" });
    const help = await book.request("signatureHelp", { position: book.positionOf("3") });
    const [{ label, parameters }] = help.signatures;
    assert.deepEqual([label, label.slice(...parameters[help.activeParameter].label)], ["(twice x)", "x"]);
  });

  it("encodes semantic tokens by its legend", async () => {
    const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
    const { data } = await book.request("semanticTokens/range", { range: rangeAt(3, 0, 1) });
    const [keyword, theorem] = ["keyword", "property"].map((type) => tokenTypes.indexOf(type));
    assert.deepEqual(data.slice(0, 10), [2, 1, 6, keyword, 0, 0, 7, 3, theorem, 1]);
  });

  it("folds, selects and indents", async () => {
    const options = { tabSize: 4, insertSpaces: true };
    assert.deepEqual(await book.request("foldingRange"), [{ startLine: 2, endLine: 3 }]);
    assert.deepEqual((await book.request("selectionRange", { positions: [position] }))[0].range, rangeAt(3, 8, 5));
    const expected = [{ range: rangeAt(3, 0, 0), newText: "  " }];
    assert.deepEqual(await book.request("formatting", { options }), expected);
    assert.deepEqual(await book.request("rangeFormatting", { options, range: rangeAt(2, 0, 3) }), []);
    assert.deepEqual(await book.request("onTypeFormatting", { options, position, ch: "\n" }), expected);
  });

  it("works in an untitled buffer, and has nothing for a book that is not open", async () => {
    const scratch = await client.open("(defstub f (x) t) (rp-thm (f a))");
    const found = await scratch.request("definition", { position: scratch.positionOf("f a") });
    assert.deepEqual(found, { uri: scratch.uri, range: rangeAt(0, 9, 1) });
    await scratch.close();
    assert.equal(await scratch.request("documentSymbol"), null);
  });
});
