import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { threadId } from "node:worker_threads";
import { cacheFolder } from "./cache-folder";

/** Enough for the bundles of a few installations and engines. */
const MOST_FILES = 24;
const DIGEST_LENGTH = 40;
const WRITABLE_BY_OTHERS = 0o022;

export interface Bytecode {
  /** The kinds of work whose functions it holds. */
  readonly kinds: readonly string[];
  readonly data: Buffer;
}

/**
 * The bytecode that this very engine made of one bundle. V8 takes bytecode from another patch release of Node, of another
 * text of the same length, or with damaged bytes, and then misbehaves, so all of that is ruled out here. A file holds
 * its digest, a line of JSON, and the bytecode. The methods throw when the file system refuses.
 */
export class BytecodeCache {
  private readonly key: string;
  private readonly path: string;

  constructor(name: string, bundle: Buffer) {
    const { size, mtimeMs } = fs.statSync(process.execPath);
    const engine = [process.versions, process.platform, process.arch, size, mtimeMs, cachedDataVersionTag()];
    this.key = digest(JSON.stringify(engine), bundle);
    this.path = join(cacheFolder("bytecode"), `${name}-${this.key}`);
  }

  /** Undefined when the file is damaged. Bytecode is code, so a file that another user could have written is not run. */
  read(): Bytecode | undefined {
    const descriptor = fs.openSync(this.path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    try {
      const { uid, mode } = fs.fstatSync(descriptor);
      if (process.getuid && (uid !== process.getuid() || mode & WRITABLE_BY_OTHERS)) return undefined;
      const bytes = fs.readFileSync(descriptor);
      const content = bytes.subarray(DIGEST_LENGTH);
      if (bytes.toString("latin1", 0, DIGEST_LENGTH) !== digest(this.key, content)) return undefined;
      const lineEnd = content.indexOf("\n");
      return { kinds: JSON.parse(content.toString("utf8", 0, lineEnd)), data: content.subarray(lineEnd + 1) };
    } finally {
      fs.closeSync(descriptor);
    }
  }

  /** Making bytecode takes time, so `make` is called only once there is a file to put it in. */
  write(make: () => Bytecode): void {
    const draft = `${this.path}.${process.pid}-${threadId}.draft`;
    fs.mkdirSync(dirname(draft), { recursive: true, mode: 0o700 });
    fs.writeFileSync(draft, "", { flag: "wx", mode: 0o600 });
    try {
      const { kinds, data } = make();
      // The engine copies bytecode that does not start at a multiple of 8.
      const line = JSON.stringify(kinds);
      const content = Buffer.concat([Buffer.from(`${line.padEnd(line.length | 7)}\n`), data]);
      fs.writeFileSync(draft, digest(this.key, content));
      fs.appendFileSync(draft, content);
      fs.renameSync(draft, this.path);
    } finally {
      fs.rmSync(draft, { force: true });
    }
    removeOldest(dirname(draft));
  }
}

function removeOldest(folder: string): void {
  const files = fs.readdirSync(folder).filter((name) => /-[0-9a-f]{40}(\.[\d-]+\.draft)?$/.test(name));
  const dated = files.map((name) => ({ name, made: fs.statSync(join(folder, name)).mtimeMs }));
  for (const { name } of dated.sort((first, second) => second.made - first.made).slice(MOST_FILES)) {
    fs.rmSync(join(folder, name), { force: true });
  }
}

/** It guards against accidents only, so the quickest hash will do. */
function digest(prefix: string, bytes: Buffer): string {
  return createHash("sha1").update(prefix).update(bytes).digest("hex");
}
