import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, tools } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const BOOK = "(defthm one (equal (append nil x) x))\n\n(defstub f (x) t)\n(defthm two (equal (f x) 3))\n";

describeWith(["codeServer", "chromium", "acl2"], "Check with ACL2 in VS Code", () => {
  let code;
  before(async () => {
    code = new VsCode();
    mkdirSync(join(code.home, "data/Machine"), { recursive: true });
    writeFileSync(join(code.home, "data/Machine/settings.json"), JSON.stringify({ "rpRules.acl2": tools.acl2 }));
    await code.start({ "book.lisp": BOOK });
  });
  after(() => code.stop());

  it("certifies from the lens, marks a refusal, and shows the log", async () => {
    await code.open("book.lisp");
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
