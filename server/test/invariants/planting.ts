import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";

/** The exports of a module, bundled with a bug: one change to the text of a file under `rewrite/`. */
export async function bundleWith(entryPoint, { file, from, to }) {
  const path = resolve("server/src/rewrite", file);
  const source = readFileSync(path, "utf8");
  assert.ok(source.includes(from), `${file} no longer holds the text that this bug replaces: ${from}`);
  const mutate = (args) => (args.path === path ? { contents: source.replace(from, to), loader: "ts" } : undefined);
  const { outputFiles } = await build({
    entryPoints: [entryPoint],
    bundle: true,
    write: false,
    platform: "node",
    packages: "external",
    loader: { ".lisp": "text", ".ohm": "text", ".txt": "text" },
    plugins: [{ name: "plant", setup: (bundler) => bundler.onLoad({ filter: /rewrite|kernel|prover/ }, mutate) }],
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(path));
  return module.exports;
}
