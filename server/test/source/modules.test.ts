import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { modulesOf, readModules, ROOT } from "./modules";

const isSource = (path) => /^(server|client)[\\/]src[\\/]/.test(path);

function unreached(modules, entries) {
  const reached = new Set(entries);
  for (const path of reached) for (const found of modules.get(path).imports) reached.add(found.path);
  return [...modules.keys()].filter((path) => isSource(path) && !reached.has(path));
}

/** A type may be exported only because an exported signature names it. */
function needlessExports(modules, entries) {
  const imports = [...modules.values()].flatMap(({ imports }) => imports);
  return [...modules].flatMap(([path, { text, exports }]) => {
    const uses = imports.filter((found) => found.path === path);
    const isNeeded = ({ name, isType }) =>
      uses.some(({ names }) => names?.includes(name) ?? true) ||
      (isType && text.split(new RegExp(`\\b${name}\\b`)).length > 2);
    return entries.includes(path)
      ? []
      : exports.filter((each) => !isNeeded(each)).map(({ name }) => `${path}: ${name}`);
  });
}

/** Types are erased, so by default a cycle through `import type` is none. */
function cycles(modules, counts = ({ isEager }) => isEager) {
  const done = new Set();
  const visit = (path, open) => {
    if (open.includes(path)) return [[...open.slice(open.indexOf(path)), path].join(" -> ")];
    if (done.has(path)) return [];
    done.add(path);
    return modules
      .get(path)
      .imports.filter(counts)
      .flatMap((found) => visit(found.path, [...open, path]));
  };
  return [...modules.keys()].flatMap((path) => visit(path, []));
}

describe("the source", () => {
  let modules, entries;
  before(() => {
    modules = readModules();
    const build = readFileSync(join(ROOT, "esbuild.mjs"), "utf8");
    entries = build.match(/(server|client)\/src\/[\w/-]+\.ts/g).map((path) => join(path));
    // The build script lies in the root, and imports some of the scripts.
    entries.push(...build.match(/scripts\/[\w-]+\.mjs/g).map((path) => join(path)));
  });

  it("has no file that the bundles leave out", () => assert.deepEqual(unreached(modules, entries), []));
  it("exports nothing that no other file imports", () => assert.deepEqual(needlessExports(modules, entries), []));
  it("has no import cycle", () => assert.deepEqual(cycles(modules), []));

  it("has none in the rewriter, even of types", () => {
    const isOfRewriter = ({ path }) => path.startsWith(join("server", "src", "rewrite"));
    assert.deepEqual(cycles(modules, isOfRewriter), []);
  });

  it("would be caught at each of these", () => {
    const [a, b, c] = ["a", "b", "c"].map((name) => join("server", "src", `${name}.ts`));
    const faulty = modulesOf({
      [a]: 'import { used } from "./b";',
      [b]: 'import "./a"; export const used = 1, spare = 2; export interface Lone {}',
      [c]: "",
    });
    assert.deepEqual(unreached(faulty, [a]), [c]);
    assert.deepEqual(needlessExports(faulty, [a]), [`${b}: spare`, `${b}: Lone`]);
    assert.deepEqual(cycles(faulty), [`${a} -> ${b} -> ${a}`]);
  });
});
