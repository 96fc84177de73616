import { constants } from "node:buffer";
import { mkdir, open, readFile, stat, writeFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { DesignError } from "../libraries/multiplier/import/design-error";
import { importDesign } from "../libraries/multiplier/import/import-design";
import { writeBooks } from "../libraries/multiplier/import/write-book";
import { GENERATED_MARK } from "../libraries/multiplier/import/write-netlist";
import type { OnProgress } from "../libraries/rule-library";
import { MAX_BOOK_SIZE } from "../syntax/limits";
import { decodeBook } from "./decode";
import { causeOfFileError, isFileError, isFolder, statsOf } from "./files";
import { withYosysNetlist, type YosysOptions } from "./yosys";

export interface MultiplierRequest extends YosysOptions {
  /** Verilog files, or one Yosys JSON file. */
  readonly designs: readonly string[];
  readonly signed: boolean;
  /** The book to write. The netlist goes beside it. */
  readonly out: string;
  /** Whether to replace files that we did not write. */
  readonly force?: boolean;
}

export type MultiplierReply =
  { readonly book: string; readonly netlist: string; readonly adders: readonly string[] } | { readonly error: string };

/** Writes the book that proves a multiplier, and its netlist. */
export async function makeMultiplierBooks(
  request: MultiplierRequest,
  onProgress: OnProgress,
): Promise<MultiplierReply> {
  try {
    return await make(request, onProgress);
  } catch (error) {
    if (error instanceof DesignError) return { error: error.message };
    if (!isFileError(error)) throw error;
    return { error: `${error.path ?? request.out}: ${causeOfFileError(error)}.` };
  }
}

async function make(request: MultiplierRequest, onProgress: OnProgress): Promise<MultiplierReply> {
  const { out, top, signed, force } = request;
  if (!out.endsWith(".lisp")) throw new DesignError(`The book's name must end in .lisp, and ${out} does not.`);
  const netlistPath = out.replace(/\.lisp$/, "-netlist.lisp");
  for (const path of [out, netlistPath]) {
    if (isFolder(path)) throw new DesignError(`${path} is a folder.`);
    if (force || (await isOursOrAbsent(path))) continue;
    throw new DesignError(`${path} exists, and this command did not write it.`);
  }
  if (statsOf(dirname(out))?.isFile()) throw new DesignError(`${dirname(out)} is no folder.`);
  const json = await readDesign(request, onProgress);
  onProgress(`Writing ${out}`);
  const { book, netlist, adders } = writeBooks(importDesign(json, top), {
    signed,
    netlistName: basename(netlistPath, ".lisp"),
  });
  if (netlist.length > MAX_BOOK_SIZE) {
    throw new DesignError(`The netlist would have more than ${MAX_BOOK_SIZE / 2 ** 20} MB, the limit for a book.`);
  }
  await mkdir(dirname(out), { recursive: true });
  await writeFile(netlistPath, netlist);
  await writeFile(out, book);
  return { book: out, netlist: netlistPath, adders };
}

async function isOursOrAbsent(path: string): Promise<boolean> {
  if (!statsOf(path)?.size) return true;
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(GENERATED_MARK.length));
    return buffer.toString() === GENERATED_MARK;
  } finally {
    await file.close();
  }
}

async function readDesign(request: MultiplierRequest, onProgress: OnProgress): Promise<unknown> {
  const { designs } = request;
  for (const path of designs) await checkReadable(path);
  onProgress(`Reading ${designs.join(", ")}`);
  if (!designs.some((path) => /\.json$/i.test(path))) return withYosysNetlist(designs, request, readJson);
  if (designs.length > 1) throw new DesignError("A JSON netlist must be the only file given.");
  return readJson(designs[0]);
}

/** A design is read more than once, which a pipe does not allow, and as one string. */
async function checkReadable(path: string, what = path): Promise<void> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new DesignError(`${what} is ${stats.isDirectory() ? "a folder" : "no regular file"}.`);
  if (stats.size > constants.MAX_STRING_LENGTH)
    throw new DesignError(`${what} has more than 512 MB, which is the limit.`);
}

async function readJson(path: string): Promise<unknown> {
  await checkReadable(path, "The JSON netlist");
  const { text, problem } = decodeBook(await readFile(path));
  if (problem) throw new DesignError(`${path} is no JSON file: it holds no text.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DesignError(`${path} is no JSON file: ${(error as Error).message}.`);
  }
}
