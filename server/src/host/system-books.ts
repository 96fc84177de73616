import { existsSync, readdirSync, realpathSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { expandHome } from "./files";
import { findProjects } from "./projects";

/** The folder of `:dir :system`: the one given, or that in ACL2_SYSTEM_BOOKS or ACL2_PROJECTS, or an installed ACL2's. */
export function findSystemBooks(given?: string): string | undefined {
  const named = given || process.env.ACL2_SYSTEM_BOOKS || findProjects()?.folders.get("SYSTEM");
  if (named) return resolve(expandHome(named));
  return installedFolders().find((folder) => existsSync(join(folder, "std")));
}

/** ACL2 built from source keeps its books beside its script; Debian and Homebrew keep them under `share`. */
function installedFolders(): string[] {
  const scripts = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((bin) => [join(bin, "acl2"), join(bin, "saved_acl2")]);
  return [process.env.ACL2 ?? "", ...scripts]
    .filter((script) => existsSync(script))
    .flatMap((script) => {
      const home = dirname(realpathSync(script));
      const share = join(home, "..", "share");
      const shared = existsSync(share) ? readdirSync(share).filter((name) => name.startsWith("acl2")) : [];
      return [join(home, "books"), ...shared.map((name) => join(share, name, "books"))];
    });
}
