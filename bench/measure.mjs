// Times whole processes. Peak memory and processor time need GNU time (Debian's `time`).
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const GNU_TIME = "/usr/bin/time";
export const folder = mkdtempSync(join(tmpdir(), "rp-rules-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export const hasRealRp = Boolean(process.env.ACL2);
export const hasMaude = spawnSync("maude", ["--version"]).status === 0;

export function timed(command, options) {
  const report = join(folder, "time.txt");
  const [program, ...args] =
    process.platform === "linux" && existsSync(GNU_TIME)
      ? [GNU_TIME, "-f", "%M %U %S", "-o", report, ...command]
      : command;
  const started = performance.now();
  const { stdout } = spawnSync(program, args, { encoding: "latin1", maxBuffer: 1 << 30, ...options });
  const seconds = (performance.now() - started) / 1000;
  const figures = program === GNU_TIME ? readFileSync(report, "utf8").trim().split("\n").at(-1) : "";
  const [kilobytes = NaN, user, system] = figures.match(/\S+/g)?.map(Number) ?? [];
  return { stdout, seconds, megabytes: kilobytes / 1024, processorSeconds: user + system };
}

export function runOurs(book) {
  const path = join(folder, "book.lisp");
  writeFileSync(path, book);
  const { stdout, ...cost } = timed([process.execPath, "dist/cli.js", "check", "--no-cache", "--json", path]);
  const goal = JSON.parse(stdout).files[0].theorems.find(({ name }) => name === "main-goal");
  if (goal?.status !== "proved") throw new Error(`rp-rules did not prove the goal: ${stdout.slice(0, 2000)}`);
  return cost;
}

/** Runs the ACL2 that $ACL2 names, best an SBCL image with RP-Rewriter loaded. */
export function runReal(book) {
  const input = `(set-inhibit-output-lst '(proof-tree prove event summary warning observation))
${book}
(cw "~%proved: ~x0~%" (and (acl2::logical-namep 'main-goal (w state)) t))
`;
  const env = { ...process.env, SBCL_USER_ARGS: "--control-stack-size 2000" };
  const { stdout, ...cost } = timed([process.env.ACL2], { input, env });
  if (!/^proved: T/m.test(stdout)) throw new Error(`ACL2 did not prove the goal: ${stdout.slice(-2000)}`);
  return cost;
}

/** For a script whose one reduction gives `true`. */
export function runMaude(script) {
  const { stdout, ...cost } = timed(["maude", "-no-banner", "-batch"], { input: script });
  if (!stdout.includes("result Bool: true")) throw new Error(`Maude did not prove the goal: ${stdout.slice(-2000)}`);
  return cost;
}

/** Runs the contenders in turn, `rounds` times, and gives each one's median cost. */
export function medians(contenders, rounds) {
  const costs = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  const median = (index, field) => costs.map((round) => round[index][field]).sort((a, b) => a - b)[rounds >> 1];
  return contenders.map((_, index) => ({ seconds: median(index, "seconds"), megabytes: median(index, "megabytes") }));
}
