import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Folder, RULES, USELESS_RULES, userOf } from "../support/folders";
import { EXTENSION, LspClient } from "../support/lsp-client";

const markIs = (mark) => (status) => !status.proving && status.theorems[0].mark === mark;
const [isProved, isFailed, isUnchecked] = ["proved-assuming", "failed", "unchecked"].map(markIs);

describe("a workspace on disk", () => {
  let client, folder;

  async function start(books, { root = "", workspace = {} } = {}) {
    folder ??= new Folder();
    for (const [name, text] of Object.entries(books)) folder.write(name, text);
    const capabilities = { ...EXTENSION, workspace: { ...EXTENSION.workspace, ...workspace } };
    client = await LspClient.start({ rootUri: folder.uri(root), capabilities, settings: { project: "onRequest" } });
  }
  const open = (name) => client.open(folder.read(name), folder.uri(name));
  const nameOf = (uri) => decodeURIComponent(uri.slice(folder.uri().length + 1));

  /** The new text of each book that an edit changes. */
  function applied(edit) {
    const texts = (edit?.documentChanges ?? []).map(({ textDocument: { uri }, edits }) => [
      nameOf(uri),
      TextDocument.applyEdits(TextDocument.create(uri, "acl2", 0, folder.read(nameOf(uri))), edits),
    ]);
    return Object.fromEntries(texts);
  }

  async function move(from, to) {
    const files = [{ oldUri: folder.uri(from), newUri: folder.uri(to) }];
    return applied(await client.request("workspace/willRenameFiles", { files }));
  }

  afterEach(async () => {
    await client.stop();
    folder.remove();
    folder = undefined;
  });

  it("is still watched after an included book's folders are removed and made again", async () => {
    await start({ "lib/deep/rules.lisp": RULES, "user.lisp": userOf("lib/deep/rules") });
    const user = await open("user.lisp");
    await user.status(isProved);
    folder.remove("lib");
    await user.status(isUnchecked);
    folder.write("lib/deep/rules.lisp", RULES);
    await user.status(isProved);
    folder.write("lib/deep/rules.lisp", USELESS_RULES);
    await user.status(isFailed);
    // As git does it, with no pause.
    folder.remove("lib");
    folder.write("lib/deep/rules.lisp", RULES);
    await user.status(isProved);
    folder.write("lib/deep/rules.lisp", USELESS_RULES);
    await user.status(isFailed);
  });

  it("is watched by a client that can, and what lies outside it by the server", async () => {
    const books = { "in/lib/rules.lisp": RULES, "out/rules.lisp": RULES };
    await start(
      { ...books, "in/near.lisp": userOf("lib/rules"), "in/far.lisp": userOf("../out/rules") },
      { root: "in", workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    );
    const { registrations } = await client.until(() => client.all("client/registerCapability")[0]);
    assert.equal(registrations[0].method, "workspace/didChangeWatchedFiles");
    const [near, far] = [await open("in/near.lisp"), await open("in/far.lisp")];
    await Promise.all([near.status(isProved), far.status(isProved)]);
    folder.remove("in/lib");
    folder.write("out/rules.lisp", USELESS_RULES);
    await far.status(isFailed);
    await client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: folder.uri("in/lib"), type: 3 }] });
    await near.status(isUnchecked);
    // The client misses this one.
    folder.write("in/lib/rules.lisp", RULES);
    await near.status(isProved);
  });

  it("has one book where a link gives it two names", async () => {
    folder = new Folder({ "real/rules.lisp": RULES, "other/rules.lisp": USELESS_RULES });
    folder.link("link", "real");
    await start({ "user.lisp": userOf("link/rules"), "closed.lisp": userOf("link/rules") });
    const [user, rules] = [await open("user.lisp"), await open("real/rules.lisp")];
    await user.status(isProved);
    const edit = await rules.request("rename", { position: rules.positionOf("f (x)"), newName: "g" });
    assert.deepEqual(Object.keys(applied(edit)).sort(), ["closed.lisp", "real/rules.lisp", "user.lisp"]);
    await rules.replace("(x) t", "(x y) t");
    await user.diagnostics((found) => found.some(({ code }) => code === "arity"));
    await rules.close();
    await user.status(isProved);
    folder.link("link", "other");
    await user.status(isFailed);
  });

  it("renames once in a book that is reached through a link", async () => {
    folder = new Folder({ "real/rules.lisp": RULES, "real/user.lisp": userOf("rules") });
    folder.link("link", "real");
    await start({ "top.lisp": userOf("link/user", "again") });
    const top = await open("top.lisp");
    const edit = await top.request("rename", { position: top.positionOf("f 1"), newName: "g" });
    assert.deepEqual(Object.keys(applied(edit)).sort(), ["real/rules.lisp", "real/user.lisp", "top.lisp"]);
  });

  it("is named as the client spells it, when that is through a link", async () => {
    folder = new Folder({ "real/rules.lisp": RULES, "real/user.lisp": userOf("rules") });
    folder.link("link", "real");
    await start({}, { root: "link" });
    const user = await open("link/user.lisp");
    const { uri } = await user.request("definition", { position: user.positionOf("f 1") });
    assert.equal(nameOf(uri), "link/rules.lisp");
  });

  it("is searched in a folder that is added later, until that is removed", async () => {
    await start({ "a/rules.lisp": RULES, "b/user.lisp": userOf("../a/rules") }, { root: "a" });
    const rules = await open("a/rules.lisp");
    const renamed = async (event) => {
      await client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [], ...event } });
      const edit = await rules.request("rename", { position: rules.positionOf("f (x)"), newName: "g" });
      return Object.keys(applied(edit)).sort();
    };
    const folders = [{ uri: folder.uri("b"), name: "b" }];
    assert.deepEqual(await renamed({ added: folders }), ["a/rules.lisp", "b/user.lisp"]);
    assert.deepEqual(await renamed({ removed: folders }), ["a/rules.lisp"]);
  });

  it("keeps its includes right when a book or a folder is renamed or moved", async () => {
    const named = (book) =>
      `(in-package "ACL2")\n(add-include-book-dir :lib "lib")\n(include-book "${book}" :dir :lib)`;
    await start({
      "lib/rules.lisp": RULES,
      "lib/more.lisp": userOf("./rules"),
      "lib/cert.acl2": '(ld "../package.lsp") ; (include-book "rules")',
      "package.lsp": "",
      "top.lisp": '(encapsulate () (LOCAL (INCLUDE-BOOK "lib/rules")))\n(include-book "lib/rules" :dir :system)',
      "named.lisp": named("rules"),
    });
    assert.ok(client.capabilities.workspace.fileOperations.willRename);
    const top = (book) => folder.read("top.lisp").replace("lib/rules", book);
    assert.deepEqual(await move("lib/rules.lisp", "lib/laws.lisp"), {
      "lib/more.lisp": userOf("./laws"),
      "named.lisp": named("laws"),
      "top.lisp": top("lib/laws"),
    });
    assert.deepEqual(await move("lib/more.lisp", "a/b/more.lisp"), { "lib/more.lisp": userOf("../../lib/rules") });
    assert.deepEqual(await move("lib", "src/lib"), {
      "lib/cert.acl2": '(ld "../../package.lsp") ; (include-book "rules")',
      "top.lisp": top("src/lib/rules"),
      "named.lisp": named("rules").replace('"lib"', '"src/lib"'),
    });
    assert.deepEqual(await move("lib/rules.lisp", "lib/rules.old"), {});
  });
});
