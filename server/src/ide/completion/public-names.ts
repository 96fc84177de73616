import { standardPackagesOf } from "../../logic/standard-packages";
import { perRelease } from "../../releases/releases";
import { recordedNamesOf } from "../../world/built-in/recorded";
import { EVENTS } from "../../world/events";
import type { Meaning, World } from "../../world/world";

// ACL2 and RP-Rewriter define some twenty thousand names, and mean a small part of them for the authors of books.

const exportsOf = perRelease((release) => {
  const packages = standardPackagesOf(release);
  return new Set([...packages.acl2Exports(), ...packages.commonLispSymbols()]);
});

/** ACL2's own names are internal unless it exports them; those of RP-Rewriter's books, if they need a package prefix. */
export function isInternal({ name }: Meaning, { release, packages, packageName }: World): boolean {
  const record = recordedNamesOf(release).recordOf(name);
  if (!record || EVENTS.has(name) || exportsOf(release).has(name)) return false;
  return record.book === undefined || packages.intern(packageName, name.name) !== name;
}

/** Any macro of a book may make an event. Of the built-in ones, few do. */
export function mayBeEvent({ name, kind }: Meaning, { release }: World): boolean {
  if (kind !== "macro") return false;
  return EVENTS.has(name) || name.name.startsWith("DEF") || !recordedNamesOf(release).recordOf(name);
}
