import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readAtMost } from "../../src/host/files";
import { describeWith } from "../support/tools";

describeWith(["posix"], "reading a pipe", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "rp-rules-pipe-"))));
  afterEach(() => rmSync(folder, { recursive: true }));

  async function readFrom(command, mostBytes) {
    spawnSync("mkfifo", ["pipe"], { cwd: folder });
    const writer = spawn("sh", ["-c", `${command} > pipe`], { cwd: folder, stdio: "ignore" });
    const bytes = readAtMost(mostBytes, join(folder, "pipe"));
    await once(writer, "exit");
    return bytes;
  }

  it("gives all that comes, up to the limit", async () => {
    assert.equal(String(await readFrom("yes | head -c 200000", 200_000)), "y\n".repeat(100_000));
  });

  it("gives up on one that never ends", async () => {
    assert.equal(await readFrom("yes", 200_000), undefined);
  });
});
