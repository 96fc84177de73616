import { existsSync } from "node:fs";
import * as esbuild from "esbuild";

const ENTRY_POINTS = {
  cli: "server/src/cli/main.ts",
  "check-worker": "server/src/cli/check-worker.ts",
};

const context = await esbuild.context({
  entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  loader: { ".lisp": "text", ".ohm": "text", ".txt": "text" },
  logLevel: "warning",
});

if (process.argv.includes("--watch")) {
  await context.watch();
} else {
  await context.rebuild();
  await context.dispose();
}
