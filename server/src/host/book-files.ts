import { readFileSync, type Stats } from "node:fs";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import { MAX_BOOK_SIZE } from "../syntax/limits";
import type { BookHost, BookText } from "../world/including/book-host";
import { lazy } from "../world/lazy";
import { decodeBook } from "./decode";
import { expandHome, statsOf } from "./files";
import { isInside, realPath } from "./paths";
import { findProjects } from "./projects";
import { findSystemBooks } from "./system-books";

export interface FileHostOptions {
  readonly systemBooks?: string;
  /** The text of a book that is open in an editor, which counts in place of its file. */
  readonly openText?: (path: string) => string | undefined;
}

/** Finds books in the file system. */
export function fileHost({ systemBooks, openText }: FileHostOptions = {}): BookHost {
  const systemFolder = lazy(() => {
    const folder = findSystemBooks(systemBooks);
    return folder && realPath(folder);
  });
  const read = (path: string): string | undefined => openText?.(path) ?? readText(path);
  const folderOf = (dir: string): string | undefined =>
    dir === "SYSTEM" ? systemFolder() : findProjects()?.folders.get(dir);
  return {
    read,
    projects: findProjects,
    resolve(name, from, dir) {
      if (dir === undefined && isAbsolute(expandHome(name))) return resolve(expandHome(name));
      const folder = dir === undefined ? from && dirname(from) : folderOf(dir);
      return folder === undefined ? undefined : resolve(folder, name);
    },
    versionOf(path) {
      const stats = regularFile(path);
      return openText?.(path) ?? (stats && `${stats.ino} ${stats.mtimeMs} ${stats.size}`);
    },
    realPathOf(path) {
      // An installation may be a tree of links, and its books are known by their places in it.
      const system = systemFolder();
      return system !== undefined && isInside(system, path) ? path : realPath(path);
    },
    fileAt(path) {
      const [stats, open] = [regularFile(path), openText?.(path)];
      if (!stats || (open !== undefined && open !== readText(path))) return undefined;
      return { length: stats.size, date: Math.floor(stats.mtimeMs / 1000), bytes: () => readBytes(path) };
    },
    encodingOf(path) {
      const bytes = readBytes(path);
      return bytes && decodeBook(bytes).encoding === "latin1" ? "latin1" : "utf8";
    },
    portcullisOf(path): BookText[] {
      for (const candidate of [withExtension(path, ".acl2"), join(dirname(path), "cert.acl2")]) {
        const text = candidate === path ? undefined : read(candidate);
        if (text !== undefined) return [{ path: candidate, text }];
      }
      return [];
    },
  };
}

/** A book may name any path, and reading a device or a pipe might never end. */
function regularFile(path: string): Stats | undefined {
  const stats = statsOf(path);
  return stats?.isFile() ? stats : undefined;
}

function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

function readText(path: string): string | undefined {
  const bytes = readBytes(path);
  const decoded = bytes && decodeBook(bytes);
  return decoded?.problem ? undefined : decoded?.text;
}

function readBytes(path: string): Buffer | undefined {
  const stats = regularFile(path);
  try {
    return stats && stats.size <= 4 * MAX_BOOK_SIZE ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
