import { homedir } from "node:os";
import { join } from "node:path";

/** Where one kind of cached file is kept. Any of them may be deleted at any time. */
export function cacheFolder(kind: string): string {
  const { RP_RULES_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (RP_RULES_CACHE) return join(RP_RULES_CACHE, kind);
  const shared = XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".cache");
  return join(shared, "rp-rules", kind);
}
