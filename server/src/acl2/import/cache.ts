import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "../../host/cache-folder";
import { digest } from "../../host/digest";
import { areCurrent, type Digests } from "../digests";
import { DRIVER } from "../driver";
import { type Command, keyOf } from "../script";

/** Raise it when a file's layout changes. A change to the driver changes every key anyway. */
const VERSION = 1;
const MOST_BYTES = 2 ** 30;
const DIGEST_LENGTH = 64;

/** What ACL2 said about one command. */
export interface Entry {
  /** Every book that had been included by then. */
  readonly books: Digests;
  /** Why ACL2 did not run it. */
  readonly refusal?: string;
  readonly records: Buffer;
}

/** The key of ACL2's starting world, and then of each command, which depends on all before it. */
export function keysOf(identity: string, script: readonly Command[]): { start: string; keys: Map<Command, string> } {
  const start = digest(String(VERSION), DRIVER, identity);
  let key = start;
  return { start, keys: new Map(script.map((command) => [command, (key = digest(key, keyOf(command)))])) };
}

/** A file holds its own digest, a line of JSON, and the records. One that is damaged or out of date counts as absent. */
export class FactsCache {
  constructor(private readonly folder = cacheFolder("acl2")) {}

  keys(): Set<string> {
    try {
      return new Set(readdirSync(this.folder));
    } catch {
      return new Set();
    }
  }

  read(key: string): Entry | undefined {
    const path = join(this.folder, key);
    const bytes = attempt(() => readFileSync(path));
    const content = bytes?.subarray(DIGEST_LENGTH);
    if (!content || bytes!.toString("latin1", 0, DIGEST_LENGTH) !== digest(key, content)) return undefined;
    const lineEnd = content.indexOf("\n");
    const entry: Entry = {
      ...JSON.parse(content.toString("utf8", 0, lineEnd)),
      records: content.subarray(lineEnd + 1),
    };
    attempt(() => utimesSync(path, new Date(), new Date()));
    return areCurrent(entry.books) ? entry : undefined;
  }

  write(key: string, { records, ...header }: Entry): void {
    const line = `${JSON.stringify(header)}\n`;
    const draft = join(this.folder, `${crypto.randomUUID()}.draft`);
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, Buffer.concat([Buffer.from(digest(key, line, records) + line), records]));
      renameSync(draft, join(this.folder, key));
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Removes what was used longest ago, until the rest fits. */
  trim(mostBytes = MOST_BYTES): void {
    const files = [...this.keys()].flatMap((key) => {
      const stats = attempt(() => statSync(join(this.folder, key)));
      return stats ? [{ key, size: stats.size, used: stats.mtimeMs }] : [];
    });
    let total = 0;
    for (const { key, size } of files.sort((first, second) => second.used - first.used)) {
      if ((total += size) > mostBytes) attempt(() => rmSync(join(this.folder, key)));
    }
  }
}

/** Other processes share the folder, so any file may be gone. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
