// Follows docs/tutorial.md in a real VS Code and takes the pictures in docs/images. It needs CODE_SERVER and chromium.
// Usage: node scripts/screenshots.mjs [FOLDER]. With a folder, every picture is written there in both themes.
import { readFileSync } from "node:fs";
import { require } from "tsx/cjs/api";

const { VsCode } = require("../client/test/vscode.ts", import.meta.url);

const [folder] = process.argv.slice(2);
const THEMES = { light: "Default Light Modern", dark: "Default Dark Modern" };
const SETTINGS = {
  "workbench.activityBar.location": "hidden",
  "editor.hover.above": false,
  "editor.occurrencesHighlight": "off",
  "breadcrumbs.enabled": false,
  "editor.renderLineHighlight": "none",
};
const BOOK = /```lisp\n([^]*?)```/.exec(readFileSync("docs/tutorial.md", "utf8"))[1];
const SETTLING_MILLISECONDS = 1000;

/** The theme in which the manual shows each picture. */
const PICTURES = { failed: "light", "quick-fix": "light", explorer: "light", overview: "dark", profile: "dark" };

async function followTutorial(code, shoot) {
  const { page, explorer } = code;
  await code.open("masks.lisp");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.lens("not proved").waitFor();
  await code.hover("th$0ree-masks", "Steps");
  await shoot("failed");

  await page.keyboard.press("Escape");
  await code.lens("not proved").getByText("Trace").click();
  await explorer.locator(".row.failed").first().dblclick();
  await shoot("explorer");

  await code.click("th$0ree-masks");
  await page.keyboard.press("Control+.");
  await page.locator(".action-widget", { hasText: "side-condition" }).waitFor();
  await shoot("quick-fix");

  await page.keyboard.press("Enter");
  await code.pointAt("rp-attach-sc");
  await page.keyboard.press("Control+S");
  await code.lens("✓ proved").getByText("Trace").click();
  await explorer.getByText("rewrites to true").waitFor();
  await explorer.locator(".row.rule", { hasText: "logand-to-both" }).last().dblclick();
  await code.hover("(logand $0(logand a b)", "It carries");
  await shoot("overview");

  await page.keyboard.press("Escape");
  await explorer.locator("#profile-tab").click();
  await code.hover("(rp-attach-sc lo$0gand-to-both", "Fired in");
  await shoot("profile");
}

for (const [theme, name] of Object.entries(THEMES)) {
  const code = new VsCode();
  try {
    const settings = { ...SETTINGS, "workbench.colorTheme": name };
    await code.start(
      { "masks.lisp": BOOK },
      { settings, viewport: { width: 1360, height: 680 }, deviceScaleFactor: 1.25 },
    );
    await followTutorial(code, async (picture) => {
      if (!folder && PICTURES[picture] !== theme) return;
      await code.page.waitForTimeout(SETTLING_MILLISECONDS);
      await code.page.screenshot({ path: folder ? `${folder}/${picture}-${theme}.png` : `docs/images/${picture}.png` });
    });
  } finally {
    await code.stop();
  }
}
