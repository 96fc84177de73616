import { accessSync, constants, existsSync } from "node:fs";
import { basename, delimiter, join } from "node:path";

function onPath(command) {
  const folders = basename(command) === command ? (process.env.PATH ?? "").split(delimiter) : [""];
  const names = process.platform === "win32" ? [`${command}.exe`, command] : [command];
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

const existing = (path) => (path && existsSync(path) ? path : undefined);

const { ACL2, ACL2_SYSTEM_BOOKS, ACL2_87, ACL2_87_BARE, ACL2_87_BOOKS, CODE_SERVER } = process.env;
const books = existing(ACL2_SYSTEM_BOOKS);
const books87 = existing(ACL2_87_BOOKS);

/** Where each outside tool is, or undefined. `.ci/run` installs them all. */
export const tools = {
  books,
  /** The quickest ACL2 at hand; it may have RP-Rewriter loaded already. */
  acl2: books && onPath(ACL2 ?? "acl2"),
  /** Debian's GCL build, which can load every certified book. */
  debianAcl2: books && onPath("acl2"),
  /** The community books of ACL2 8.7. The tools above are those of 8.5. */
  books87,
  /** ACL2 8.7 with RP-Rewriter loaded. It needs `books87` in ACL2_SYSTEM_BOOKS: see `environment87`. */
  acl287: books87 && ACL2_87 && onPath(ACL2_87),
  /** ACL2 8.7 as users have it, with no book loaded. */
  bareAcl287: books87 && ACL2_87_BARE && onPath(ACL2_87_BARE),
  yosys: onPath("yosys"),
  /** conda-forge's, from `scripts/install-yosys`. */
  newYosys: existing(process.env.NEW_YOSYS),
  neovim: onPath("nvim"),
  chromium: onPath("chromium"),
  codeServer: CODE_SERVER && onPath(CODE_SERVER),
  /** Nodes other than the one that builds and runs the tests. */
  otherNodes: process.env.OTHER_NODES?.split(delimiter),
  /** A `node.exe` for Wine to run. */
  windowsNode: existing(process.env.WINDOWS_NODE),
  wine: onPath("wine"),
  /** For `sh`, named pipes, file modes, and links that any user may make. */
  posix: process.platform !== "win32",
  /** For `/proc`, and limits on memory that are enforced. */
  linux: process.platform === "linux",
};

/** The environment for a child process that is to see ACL2 8.7 in place of 8.5. */
export const environment87 = { ...process.env, ACL2: tools.acl287, ACL2_SYSTEM_BOOKS: books87 };

const missingOf = (needs) => needs.filter((name) => !tools[name]).join(", ");

function skipAloud(title, missing) {
  return function () {
    if (process.env.RP_RULES_REQUIRE_TOOLS) throw new Error(`not installed: ${missing}`);
    console.log(`\n  skipped "${title}": it needs ${missing} (see docs/development.md)`);
    this.skip();
  };
}

/** `describe`, for a suite that needs the named tools. Without them it is skipped aloud, or fails in CI. */
export function describeWith(needs, title, body) {
  const missing = missingOf(needs);
  return describe(title, missing ? () => void it(`needs ${missing}`, skipAloud(title, missing)) : body);
}

/** The same for one test. */
export function itWith(needs, title, body) {
  const missing = missingOf(needs);
  return it(title, missing ? skipAloud(title, missing) : body);
}
