// Races our engine against real RP-Rewriter on RP-Rewriter's own multiplier library, which $ACL2 must be able to load.
// `npm run bench -- library 16 32` chooses the widths. Times are processor time, so they need GNU time.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "commander";
import { libraryGoal, libraryPreamble } from "./library-books.mjs";
import { folder, hasRealRp, timed } from "./measure.mjs";

const WIDTHS = [16, 32, 64, 128];
const KINDS = [
  { title: "unsigned, Dadda", tree: "dadda" },
  { title: "signed, Booth, Wallace", signed: true, products: "booth", tree: "wallace" },
];

program.argument("[widths...]").option("--rounds <count>", "runs of ours to take the median of", Number, 3).parse();
const { rounds } = program.opts();

function runOurs(book) {
  const path = join(folder, "book.lisp");
  writeFileSync(path, book);
  const run = timed([
    process.execPath,
    "dist/cli.js",
    "check",
    "--no-cache",
    "--json",
    "--acl2",
    process.env.ACL2,
    path,
  ]);
  const { theorems } = JSON.parse(run.stdout).files[0];
  const isProved = theorems.some(({ name, status }) => name === "main-goal" && status === "proved");
  if (!isProved && book.includes("main-goal")) throw new Error(`rp-rules failed: ${run.stdout.slice(0, 2000)}`);
  return run.processorSeconds;
}

function medianOfOurs(book) {
  return Array.from({ length: rounds }, () => runOurs(book)).sort((first, second) => first - second)[rounds >> 1];
}

/** One process loads the library, and then proves each goal and undoes it. */
function runReal(preamble, goals) {
  const clock = `(mv-let (now state) (acl2::read-run-time state)
    (prog2$ (cw "~%@@ ~x0 ~x1~%" (floor (* 1000 now) 1) (and (acl2::logical-namep 'main-goal (w state)) t)) state))`;
  const input = [
    "(set-inhibit-output-lst '(proof-tree prove event summary warning observation))",
    // A bare ACL2 does not know the book's package yet.
    '(include-book "projects/rp-rewriter/top" :dir :system)',
    preamble,
    clock,
    ...goals.flatMap((goal) => [clock, goal, clock, "(acl2::ubt! '*cells*)"]),
  ].join("\n");
  const env = { ...process.env, SBCL_USER_ARGS: "--control-stack-size 2000" };
  const { stdout } = timed([process.env.ACL2], { input, env });
  const [loaded, ...readings] = [...stdout.matchAll(/^@@ (\d+) (\w+)/gm)];
  const proofs = goals.map((_, index) => {
    const [before, after] = readings.slice(2 * index);
    if (before?.[2] !== "NIL" || after?.[2] !== "T") throw new Error(`ACL2 failed: ${stdout.slice(-2000)}`);
    return (after[1] - before[1]) / 1000;
  });
  return { loading: loaded[1] / 1000, proofs };
}

function releaseOfAcl2() {
  const { stdout } = timed([process.env.ACL2], { input: "" });
  return /ACL2 Version 8\.[0-5]\b/.test(stdout) ? "8.5" : "8.7";
}

function race(widths) {
  const preamble = libraryPreamble(releaseOfAcl2());
  const designs = widths.flatMap((bits) => KINDS.map((kind) => ({ ...kind, bits })));
  const goals = designs.map((design) => libraryGoal(design));
  const real = runReal(preamble, goals);
  // This fills the caches.
  runOurs(preamble + goals[0]);
  const loading = medianOfOurs(preamble);
  const shown = (seconds) => `${seconds.toFixed(2)} s`;
  console.log("| bits | design | RP Rules | real RP-Rewriter | ours, less loading | its, less loading |");
  console.log("| --: | --- | --: | --: | --: | --: |");
  console.log(`| | loading alone | ${shown(loading)} | ${shown(real.loading)} | | |`);
  designs.forEach(({ bits, title }, index) => {
    const [ours, its] = [medianOfOurs(preamble + goals[index]), real.proofs[index]];
    console.log(`| ${bits} | ${title} | ${[ours, real.loading + its, ours - loading, its].map(shown).join(" | ")} |`);
  });
}

if (hasRealRp) race(program.args.length > 0 ? program.args.map(Number) : WIDTHS);
else console.log("The library is not raced: set ACL2 (see docs/development.md).");
