import { readFileSync, statSync } from "node:fs";
import { digest } from "../host/digest";

/** The digest of each file's content, by path. */
export type Digests = Readonly<Record<string, string>>;

const known = new Map<string, { stamp: string; digest: string }>();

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
