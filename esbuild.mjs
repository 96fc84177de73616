// Bundles into dist/. Each thread has a bundle of its own, so that it loads no more than it runs.
import * as esbuild from "esbuild";
import { precompileGrammar } from "./scripts/precompile-grammar.mjs";
import { forgetBytecode, recordBytecode } from "./scripts/record-bytecode.mjs";

const COMMON = {
  outdir: "dist",
  bundle: true,
  sourcemap: process.argv.includes("--sourcemap"),
  loader: { ".lisp": "text", ".ohm": "text", ".txt": "text", ".html": "text" },
  plugins: [precompileGrammar],
  logLevel: "warning",
};

const BUILDS = [
  {
    entryPoints: {
      cli: "server/src/cli/main.ts",
      server: "server/src/lsp/server.ts",
      extension: "client/src/extension.ts",
      "cached-start": "server/src/host/cached-start.ts",
      "check-worker": "server/src/cli/check-worker.ts",
      "trace-worker": "server/src/cli/trace-worker.ts",
      "svex-worker": "server/src/cli/svex-worker.ts",
      "multiplier-worker": "server/src/cli/multiplier-worker.ts",
      "server-worker": "server/src/lsp/worker/main.ts",
    },
    platform: "node",
    target: "node20",
    external: ["vscode"],
  },
  {
    entryPoints: {
      explorer: "client/src/explorer/page/main.ts",
      "explorer-style": "client/src/explorer/page/style.css",
    },
    target: "chrome122",
  },
];

forgetBytecode();
if (process.argv.includes("--watch")) {
  for (const build of BUILDS) await (await esbuild.context({ ...COMMON, ...build })).watch();
} else {
  // esbuild has printed the errors.
  await Promise.all(BUILDS.map((build) => esbuild.build({ ...COMMON, ...build }))).catch(() => process.exit(1));
  await recordBytecode();
}
