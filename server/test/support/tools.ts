import { accessSync, constants, existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function onPath(command) {
  const folders = command.includes("/") ? [""] : (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, command)).find(isExecutable);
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
  neovim: onPath("nvim"),
  chromium: onPath("chromium"),
  codeServer: CODE_SERVER && onPath(CODE_SERVER),
};

/** The environment for a child process that is to see ACL2 8.7 in place of 8.5. */
export const environment87 = { ...process.env, ACL2: tools.acl287, ACL2_SYSTEM_BOOKS: books87 };

/** `describe`, for a suite that needs the named tools. Without them it is skipped aloud, or fails in CI. */
export function describeWith(needs, title, body) {
  const missing = needs.filter((name) => !tools[name]).join(", ");
  if (!missing) return describe(title, body);
  return describe(title, () => {
    it(`needs ${missing}`, function () {
      if (process.env.RP_RULES_REQUIRE_TOOLS) throw new Error(`not installed: ${missing}`);
      console.log(`\n  skipped "${title}": it needs ${missing} (see docs/development.md)`);
      this.skip();
    });
  });
}
