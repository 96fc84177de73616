import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeWith, tools } from "../support/tools";
import { ACCEPTED, REFUSED } from "./spellings";

/** For each text, how ACL2 prints the one object in it; undefined where its reader refuses. */
function readByAcl2(texts) {
  const folder = mkdtempSync(join(tmpdir(), "rp-rules-reader-"));
  try {
    const commands = texts.map((text, index) => {
      const path = join(folder, `${index}.lsp`);
      writeFileSync(path, `(cw "~%<${index}>~x0</${index}>~%" '\n${text}\n)`);
      return `(ld ${JSON.stringify(path)})`;
    });
    const input = ['(in-package "ACL2")', "(set-fmt-hard-right-margin 10000 state)", ...commands].join("\n");
    const output = spawnSync(tools.acl2, { input, encoding: "latin1", timeout: 100_000 }).stdout;
    return texts.map((_, index) => new RegExp(`\n<${index}>([^]*)</${index}>`).exec(output)?.[1].trim());
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describeWith(["acl2"], "the reader and real ACL2", () => {
  it("read each spelling as the same object", () => {
    const printed = readByAcl2(ACCEPTED.flat());
    const differing = ACCEPTED.filter((_, row) => !printed[2 * row] || printed[2 * row] !== printed[2 * row + 1]);
    assert.deepEqual(differing, []);
  });

  it("refuse the same spellings", () => {
    // A refusal can end the process, so each has its own.
    for (const [text] of REFUSED) assert.deepEqual(readByAcl2(["alive", text]), ["ALIVE", undefined], text);
  });
});
