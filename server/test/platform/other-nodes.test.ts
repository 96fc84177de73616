// One tarball, built by this Node, is run by other Nodes. All of them share one cache, as they would on a user's machine.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { satisfies } from "semver";
import { engines } from "../../../package.json";
import { scratchFolder } from "../acl2/support";
import { installPacked } from "../support/npm";
import { describeWith, itWith, tools } from "../support/tools";
import { deepBook } from "./books";

const COMMUNITY_BOOK = "centaur/svl/svex-eval-wog-openers.lisp";
const WINE_SETTINGS = { WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };

const unixNode = (node) => ({ command: [node], pathOf: (path) => path });
const WINDOWS_NODE = { command: [tools.wine, tools.windowsNode], pathOf: (path) => `Z:${path.replaceAll("/", "\\")}` };

describeWith(["books", "otherNodes"], "the packed tarball", () => {
  const folder = scratchFolder();
  const home = join(folder.path, "with spaces");
  const [cache, session] = [join(home, "cache"), join(folder.path, "session.js")];
  let cli, books, expected;
  let sessions = 0;

  /** Gives the JSON that a script prints. Wine cannot write to a pipe, so it goes through files. */
  function run({ command: [program, ...first], pathOf }, script, args) {
    const [output, errors] = ["output", "errors"].map((name) => join(folder.path, name));
    const stdio = [openSync(script, "r"), openSync(output, "w"), openSync(errors, "w")];
    const env = { ...process.env, ...WINE_SETTINGS, RP_RULES_CACHE: pathOf(cache) };
    env.ACL2_SYSTEM_BOOKS = pathOf(tools.books);
    const { status } = spawnSync(program, [...first, pathOf(script), ...args], { cwd: home, env, stdio });
    stdio.forEach((descriptor) => closeSync(descriptor));
    assert.deepEqual([readFileSync(errors, "utf8"), status === 0 || status === 1], ["", true], `status ${status}`);
    return JSON.parse(readFileSync(output, "utf8"));
  }

  /** Of a report, all that names no file and no time. */
  const verdictsOn = (node) =>
    run(node, cli, ["check", "--json", "--jobs", "1", ...books.map(node.pathOf)]).files.map((file) => ({
      theorems: file.theorems.map(({ name, status, result, assumes }) => ({ name, status, result, assumes })),
      diagnostics: file.diagnostics.map(({ code, severity, line, column }) => ({ code, severity, line, column })),
    }));

  before(() => {
    mkdirSync(home);
    const installed = installPacked(home);
    cli = join(installed, "dist/cli.js");
    books = [
      join(installed, "examples"),
      join(tools.books, COMMUNITY_BOOK),
      folder.write("deep.lisp", deepBook(120_000)),
    ];
    buildSync({
      entryPoints: [join(__dirname, "editing-session.ts")],
      bundle: true,
      platform: "node",
      outfile: session,
    });
    expected = verdictsOn(unixNode(process.execPath));
  });

  it("is held to a report that has every kind of verdict", () => {
    const [community, deep] = expected.slice(-2);
    const statuses = new Set(expected.flatMap(({ theorems }) => theorems.map(({ status }) => status)));
    for (const status of ["proved", "failed", "assumed", "refuted", "rejected"])
      assert.ok(statuses.has(status), status);
    assert.ok(community.theorems.filter(({ status }) => status !== "unchecked").length > 20);
    assert.deepEqual(
      community.diagnostics.filter(({ severity }) => severity === "error"),
      [],
    );
    assert.deepEqual(
      deep.theorems.map(({ status }) => status),
      ["assumed", "proved", "proved"],
    );
  });

  const versions = (tools.otherNodes ?? []).map((node) =>
    execFileSync(node, ["--version"], { encoding: "utf8" }).trim(),
  );

  it("is tried on the oldest Node that it claims, another release of this Node, and a later Node", () => {
    const major = parseInt(process.versions.node);
    const oldest = `~${engines.node.replace(">=", "")}`;
    for (const range of [oldest, `${major} <${process.version} || ${major} >${process.version}`, `>${major}`]) {
      assert.ok(
        versions.some((version) => satisfies(version, range)),
        `OTHER_NODES has none that is ${range}`,
      );
    }
  });

  for (const [title, node, needs] of [
    ...versions.map((version, index) => [`Node ${version}`, unixNode(tools.otherNodes[index]), []]),
    ["Windows' Node", WINDOWS_NODE, ["wine", "windowsNode"]],
  ]) {
    itWith(needs, `checks the examples, a community book and a deep term on ${title}`, () => {
      const cached = () => readdirSync(join(cache, "bytecode")).length;
      const before = cached();
      assert.deepEqual(verdictsOn(node), expected);
      assert.equal(cached(), before + 1, "it should have made bytecode of its own");
      const { files } = run(node, cli, [
        "check",
        "--json",
        "--no-cache",
        node.pathOf(join(books[0], "side-conditions.lisp")),
      ]);
      assert.equal(files[0].theorems.at(-1).status, "proved");
    });

    itWith(needs, `serves an editor on ${title}`, () => {
      assert.deepEqual(run(node, session, [cli, join(home, `Books #${++sessions}`)].map(node.pathOf)), {
        marks: ["proved-assuming", "failed", "proved-assuming"],
        findsDefinition: true,
        traced: "twice",
        exitStatus: 0,
      });
    });
  }
});
