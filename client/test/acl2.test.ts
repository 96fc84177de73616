import assert from "node:assert/strict";
import { describeWith, tools } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const BOOK = "(defthm one (equal (append nil x) x))\n\n(defstub f (x) t)\n(defthm two (equal (f x) 3))\n";

describeWith(["codeServer", "chromium", "acl2"], "Check with ACL2 in VS Code", () => {
  let code;
  before(async () => {
    code = new VsCode();
    code.configureMachine({ "rpRules.acl2": tools.acl2 });
    await code.start({ "book.lisp": BOOK }, { asksForTrust: true });
  });
  after(() => code.stop());

  it("checks a book in Restricted Mode, and offers ACL2 only once the workspace is trusted", async () => {
    const { page } = code;
    await page.getByText("No, I don't trust").click();
    await code.open("book.lisp");
    await code.lens("assumed").first().waitFor();
    assert.equal(await code.lens("Check with ACL2").count(), 0);
    await code.command("Check Book with ACL2");
    await code.notification("ACL2 is run only in a trusted workspace").getByText("Manage Workspace Trust").click();
    await page
      .locator(".workspace-trust-editor")
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await code.open("book.lisp");
    await code.lens("Check with ACL2").first().waitFor();
  });

  it("certifies from the lens, marks a refusal, and shows the log", async () => {
    await code.lens("Check with ACL2").first().getByText("Check with ACL2").click();
    await code.lens("✓ certified by ACL2").waitFor();
    await code.command("Check Book with ACL2");
    await code.editor.locator(".squiggly-error").first().waitFor();
    await code.command("Show ACL2 Log");
    await code.page
      .locator(".panel .view-line", { hasText: /DEFTHM\sTWO|SKIP-PROOFS/ })
      .first()
      .waitFor();
  });
});
