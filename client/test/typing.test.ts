import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const TYPED = readFileSync(join(__dirname, "../../test-fixtures/editor/typed.lisp"), "utf8");

describeWith(["codeServer", "chromium"], "typing in VS Code, with its default settings", () => {
  let code, page;
  const suggestions = () => code.editor.locator(".suggest-widget.visible .monaco-list-row");

  before(async () => {
    code = new VsCode();
    await code.start({ "typed.lisp": "" });
    ({ page } = code);
    await code.open("typed.lisp");
    await code.statusBar(/ACL2 8\.\d/);
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("gives the very book that is typed key by key, indented, and proves it", async () => {
    for (const line of TYPED.trimEnd().split("\n")) {
      await code.waitForColumn(line.search(/\S|$/) + 1);
      await page.keyboard.type(line.trim(), { delay: 15 });
      // These lines end in a word, so Enter meets an open list of suggestions.
      if (line.trim() === "y") await suggestions().first().waitFor();
      await page.keyboard.press("Enter");
    }
    await code.waitForColumn(1);
    assert.equal(await code.save("typed.lisp"), TYPED);
    await code.statusBar("RP: 1 proved, 1 assumed");
  });

  it("counts no character as a bracket", async () => {
    const line = code.editor.locator(".view-line", { hasText: "*brackets*" });
    assert.equal((await line.locator('[class*="bracket-highlighting"]').allInnerTexts()).join(""), "(())");
    assert.equal(await code.editor.locator(".unexpected-closing-bracket").count(), 0);
  });

  it("offers an event's skeleton after its parenthesis, and no internal name", async () => {
    await page.keyboard.type("(defstub", { delay: 15 });
    await suggestions().filter({ hasText: "about which nothing is known" }).waitFor();
    await page.waitForFunction(() => document.querySelectorAll(".suggest-widget .monaco-list-row").length === 2);
    await page.keyboard.press("Tab");
    await page.keyboard.type("wide");
    assert.equal(await code.save("typed.lisp"), `${TYPED}(defstub wide (x) t)`);
    await page.keyboard.press("Escape");
  });

  it("shows the signature in the status bar, and over the text only on request", async () => {
    await page.keyboard.press("End");
    await page.keyboard.type("\n(def-rp-rule r\n", { delay: 15 });
    await code.waitForColumn(3);
    await page.keyboard.type("(equal (mix a ", { delay: 15 });
    await code.statusBar("(mix x ‹y›)");
    const popUp = code.editor.locator(".parameter-hints-widget.visible");
    assert.equal(await popUp.count(), 0);
    await page.keyboard.press("Control+Shift+Space");
    await popUp.waitFor();
    await page.keyboard.press("Escape");
  });

  it("shows an unclosed form as an error in the status bar and in the Testing view's total", async () => {
    await page.keyboard.press("Shift+End");
    await page.keyboard.press("Delete");
    await page.keyboard.press("Control+S");
    await code.statusBar("RP: 1 error, 1 proved");
    await page.locator(".statusbar-item", { hasText: "RP: 1 error" }).locator(".codicon-error").waitFor();
    await code.command("Testing: Focus on Test Explorer View");
    await page.locator('.test-explorer .monaco-list-row[aria-label^="typed.lisp (Failed"]').click();
    await page.locator(".result-summary", { hasText: "1/2" }).locator(".codicon-testing-failed-icon").waitFor();
  });
});
