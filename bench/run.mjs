// `npm run bench` runs every suite; `npm run bench -- SUITE [ARGUMENTS]` runs one.
import { spawnSync } from "node:child_process";

const SUITES = ["rewriter", "editor", "view", "multipliers", "library", "svex"];

const [chosen, ...args] = process.argv.slice(2);
if (chosen && !SUITES.includes(chosen)) {
  console.error(`There is no suite "${chosen}". The suites are ${SUITES.join(", ")}.`);
  process.exit(2);
}
for (const suite of chosen ? [chosen] : SUITES) {
  console.log(`\n## ${suite}\n`);
  process.exitCode ||= spawnSync(process.execPath, [`bench/${suite}.mjs`, ...args], { stdio: "inherit" }).status ?? 1;
}
