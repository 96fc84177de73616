import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";

// Each bug is a change to the rewriter's text, made while the properties are bundled.
const BUGS = [
  {
    bug: "the else branch assumes the test",
    invariant: "value",
    file: "branches.ts",
    from: "this.rewriteBranch(whenFalse,",
    to: "this.rewriteBranch(whenTrue,",
  },
  {
    bug: "a true term becomes t where its value matters",
    invariant: "value",
    file: "rewriter.ts",
    from: "(iff ? AS_TEST : 0)",
    to: "AS_TEST",
  },
  {
    bug: "branches that differ in their side-conditions are joined",
    invariant: "valid-sc",
    file: "branches.ts",
    from: "newThen === newElse",
    to: "rpEqual(store, newThen, newElse)",
  },
  {
    bug: "a side-condition is attached to a variable of its term",
    invariant: "valid-sc",
    file: "side-conditions.ts",
    from: "equal(term, subject)",
    to: "equal(term, nth(1, subject))",
  },
  {
    bug: "a built-in meta function drops an argument",
    invariant: "rp-termp",
    file: "meta/built-in.ts",
    from: "store.call(store.headOf(term), store.constant(index), values)",
    to: "store.call(store.head(store.headOf(term).name, 1), values)",
  },
  {
    bug: "the memo ignores the iff flag",
    invariant: "memo",
    file: "memo.ts",
    from: "const IFF = 1;",
    to: "const IFF = 0;",
  },
  {
    bug: "a branch shares its memo with what is around it",
    invariant: "memo",
    file: "context.ts",
    from: "this.replacedHeads = parent.replacedHeads;",
    to: "this.replacedHeads = parent.replacedHeads; this.results = parent.results ??= [];",
  },
];

async function propertiesWith({ file, from, to }) {
  const path = resolve("server/src/rewrite", file);
  const source = readFileSync(path, "utf8");
  assert.ok(source.includes(from), `${file} no longer holds the text that this bug replaces: ${from}`);
  const mutate = (args) => (args.path === path ? { contents: source.replace(from, to), loader: "ts" } : undefined);
  const { outputFiles } = await build({
    entryPoints: ["server/test/invariants/properties.ts"],
    bundle: true,
    write: false,
    platform: "node",
    packages: "external",
    loader: { ".lisp": "text", ".ohm": "text", ".txt": "text" },
    plugins: [{ name: "plant", setup: (bundler) => bundler.onLoad({ filter: /rewrite/ }, mutate) }],
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, createRequire(path));
  return module.exports;
}

describe("a bug planted in the rewriter", () => {
  for (const planted of BUGS) {
    it(`fails the test of ${planted.invariant} when ${planted.bug}`, async () => {
      const { conjectureBreaking } = await propertiesWith(planted);
      assert.notEqual(conjectureBreaking(planted.invariant, { shrinks: false }), undefined);
    });
  }
});
