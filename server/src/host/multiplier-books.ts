import { mkdir, open, writeFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { DesignError } from "../libraries/multiplier/import/design-error";
import { readEquation } from "../libraries/multiplier/import/equation";
import { writeBooks } from "../libraries/multiplier/import/write-book";
import { GENERATED_MARK } from "../libraries/multiplier/import/write-netlist";
import type { OnProgress } from "../libraries/rule-library";
import { MAX_BOOK_SIZE } from "../syntax/limits";
import { describeDesignError, type DesignOptions, loadDesign } from "./designs";
import { isFolder, statsOf } from "./files";

export interface MultiplierRequest extends DesignOptions {
  /** Verilog files, or one Yosys JSON or AIGER file. */
  readonly designs: readonly string[];
  readonly signed: boolean;
  /** As in "p = a * b + c". */
  readonly spec?: string;
  /** The book to write. The netlist goes beside it. */
  readonly out: string;
  /** Whether to replace files that we did not write. */
  readonly force?: boolean;
}

export type MultiplierReply =
  | {
      readonly book: string;
      readonly netlist: string;
      readonly adders: readonly string[];
      readonly warnings: readonly string[];
    }
  | { readonly error: string };

/** Writes the book that proves a multiplier, and its netlist. */
export async function makeMultiplierBooks(
  request: MultiplierRequest,
  onProgress: OnProgress,
): Promise<MultiplierReply> {
  try {
    return await make(request, onProgress);
  } catch (error) {
    return { error: describeDesignError(error, request.out) };
  }
}

async function make(request: MultiplierRequest, onProgress: OnProgress): Promise<MultiplierReply> {
  const { out, designs, spec, signed, force } = request;
  if (!out.endsWith(".lisp")) throw new DesignError(`The book's name must end in .lisp, and ${out} does not.`);
  const netlistPath = out.replace(/\.lisp$/, "-netlist.lisp");
  for (const path of [out, netlistPath]) {
    if (isFolder(path)) throw new DesignError(`${path} is a folder.`);
    if (force || (await isOursOrAbsent(path))) continue;
    throw new DesignError(`${path} exists, and this command did not write it.`);
  }
  if (statsOf(dirname(out))?.isFile()) throw new DesignError(`${dirname(out)} is no folder.`);
  const equation = spec === undefined ? undefined : readEquation(spec);
  onProgress(`Reading ${designs.join(", ")}`);
  const loaded = await loadDesign(
    designs,
    request,
    equation?.targets.map(({ name }) => name),
  );
  onProgress(`Writing ${out}`);
  const { book, netlist, adders, warnings, advice } = writeBooks(loaded.design, {
    signed,
    equation,
    warnings: loaded.warnings,
    netlistName: basename(netlistPath, ".lisp"),
  });
  if (netlist.length > MAX_BOOK_SIZE) {
    throw new DesignError(`The netlist would have more than ${MAX_BOOK_SIZE / 2 ** 20} MB, the limit for a book.`);
  }
  await mkdir(dirname(out), { recursive: true });
  await writeFile(netlistPath, netlist);
  await writeFile(out, book);
  return { book: out, netlist: netlistPath, adders, warnings: [...loaded.remarks, ...warnings, ...advice] };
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
