import { closeSync, openSync, readSync, statSync, type Stats } from "node:fs";
import { homedir } from "node:os";
import { getSystemErrorMap } from "node:util";

const CHUNK_BYTES = 1 << 16;

/** Of what a path leads to. Undefined when that is nothing, or cannot be told. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

/** With the home folder in place of a leading `~`. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=$|[\\/])/, () => homedir());
}

/** Undefined when there are more bytes than that. A pipe does not tell its size, so they are counted as they come. */
export function readAtMost(mostBytes: number, path: string): Buffer | undefined {
  const { size } = statSync(path);
  if (size > mostBytes) return undefined;
  const descriptor = openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= mostBytes;) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

export function isFileError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}

/** As in "no such file or directory". */
export function causeOfFileError(error: unknown): string {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  return code === "EISDIR" ? "it is a folder" : (getSystemErrorMap().get(errno)?.[1] ?? message);
}
