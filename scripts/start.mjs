// Checks the examples, packages the extension, and opens VS Code on the examples where it is installed.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const MISTAKES = "examples/mistakes.lisp";
const EXIT_ERRORS_IN_BOOK = 1;

// The commands are fixed text. A shell finds `npm` and `code` on Windows too, where they are batch files.
const run = (command, stdio = "inherit") => spawnSync(command, { shell: true, stdio }).status;

function stop(message) {
  console.error(message);
  process.exit(1);
}

function check(args, output) {
  const options = { stdio: ["ignore", output, "inherit"], encoding: "utf8" };
  const { status, stdout } = spawnSync(process.execPath, ["dist/cli.js", "check", ...args], options);
  if (status !== 0 && status !== EXIT_ERRORS_IN_BOOK) stop("The examples could not be checked.");
  return stdout;
}

const summaryOf = (args) => check(args, "pipe").trimEnd().split("\n").at(-1);

console.log(`Checking ${MISTAKES}, whose errors are there for you to fix.\n`);
check([MISTAKES], "inherit");

const others = readdirSync("examples")
  .map((name) => `examples/${name}`)
  .filter((path) => path.endsWith(".lisp") && path !== MISTAKES);
console.log(`\nThe other examples: ${summaryOf([...others, "examples/multiplier", "examples/extended"])}`);

console.log("\nPackaging the extension.");
if (run("npm run --silent package", ["ignore", "ignore", "inherit"]) !== 0)
  stop("The extension could not be packaged.");

if (run("code --version", "ignore") !== 0) {
  console.log('Wrote rp-rules.vsix. There is no `code` on the PATH, so in VS Code run "Extensions: Install from VSIX"');
  console.log("and open the folder examples.");
} else if (run("code --install-extension rp-rules.vsix --force") !== 0 || run("code examples") !== 0) {
  stop("VS Code could not install rp-rules.vsix and open the examples.");
}
console.log('To go on, run "RP Rules: Open the Tutorial" in VS Code, or read docs/tutorial.md.');
