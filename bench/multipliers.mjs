// Times `rp-rules multiplier` on a JSON netlist, and `rp-rules check` on the book that it writes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { folder, medians, timed } from "./measure.mjs";
import { multiplierDesign } from "./multiplier-designs.mjs";

const SIMPLE = { products: "simple", tree: "dadda", adder: "ripple" };
const PREFIX = { products: "simple", tree: "wallace", adder: "kogge-stone" };
const BOOTH = { products: "booth", tree: "dadda", adder: "han-carlson", signed: true };
const ROWS = [
  ...[64, 256].flatMap((bits) => [SIMPLE, PREFIX, BOOTH].map((kind) => ({ bits, ...kind }))),
  ...[64, 256].flatMap((bits) => [SIMPLE, PREFIX, BOOTH].map((kind) => ({ bits, ...kind, flat: true }))),
  { bits: 1024, ...PREFIX, rounds: 1 },
];

program.argument("[bits...]").option("--rounds <count>", "runs to take the median of", Number, 3).parse();

const [design, book] = ["design.json", "book.lisp"].map((name) => join(folder, name));
const rpRules = (...args) =>
  timed([process.execPath, "dist/cli.js", ...args], { stdio: ["ignore", "pipe", "inherit"] });

function writeBook({ signed }) {
  const run = rpRules("multiplier", design, "--top", "multiplier", "--out", book, ...(signed ? ["--signed"] : []));
  if (!run.stdout.startsWith("Wrote")) throw new Error("rp-rules wrote no book.");
  return run;
}

function prove() {
  const run = rpRules("check", "--json", "--no-cache", book);
  const { theorems } = JSON.parse(run.stdout).files[0];
  if (theorems.at(-1)?.name !== "multiplier-correct" || theorems.some(({ status }) => status !== "proved")) {
    throw new Error(`rp-rules did not prove the multiplier: ${run.stdout.slice(0, 2000)}`);
  }
  return run;
}

const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

console.log("| multiplier | writing the book | proving it |");
console.log("| --- | --- | --- |");
for (const row of ROWS.filter(({ bits }) => program.args.length === 0 || program.args.includes(String(bits)))) {
  writeFileSync(design, JSON.stringify(multiplierDesign(row)));
  const costs = medians([() => writeBook(row), prove], row.rounds ?? program.opts().rounds);
  const kind = [
    row.signed ? "signed" : "unsigned",
    row.products,
    row.tree,
    row.adder,
    ...(row.flat ? ["flat"] : []),
  ].join(", ");
  console.log(`| ${row.bits} by ${row.bits}, ${kind} | ${costs.map(shown).join(" | ")} |`);
}
