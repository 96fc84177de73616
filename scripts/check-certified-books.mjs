// Runs `rp-rules check` over the certified books of an installed ACL2. It fails if any draws an error.
//
//   node scripts/check-certified-books.mjs [--books DIR] [--sample N] [--seed N] [--warnings] [-- FLAG of check...]
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
/** A process keeps the libraries that it has read, so this bounds its memory. */
const BOOKS_PER_RUN = 100;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function certifiedBooks(folder) {
  const files = new Set(readdirSync(folder, { recursive: true }));
  return [...files].filter((file) => file.endsWith(".lisp") && files.has(file.replace(/lisp$/, "cert")));
}

/** In the order of their names, since neighbours include the same books. */
function sampleOf(books, size, seed) {
  const rankOf = (book) => createHash("sha256").update(`${seed} ${book}`).digest().readUIntBE(0, 6);
  const ranked = books.map((book) => ({ book, rank: rankOf(book) })).sort((left, right) => left.rank - right.rank);
  return ranked
    .slice(0, size)
    .map(({ book }) => book)
    .sort();
}

function reportsOn(paths) {
  const args = [CLI, "check", "--json", "--no-cache", "--books", folder, ...flags, ...paths];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  if (!stdout || status > 1) fail(`rp-rules check failed. Has \`npm run build\` been run?\n${stderr}`);
  return JSON.parse(stdout).files;
}

const { values, positionals: flags } = parseArgs({
  allowPositionals: true,
  options: {
    books: { type: "string" },
    sample: { type: "string", default: "Infinity" },
    seed: { type: "string", default: "1" },
    warnings: { type: "boolean" },
  },
});
const folder = values.books ?? process.env.ACL2_SYSTEM_BOOKS ?? fail("Give --books, or set ACL2_SYSTEM_BOOKS.");
const certified = certifiedBooks(folder);
const books = sampleOf(certified, Number(values.sample), values.seed).map((book) => join(folder, book));
if (books.length === 0) fail(`No certified book under ${folder} was selected.`);

const totals = { error: 0, warning: 0 };
for (let first = 0; first < books.length; first += BOOKS_PER_RUN) {
  for (const { path, diagnostics } of reportsOn(books.slice(first, first + BOOKS_PER_RUN))) {
    for (const { severity, line, code, message } of diagnostics.filter(({ severity }) => severity in totals)) {
      totals[severity]++;
      if (severity === "warning" && !values.warnings) continue;
      console.log(`${relative(folder, resolve(path))}:${line}: ${severity}[${code}]: ${message.split("\n")[0]}`);
    }
  }
}
console.log(`${books.length} of ${certified.length} books: ${totals.error} errors, ${totals.warning} warnings`);
process.exitCode = totals.error > 0 ? 1 : 0;
