import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const FOLDER = "dist";
const built = new Set();

/** Packaging builds again, perhaps while tests run the bundles. So a file that would stay the same is left alone. */
export function writeIfChanged(path, content) {
  const bytes = Buffer.from(content);
  if (existsSync(path) && readFileSync(path).equals(bytes)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes, { mode: bytes.toString("latin1", 0, 2) === "#!" ? 0o755 : 0o644 });
}

export function addToDist(name, content) {
  built.add(name);
  writeIfChanged(join(FOLDER, name), content);
}

/** An esbuild plugin that writes the bundles. */
export const intoDist = {
  name: "into-dist",
  setup(build) {
    Object.assign(build.initialOptions, { outdir: FOLDER, write: false });
    build.onEnd(({ outputFiles = [] }) => {
      for (const { path, contents } of outputFiles) addToDist(basename(path), contents);
    });
  },
};

/** All of the folder is published, so what an older build left must go. */
export function removeLeftovers() {
  for (const name of readdirSync(FOLDER)) if (!built.has(name)) rmSync(join(FOLDER, name), { recursive: true });
}
