import { join } from "node:path";
import type { BookReport } from "../analysis/report";
import { CacheFile } from "../host/cache-file";
import { digest } from "../host/digest";
import { statsOf } from "../host/files";
import type { OpenBook } from "./open-book";
import type { Settings } from "./settings";
import type { CheckedBook } from "./worker/proving";

// The editor keeps the last report on each saved book on disk, and shows it at once when that book is opened again.
// It saves no work: the book is checked and proved as ever, and the new report takes its place.

const MOST_FILES = 400;

interface Entry {
  readonly report: BookReport;
  /** Each file that the check read or looked for, with its stamp. */
  readonly stamps: readonly (readonly [path: string, stamp: string])[];
}

/** Undefined unless the text, the settings, this program and all files that the book depends on are as they were. */
export function earlierReport(book: OpenBook, settings: Settings): CheckedBook | undefined {
  const content = fileFor(book, settings)?.read();
  const entry: Entry | undefined = content && JSON.parse(content.toString());
  if (!entry?.stamps.every(([path, stamp]) => stampOf(path) === stamp)) return undefined;
  return { report: entry.report, dependencies: entry.stamps.map(([path]) => path) };
}

/** @param readAt when the check read the files that the book depends on, in milliseconds since 1970 */
export function keepReport(book: OpenBook, report: BookReport, settings: Settings, readAt: number): void {
  const paths = [...book.dependencies];
  // A limit may depend on how busy the machine was.
  if (book.failure || report.diagnostics.some(({ code }) => code === "limit")) return;
  if (paths.some((path) => (statsOf(path)?.ctimeMs ?? 0) > readAt)) return;
  const entry: Entry = { report, stamps: paths.map((path) => [path, stampOf(path)]) };
  fileFor(book, settings)?.write(() => Buffer.from(JSON.stringify(entry)));
}

/** A book has one file, which its next report replaces. */
function fileFor({ path, document }: OpenBook, settings: Settings): CacheFile | undefined {
  if (path === undefined) return undefined;
  const { ACL2_SYSTEM_BOOKS, ACL2_PROJECTS } = process.env;
  const build = stampOf(join(__dirname, "server-worker.js"));
  const circumstances = JSON.stringify([path, settings, build, ACL2_SYSTEM_BOOKS, ACL2_PROJECTS]);
  return new CacheFile("editor", digest(path), digest(circumstances, document.getText()), MOST_FILES);
}

/** No program can change a file and keep its `ctime`. */
function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "none";
}
