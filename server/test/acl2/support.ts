import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withCertification } from "../../src/acl2/certify/amend";
import { planOf, planUpTo } from "../../src/acl2/certify/plan";
import { certify } from "../../src/acl2/certify/run";
import { NO_BOOKS } from "../../src/world/including/book-host";
import { check } from "../support/check";

/** A folder that lasts for the suite in which this is called. `write` gives the path of the file. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "rp-rules-test-"));
  after(() => rmSync(path, { recursive: true, force: true }));
  const write = (name, text, options?) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text, options);
    return join(path, name);
  };
  return { path, write };
}

/** Checks a scratch book here and then in ACL2. `ran` lists the forms that ACL2 had to run. */
export async function certified(session, text, { last = undefined, turn = {}, ...options } = {}) {
  const { analysis } = check(text, options);
  const ran = [];
  const whole = planOf(analysis.outline, undefined, NO_BOOKS);
  const plan = last === undefined ? whole : planUpTo(whole, analysis.theorem(last).start);
  const onCommand = (command) => command.span && ran.push(command.text);
  const certification = await certify(session, plan, { onCommand, ...turn });
  const { theorems, diagnostics } = withCertification(analysis.report(), certification);
  return {
    ran,
    theorems,
    failure: certification.failure?.cause,
    statuses: Object.fromEntries(theorems.map(({ name, status }) => [name, status])),
    fromAcl2: diagnostics
      .filter(({ code }) => code.startsWith("acl2-"))
      .map((found) => ({ ...found, text: text.slice(found.start, found.end) })),
    errors: diagnostics.filter(({ severity }) => severity === "error"),
  };
}

/** A line for each process: its id, its parent's, its state and its name. A slim Linux has no `ps`. */
function processLines() {
  if (process.platform !== "linux")
    return execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,comm="], { encoding: "utf8" }).trim().split("\n");
  const lineOf = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/stat`, "utf8").replace(/^(\d+) \((.*)\) (\S) (\d+).*/s, "$1 $4 $3 $2");
    } catch {
      // It has ended meanwhile.
      return [];
    }
  };
  return readdirSync("/proc").filter(Number).flatMap(lineOf);
}

function livingProcesses() {
  return processLines()
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state, name]) => !state.startsWith("Z") && name !== "ps" && name !== "esbuild")
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

export function descendantsOf(root, all = livingProcesses()) {
  return all.filter(({ parent }) => parent === root).flatMap(({ pid }) => [pid, ...descendantsOf(pid, all)]);
}

/** A signal takes a moment to act, so this waits a while before it fails. */
export async function assertGone(pids) {
  assert.notEqual(pids.length, 0, "there was no process to watch");
  const left = () => livingProcesses().filter(({ pid }) => pids.includes(pid));
  for (let tries = 0; tries < 100 && left().length > 0; tries++) await sleep(100);
  assert.deepEqual(left(), []);
}

/** Gives the suite in which this is called a cache of its own, for this process and those that it starts. */
export function scratchCache() {
  const { path } = scratchFolder();
  const outer = process.env.RP_RULES_CACHE;
  before(() => void (process.env.RP_RULES_CACHE = path));
  after(() => (outer === undefined ? delete process.env.RP_RULES_CACHE : (process.env.RP_RULES_CACHE = outer)));
  return join(path, "acl2");
}

/** Events behind a test of `state`, so that only ACL2 can say what they are. */
export function hidden(events) {
  return `(make-event (and (boundp-global 'current-package state) '(progn ${events})))`;
}

/** Prints "spinning now" in ACL2, and never ends. */
export const SPIN = `(defun spin (x) (declare (xargs :mode :program)) (if x (prog2$ (sleep 1) (spin x)) x))
(make-event (and (boundp-global 'current-package state) (prog2$ (cw "spinning ~s0~%~%" "now") (spin t))))`;
