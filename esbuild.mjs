// Bundles into dist/. Each thread has a bundle of its own, so that it loads no more than it runs.
import { readFileSync } from "node:fs";
import * as esbuild from "esbuild";
import { addToDist, intoDist, removeLeftovers, writeIfChanged } from "./scripts/dist-folder.mjs";
import { extensionPages } from "./scripts/extension-pages.mjs";
import { largeTexts } from "./scripts/large-texts.mjs";
import { licenceNotices } from "./scripts/licence-notices.mjs";
import { precompileGrammar } from "./scripts/precompile-grammar.mjs";

const isForDebugging = process.argv.includes("--sourcemap");

const COMMON = {
  bundle: true,
  metafile: true,
  sourcemap: isForDebugging,
  minify: !isForDebugging,
  loader: { ".lisp": "text", ".ohm": "text", ".txt": "text", ".html": "text" },
  plugins: [largeTexts, precompileGrammar, intoDist],
  logLevel: "warning",
};

const FOR_NODE = { platform: "node", target: "node20", external: ["vscode"] };

const BUILDS = [
  {
    entryPoints: {
      cli: "server/src/cli/main.ts",
      server: "server/src/lsp/server.ts",
      extension: "client/src/extension.ts",
      "cached-start": "server/src/host/cached-start.ts",
    },
    ...FOR_NODE,
  },
  {
    entryPoints: {
      "check-worker": "server/src/cli/check-worker.ts",
      "trace-worker": "server/src/cli/trace-worker.ts",
      "svex-worker": "server/src/cli/svex-worker.ts",
      "multiplier-worker": "server/src/cli/multiplier-worker.ts",
      "server-worker": "server/src/lsp/worker/main.ts",
    },
    ...FOR_NODE,
    // Each is one function, which host/cached-start.ts calls.
    banner: { js: "(function (require, module, exports, __filename, __dirname, keepBytecode) {" },
    footer: { js: "})" },
  },
  {
    entryPoints: {
      "goal-view": "client/src/goal-view/page/main.ts",
      "goal-view-style": "client/src/goal-view/page/style.css",
    },
    target: "chrome122",
  },
];

/** esbuild turns the constants of all that a lazily loaded module imports into variables, which slows the rewriter. */
function refuseLazyModules({ inputs }) {
  for (const [path, { imports }] of Object.entries(inputs)) {
    const lazy = imports.find(({ kind, external }) => kind !== "import-statement" && !external);
    if (lazy && path.startsWith("server/"))
      throw new Error(`${path} runs in a worker, so it must import ${lazy.path} at once.`);
  }
}

if (process.argv.includes("--watch")) {
  for (const build of BUILDS) await (await esbuild.context({ ...COMMON, ...build })).watch();
} else {
  // esbuild has printed the errors.
  const results = await Promise.all(BUILDS.map((build) => esbuild.build({ ...COMMON, ...build }))).catch(() =>
    process.exit(1),
  );
  refuseLazyModules(results[1].metafile);
  addToDist("THIRD-PARTY-NOTICES.txt", licenceNotices(results.map(({ metafile }) => metafile)));
  removeLeftovers();
  const pages = extensionPages(JSON.parse(readFileSync("package.json", "utf8")));
  for (const [name, text] of Object.entries(pages)) writeIfChanged(`.cache/${name}`, text);
}
