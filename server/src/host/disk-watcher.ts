import { EventEmitter } from "node:events";
import { basename, isAbsolute } from "node:path";
import type watchpack from "watchpack";
import { isPassedOver } from "./book-folders";
import { statsOf } from "./files";
import { inRealFolder, isInside, upwardsFrom } from "./paths";

/** Saving a file, or checking out a branch, raises a burst of events. */
const SETTLING_MILLISECONDS = 50;
/** The pause between sweeps grows with the number of files, so that they never take much of the time. */
const SWEEP_MILLISECONDS = 2000;
const SWEEP_MILLISECONDS_PER_FILE = 2;

type Watchpack = InstanceType<typeof watchpack>;

interface WatchedFile {
  readonly path: string;
  readonly owners: Set<Watch>;
  stamp: string | undefined;
  changedAt: number;
}

interface Watch {
  readonly files: readonly WatchedFile[];
  readonly onChange: (paths: string[]) => void;
}

/**
 * Tells each owner which of its files have changed, come or gone. An event from the system or from an editor is only a
 * hint: the files at or below its path are compared with what they were, so no change is told twice.
 */
export class DiskWatcher extends EventEmitter<{ stirred: [paths: ReadonlySet<string>]; failed: [message: string] }> {
  private readonly files = new Map<string, WatchedFile>();
  private readonly watches = new Map<unknown, Watch>();
  private readonly hints = new Set<string>();
  private trees: readonly string[] = [];
  private watchedByOthers: readonly string[] = [];
  private library: Promise<{ files: Watchpack; trees: Watchpack }> | undefined;
  /** When the first of the paths came that the library has yet to be given. */
  private pendingSince: number | undefined;
  private sweepTimer: NodeJS.Timeout | undefined;

  /** @param readAt when the owner read the files, in milliseconds since 1970. It is told of any change since. */
  watch(owner: unknown, paths: Iterable<string>, readAt: number, onChange: Watch["onChange"]): void {
    const files = [...new Set(paths)].filter((path) => isAbsolute(path)).map((path) => this.fileAt(path));
    const watch: Watch = { files, onChange };
    for (const file of files) file.owners.add(watch);
    this.unwatch(owner);
    this.watches.set(owner, watch);
    const missed = files.filter(({ changedAt }) => changedAt > readAt).map(({ path }) => path);
    if (missed.length > 0) setImmediate(() => this.watches.has(owner) && onChange(missed));
  }

  unwatch(owner: unknown): void {
    const watch = this.watches.get(owner);
    this.watches.delete(owner);
    for (const { path, owners } of watch?.files ?? []) {
      owners.delete(watch!);
      if (owners.size === 0 && this.files.delete(path)) this.updateSoon();
    }
  }

  /** Has `stirred` tell of whatever happens below these folders too. */
  watchTrees(folders: readonly string[]): void {
    this.trees = folders;
    this.updateSoon();
  }

  /** Leaves these folders to someone who calls `hint`. */
  leave(folders: readonly string[]): void {
    this.watchedByOthers = folders;
    this.updateSoon();
    this.sweep();
  }

  /** Something may have happened to a file, or to all that is in a folder. */
  hint(path: string): void {
    if (this.hints.size === 0) setTimeout(() => this.compare(), SETTLING_MILLISECONDS);
    this.hints.add(path);
  }

  /** An editor tells nothing of the folders that its settings exclude, nor of what happened before its watcher started. */
  private sweep(): void {
    clearTimeout(this.sweepTimer);
    const files = [...this.files.values()].filter(({ path }) => !this.isOurs(path));
    for (const { path, stamp } of files) if (stateOf(path).stamp !== stamp) this.hint(path);
    const pause = SWEEP_MILLISECONDS + SWEEP_MILLISECONDS_PER_FILE * files.length;
    this.sweepTimer = setTimeout(() => this.sweep(), pause).unref();
  }

  private isOurs(path: string): boolean {
    return !this.watchedByOthers.some((folder) => isInside(folder, path));
  }

  private fileAt(path: string): WatchedFile {
    if (!this.files.has(path)) {
      this.files.set(path, { path, owners: new Set(), ...stateOf(path) });
      this.updateSoon();
    }
    return this.files.get(path)!;
  }

  private compare(): void {
    const hints = new Set([...this.hints].flatMap((path) => [path, inRealFolder(path)]));
    this.hints.clear();
    const changes = new Map<Watch, string[]>();
    for (const file of this.files.values()) {
      if (![...upwardsFrom(file.path)].some((path) => hints.has(path))) continue;
      const { stamp } = stateOf(file.path);
      if (stamp === file.stamp) continue;
      [file.stamp, file.changedAt] = [stamp, Date.now()];
      for (const watch of file.owners) {
        if (!changes.has(watch)) changes.set(watch, []);
        changes.get(watch)!.push(file.path);
      }
    }
    for (const [{ onChange }, paths] of changes) onChange(paths);
    this.emit("stirred", hints);
  }

  private updateSoon(): void {
    if (this.pendingSince !== undefined) return;
    this.pendingSince = Date.now();
    setTimeout(() => this.update(), SETTLING_MILLISECONDS);
  }

  private async update(): Promise<void> {
    const library = await (this.library ??= this.startLibrary());
    const startTime = this.pendingSince;
    this.pendingSince = undefined;
    const files = [...this.files.values()].filter(({ path }) => this.isOurs(path));
    const pathsOf = (exists: boolean): string[] =>
      files.filter(({ stamp }) => (stamp !== undefined) === exists).map(({ path }) => path);
    library.files.watch({ files: pathsOf(true), missing: pathsOf(false), startTime });
    library.trees.watch({ directories: this.trees.filter((path) => this.isOurs(path)), startTime });
  }

  private async startLibrary(): Promise<{ files: Watchpack; trees: Watchpack }> {
    const { default: Watcher } = await import("watchpack");
    const start = (options: ConstructorParameters<typeof watchpack>[0]): Watchpack =>
      new Watcher(options)
        .on("change", (path) => this.hint(path))
        .on("remove", (path) => this.hint(path))
        .on("error", (error) => this.emit("failed", `Changes to some files will go unnoticed: ${String(error)}`));
    const ignored = (path: string): boolean => isPassedOver(basename(path)) && !this.trees.includes(path);
    return { files: start({ followSymlinks: true }), trees: start({ ignored }) };
  }
}

function stateOf(path: string): Pick<WatchedFile, "stamp" | "changedAt"> {
  const stats = statsOf(path);
  if (!stats) return { stamp: undefined, changedAt: 0 };
  // A file server's clock may be ahead of ours.
  return { stamp: `${stats.ino} ${stats.size} ${stats.mtimeMs}`, changedAt: Math.min(stats.ctimeMs, Date.now()) };
}
