// Drives the built server over LSP and prints how quickly it answers. The large book needs ACL2_SYSTEM_BOOKS.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { require } from "tsx/cjs/api";

const { EXTENSION, LspClient } = require("../server/test/support/lsp-client.ts", import.meta.url);
const { ENDLESS, fanBook, MASKS } = require("../server/test/support/editor-books.ts", import.meta.url);

const LARGE_BOOK = "projects/rp-rewriter/lib/mult3/summation-tree-meta-fncs-correct.lisp";

const isDone = ({ proving, theorems }) => !proving && theorems.at(-1).mark.startsWith("proved");
const isRunning = ({ theorems }) => theorems.at(-1).mark === "running";
const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1];

function print(what, times, share = 0.5) {
  const statistic = times.length === 1 ? "once" : `${share === 0.5 ? "median" : "95th percentile"} of ${times.length}`;
  console.log(`| ${what} | ${percentile(times, share).toFixed(0)} ms | ${statistic} |`);
}

async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function repeat(count, measure) {
  const results = [];
  for (let round = 0; round < count; round++) results.push(await measure(round));
  return results;
}

async function withServer(settings, work) {
  const client = await LspClient.start({ capabilities: EXTENSION, settings });
  try {
    return await work(client);
  } finally {
    await client.stop();
  }
}

async function coldStart() {
  const times = await repeat(7, () => {
    const started = performance.now();
    return withServer({}, async (client) => {
      await (await client.open(MASKS)).status(isDone);
      return performance.now() - started;
    });
  });
  print("From starting the server to a small book proved", times);
}

async function saving(client, kind, theoremOf) {
  const theorems = Array.from({ length: 200 }, (_, n) => theoremOf(n));
  const book = await client.open(fanBook(1) + theorems.join("\n"));
  print(`Proving a book of 200 theorems ${kind}`, [await timed(() => book.status(isDone))]);
  const times = await repeat(20, async (round) => {
    await book.replace(`(fan 9 ${round * 10})`, `(fan 9 ${1000 + round})`);
    await book.status();
    return timed(async () => {
      await book.save();
      await book.status(({ proving, theorems }) => !proving && theorems.every(({ mark }) => mark !== "stale"));
    });
  });
  print("Saving it after an edit to one theorem", times);
}

async function duringAProof(client) {
  const book = await client.open(ENDLESS);
  await book.status(isRunning);
  await book.hover("quick");
  const places = ["quick", "fan-opens", "(fan 1 1)", "(fan 45 1)"];
  print(
    "A hover while a long proof runs",
    await repeat(60, (round) => timed(() => book.hover(places[round % 4]))),
    0.95,
  );
  const definition = () => book.request("definition", { position: book.positionOf("($0fan 45") });
  print("Going to a definition while it runs", await repeat(60, () => timed(definition)), 0.95);
  const times = await repeat(20, async () => {
    await book.status(isRunning);
    const time = await timed(() => book.splice(0, 0, " ").then(() => book.status()));
    await book.save();
    return time;
  });
  print("From an edit that cancels it to new diagnostics", times, 0.95);
}

async function longTrace(client) {
  const book = await client.open(fanBook(17));
  let steps;
  const recording = await timed(
    async () => ({ steps } = await client.request("rpRules/traceTheorem", { uri: book.uri, name: "fans-out" })),
  );
  print(`Recording a trace of ${steps.toLocaleString("en")} steps`, [recording]);
  const page = (round) => client.request("rpRules/traceRows", { offset: Math.floor((steps * round) / 40), count: 40 });
  print("A page of it", await repeat(40, (round) => timed(() => page(round))), 0.95);
}

async function openLargeBook(client, path, when) {
  const text = readFileSync(path, "latin1");
  let book;
  print(`First diagnostics for the 302 KB book, ${when}`, [
    await timed(async () => (book = await client.open(text, pathToFileURL(path).href)).diagnostics()),
  ]);
  return { text, book };
}

async function reopenLargeBook(client, path) {
  const started = performance.now();
  const { book } = await openLargeBook(client, path, "in a later run");
  await book.splice(0, 0, " ").then(() => book.diagnostics());
  print("From opening it then to the diagnostics of an immediate edit", [performance.now() - started]);
}

async function largeBook(client, path) {
  const { text, book } = await openLargeBook(client, path, "never seen before");
  await book.status(({ proving }) => !proving);
  const places = [...text.matchAll(/\((?:equal|implies) /g)].map((match) => match.index + match[0].length);
  const megabytes = [];
  const times = await repeat(1000, async (edit) => {
    // Types "ab" somewhere, and deletes it again.
    const at = places[((edit >> 2) * 37) % places.length];
    const [start, end, typed] = [
      [at, at, "a"],
      [at + 1, at + 1, "b"],
      [at + 1, at + 2, ""],
      [at, at + 1, ""],
    ][edit % 4];
    const time = await timed(() => book.splice(start, end, typed).then(() => book.diagnostics()));
    client.received.length = 0;
    if ((edit + 1) % 250 === 0) megabytes.push(residentMegabytes(client.process.pid));
    return time;
  });
  print("From a keystroke in it to diagnostics", times, 0.95);
  console.log(`| The server's resident memory | ${megabytes.join(", ")} MB | after 250, 500, 750 and 1,000 edits |`);
}

function residentMegabytes(pid) {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024);
}

const cache = (process.env.RP_RULES_CACHE = mkdtempSync(join(tmpdir(), "rp-rules-bench-")));
process.on("exit", () => rmSync(cache, { recursive: true }));
console.log("| in the editor | figure | statistic |\n| --- | --- | --- |");
await coldStart();
const apart = (n) => `(defstub f${n} (x) t) (defthmrp t${n} (equal (f${n} (fan 9 ${n})) (f${n} 0)))`;
await withServer({}, (client) => saving(client, "about 200 functions", apart));
// Each of these becomes a rule for `fan`, so an edit to one can affect all that follow it.
const together = (n) => `(defthmrp t${n} (equal (fan 9 ${n}) 0))`;
await withServer({}, (client) => saving(client, "that are all rules for one function", together));
await withServer({}, duringAProof);
await withServer({ prove: "never" }, longTrace);
const path = join(process.env.ACL2_SYSTEM_BOOKS ?? "", LARGE_BOOK);
if (existsSync(path))
  for (const work of [largeBook, reopenLargeBook]) await withServer({ dialect: "8.5" }, (client) => work(client, path));
else console.log(`\nSet ACL2_SYSTEM_BOOKS to measure typing in ${LARGE_BOOK}.`);
