import assert from "node:assert/strict";
import { STUCK_MASKS } from "../../server/test/support/editor-books";
import { describeWith } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const BOOKS = {
  "stuck.lisp": STUCK_MASKS,
  "large.lisp": `(defstub pair (x y) t)\n(rp-thm (let* ((x innermost) ${"(x (pair (car x) x)) ".repeat(30)}) x))`,
  "values.lisp": "(defun twice (x) (* 2 x))\n\n(twice (+ 20 1))\n",
};

describeWith(["codeServer", "chromium"], "the goal view in VS Code", () => {
  let code, page, view;
  const titled = (text) => view.locator("#title", { hasText: text }).waitFor();

  before(async () => {
    code = new VsCode();
    await code.start(BOOKS);
    ({ page, view } = code);
    await code.command("View: Toggle Primary Side Bar Visibility");
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("opens from a verdict, with the first difference marked and the reason", async () => {
    await code.open("stuck.lisp");
    await code.clickLens("not proved", "not proved", code.section("Why it is stuck").getByText("(integerp c)"));
    assert.match(await view.locator("#verdict").innerText(), /not proved.*by our rewriter/);
    assert.deepEqual(await code.section("What is left").locator(".changed").allInnerTexts(), ["(mix", "(wide"]);
  });

  it("follows the cursor to a subterm and to a rule", async () => {
    await code.click("($0mix a b)");
    await code.section("Rules for mix").getByText("fired, and gave").waitFor();
    await code.section("Context").getByText("integerp").first().waitFor();
    await code.click("def-rp-rule mix$0-to-wide");
    await titled("mix-to-wide");
    await code.section("Where it fired").getByText("matched but did not apply once").waitFor();
  });

  it("goes to a name's source, and stays on its theorem meanwhile", async () => {
    await code.section("Where it fired").getByText("trees-agree").click();
    await titled("trees-agree");
    await code.section("What is left").getByRole("button", { name: "wide" }).first().click();
    await code.statusBar(/\(4 selected\)/);
    await view.locator("#steps-tab").click();
    await view.getByText("The conjecture does not rewrite to true.").waitFor();
    await page.keyboard.press("ArrowLeft");
    await view.locator('#goal-tab[aria-selected="true"]').waitFor();
  });

  it("stays pinned through an edit elsewhere, and shows where the new trace leaves the old", async () => {
    await view.locator("#pin").click();
    await code.click("$0(rp-attach-sc");
    await page.keyboard.insertText("(def-rp-rule always (equal (mix x y) (wide x y)))");
    await page.keyboard.press("ArrowLeft");
    await code.section("What is left").getByText("it rewrites to t").waitFor();
    await titled("trees-agree");
    await view.getByText("Since the edit").click();
    await view.locator('.row[aria-selected="true"]', { hasText: "always" }).waitFor();
    await view.getByText("Dismiss").click();
    await view.locator("#divergence").waitFor({ state: "hidden" });
    await view.locator("#goal-tab").click();
    await view.locator("#pin").click();
    await titled("always");
    await page.keyboard.press("Escape");
    await page.locator(".editor-instance .monaco-editor.focused").waitFor();
    await code.command("File: Revert File");
    await page.locator(".tab.dirty").waitFor({ state: "detached" });
  });

  it("applies a fix, after which it shows what the proof assumes", async () => {
    await code.click("tr$0ees-agree");
    await code.section("Fixes").getByText("(integerp c)").click();
    await code.section("What it assumes").getByText("mix-to-wide").waitFor();
  });

  it("folds a part, and finds a name in a part that is out of sight", async () => {
    await code.open("large.lisp");
    await code.click("rp$0-thm");
    const result = code.section("It rewrites to");
    await result.locator(".paren").first().click();
    assert.equal(await result.locator(".entry").innerText(), "(pair …)");
    await page.keyboard.press("Control+F");
    await page.keyboard.type("inner");
    await code.section("Found").locator("mark", { hasText: "innermost" }).first().waitFor();
    await view.locator("#search").fill("");
  });

  it("shows an expression's value inline, and evaluates the list at the cursor", async () => {
    await code.open("values.lisp");
    assert.ok(await view.locator("#title").isVisible(), "a book that is opened from the view does not cover it");
    await code.editor.getByText(/⇒\s42/).waitFor();
    await code.click("(+ $020");
    await page.keyboard.press("Control+Alt+X");
    await view.locator(".exchange", { hasText: /\(\+ 20 1\)\s*21/ }).waitFor();
  });

  it("answers at the console with no ACL2, and keeps its history over a reload", async () => {
    assert.match(await code.evaluate(":pe twice"), /\(defun twice \(x\) \(\* 2 x\)\)/);
    assert.match(await code.evaluate(":trans (+ 1 x)"), /\(binary-\+ '1 x\)/);
    await page.keyboard.type("(twice\n4)\n");
    await view.locator(".exchange", { hasText: /4\)\s*8/ }).waitFor();
    await code.command("File: Save All");
    await page.locator(".tab.dirty").waitFor({ state: "detached" });
    await code.command("Developer: Reload Window");
    await view.locator("#log").waitFor({ state: "hidden" });
    await view.locator("main:has(#log[hidden]) #title", { hasText: /./ }).waitFor();
    await view.locator("#input").press("ArrowUp");
    assert.equal(await view.locator("#input").inputValue(), "(twice\n4)");
  });
});
