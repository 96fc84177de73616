import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { cacheFolder } from "./cache-folder";
import { digest } from "./digest";

const DIGEST_LENGTH = 64;
const WRITABLE_BY_OTHERS = 0o022;
const CACHE_FILE_NAME = /^[0-9a-f]{64}(\.[\d-]+\.draft)?$/;

/**
 * A file of a cache, which starts with the digest of a key and of its content. One that is damaged, was written under
 * another key, or could have been written by another user counts as absent. A cache only saves time, so nothing throws.
 */
export class CacheFile {
  /**
   * @param name a digest
   * @param mostFiles how many files of this kind are kept; the oldest go first
   */
  constructor(
    private readonly kind: string,
    private readonly name: string,
    private readonly key: string,
    private readonly mostFiles: number,
  ) {}

  read(): Buffer | undefined {
    return attempt(() => {
      const descriptor = fs.openSync(this.path(), fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      try {
        const { uid, mode } = fs.fstatSync(descriptor);
        if (process.getuid && (uid !== process.getuid() || mode & WRITABLE_BY_OTHERS)) return undefined;
        const bytes = fs.readFileSync(descriptor);
        const content = bytes.subarray(DIGEST_LENGTH);
        return bytes.toString("latin1", 0, DIGEST_LENGTH) === digest(this.key, content) ? content : undefined;
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  /** Making the content may take time, so `make` is called only once there is a file to put it in. */
  write(make: () => Buffer): void {
    attempt(() => {
      const draft = `${this.path()}.${process.pid}-${threadId}.draft`;
      fs.mkdirSync(dirname(draft), { recursive: true, mode: 0o700 });
      fs.writeFileSync(draft, "", { flag: "wx", mode: 0o600 });
      try {
        const content = make();
        fs.writeFileSync(draft, digest(this.key, content));
        fs.appendFileSync(draft, content);
        fs.renameSync(draft, this.path());
      } finally {
        fs.rmSync(draft, { force: true });
      }
      this.makeRoom(dirname(draft));
    });
  }

  private path(): string {
    return join(cacheFolder(this.kind), this.name);
  }

  /** A quarter go at once, so that few writes pay for it. */
  private makeRoom(folder: string): void {
    const paths = fs.readdirSync(folder).flatMap((name) => (CACHE_FILE_NAME.test(name) ? join(folder, name) : []));
    if (paths.length <= this.mostFiles) return;
    const newestFirst = paths
      .map((path) => ({ path, made: fs.statSync(path).mtimeMs }))
      .sort((a, b) => b.made - a.made);
    for (const { path } of newestFirst.slice(this.mostFiles * 0.75)) fs.rmSync(path, { force: true });
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
