// Follows docs/tutorial.md in a real VS Code and takes the pictures in docs/images. It needs CODE_SERVER and chromium,
// and ACL2 for the picture in the README.
// Usage: node scripts/screenshots.mjs [FOLDER]. With a folder, every picture is written there in both themes.
import { readFileSync } from "node:fs";
import { require } from "tsx/cjs/api";

const { VsCode } = require("../client/test/vscode.ts", import.meta.url);

const [folder] = process.argv.slice(2);
const THEMES = { light: "Default Light Modern", dark: "Default Dark Modern" };
const SETTINGS = {
  "workbench.activityBar.location": "hidden",
  "editor.hover.enabled": false,
  "editor.minimap.enabled": false,
  "editor.lightbulb.enabled": "off",
  "editor.occurrencesHighlight": "off",
  "breadcrumbs.enabled": false,
  "editor.renderLineHighlight": "none",
};
const BOOK = /```lisp\n([^]*?)```/.exec(readFileSync("docs/tutorial.md", "utf8"))[1];
const SETTLING_MILLISECONDS = 1000;

async function followTutorial(code, shoot) {
  const { page, view } = code;
  await code.open("masks.lisp");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.clickLens("not proved", "not proved", code.section("Fixes"));
  await code.click("(equal ($0logand (logand a b)");
  await code.section("Context").waitFor();
  await shoot("failed");

  await view.locator("#steps-tab").click();
  await view.locator(".row.failed").first().dblclick();
  await shoot("explorer");

  await view.locator("#goal-tab").click();
  await code.section("Fixes").getByText("side-condition").click();
  await view.locator("#divergence").waitFor();
  await page.keyboard.press("Control+S");
  await code.lens("✓ proved in").waitFor();
  await code.statusBar("RP: 3 proved");
  await shoot("fixed");

  await page.keyboard.press("Control+End");
  for (const input of ["(both 12 10)", ":trans (logand a b c)"]) await code.evaluate(input);
  await code.click("(def-rp-rule lo$0gand-to-both");
  await code.section("Where it fired").waitFor();
  await shoot("console");
}

/** The tutorial's book before its fix, as ACL2 has checked it. */
async function takeOverview(code, shoot) {
  await code.open("masks.lisp");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("Check Book with ACL2");
  await code.gutterBar("refused");
  await code.clickLens("not proved", "not proved", code.section("Fixes"));
  await code.click("(equal ($0logand (logand a b)");
  await code.section("Context").waitFor();
  await shoot("overview");
}

for (const [theme, name] of Object.entries(THEMES)) {
  for (const tour of [followTutorial, takeOverview]) {
    // The manual is light, and the README dark.
    if (!folder && (tour === takeOverview) !== (theme === "dark")) continue;
    const code = new VsCode();
    try {
      if (tour === takeOverview) code.configureMachine({ "rpRules.acl2": process.env.ACL2 ?? "acl2" });
      const settings = { ...SETTINGS, "workbench.colorTheme": name };
      await code.start(
        { "masks.lisp": BOOK },
        { settings, viewport: { width: 1400, height: 720 }, deviceScaleFactor: 1.25 },
      );
      await tour(code, async (picture) => {
        await code.page.waitForTimeout(SETTLING_MILLISECONDS);
        await code.page.screenshot({
          path: folder ? `${folder}/${picture}-${theme}.png` : `docs/images/${picture}.png`,
        });
      });
    } finally {
      await code.stop();
    }
  }
}
