// Races `rp-rules check` against real RP-Rewriter, whole process against whole process.
import { program } from "commander";
import { hasMaude, hasRealRp, medians, runMaude, runOurs, runReal } from "./measure.mjs";
import { reverseInMaude, workloadBook } from "./workloads.mjs";

const ROWS = [
  { kind: "tree", size: 18, tenfold: 21 },
  { kind: "tree", size: 20 },
  { kind: "wires", size: 100_000 },
  { kind: "wires", size: 1_000_000 },
  { kind: "sums", size: 400, tenfold: 1300 },
  { kind: "reverse", size: 3000, tenfold: 9500 },
  { kind: "rules", size: 5000 },
  { kind: "backchain", size: 3000 },
  { kind: "context", size: 1000 },
  // Real RP-Rewriter takes over a minute on the first of these, and never ends on the second.
  { kind: "meta", size: 19, oursOnly: true },
  { kind: "shared", size: 60, oursOnly: true },
];

program
  .argument("[workloads...]", "such as tree, or tree-18")
  .option("--rounds <count>", "runs to take the median of", Number, 3)
  .option("--ours-only")
  .parse();
const { rounds, oursOnly } = program.opts();

const isChosen = (name) => program.args.length === 0 || program.args.includes(name);
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
const times = (larger, smaller, field) => `${(larger[field] / smaller[field]).toFixed(1)}×`;

if (!hasRealRp) console.log("Real RP-Rewriter is not raced: set ACL2 (see docs/development.md).\n");
console.log("| workload | RP Rules | real RP-Rewriter | faster by | ten times the work | its time and memory |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const row of ROWS.filter(({ kind, size }) => isChosen(kind) || isChosen(`${kind}-${size}`))) {
  const book = workloadBook(row.kind, row.size);
  const racesReal = hasRealRp && !oursOnly && !row.oursOnly;
  const [ours, real] = medians([() => runOurs(book), ...(racesReal ? [() => runReal(book)] : [])], rounds);
  const [large] = row.tenfold ? medians([() => runOurs(workloadBook(row.kind, row.tenfold))], rounds) : [];
  const cells = [
    `${row.kind} ${row.size}`,
    shown(ours),
    ...(real ? [shown(real), times(real, ours, "seconds")] : ["", ""]),
    ...(large
      ? [
          `${row.kind} ${row.tenfold}: ${shown(large)}`,
          `${times(large, ours, "seconds")}, ${times(large, ours, "megabytes")}`,
        ]
      : ["", ""]),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

if (hasMaude && !oursOnly && isChosen("reverse")) {
  const contenders = [() => runOurs(workloadBook("reverse", 3000)), () => runMaude(reverseInMaude(3000))];
  const [ours, maude] = medians(contenders, rounds);
  console.log(
    `| reverse 3000, against Maude | ${shown(ours)} | ${shown(maude)} | ${times(maude, ours, "seconds")} | | |`,
  );
}
