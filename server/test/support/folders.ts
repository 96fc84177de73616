import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { URI } from "vscode-uri";

export const HEADER = '(in-package "RP")\n(include-book "projects/rp-rewriter/top" :dir :system)\n';

export const RULES = `${HEADER}(defstub f (x) t)\n(def-rp-rule f-is-zero (implies (integerp x) (equal (f x) 0)))\n`;
/** With which the theorem of `userOf` is not proved. */
export const USELESS_RULES = RULES.replace("integerp", "stringp");

/** A book that proves a theorem by `RULES`, which it includes under this name. */
export const userOf = (rules, theorem = "uses-it") =>
  `(in-package "RP")\n(include-book "${rules}")\n(defthmrp ${theorem} (equal (f 1) 0))\n`;

/** A temporary folder of books, with a space and an accent in its name. */
export class Folder {
  root = realpathSync.native(mkdtempSync(join(tmpdir(), "rp rules é ")));

  /** @param books texts by path */
  constructor(books = {}) {
    for (const [name, text] of Object.entries(books)) this.write(name, text);
  }

  path(name = "") {
    return join(this.root, name);
  }

  uri(name = "") {
    return URI.file(this.path(name)).toString();
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  write(name, text) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  /** Makes `name` lead to the folder `target`. */
  link(name, target) {
    rmSync(this.path(name), { force: true });
    symlinkSync(this.path(target), this.path(name), "junction");
  }

  remove(name = "") {
    rmSync(this.path(name), { recursive: true, maxRetries: 5 });
  }
}
