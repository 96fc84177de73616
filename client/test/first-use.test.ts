import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MASKS } from "../../server/test/support/editor-books";
import { describeWith } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

describeWith(["codeServer", "chromium"], "the first use of the extension in VS Code", () => {
  let code, page;
  const hasLoaded = (picture) => picture.evaluate((image) => image.decode().then(() => image.naturalWidth > 100));

  before(async () => {
    code = new VsCode();
    await code.start({ "masks.lisp": MASKS });
    ({ page } = code);
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("leads from the walkthrough to a failed proof, and through its fix to a proved one", async () => {
    await code.command("RP Rules: Get Started");
    assert.ok(await hasLoaded(page.locator(".getting-started-media img")));
    await page.locator(".getting-started-step").getByText("Open a Sample Book").click();
    await code.lens("not proved").waitFor();
    await code.click("th$0ree-masks");
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget", { hasText: "side-condition" }).waitFor();
    await page.keyboard.press("Enter");
    await code.pointAt("rp-attach-sc");
    await code.command("RP Rules: Prove This Book");
    await code.statusBar(/RP: \d proved(?!.*failed)/);
  });

  it("leaves Lisp files to another language, and takes them back", async () => {
    async function choose(label) {
      await code.command("RP Rules: Choose Which Lisp Files Are ACL2");
      await page.locator(".quick-input-title", { hasText: "files as" }).waitFor();
      await page.locator(".quick-input-list .monaco-list-row", { hasText: `${label}in this workspace` }).click();
      await page.locator('[id="status.editor.mode"]', { hasText: label }).waitFor();
      return JSON.parse(readFileSync(join(code.folder, ".vscode/settings.json"), "utf8"))["files.associations"];
    }
    await code.command("View: Join All Editor Groups");
    await code.open("masks.lisp");
    await code.lens("✓ proved").waitFor();
    assert.deepEqual(await choose("Plain Text"), { "*.lisp": "plaintext", "*.lsp": "plaintext" });
    await code.lens("✓ proved").waitFor({ state: "detached" });
    await choose("ACL2");
    await code.lens("✓ proved").waitFor();
  });

  it("has a page with its icon and pictures", async () => {
    await code.command("Extensions: Show Enabled Extensions");
    await page.locator(".extension-list-item", { hasText: "RP Rules" }).first().click();
    assert.ok(await hasLoaded(page.locator('.extension-editor img.icon[src*="icon.png"]')));
    assert.ok(await hasLoaded(code.view.locator("img").first()));
  });
});
