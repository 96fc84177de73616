import assert from "node:assert/strict";
import { fanBook, HOSTILE, HOSTILE_NAME, MASKS, STUCK_MASKS } from "../../server/test/support/editor-books";
import { describeWith } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const LARGE = `(defstub pair (x y) t) (rp-thm (let* ((x innermost) ${"(x (pair (car x) x)) ".repeat(30)}) x))`;
const BIND_FREE = `(defstub f (x) t)
(def-rp-rule f-is-its-choice (implies (and (bind-free (list (cons 'y x)) (y)) (equal x y)) (equal (f x) y)))
(defthmrp chosen (equal (f a) a) :rule-classes nil)
`;
const BOOKS = {
  "bind-free.lisp": BIND_FREE,
  "large.lisp": LARGE,
  "masks.lisp": MASKS,
  "stuck.lisp": STUCK_MASKS,
  "hostile.lisp": HOSTILE,
  "fan.lisp": fanBook(17),
};

describeWith(["codeServer", "chromium"], "the packaged extension in VS Code", () => {
  let code, page;
  const statusBar = (text) => code.statusBar(text);
  const selectedRow = (text) => code.view.locator('.row[aria-selected="true"]', { hasText: text }).waitFor();
  const closeView = () => page.locator(".tab", { hasText: "Goal" }).click({ button: "middle" });

  before(async () => {
    code = new VsCode();
    await code.start(BOOKS);
    ({ page } = code);
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("proves a book on opening, and marks the gutter and the status bar", async () => {
    await code.open("masks.lisp");
    await code.lens("✓ proved").waitFor();
    await statusBar("RP: 1 proved, 2 assumed");
    await page.waitForFunction(() =>
      [...document.querySelectorAll(".glyph-margin-widgets > div")].some((mark) =>
        getComputedStyle(mark).backgroundImage.includes("proved-assuming.svg"),
      ),
    );
  });

  it("shows the error after an edit is saved", async () => {
    await code.click("(wide a b) $0c");
    await page.keyboard.type("d");
    await code.lens("changed since its last proof").waitFor();
    await page.keyboard.press("Control+S");
    await code.editor.locator(".squiggly-error").first().waitFor();
    await statusBar("RP: 1 failed");
  });

  it("proves unsaved text from the lens", async () => {
    await code.click("(wide a b) $0dc");
    await page.keyboard.press("Delete");
    await page.keyboard.press("Delete");
    await page.keyboard.type("(car (cons c 0))");
    await code.clickLens("changed since its last proof", "Prove this theorem", code.lens("✓ proved"));
    assert.equal(await page.locator(".tab.dirty").count(), 1);
  });

  it("shows the steps in a hover, whose link opens the trace", async () => {
    const hover = await code.hover("tr$0ees-agree", "Steps");
    assert.match(await hover.innerText(), /proved in[^]*mix-to-wide/);
    await hover.getByText("Open the trace").click();
    await code.view.getByText("The conjecture rewrites to true.").waitFor();
  });

  it("explores a trace from the keyboard, and goes to a rule's source", async () => {
    await code.view.locator("#rule").selectOption("mix-to-wide");
    await selectedRow("(mix a b)");
    await code.view.locator("#tree").focus();
    for (const key of ["ArrowDown", "ArrowRight", "ArrowDown", "ArrowRight", "ArrowDown"])
      await page.keyboard.press(key);
    await selectedRow("side-condition used");
    for (const key of ["ArrowLeft", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
    await code.view.locator("#detail .after .changed", { hasText: "(wide" }).waitFor();
    await page.keyboard.press("Enter");
    await statusBar(/Ln 7, Col \d+ \(11 selected\)/);
  });

  it("rewrites a typed term, and then follows the cursor again", async () => {
    await page.keyboard.press("Control+End");
    await code.command("RP Rules: Rewrite a Term");
    await page.getByText("The term to rewrite").first().waitFor();
    await page.keyboard.type("(mix 1 2)\n");
    await code.view.getByText("It rewrites to (wide 1 2).").waitFor();
    await code.click("(defstub");
    await code.view.getByText("Put the cursor in a theorem to see its steps.").waitFor();
    await closeView();
  });

  it("lists the theorems in the Testing view", async () => {
    await code.open("stuck.lisp");
    await code.lens("not proved").waitFor();
    await code.command("Testing: Focus on Test Explorer View");
    await page.locator('.test-explorer .monaco-list-row[aria-label^="stuck.lisp (Failed"]').click();
    const theorem = page.locator(".test-explorer .monaco-list-row", { hasText: /trees-agree.*not proved/ });
    await theorem.hover();
    await theorem.getByLabel("Go to Theorem").click();
    await statusBar("Ln 17, Col 1");
  });

  it("proves unsaved text from the Testing view's Run button, and prints the verdict", async () => {
    await code.click("(wide a b) $0c");
    await page.keyboard.type("d");
    await code.lens("changed since its last proof").waitFor();
    const theorem = page.locator(".test-explorer .monaco-list-row", { hasText: "trees-agree" });
    await theorem.hover();
    await theorem.getByLabel("Run Test").click();
    await code.lens("not proved").waitFor();
    await page.locator(".panel .xterm-rows", { hasText: /trees-agree:\s✗\snot\sproved/ }).waitFor();
    await code.command("View: Toggle Panel Visibility");
    await code.click("(wide a b) $0dc");
    await page.keyboard.press("Delete");
    await code.lens("changed since its last proof").waitFor();
    await page.keyboard.press("Control+S");
    await code.lens("not proved").waitFor();
  });

  it("links a diagnostic to its section of the manual", async () => {
    await (await code.hover("tr$0ees-agree", "proof-failed")).locator("a.code-link").click();
    await code.view.locator("#proof-failed").waitFor();
    await page.locator(".tab", { hasText: "diagnostics.md" }).click({ button: "middle" });
  });

  it("applies a quick fix, after which the theorem is proved", async () => {
    await code.click("tr$0ees-agree");
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget", { hasText: "(integerp c)" }).waitFor();
    await page.keyboard.press("Enter");
    await code.pointAt("(integerp c)");
    await page.keyboard.press("Control+S");
    await code.lens("✓ proved").waitFor();
  });

  it("shows markup from a book as plain text", async () => {
    const markup =
      'img[src="x"], b, .codicon-bug, [data-href*="quit"]:not([data-href*="showTrace"]), [href*="quit"]:not([href*="showTrace"])';
    await code.open("hostile.lisp");
    await code.lens("not proved").waitFor();
    const hover = await code.hover("<b>u$0ses", "Steps");
    assert.ok((await hover.innerText()).includes(HOSTILE_NAME));
    assert.equal(await page.locator(".editor-instance, .test-explorer").locator(markup).count(), 0);
    await page.keyboard.press("Escape");
    const row = code.view.locator(".row", { hasText: HOSTILE_NAME });
    await code.clickLens("not proved", "Trace", row);
    await row.click();
    await code.view.locator("#detail", { hasText: "<b>bold</b>" }).waitFor();
    await code.view.locator("#input").fill(`:pe ${HOSTILE_NAME}`);
    await page.keyboard.press("Enter");
    await code.view.locator("#goal-tab").click();
    for (const pane of ["#sections", "#log"]) await code.view.locator(pane, { hasText: HOSTILE_NAME }).waitFor();
    assert.equal(await code.view.locator(markup).count(), 0);
    await closeView();
  });

  it("offers the dialect that a rule needs, and then proves with it", async () => {
    await code.open("bind-free.lisp");
    await code.lens("rejected").waitFor();
    await code.click("(bind$0-free");
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget", { hasText: "Use the extended dialect" }).waitFor();
    await page.keyboard.press("Enter");
    await code.lens("✓ proved").waitFor();
    const row = code.view.locator(".row", { hasText: "f-is-its-choice" });
    await code.clickLens("✓ proved", "Trace", row);
    await row.dblclick();
    await code.view.locator(".row", { hasText: "→ '((y . a))" }).waitFor();
    await closeView();
  });

  it("leads to the setting when no ACL2 is set", async () => {
    await code.command("Check Book with ACL2");
    await code.notification("No ACL2 is set").getByText("Open Settings").click();
    await page.locator(".settings-editor").getByText("The ACL2 executable").waitFor();
  });

  it("opens the tutorial, with its pictures", async () => {
    await code.command("Open the Tutorial");
    await code.view
      .locator("img")
      .first()
      .evaluate((image) => image.decode());
    await page.locator(".tab", { hasText: "tutorial.md" }).click({ button: "middle" });
  });

  it("folds a large term, and unfolds it on a click", async () => {
    await code.open("large.lisp");
    const result = code.view.locator("#detail .after");
    await code.clickLens("Trace", "Trace", result.locator(".fold"));
    assert.equal(await result.getByText("innermost").count(), 0);
    await result.locator(".fold").first().click();
    await result.getByText("innermost").first().waitFor();
    await closeView();
  });

  it("reaches the end of a trace of a million steps, with only a screenful on the page", async () => {
    await code.open("fan.lisp");
    await statusBar("RP: 2 proved");
    await code.click("fans-out (equal");
    await code.command("RP Rules: Show Trace");
    await code.view.getByText(/ 1,\d{3},\d{3} steps/).waitFor();
    await code.view.locator("#tree").press("End");
    await selectedRow("(equal 0 0)");
    assert.ok((await code.view.locator(".row").count()) < 50);
  });
});
