import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The JSON reports of the built command on some files. */
export function checkFiles(paths, flags = [], env = process.env) {
  const options = { encoding: "utf8", maxBuffer: 1 << 30, env };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["dist/cli.js", "check", "--json", ...flags, ...paths],
    options,
  );
  if (!stdout.startsWith("{")) throw new Error(`the command printed no report: ${stderr}`);
  return JSON.parse(stdout).files;
}

/** The same for books given as text. The command has the large stack that tests in this process lack. */
export function checkTexts(texts, flags = []) {
  const folder = mkdtempSync(join(tmpdir(), "rp-rules-"));
  try {
    const paths = texts.map((_, index) => join(folder, `book-${index}.lisp`));
    paths.forEach((path, index) => writeFileSync(path, texts[index]));
    return checkFiles(paths, flags);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
