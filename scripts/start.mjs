// Checks the examples, packages the extension, and opens VS Code on the examples where it is installed.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

// The commands are fixed text. A shell finds `npm` and `code` on Windows too, where they are batch files.
const run = (command, stdio = "inherit") => spawnSync(command, { shell: true, stdio }).status;

function stop(message) {
  console.error(message);
  process.exit(1);
}

console.log("Checking the examples. Some have mistakes on purpose, for you to fix.\n");
const EXIT_ERRORS_IN_BOOK = 1;
const books = readdirSync("examples").filter((name) => name.endsWith(".lisp"));
for (const args of [books.map((name) => `examples/${name}`), ["--dialect", "extended", "examples/extended"]]) {
  const { status } = spawnSync(process.execPath, ["dist/cli.js", "check", ...args], { stdio: "inherit" });
  if (status !== 0 && status !== EXIT_ERRORS_IN_BOOK) stop("The examples could not be checked.");
}

console.log("\nPackaging the extension.");
if (run("npm run --silent package", ["ignore", "ignore", "inherit"]) !== 0)
  stop("The extension could not be packaged.");

if (run("code --version", "ignore") !== 0) {
  console.log('Wrote rp-rules.vsix. There is no `code` on the PATH, so in VS Code run "Extensions: Install from VSIX"');
  console.log("and open the folder examples. docs/tutorial.md goes on from there.");
} else if (run("code --install-extension rp-rules.vsix --force") !== 0 || run("code examples") !== 0) {
  stop("VS Code could not install rp-rules.vsix and open the examples.");
}
