import assert from "node:assert/strict";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HEADER, RULES, USELESS_RULES, userOf } from "../../server/test/support/folders";
import { describeWith, tools } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const NOTES = `(in-package "ACL2")\n\n(defun rest-of (x)\n  (and (nthcdr 1) x\n       t))\n`;

describeWith(["codeServer", "chromium", "acl2"], "a project in VS Code", () => {
  let code, page;
  const problem = (text) => page.locator(".markers-panel .monaco-list-row", { hasText: text });
  const testRow = (label) => page.locator(`.test-explorer .monaco-list-row[aria-label^="${label}"]`);
  const suggestion = (text) =>
    code.editor.locator(".suggest-widget.visible .monaco-list-row", { hasText: text }).first();

  function writeRules(text) {
    mkdirSync(join(code.folder, "lib"), { recursive: true });
    writeFileSync(join(code.folder, "lib/rules.lisp"), text);
  }

  before(async () => {
    code = new VsCode();
    code.configureMachine({ "rpRules.acl2": tools.acl2, "rpRules.liveAcl2": "never" });
    const books = {
      "notes.lisp": NOTES,
      "own.lisp": RULES,
      "near.lisp": userOf("own"),
      "far.lisp": userOf("lib/rules"),
    };
    await code.start({ ...books, "broken.lisp": `${HEADER}(defun f (x)\n` });
    ({ page } = code);
    await code.open("notes.lisp");
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("shows the closed books in the Problems and Testing views, and follows a folder that comes and goes", async () => {
    await code.command("Testing: Focus on Test Explorer View");
    await code.command("View: Focus Problems");
    await testRow("near.lisp (Passed").waitFor();
    await testRow("broken.lisp (Failed").waitFor();
    await problem("There is no book").waitFor();
    writeRules(RULES);
    await testRow("far.lisp (Passed").waitFor();
    rmSync(join(code.folder, "lib"), { recursive: true });
    await problem("There is no book").waitFor();
    writeRules(USELESS_RULES);
    await problem("Not proved").waitFor();
    await testRow("far.lisp (Failed").waitFor();
  });

  it("moves and edits by form from the keyboard", async () => {
    await code.click("$0(and");
    for (const key of ["d", "f", "d", "Period", "u", "w"]) await page.keyboard.press(`Control+Alt+${key}`);
    await code.pointAt("((nthcdr");
    await page.keyboard.type("consp ");
    assert.equal(await code.save("notes.lisp"), NOTES.replace("(nthcdr 1) x", "(consp (nthcdr 1 x))"));
  });

  it("shows ACL2's definition and topic in a hover", async () => {
    await page.keyboard.press("Control+J");
    const hover = await code.hover("nth$0cdr", "Common Lisp function");
    assert.match(await hover.innerText(), /defun\snthcdr/);
    await page.keyboard.press("Escape");
  });

  it("completes the path of a system book, folder by folder", async () => {
    await page.keyboard.press("Control+End");
    await page.keyboard.type('(include-book "ih', { delay: 30 });
    await suggestion("ihs/").click();
    await suggestion("basic-definitions").click();
    assert.match(await code.save("notes.lisp"), /\n\(include-book "ihs\/basic-definitions" :dir :system\)$/);
  });

  it("updates the includes of a book that is renamed", async () => {
    await code.open("own.lisp");
    await code.statusBar("RP: 1 assumed");
    await code.command("File: Reveal Active File in Explorer View");
    await page.locator(".explorer-folders-view .monaco-list:focus .focused", { hasText: "own.lisp" }).waitFor();
    await page.keyboard.press("F2");
    await page.locator(".explorer-folders-view input").fill("laws.lisp");
    await page.keyboard.press("Enter");
    await page.locator(".monaco-dialog-box .monaco-button", { hasText: "OK" }).click();
    await code.open("near.lisp");
    await code.pointAt('(include-book "laws")');
    await code.statusBar("RP: 1 proved");
    assert.equal(await code.save("near.lisp"), userOf("laws"));
  });

  it("certifies a book", async () => {
    await code.open("notes.lisp");
    await code.command("RP Rules: Certify Book");
    await code.notification("ACL2 certified notes.lisp.").waitFor();
    assert.ok(existsSync(join(code.folder, "notes.cert")));
  });
});
