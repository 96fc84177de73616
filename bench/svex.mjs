// Compares `rp-rules svex-simplify` with svl::svex-simplify, which needs Debian's `acl2` on the PATH.
// `npm run bench -- svex adder 64` runs one workload.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { svexWorkload } from "./svex-workloads.mjs";

const WORKLOADS = [
  ["swaps", 256],
  ["adder", 64],
  ["shifter", 64],
  ["multiplier", 8],
  ["multiplier", 16],
];
/** For all the workloads together, so the hardest stands last. */
const SECONDS_FOR_ACL2 = 180;

function runOurs(svex) {
  const folder = mkdtempSync(join(tmpdir(), "rp-rules-bench-"));
  writeFileSync(join(folder, "input.svex"), svex);
  const command = ["dist/cli.js", "svex-simplify", "--json", join(folder, "input.svex")];
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1 << 30 });
  const wholeSeconds = (performance.now() - started) / 1000;
  rmSync(folder, { recursive: true });
  if (stdout === "") throw new Error(stderr);
  return { ...JSON.parse(stdout).results[0], wholeSeconds };
}

const SET_UP = `
(include-book "centaur/svl/top" :dir :system)
(in-package "SV")
(program)
(mutual-recursion
 (defun add-calls (x seen)
   (if (or (not (eq (svex-kind x) :call)) (hons-get x seen)) seen (add-all-calls (cdr x) (hons-acons x t seen))))
 (defun add-all-calls (xs seen)
   (if (atom xs) seen (add-all-calls (cdr xs) (add-calls (car xs) seen)))))
(defun measure (x rp::rp-state state)
  (declare (xargs :stobjs (rp::rp-state state)))
  (b* (((mv start state) (acl2::read-run-time state))
       ((mv result rp::rp-state) (svl::svex-simplify x))
       ((mv end state) (acl2::read-run-time state))
       (- (cw "~%@@ ~x0 ~x1~%" (len (add-calls (hons-copy result) nil)) (floor (* 1000 (- end start)) 1))))
    (mv rp::rp-state state)))`;

/** The size and time of each result that ACL2 reaches. Loading its books is not timed. */
function runReal(svexes) {
  const input = [
    SET_UP,
    ...svexes.map((svex) => `(cw "~%@@next~%") (measure (hons-copy '${svex}) rp::rp-state state)`),
  ];
  const options = { input: input.join("\n"), encoding: "latin1", maxBuffer: 1 << 30, timeout: SECONDS_FOR_ACL2 * 1000 };
  const outputs = spawnSync("acl2", options).stdout?.split("@@next\n").slice(1) ?? [];
  return outputs.map((output) => output.match(/^@@ (\d+) (\d+)/m)?.slice(1));
}

const [name, width] = process.argv.slice(2);
const workloads = name ? [[name, Number(width ?? 16)]] : WORKLOADS;
const svexes = workloads.map((workload) => svexWorkload(...workload));
const real = runReal(svexes);
if (real.length === 0) console.log("svl::svex-simplify was not run: it needs `acl2` with centaur/svl.\n");

console.log("| workload | operators | ours | svl's | our time | with start-up | svl's time |");
console.log("| --- | --: | --: | --: | --: | --: | --: |");
svexes.forEach((svex, index) => {
  const { sizeBefore, sizeAfter, milliseconds, wholeSeconds } = runOurs(svex);
  const [size, time] = real[index] ?? [];
  const cells = [
    sizeBefore,
    sizeAfter,
    size ?? "-",
    `${milliseconds} ms`,
    `${wholeSeconds.toFixed(2)} s`,
    time ? `${time} ms` : index < real.length ? `unfinished at ${SECONDS_FOR_ACL2} s` : "-",
  ];
  console.log(`| ${workloads[index].join(" ")} | ${cells.join(" | ")} |`);
});
