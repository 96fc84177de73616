import { readFileSync, statSync } from "node:fs";

/** The digest of each file's content, by path. */
export type Digests = Readonly<Record<string, string>>;

const known = new Map<string, { stamp: string; digest: string }>();

export function digest(...parts: readonly (string | Uint8Array)[]): string {
  // Loading it costs each worker's start some milliseconds, and few runs hash anything.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

export function digestsOf(paths: readonly string[]): Digests {
  return Object.fromEntries(paths.map((path) => [path, digestOfFile(path)]));
}

export function areCurrent(digests: Digests): boolean {
  return Object.entries(digests).every(([path, recorded]) => digestOfFile(path) === recorded);
}

function digestOfFile(path: string): string {
  try {
    const { size, ctimeMs } = statSync(path);
    const stamp = `${size} ${ctimeMs}`;
    if (known.get(path)?.stamp !== stamp) known.set(path, { stamp, digest: digest(readFileSync(path)) });
    return known.get(path)!.digest;
  } catch {
    return "absent";
  }
}
