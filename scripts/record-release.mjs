// Records the packages, books and names of the ACL2 that $ACL2 names, with projects/rp-rewriter/top included.
// Usage: node scripts/record-release.mjs     (writes server/src/releases/VERSION-*.txt; see docs/releases.md)
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { recordNames } from "./record-release/names.mjs";
import { recordPackages } from "./record-release/packages.mjs";

function ask(questions) {
  const input = `(include-book "projects/rp-rewriter/top" :dir :system)\n${questions}`;
  return execFileSync(process.env.ACL2 ?? "acl2", { input, encoding: "latin1", maxBuffer: 1 << 28 });
}

const version = /@version ACL2 Version (\d+\.\d+)/.exec(ask('(cw "@version ~s0~%" (@ acl2-version))'))?.[1];
if (!version) throw new Error("ACL2 did not tell its version.");
for (const [part, rows] of Object.entries({ packages: recordPackages(ask), ...recordNames(ask) })) {
  writeFileSync(new URL(`../server/src/releases/${version}-${part}.txt`, import.meta.url), `${rows.join("\n")}\n`);
}
