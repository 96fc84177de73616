import { cachedDataVersionTag } from "node:v8";
import { CacheFile } from "./cache-file";
import { digest } from "./digest";
import { statsOf } from "./files";

/** Enough for the bundles of a few installations and engines. */
const MOST_FILES = 24;

export interface Bytecode {
  /** The kinds of work whose functions it holds. */
  readonly kinds: readonly string[];
  readonly data: Buffer;
}

/**
 * The bytecode that this very engine made of one bundle. V8 takes bytecode from another patch release of Node, of another
 * text of the same length, or with damaged bytes, and then misbehaves, so all of that is ruled out here. A file holds
 * a line of JSON, and the bytecode.
 */
export class BytecodeCache {
  private readonly file: CacheFile;

  constructor(bundle: Buffer) {
    const { size, mtimeMs } = statsOf(process.execPath) ?? {};
    const engine = [process.versions, process.platform, process.arch, size, mtimeMs, cachedDataVersionTag()];
    const key = digest(JSON.stringify(engine), bundle);
    this.file = new CacheFile("bytecode", key, key, MOST_FILES);
  }

  read(): Bytecode | undefined {
    const content = this.file.read();
    if (!content) return undefined;
    const lineEnd = content.indexOf("\n");
    return { kinds: JSON.parse(content.toString("utf8", 0, lineEnd)), data: content.subarray(lineEnd + 1) };
  }

  write(make: () => Bytecode): void {
    this.file.write(() => {
      const { kinds, data } = make();
      // The engine copies bytecode that does not start at a multiple of 8.
      const line = JSON.stringify(kinds);
      return Buffer.concat([Buffer.from(`${line.padEnd(line.length | 7)}\n`), data]);
    });
  }
}
