// Runs `rp-rules check --syntax-only` over the certified books of an installed ACL2. It fails if any draws an error.
//
//   node scripts/read-all-books.mjs [--books DIR] [--every N]
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
/** Keeps a command line well under the system's limit. */
const BOOKS_PER_RUN = 1000;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function certifiedBooks(folder) {
  const files = new Set(readdirSync(folder, { recursive: true }));
  const books = [...files].filter((file) => file.endsWith(".lisp") && files.has(file.replace(/lisp$/, "cert")));
  return books.sort().map((book) => join(folder, book));
}

function errorsIn(books) {
  const args = [CLI, "check", "--json", "--syntax-only", ...books];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  if (!stdout || status > 1) fail(`rp-rules check failed. Has \`npm run build\` been run?\n${stderr}`);
  return JSON.parse(stdout).files.flatMap(({ path, diagnostics }) =>
    diagnostics
      .filter(({ severity }) => severity === "error")
      .map(({ line, column, message }) => `${path}:${line}:${column}: ${message}`),
  );
}

const { values } = parseArgs({ options: { books: { type: "string" }, every: { type: "string", default: "1" } } });
const folder = values.books ?? process.env.ACL2_SYSTEM_BOOKS ?? fail("Give --books, or set ACL2_SYSTEM_BOOKS.");
const books = certifiedBooks(folder).filter((_, index) => index % Number(values.every) === 0);
if (books.length === 0) fail(`No certified book under ${folder} was selected.`);

const errors = [];
for (let first = 0; first < books.length; first += BOOKS_PER_RUN) {
  errors.push(...errorsIn(books.slice(first, first + BOOKS_PER_RUN)));
}
console.log([...errors, `${books.length} books read, ${errors.length} errors`].join("\n"));
process.exitCode = errors.length > 0 ? 1 : 0;
