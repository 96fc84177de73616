import { watch, type FSWatcher } from "node:fs";
import { join } from "node:path";

/** Saving a file, or checking out a branch, raises a burst of events. */
const SETTLING_MILLISECONDS = 50;

/** Reports the files that change in a set of folders. Clients watch at most their workspace, and many do not. */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly changed = new Set<string>();

  constructor(private readonly onChange: (paths: string[]) => void) {}

  watchOnly(folders: ReadonlySet<string>): void {
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.forget(folder);
    for (const folder of folders) if (!this.watchers.has(folder)) this.add(folder);
  }

  private add(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => name && this.note(join(folder, name)));
      this.watchers.set(
        folder,
        watcher.on("error", () => this.forget(folder)),
      );
    } catch {
      // The folder is gone or cannot be watched. Saving a book still reads its includes afresh.
    }
  }

  private forget(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private note(path: string): void {
    if (this.changed.size === 0) setTimeout(() => this.flush(), SETTLING_MILLISECONDS);
    this.changed.add(path);
  }

  private flush(): void {
    const paths = [...this.changed];
    this.changed.clear();
    this.onChange(paths);
  }
}
