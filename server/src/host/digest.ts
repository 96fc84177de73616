export function digest(...parts: readonly (string | Uint8Array)[]): string {
  // Loading it costs the main thread some milliseconds, and it seldom hashes anything.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}
