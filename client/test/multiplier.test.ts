import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

describeWith(["codeServer", "chromium", "yosys"], "Prove a Multiplier, in VS Code", () => {
  const code = new VsCode();
  const design = readFileSync(join(__dirname, "../../examples/multiplier/booth4.sv"), "utf8");
  before(() => code.start({ "booth4.sv": design }));
  after(() => code.stop());

  it("writes the book of the open design, opens it and proves it", async () => {
    const { page } = code;
    const prompt = (title) => page.locator(".quick-input-title", { hasText: title }).waitFor();
    await code.open("booth4.sv");
    await code.command("Prove a Multiplier");
    await prompt("The multiplier's module");
    await page.keyboard.press("Enter");
    for (const title of ["What it computes", "Inputs to hold constant", "Clock edges"]) {
      await prompt(title);
      await page.keyboard.press("Enter");
    }
    await page.locator(".quick-input-list .monaco-list-row", { hasText: /^Signed/ }).click();
    await prompt("The book to write");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "booth4.sv" }).waitFor();
    await page.locator(".quick-input-action", { hasText: "OK" }).click();
    await page.locator(".statusbar-item", { hasText: "RP: 4 proved" }).waitFor();
  });
});
