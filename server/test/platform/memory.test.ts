import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { workloadBook } from "../../../bench/workloads.mjs";
import { scratchFolder } from "../acl2/support";
import { checkTexts } from "../rewrite/check-books";
import { EXTENSION, LspClient } from "../support/lsp-client";
import { ROOT } from "../support/npm";
import { describeWith, itWith } from "../support/tools";
import { bookOfNames, deepBook, HEAP_HOG, SMALL_BOOK } from "./books";

/** More than the first stack holds. */
const DEEP = deepBook(120_000);
const COMMAND = [process.execPath, join(ROOT, "dist/cli.js")];

const under = (limit) => ["sh", "-c", `ulimit ${limit} && exec "$@"`, "sh", ...COMMAND];
const statusesOf = ({ theorems }) => theorems.slice(1).map(({ status }) => status);
const errorsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);

describe("a proof that overflows the first stack", () => {
  const folder = scratchFolder();

  it("leaves later proofs their memory, when it has itself run out (long)", () => {
    const [deep, small] = checkTexts([deepBook(1_000_000), SMALL_BOOK], ["--memory-limit", "300"]);
    assert.deepEqual([errorsOf(deep), statusesOf(deep)], [["limit"], ["failed", "proved"]]);
    assert.deepEqual([errorsOf(small), statusesOf(small)], [[], ["proved"]]);
  });

  itWith(["posix"], "is done again though its book came from a pipe", () => {
    const script = 'book=$1; shift; cat "$book" | "$@" check --json /dev/stdin';
    const { stdout } = spawnSync("sh", ["-c", script, "sh", folder.write("deep.lisp", DEEP), ...COMMAND]);
    assert.deepEqual(statusesOf(JSON.parse(stdout).files[0]), ["proved", "proved"]);
  });

  it("is traced on a larger one (long)", () => {
    const args = [COMMAND[1], "trace", folder.write("deep.lisp", DEEP), "5", "--max-steps", "1"];
    assert.match(spawnSync(COMMAND[0], args, { encoding: "utf8" }).stdout, /rewrites to true/);
  });
});

describeWith(["linux"], "the command under a ulimit", () => {
  const folder = scratchFolder();

  function checkUnder(limit, text) {
    const [program, ...args] = under(limit);
    const path = folder.write("book.lisp", text);
    const { signal, stdout, stderr } = spawnSync(program, [...args, "check", "--json", path], { encoding: "utf8" });
    assert.deepEqual([signal, stderr], [null, ""]);
    return JSON.parse(stdout).files[0];
  }

  it("says so when there is no room for a thread", () => {
    const { diagnostics } = checkUnder("-d 140000", SMALL_BOOK);
    assert.deepEqual(errorsOf({ diagnostics }), ["limit"]);
    assert.match(diagnostics[0].message, /ulimit/);
  });

  for (const limit of ["-d 300000", "-v 1500000"]) {
    it(`proves a small book under ${limit}`, () => {
      assert.deepEqual(statusesOf(checkUnder(limit, SMALL_BOOK)), ["proved"]);
    });
  }

  for (const [what, limit, text] of [
    ["stack", "-d 400000", deepBook(300_000)],
    ["heap", "-d 400000", HEAP_HOG],
    ["heap", "-v 1500000", HEAP_HOG],
    ["store of terms", "-d 250000", workloadBook("tree", 21)],
  ]) {
    it(`gives a limit when the ${what} outgrows ${limit}`, () => {
      assert.deepEqual(errorsOf(checkUnder(limit, text)), ["limit"]);
    });
  }
});

describeWith(["linux"], "the server's memory", () => {
  let client;
  const start = async (command) => (client = await LspClient.start({ capabilities: EXTENSION, command }));
  afterEach(() => client.stop());

  function megabytes(field) {
    const status = readFileSync(`/proc/${client.process.pid}/status`, "latin1");
    return new RegExp(`${field}:\\s+(\\d+)`).exec(status)[1] / 1024;
  }

  /** Memory is given back a moment after a book is closed. */
  async function assertFallsTo(field, most) {
    for (let tries = 0; tries < 300 && megabytes(field) > most; tries++) await sleep(100);
    assert.ok(megabytes(field) <= most, `${field} stays at ${megabytes(field)} MB, above ${most}`);
  }

  async function proved(text) {
    const book = await client.open(text);
    const { theorems } = await book.status(({ proving, theorems }) => !proving && theorems.at(-1)?.mark !== "stale");
    return Object.assign(book, { marks: theorems.slice(1).map(({ mark }) => mark) });
  }

  it("commits under 1 GB for a small book, with all three workers running", async () => {
    await start();
    const book = await proved(SMALL_BOOK);
    await book.hover("small");
    await client.request("rpRules/traceTheorem", { uri: book.uri, position: book.positionOf("small") });
    assert.deepEqual(book.marks, ["proved-assuming"]);
    assert.ok(megabytes("VmData") < 1024, `it commits ${megabytes("VmData")} MB`);
  });

  it("has a large stack only while a deep book is open (long)", async () => {
    await start();
    await proved(SMALL_BOOK);
    const deep = await proved(DEEP);
    assert.deepEqual(deep.marks, ["proved-assuming", "proved-assuming"]);
    assert.ok(megabytes("VmData") > 1024);
    await deep.close();
    await assertFallsTo("VmData", 1024);
  });

  it("gives a limit under a ulimit, and proves the next theorem", async () => {
    await start(under("-d 700000"));
    const book = await proved(HEAP_HOG);
    assert.deepEqual(book.marks, ["failed", "proved-assuming"]);
    assert.match((await book.diagnostics()).find(({ code }) => code === "limit").message, /memory/);
  });

  it("is not kept by closed books, while another stays open (long)", async () => {
    await start();
    await proved(SMALL_BOOK);
    const before = megabytes("VmRSS");
    for (let number = 0; number < 25; number++) await (await proved(bookOfNames(number))).close();
    // Kept, they would take some 160 MB.
    await assertFallsTo("VmRSS", before + 100);
  });
});
