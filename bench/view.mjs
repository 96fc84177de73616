// Prints how quickly the goal view follows the cursor: in the server, and with CODE_SERVER and chromium in a real VS Code.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { require } from "tsx/cjs/api";

const { EXTENSION, LspClient } = require("../server/test/support/lsp-client.ts", import.meta.url);
const { ENDLESS } = require("../server/test/support/editor-books.ts", import.meta.url);
const { tools } = require("../server/test/support/tools.ts", import.meta.url);

const LARGE_BOOK = "projects/rp-rewriter/lib/mult3/summation-tree-meta-fncs-correct.lisp";
const BOOK = readFileSync("examples/side-conditions.lisp", "utf8");
const MOVES = 200;

function print(what, times) {
  const at = (share) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1].toFixed(0);
  console.log(`| ${what} | ${at(0.5)} ms | ${at(0.95)} ms | ${times.length} |`);
}

/** Places all over a book, each just inside a list. */
function placesIn(text) {
  const offsets = [...text.matchAll(/\(/g)].map(({ index }) => index + 1);
  return Array.from({ length: MOVES }, (_, move) => offsets[(move * 7919) % offsets.length]);
}

async function inServer(what, text, { uri, settings, isReady = ({ proving }) => !proving } = {}) {
  const client = await LspClient.start({ capabilities: EXTENSION, settings: { findAcl2: false, ...settings } });
  try {
    const book = await client.open(text, uri);
    await book.status((status) => status.theorems.some(({ mark }) => mark !== "unproved") && isReady(status));
    const times = [];
    for (const position of [0, ...placesIn(text)].map((offset) => book.positionAt(offset))) {
      const started = performance.now();
      await client.request("rpRules/goal", { uri: book.uri, position });
      times.push(performance.now() - started);
    }
    // The first request starts the worker.
    print(`The server's answer, ${what}`, times.slice(1));
  } finally {
    await client.stop();
  }
}

/** From the key that moves the cursor to the frame that has the new subterm. Both pages read the same clock. */
async function inVsCode() {
  const { VsCode } = require("../client/test/vscode.ts", import.meta.url);
  const code = new VsCode();
  try {
    await code.start({ "book.lisp": BOOK });
    const { page, view } = code;
    await code.open("book.lisp");
    await code.statusBar(/RP: .*proved/);
    await code.command("Show the Goal View");
    await view.locator("#title", { hasText: "This book" }).waitFor();
    await page.keyboard.press("Control+End");
    await code.click("(logand $0(logand");
    const focus = view.locator("#focus");
    await focus.waitFor();
    await page.evaluate(
      `addEventListener("keydown", (key) => (window.pressed = performance.timeOrigin + key.timeStamp), true)`,
    );
    await focus.evaluate((pane) => {
      const drawn = () =>
        globalThis.requestAnimationFrame(() => pane.onDrawn?.(performance.timeOrigin + performance.now()));
      new globalThis.MutationObserver(drawn).observe(pane, { childList: true });
    });
    await page.keyboard.press("ArrowLeft");
    await page.waitForTimeout(2000);
    const times = [];
    for (let move = 0; move < MOVES; move++) {
      await focus.evaluate((pane) => void (pane.drawn = new Promise((resolve) => (pane.onDrawn = resolve))));
      await page.keyboard.press(move % 2 === 0 ? "ArrowRight" : "ArrowLeft");
      // Asking at once would compete with what is being measured.
      await page.waitForTimeout(150);
      times.push((await focus.evaluate((pane) => pane.drawn)) - (await page.evaluate("window.pressed")));
    }
    print("In VS Code, from a key to the drawn view", times);
  } finally {
    await code.stop();
  }
}

console.log("| following the cursor | median | 95th percentile | moves |\n| --- | --- | --- | --- |");
await inServer("in `side-conditions.lisp`", BOOK);
await inServer("while a long proof runs", BOOK + ENDLESS, {
  isReady: ({ theorems }) => theorems.at(-1).mark === "running",
});
const path = join(process.env.ACL2_SYSTEM_BOOKS ?? "", LARGE_BOOK);
if (existsSync(path)) {
  const options = { uri: pathToFileURL(path).href, settings: { dialect: "8.5" } };
  await inServer("in the 302 KB book", readFileSync(path, "latin1"), options);
}
if (tools.codeServer && tools.chromium) await inVsCode();
else console.log("\nSet CODE_SERVER, and install chromium, to measure in a real VS Code.");
