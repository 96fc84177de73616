import { EventEmitter, once } from "node:events";
import { relative, resolve } from "node:path";
import { DiskWatcher } from "../host/disk-watcher";
import { isFolder } from "../host/files";
import { realPath } from "../host/paths";
import type { CheckedFile } from "./checked-file";
import { findBooks } from "./find-books";
import { inert } from "./inert";

export interface Watching {
  /** Checks some books, and gives their reports in order. */
  check(paths: readonly string[]): Promise<CheckedFile[]>;
  /** Shows the reports on all books, of which those at `checked` are new. */
  show(files: readonly CheckedFile[], checked: readonly string[], seconds: number): void;
  tell(text: string): void;
}

/** Checks books, and from then on those that a change reaches, and new ones in the folders among `targets`. */
export async function watchBooks(targets: readonly string[], { check, show, tell }: Watching): Promise<never> {
  const watcher = new DiskWatcher().on("failed", (message) => console.error(`warning: ${inert(message)}`));
  const news = new EventEmitter();
  const reports = new Map<string, CheckedFile>();
  const [due, causes] = [new Set<string>(), new Set<string>()];
  const folders = targets.filter(isFolder);
  let isStirred = false;
  const stir = (): void => void news.emit("news", (isStirred = true));
  watcher.on("stirred", stir).watchTrees(folders.map((folder) => realPath(resolve(folder))));

  for (let paths = findBooks(targets); ; paths = findBooks(targets, folders)) {
    const gone = [...reports.keys()].filter((path) => !paths.includes(path));
    const checked = paths.filter((path) => due.has(path) || !reports.has(path));
    for (const path of gone) {
      reports.delete(path);
      watcher.unwatch(path);
    }
    if (causes.size > 0) tell(`Changed: ${[...causes].map((path) => relative(".", path)).join(", ")}`);
    due.clear();
    causes.clear();
    if (checked.length + gone.length > 0) {
      const started = Date.now();
      for (const { dependencies = [], ...file } of await check(checked)) {
        reports.set(file.path, file);
        watcher.watch(file.path, [resolve(file.path), ...dependencies], started, (changed) => {
          due.add(file.path);
          for (const path of changed) causes.add(path);
          stir();
        });
      }
      show(
        paths.map((path) => reports.get(path)!),
        checked,
        (Date.now() - started) / 1000,
      );
    }
    if (!isStirred) await once(news, "news");
    isStirred = false;
  }
}
