import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Folder, HEADER, RULES, USELESS_RULES, userOf } from "../support/folders";
import { EXTENSION, LspClient, MODERN } from "../support/lsp-client";
import { describeWith, tools } from "../support/tools";

let client, folder;

async function start(books, { settings = {}, capabilities = EXTENSION, answers = {} } = {}) {
  folder = new Folder(books);
  client = await LspClient.start({
    rootUri: folder.uri(),
    capabilities,
    answers,
    settings: { findAcl2: false, ...settings },
  });
}

async function stop() {
  await client.stop();
  folder.remove();
}

const open = (name) => client.open(folder.read(name), folder.uri(name));
const run = (command, ...args) => client.request("workspace/executeCommand", { command, arguments: args });
const nameOf = (uri) => decodeURIComponent(uri.slice(folder.uri().length + 1));

/** The news of closed books since the last call, once there are so many verdicts among them. */
async function news(count) {
  const judged = () => client.all("rpRules/closedBook").filter(({ state }) => state !== "outdated");
  await client.until(() => judged().length >= count);
  const lines = judged().map(({ uri, state, status }) => `${nameOf(uri)} ${status?.theorems[0]?.mark ?? state}`);
  client.received = [];
  return lines;
}

function codesOf(name) {
  const last = client.all("textDocument/publishDiagnostics").findLast(({ uri }) => uri === folder.uri(name));
  return last?.diagnostics.map(({ code }) => code).join();
}

describe("the closed books of a workspace", () => {
  const books = {
    "a-top.lisp": userOf("m-user", "again"),
    "b-alone.lisp": RULES,
    "m-user.lisp": userOf("z/rules"),
    "z/rules.lisp": RULES,
  };
  afterEach(stop);

  it("are proved in dependency order, and again only as far as a change reaches", async () => {
    await start(books);
    const reached = (mark) => ["z/rules.lisp assumed", `m-user.lisp ${mark}`];
    assert.deepEqual(await news(4), [
      ...reached("proved-assuming"),
      "a-top.lisp proved-assuming",
      "b-alone.lisp assumed",
    ]);
    folder.write("z/rules.lisp", USELESS_RULES);
    await client.until(() => client.all("rpRules/closedBook").filter(({ state }) => state === "outdated").length === 3);
    await client.until(() => codesOf("m-user.lisp") === "proof-failed");
    assert.deepEqual((await news(3)).slice(0, 2), reached("failed"));
    await run("rp-rules.proveProject");
    assert.deepEqual(await news(0), []);
  });

  it("come and go with their files", async () => {
    await start({ "user.lisp": userOf("new/rules") });
    assert.deepEqual(await news(1), ["user.lisp unchecked"]);
    folder.write("new/rules.lisp", RULES);
    await client.until(() => codesOf("user.lisp") === "" && codesOf("new/rules.lisp") === "");
    folder.write("new/broken.lisp", `${HEADER}(defun f (x)`);
    await client.until(() => codesOf("new/broken.lisp") === "syntax");
    folder.remove("new");
    await client.until(() => codesOf("new/broken.lisp") === "" && /missing-book/.test(codesOf("user.lisp")));
  });

  it("are judged as they are saved, and keep what was proved while they were open", async () => {
    await start({ "rules.lisp": USELESS_RULES, "user.lisp": userOf("rules") });
    await news(2);
    const [rules, user] = [await open("rules.lisp"), await open("user.lisp")];
    const isProved = ({ proving, theorems }) => !proving && theorems[0].mark === "proved-assuming";
    await rules.replace("stringp", "integerp");
    await user.run("rp-rules.proveBook");
    await user.status(isProved);
    await news(2);
    // That proof rested on text that is not saved.
    await user.close();
    assert.deepEqual(await news(1), ["user.lisp failed"]);
    folder.write("rules.lisp", rules.text);
    await rules.save();
    assert.deepEqual(await news(1), ["user.lisp proved-assuming"]);

    const again = await open("user.lisp");
    const { theorems } = await again.status(isProved);
    await again.close();
    const { status } = await client.until(() => client.all("rpRules/closedBook").find(({ status }) => status));
    assert.equal(status.theorems[0].milliseconds, theorems[0].milliseconds);
  });

  it("are judged anew under other settings, for a client with only LSP too", async () => {
    const free = `${HEADER}(defstub f (x) t)\n(def-rp-rule r (implies (integerp y) (equal (f x) 0)))`;
    await start(
      { "free.lisp": free, "binary.lisp": "\0\0\0\x01\x02", "plain.lisp": "(defvar *x* #'car)" },
      { capabilities: MODERN },
    );
    await client.until(() => codesOf("free.lisp") === "free-variable" && codesOf("plain.lisp") === "");
    assert.equal(codesOf("binary.lisp"), "encoding");
    client.received = [];
    await client.notify("workspace/didChangeConfiguration", { settings: { rpRules: { dialect: "8.5" } } });
    await run("rp-rules.proveProject");
    assert.deepEqual([codesOf("free.lisp"), client.all("rpRules/closedBook")], ["", []]);
  });

  it("are only checked where proofs wait for a request", async () => {
    await start(books, { settings: { prove: "never" } });
    assert.ok((await news(4)).includes("m-user.lisp unproved"));
    await run("rp-rules.proveBook", { uri: folder.uri("m-user.lisp") });
    assert.deepEqual(await news(1), ["m-user.lisp proved-assuming"]);
    await run("rp-rules.proveProject");
    assert.equal((await news(3)).length, 3);
  });

  it("wait for a request when there are very many", async () => {
    await start(Object.fromEntries(Array.from({ length: 501 }, (_, index) => [`b${index}.lisp`, ""])));
    await client.until(() => client.all("window/logMessage").some(({ message }) => /too large/.test(message)));
    assert.deepEqual(await news(0), []);
    await run("rp-rules.proveProject");
    assert.equal((await news(0)).length, 501);
  });

  it("show their progress, which can be cancelled", async () => {
    const endless = `${HEADER}(defun fib (n) (if (or (zp n) (zp (- n 1))) 1 (+ (fib (- n 1)) (fib (- n 2)))))
      (add-rp-rule fib) (defthmrp slow (equal (fib 90) 1))`;
    await start({ "slow.lisp": endless }, { capabilities: { ...EXTENSION, window: { workDoneProgress: true } } });
    const { token, value } = await client.until(() => client.all("$/progress")[0]);
    assert.deepEqual([value.title, value.message], ["Checking the workspace", "0/1 slow.lisp"]);
    await client.notify("window/workDoneProgress/cancel", { token });
    await client.until(() => client.all("$/progress").some(({ value }) => value.kind === "end"));
    assert.deepEqual(await news(0), []);
  });
});

describe("structural editing over plain LSP", () => {
  after(stop);

  it("edits through the client, and moves its cursor", async () => {
    const capabilities = { workspace: { applyEdit: true }, window: { showDocument: { support: true } } };
    const answers = {
      "workspace/applyEdit": () => ({ applied: true }),
      "window/showDocument": () => ({ success: true }),
    };
    await start({}, { capabilities, answers });
    const book = await client.open("(and (f a)\n     b)");
    const position = book.positionOf("a)");
    assert.deepEqual(await book.run("rp-rules.upForm", { position }), book.positionOf("(f"));
    assert.deepEqual(client.all("window/showDocument")[0].selection.start, book.positionOf("(f"));
    await book.run("rp-rules.slurpForward", { position });
    const edits = client.all("workspace/applyEdit")[0].edit.changes[book.uri];
    assert.equal(TextDocument.applyEdits(TextDocument.create("", "", 0, book.text), edits), "(and (f a\n        b))");
  });
});

describeWith(["acl2"], "Certify Book", () => {
  after(stop);

  it("wants the books saved, and then certifies the book and what it needs, with progress", async () => {
    const books = {
      "base.lisp": '(in-package "ACL2")\n(defun f (x) x)',
      "top.lisp": '(in-package "ACL2")\n(include-book "base")\n(defthm a (equal (f x) x))',
    };
    const settings = { acl2: tools.acl2, liveAcl2: "never", project: "onRequest" };
    await start(books, { settings, capabilities: { ...EXTENSION, window: { workDoneProgress: true } } });
    const [base, top] = [await open("base.lisp"), await open("top.lisp")];
    const certify = async () => [
      await top.run("rp-rules.writeCertificates"),
      client.all("window/showMessage").at(-1).message,
    ];
    await base.replace("(x) x", "(y) y");
    assert.deepEqual(await certify(), [[], "Save base.lisp first. ACL2 certifies files."]);
    await base.close();
    const paths = ["base.lisp", "top.lisp"].map((name) => folder.path(name));
    assert.deepEqual(await certify(), [paths, "ACL2 certified top.lisp and one book that it needs."]);
    const isCertified = ({ theorems }) => /certified/.test(theorems[0].summary);
    await top.status(isCertified);
    assert.ok(client.all("$/progress").some(({ value }) => value.message === "top.lisp (2 of 2), line 3"));
    assert.deepEqual(await certify(), [[], "The certificate of top.lisp is up to date."]);
    folder.remove("top.cert");
    await top.status((status) => !isCertified(status));
  });
});
