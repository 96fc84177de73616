import assert from "node:assert/strict";
import { describeWith, environment87, tools } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const BOOK = `(in-package "ACL2")
(defthm one (equal (append nil x) x) :rule-classes nil)

(defstub f (x) t)
(defthm two (implies (consp x) (equal (f x) (f (car x)))))

(defun fork (n) (if (zp n) n (and (fork (- n 1)) (fork (- n 1)))))
(defthm three (equal (fork 9) 0) :rule-classes nil)
`;

describeWith(["codeServer", "chromium", "bareAcl287"], "live ACL2 8.7 in VS Code", () => {
  let code, page;
  const certified = (count) =>
    code
      .lens("✓ certified by ACL2")
      .nth(count - 1)
      .waitFor();

  before(async () => {
    code = new VsCode();
    const environment = { ...environment87, ACL2: tools.bareAcl287 };
    await code.start(
      { "book.lisp": BOOK },
      { asksForTrust: true, environment, settings: { "rpRules.findAcl2": undefined } },
    );
    ({ page } = code);
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("checks a book in Restricted Mode, and offers the ACL2 that it finds only once the workspace is trusted", async () => {
    await page.getByText("No, I don't trust").click();
    await code.open("book.lisp");
    await code.lens("proved").first().waitFor();
    await code.command("Check Book with ACL2");
    const refusal = code.notification("ACL2 is run only in a trusted workspace");
    await refusal.waitFor();
    assert.equal(await code.notification("Check books in the background").count(), 0);
    await refusal.getByText("Manage Workspace Trust").click();
    await page
      .locator(".workspace-trust-editor")
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await code.notification("Check books in the background").getByText("Use It").click();
    await code.open("book.lisp");
    await certified(2);
    await code.gutterBar("accepted");
  });

  it("marks a refusal, shows its checkpoint as a term, and has the log", async () => {
    await code.gutterBar("refused");
    const changed = code.section("ACL2's checkpoint").locator(".after .changed", { hasText: "(car" });
    await code.clickLens("not proved", "not proved", changed);
    await code.command("Show ACL2 Log");
    await page
      .locator(".panel .view-line", { hasText: /Summary|Time:/ })
      .first()
      .waitFor();
    await code.command("View: Toggle Panel Visibility");
  });

  it("checks on save, and lets an edit interrupt it", async () => {
    await code.click("(fork $09)");
    await page.keyboard.type("9");
    await page.keyboard.press("Control+S");
    await code.lens("ACL2 is at work").waitFor();
    await code.gutterBar("running");
    await page.keyboard.press("Backspace");
    await code.lens("ACL2 is at work").waitFor({ state: "detached" });
    await page.keyboard.press("Delete");
    await page.keyboard.type("8");
    await code.command("Prove This Theorem");
    await certified(2);
  });

  it("gives the console's forms to ACL2, and keeps none of them", async () => {
    assert.match(await code.evaluate("(defun g (x) (list x x)) (g (fork 2))"), /\(0 0\)/);
    assert.match(await code.evaluate(":pe g"), /ACL2 Error/);
    await code.view.locator("#evaluator").selectOption("ours");
    assert.match(await code.evaluate(":pe fork"), /fork is from this book/);
  });
});
