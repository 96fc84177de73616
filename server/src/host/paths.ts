import { realpathSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";

/** The one name of a file: without links, and in the letter case that it has on disk. It need not exist. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : inRealFolder(path);
  }
}

/** As `realPath`, but a link stands for itself. */
export function inRealFolder(path: string): string {
  return join(realPath(dirname(path)), basename(path));
}

/** Whether a path is that of a folder, or of something below it. Both must be absolute, and spelled alike. */
export function isInside(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** A path, and each folder above it. */
export function* upwardsFrom(path: string): Iterable<string> {
  for (yield path; dirname(path) !== path; yield path) path = dirname(path);
}
