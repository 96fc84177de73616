import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const HEADING = "The bundles in this folder hold code from the packages below, each under its own licence.";
const RULE = "=".repeat(80);
const NOTICE_FILE = /^(licen[cs]e|copying|notice|thirdpartynotices)\b/i;

/** The licences of all packages that have code in the bundles, given esbuild's record of each build. */
export function licenceNotices(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)),
  );
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = new Set([...folders].map(noticeOf).sort());
  return `${[HEADING, ...notices].join(`\n\n${RULE}\n`)}\n`;
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (files.length === 0) throw new Error(`${folder} is bundled, but has no licence file to pass on.`);
  const texts = files.sort().map((file) => read(file).replaceAll("\r\n", "\n").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}
