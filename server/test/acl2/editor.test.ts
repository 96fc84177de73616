import assert from "node:assert/strict";
import { EXTENSION, LspClient } from "../support/lsp-client";
import { describeWith, tools } from "../support/tools";
import { assertGone, descendantsOf, hidden, scratchCache, SPIN } from "./support";

const BOOK = `(defthm one (equal (append nil x) x))
(defthm two (equal (cdr (cons x y)) y) :rule-classes nil)
(defstub f (x) t)
(defthm three (equal (f x) 3))
`;
const isCertified = ({ summary }) => summary.includes("certified by ACL2");

describe("the editor with no ACL2 set", () => {
  it("starts nothing, and says what to set", async () => {
    const client = await LspClient.start({ capabilities: EXTENSION });
    const book = await client.open(BOOK + hidden("(defun g (x) x)"));
    await book.run("rp-rules.proveTheorem", { name: "three" });
    await book.run("rp-rules.certifyBook");
    assert.match(client.all("window/showMessage")[0].message, /No ACL2 is set/);
    assert.deepEqual(descendantsOf(client.process.pid), []);
    await client.stop();
  });
});

describeWith(["acl2"], "the editor with ACL2", () => {
  let client;
  scratchCache();
  beforeEach(async () => {
    const capabilities = { ...EXTENSION, window: { workDoneProgress: true } };
    client = await LspClient.start({ capabilities, settings: { acl2: tools.acl2 } });
  });
  afterEach(() => client.process.exitCode === null && client.stop());
  const output = () => client.all("rpRules/acl2Output").reduce((all, { text }) => all + text, "");

  it("certifies from the lens and the command, and keeps the verdicts above an edit", async () => {
    const book = await client.open(BOOK);
    const { command } = (await book.request("codeLens")).find(({ command }) => command.title === "Prove this theorem");
    await client.request("workspace/executeCommand", command);
    assert.deepEqual((await book.status(({ theorems }) => isCertified(theorems[0]))).theorems.map(isCertified), [
      true,
      false,
      false,
    ]);

    await book.run("rp-rules.certifyBook");
    const [refusal] = await book.diagnostics((found) => found.some(({ code }) => code === "acl2-refused"));
    assert.equal(refusal.range.start.line, 3);
    await client.until(() => output().includes("Key checkpoint"));
    assert.ok(client.all("$/progress").some(({ value }) => value.title === "Checking with ACL2"));

    await book.replace("(cons x y)) y", "(cons y x)) x");
    assert.deepEqual((await book.status()).theorems.map(isCertified), [true, false, false]);
    assert.deepEqual(await book.diagnostics(), []);

    const pids = descendantsOf(client.process.pid);
    await client.stop();
    await assertGone(pids);
  });

  it("imports what it cannot expand, unasked", async () => {
    const book = await client.open(`${hidden("(defun g (x) (cons x x))")}\n(rp-thm (equal (g 1) '(1 . 1)))`);
    await book.status(({ theorems }) => theorems[0].mark === "proved");
    assert.deepEqual(await book.diagnostics(), []);
  });

  it("ends ACL2 when its progress is cancelled", async () => {
    const book = await client.open(SPIN);
    await client.until(() => output().includes("spinning now"));
    const pids = descendantsOf(client.process.pid);
    const { token } = client.all("$/progress").find(({ value }) => value.title === "Importing from ACL2");
    await client.notify("window/workDoneProgress/cancel", { token });
    await book.diagnostics((found) => found.some(({ message }) => message.includes("ACL2 was stopped")));
    await assertGone(pids);
  });

  it("ends ACL2 when the setting is withdrawn", async () => {
    await (await client.open(BOOK)).run("rp-rules.certifyBook");
    const pids = descendantsOf(client.process.pid);
    await client.notify("workspace/didChangeConfiguration", { settings: { rpRules: { acl2: "" } } });
    await assertGone(pids);
  });
});
