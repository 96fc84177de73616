// Drives a real VS Code (code-server) in Chromium, with the packaged extension installed.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { tools } from "../../server/test/support/tools";

const ROOT = join(__dirname, "../..");

const QUIET_SETTINGS = {
  // The built-in extensions ignore --disable-telemetry, and nothing here may reach the network.
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "json.schemaDownload.enable": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  // As on the desktop. No editor setting differs from its default.
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  // Whether the machine has an ACL2 must not matter to a test that needs none.
  "rpRules.findAcl2": false,
};

const CHROMIUM_ARGUMENTS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** The extension, which each test process packages once. */
let packaged;

export class VsCode {
  home = mkdtempSync(join(tmpdir(), "rp-rules-vscode-"));
  /** The space in its name is on purpose. */
  folder = join(this.home, "my books");
  page;
  #server;
  #browser;

  /**
   * @param books texts by file name
   * @param options `asksForTrust` opens the folder in Restricted Mode; `environment` is VS Code's
   */
  async start(books, options = {}) {
    const {
      settings = {},
      asksForTrust = false,
      environment = process.env,
      viewport = { width: 1400, height: 900 },
      deviceScaleFactor = 1,
    } = options;
    mkdirSync(this.folder);
    for (const [name, text] of Object.entries(books)) writeFileSync(join(this.folder, name), text);
    this.configure(settings);
    const address = await this.#serve(asksForTrust, environment);
    // Chromium's sandbox cannot run as root; without it, Playwright passes --no-sandbox.
    const chromiumSandbox = process.getuid() !== 0;
    this.#browser = await chromium.launch({
      executablePath: tools.chromium,
      args: CHROMIUM_ARGUMENTS,
      chromiumSandbox,
    });
    this.page = await this.#browser.newPage({ viewport, deviceScaleFactor });
    this.page.setDefaultTimeout(90_000);
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  configure(settings) {
    mkdirSync(join(this.home, "data/User"), { recursive: true });
    writeFileSync(join(this.home, "data/User/settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  }

  /** The settings that a workspace cannot override. */
  configureMachine(settings) {
    mkdirSync(join(this.home, "data/Machine"), { recursive: true });
    writeFileSync(join(this.home, "data/Machine/settings.json"), JSON.stringify(settings));
  }

  async #serve(asksForTrust, environment) {
    const vsix = join(this.home, "rp-rules.vsix");
    if (packaged) writeFileSync(vsix, packaged);
    else execFileSync("npm", ["run", "--silent", "package", "--", "--out", vsix], { cwd: ROOT });
    packaged ??= readFileSync(vsix);
    const xdg = Object.fromEntries(["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, this.home]));
    const env = { ...environment, ...xdg, EXTENSIONS_GALLERY: "{}" };
    const folders = ["--user-data-dir", join(this.home, "data"), "--extensions-dir", join(this.home, "extensions")];
    execFileSync(tools.codeServer, [...folders, "--install-extension", vsix], { env });
    const quiet = ["telemetry", "update-check", ...(asksForTrust ? [] : ["workspace-trust"])].map(
      (what) => `--disable-${what}`,
    );
    const listening = ["--auth", "none", "--bind-addr", "127.0.0.1:0"];
    this.#server = spawn(tools.codeServer, [...folders, ...quiet, ...listening], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    return new Promise((resolve, reject) => {
      let output = "";
      this.#server.stdout.on("data", (chunk) => {
        const address = /listening on (http:\S+)\s/.exec((output += chunk))?.[1];
        if (address) resolve(address);
      });
      this.#server.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
    });
  }

  async stop() {
    await this.#browser?.close();
    if (this.#server?.exitCode === null) {
      process.kill(-this.#server.pid, "SIGKILL");
      await once(this.#server, "exit");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  get editor() {
    return this.page.locator(".editor-instance .monaco-editor").first();
  }

  /** The goal view, or another webview when that is the only one. */
  get view() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** The section of the goal view that has a title. */
  section(title) {
    return this.view.locator("details").filter({ has: this.view.locator("summary", { hasText: title }) });
  }

  /** Types into the goal view's console, and gives the answer. */
  async evaluate(text) {
    const count = await this.view.locator(".exchange").count();
    await this.view.locator("#input").fill(text);
    await this.page.keyboard.press("Enter");
    return this.view.locator(".exchange:not(.pending)").nth(count).innerText();
  }

  /** Waits until the gutter has a bar of one of ACL2's stages. */
  gutterBar(stage) {
    return this.page.waitForFunction((wanted) => {
      return [...document.querySelectorAll(".glyph-margin-widgets > div")]
        .map((mark) => /base64,([^"]*)/.exec(getComputedStyle(mark).backgroundImage)?.[1] ?? "")
        .some((picture) => atob(decodeURIComponent(picture)).includes(`acl2-${wanted}`));
    }, stage);
  }

  async command(title) {
    await this.#pick(`>${title}`, title);
  }

  async open(name) {
    await this.#pick(name, name);
    await this.page.locator(`.editor-instance .monaco-editor[data-uri$="${name}"]`).waitFor();
  }

  /** A webview that has just loaded takes the focus, which closes the list. */
  async #pick(typed, label, triesLeft = 8) {
    const { page } = this;
    const soon = { timeout: 10_000 };
    const input = page.locator(".quick-input-box input");
    if (!(await input.isVisible())) await page.locator(".command-center-center").click();
    try {
      await input.fill(typed, soon);
      await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click(soon);
    } catch (error) {
      if (triesLeft === 0) throw error;
      await this.#pick(typed, label, triesLeft - 1);
    }
  }

  /** The point on the screen at the start of the first visible `needle`, or at the `$0` in it. */
  async pointAt(needle) {
    const found = await this.page.waitForFunction(
      ([text, skipped]) => {
        for (const line of document.querySelectorAll(".editor-instance .view-line")) {
          let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(text);
          if (offset < 0) continue;
          offset += skipped;
          const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          while (offset >= nodes.nextNode().length) offset -= nodes.currentNode.length;
          const range = document.createRange();
          range.setStart(nodes.currentNode, offset);
          range.setEnd(nodes.currentNode, offset + 1);
          const { x, y, height } = range.getBoundingClientRect();
          return [x + 2, y + height / 2];
        }
      },
      [needle.replace("$0", ""), Math.max(0, needle.indexOf("$0"))],
    );
    return found.jsonValue();
  }

  async click(needle) {
    await this.page.mouse.click(...(await this.pointAt(needle)));
  }

  /** Shows the hover at `needle`, and waits until it says `expected`. */
  async hover(needle, expected) {
    await this.click(needle);
    await this.page.keyboard.press("Control+K");
    await this.page.keyboard.press("Control+I");
    const hover = this.editor.locator(".monaco-hover:visible", { hasText: expected });
    await hover.waitFor();
    return hover;
  }

  statusBar(text) {
    return this.page.locator(".statusbar-item", { hasText: text }).first().waitFor();
  }

  /** The server indents a new line a moment after Enter. */
  waitForColumn(column) {
    return this.statusBar(new RegExp(`Col ${column}\\b`));
  }

  /** Saves the book at hand, and gives what its file then holds. */
  async save(name) {
    await this.page.locator(".tab.active.dirty").waitFor();
    await this.page.keyboard.press("Control+S");
    await this.page.locator(".tab.active:not(.dirty)").waitFor();
    return readFileSync(join(this.folder, name), "utf8");
  }

  async photographIfFailed(test) {
    if (test.isFailed()) await this.page.screenshot({ path: `.cache/${test.title}.png` });
  }

  notification(text) {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  lens(text) {
    return this.editor.locator(".codelens-decoration", { hasText: text });
  }

  /** Clicks a link in a lens until `outcome` shows. VS Code drops a click that comes while it draws the lenses anew. */
  async clickLens(text, link, outcome, triesLeft = 6) {
    const isDone = outcome.first().waitFor({ timeout: 15_000 });
    // After a click that took, the link may be gone.
    const click = this.lens(text).getByText(link).click({ timeout: 12_000 });
    const [waited] = await Promise.allSettled([isDone, click]);
    if (waited.status === "fulfilled") return;
    if (triesLeft === 0) throw waited.reason;
    await this.clickLens(text, link, outcome, triesLeft - 1);
  }
}
