import type { ChildProcess } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOfFileError } from "../host/files";
import type { Acl2Command } from "./command";
import { Acl2Failure } from "./failure";
import keeper from "./keeper.txt";

/** A folder for ACL2 to run in, with these files. The keeper removes it. */
export function makeFolder(files: Readonly<Record<string, string | Buffer>>): string {
  try {
    const folder = mkdtempSync(join(tmpdir(), "rp-rules-acl2-"));
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  } catch (error) {
    throw new Acl2Failure(
      "missing",
      `Cannot start ACL2, which needs a folder in ${tmpdir()}: ${causeOfFileError(error)}.`,
    );
  }
}

/** Starts ACL2 under keeper.txt, whose streams are ACL2's. */
export function startKeeper({ program, args, places }: Acl2Command, folder: string): ChildProcess {
  // Loading it takes some milliseconds, and most checks start no ACL2.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { spawn } = require("node:child_process") as typeof import("node:child_process");
  const started = spawn(process.execPath, ["-e", keeper, "--", program, ...args], {
    cwd: folder,
    env: { ...process.env, ...places, ACL2_CUSTOMIZATION: "NONE", ELECTRON_RUN_AS_NODE: "1", NODE_OPTIONS: "" },
    stdio: ["pipe", "pipe", "pipe", "ipc"],
    detached: true,
  });
  return started.on("exit", () => killGroup(started.pid!));
}

/** For when the keeper itself was killed. */
function killGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // The group is empty, as it should be.
  }
}
