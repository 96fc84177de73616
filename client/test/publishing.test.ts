import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles, PackageManager } from "@vscode/vsce";
import { minVersion, satisfies } from "semver";
import lock from "../../package-lock.json";
import manifest from "../../package.json";
import { extensionPages } from "../../scripts/extension-pages.mjs";
import { scratchFolder } from "../../server/test/acl2/support";
import { npm, ROOT } from "../../server/test/support/npm";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const { steps } = manifest.contributes.walkthroughs[0];

describe("what is published", () => {
  const folder = scratchFolder();
  const notices = () => read("dist/THIRD-PARTY-NOTICES.txt");
  const bundled = () =>
    Object.entries(lock.packages).filter(([path, { version }]) =>
      notices().includes(`\n${path.split("node_modules/").at(-1)} ${version} (`),
    );

  it("is packaged by vsce with no option but where to put it (long)", () => {
    npm(ROOT, "exec", "--no", "--", "vsce", "package", "--out", join(folder.path, "plain.vsix"));
    assert.ok(existsSync(join(folder.path, "plain.vsix")));
  });

  it("has the icon, the walkthrough's files and the notices, and no bytecode or source (long)", async () => {
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    const media = steps.map(({ media }) => media.image ?? media.markdown);
    const wanted = [manifest.icon, ...media, "client/media/sample.lisp", "dist/THIRD-PARTY-NOTICES.txt", "LICENSE"];
    assert.deepEqual(
      wanted.filter((path) => !files.includes(path)),
      [],
    );
    assert.deepEqual(
      files.filter((path) => /\.(bytecode|ts|map)$|node_modules/.test(path)),
      [],
    );
  });

  it("links from the walkthrough only to commands that exist", () => {
    const linked = steps.flatMap(({ description }) => description.match(/(?<=command:)[\w.-]+/g) ?? []);
    const commands = manifest.contributes.commands.map(({ command }) => command);
    assert.notEqual(linked.length, 0);
    assert.deepEqual(
      linked.filter((command) => !commands.includes(command)),
      [],
    );
  });

  it("has a page with pictures, where vsce allows them", () => {
    const pictures = (page) => page.match(/(?<=!\[.*\]\()[^)]+/g) ?? [];
    const hosted = extensionPages({ repository: "https://example.org/rp-rules" });
    const count = pictures(read("client/README.md")).length;
    assert.ok(count > 0);
    assert.equal(pictures(hosted["marketplace.md"]).filter((path) => existsSync(join(ROOT, path))).length, count);
    assert.equal(
      pictures(hosted["self-contained.md"]).filter((path) => path.startsWith("data:image/png")).length,
      count,
    );
  });

  it("passes on the licence of each bundled package, and of what that depends on", () => {
    for (const name of ["ohm-js", "commander", "vscode-languageclient", "minimatch", "balanced-match"]) {
      assert.match(notices(), new RegExp(`^${name} [\\d.]+ \\(.+\\)\\n\\n[^=]{300}`, "m"));
    }
    assert.doesNotMatch(notices(), /^(mocha|esbuild) \d/m);
  });

  it("claims no engine that a bundled package refuses", () => {
    assert.ok(bundled().length >= 16);
    for (const [path, { engines = {} }] of bundled()) {
      for (const [engine, claimed] of Object.entries(manifest.engines)) {
        assert.ok(satisfies(minVersion(claimed), engines[engine] ?? "*"), `${path} needs ${engine} ${engines[engine]}`);
      }
    }
    assert.ok(satisfies(minVersion(manifest.engines.vscode), `>=${manifest.devDependencies["@types/vscode"]}`));
  });

  it("asks of a Node that builds it what the tools ask", () => {
    for (const range of manifest.devEngines.runtime.version.split("||")) {
      const refusing = Object.entries(lock.packages).filter(
        ([, { engines, optional }]) => !optional && !satisfies(minVersion(range), engines?.node ?? "*"),
      );
      assert.deepEqual(
        refusing.map(([path]) => path),
        [],
        range,
      );
    }
  });
});
