import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../../..");

/** On Windows `npm` is a batch file, which only a shell can run. */
const [PROGRAM, ...FIRST] =
  process.platform === "win32"
    ? [process.execPath, join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js")]
    : ["npm"];

export function npm(cwd, ...args) {
  return execFileSync(PROGRAM, [...FIRST, "--silent", ...args], { cwd, encoding: "utf8" }).trim();
}

/** Packs the project and installs the tarball under `folder`. Gives the package's own folder. */
export function installPacked(folder) {
  const archive = npm(ROOT, "pack", "--pack-destination", folder).split("\n").at(-1);
  npm(folder, "install", "--offline", "--no-audit", "--no-fund", "--prefix", ".", `./${archive}`);
  return join(folder, "node_modules/rp-rules");
}
