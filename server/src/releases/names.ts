// Apart from the table of releases, so that reading a flag or a setting loads none of what is recorded.

/** Oldest first. */
export const RELEASE_NAMES = ["8.5", "8.7"] as const;
export type ReleaseName = (typeof RELEASE_NAMES)[number];

/** The release that judges a book, and how it was found. */
export interface ReleaseChoice {
  readonly name: ReleaseName;
  readonly from: "setting" | "dialect" | "acl2" | "system-books" | "spelling" | "default";
  /** The version that is installed, when it is none that we know. */
  readonly installed?: string;
}

const REASONS: Record<ReleaseChoice["from"], string> = {
  setting: "that release was asked for",
  dialect: "that is its dialect",
  acl2: "that is the ACL2 in use",
  "system-books": "the system books in use are of that release",
  spelling: "the book has a spelling that only that release has",
  default: "no ACL2 was found, and nothing in the book needs another release",
};

/** In words that follow "This book is judged by". */
export function describeChoice({ name, from, installed }: ReleaseChoice): string {
  const reason = installed ? `that is the nearest to ${installed}, which is installed` : REASONS[from];
  return `ACL2 ${name}, since ${reason}`;
}

/** The release that stands for an installed version: the oldest that is not older, or else the newest. */
export function choiceForVersion(version: string, from: ReleaseChoice["from"]): ReleaseChoice {
  const [major, minor] = version.split(".").map(Number);
  const isNotOlder = (name: string): boolean => {
    const [knownMajor, knownMinor] = name.split(".").map(Number);
    return (knownMajor - major || knownMinor - minor) >= 0;
  };
  const name = RELEASE_NAMES.find(isNotOlder) ?? RELEASE_NAMES[RELEASE_NAMES.length - 1];
  return { name, from, ...(name !== version && { installed: version }) };
}
