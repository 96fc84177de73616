import { constants } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { type AigerPorts, readAiger } from "../libraries/multiplier/import/aiger";
import { DesignError } from "../libraries/multiplier/import/design-error";
import { readNumber } from "../libraries/multiplier/import/equation";
import { hazardsIn, signalsOf } from "../libraries/multiplier/import/hazards";
import { type Design, importDesign } from "../libraries/multiplier/import/import-design";
import { modulesIn } from "../libraries/multiplier/import/yosys-json";
import { isHarmless } from "../libraries/multiplier/import/yosys-output";
import { decodeBook } from "./decode";
import { causeOfFileError, isFileError, statsOf } from "./files";
import { withYosysNetlist } from "./yosys";

export interface DesignOptions extends AigerPorts {
  /** AIGER needs none. */
  readonly top?: string;
  /** Each as in "mode=1". */
  readonly tie?: readonly string[];
  readonly latency?: number;
  /** The program to run; `yosys` by default. */
  readonly yosys?: string;
}

export interface LoadedDesign {
  readonly design: Design;
  /** How the source may behave otherwise than the design. */
  readonly warnings: readonly string[];
  /** Yosys's other warnings. */
  readonly remarks: readonly string[];
}

const AIGER_FILE = /\.a[ai]g$/i;
const JSON_FILE = /\.json$/i;

export const isDesignFile = (path: string): boolean => /\.(s?v|json|a[ai]g)$/i.test(path);

/**
 * Reads Verilog files, or one JSON netlist or AIGER file. It throws a `DesignError`, or an error of the file system.
 * @param outputs those that matter
 */
export async function loadDesign(
  files: readonly string[],
  options: DesignOptions,
  outputs?: readonly string[],
): Promise<LoadedDesign> {
  const settings = { ties: tiesOf(options.tie ?? []), latency: options.latency, outputs };
  for (const path of files) await checkReadable(path);
  const [isAiger, isJson] = [AIGER_FILE, JSON_FILE].map((kind) => files.some((path) => kind.test(path)));
  if ((isAiger || isJson) && files.length > 1)
    throw new DesignError(`${isJson ? "A JSON netlist" : "An AIGER file"} must be the only file given.`);
  if (isAiger) {
    const top = options.top ?? basename(files[0]).replace(AIGER_FILE, "");
    const modules = { [top]: readAiger(await readFile(files[0]), options) };
    return { design: importDesign({ modules }, top, settings), warnings: [], remarks: [] };
  }
  const { top, yosys } = options;
  if (options.inputs ?? options.outputs) throw new DesignError("--inputs and --outputs are only for an AIGER file.");
  if (top === undefined) throw new DesignError("Name the design's module with --top.");
  if (isJson) return { design: importDesign(await readJson(files[0]), top, settings), warnings: [], remarks: [] };
  const { json, said } = await withYosysNetlist(files, { top, yosys }, async (path, said) => ({
    json: await readJson(path),
    said,
  }));
  return {
    design: importDesign(json, top, settings),
    warnings: [...(await hazardsOf(files, json)), ...said.filter((warning) => !isHarmless(warning))],
    remarks: said.filter(isHarmless),
  };
}

/** Any other error than those of `loadDesign` is thrown again. */
export function describeDesignError(error: unknown, path: string): string {
  if (error instanceof DesignError) return error.message;
  if (!isFileError(error)) throw error;
  return `${error.path ?? path}: ${causeOfFileError(error)}.`;
}

function tiesOf(texts: readonly string[]): Map<string, bigint> {
  const ties = new Map<string, bigint>();
  for (const text of texts.flatMap((list) => list.split(","))) {
    const [, port, numeral = ""] = /^\s*(\S+?)\s*=\s*(\S+)\s*$/.exec(text) ?? [];
    const value = readNumber(numeral);
    if (value === undefined)
      throw new DesignError(`--tie takes PORT=VALUE, as in mode=1 or mask=0xff, and "${text}" is none.`);
    if (ties.has(port)) throw new DesignError(`${port} is tied twice.`);
    ties.set(port, value);
  }
  return ties;
}

/** In the files and in those that they include. */
async function hazardsOf(files: readonly string[], json: unknown): Promise<string[]> {
  const signalsIn = signalsOf(modulesIn(json));
  const includers = new Map<string, string | undefined>(files.map((file) => [resolve(file), undefined]));
  const warnings: string[] = [];
  for (const [path, includer] of includers) {
    const text = decodeBook(await readFile(path)).text.replace(/\r\n?/g, "\n");
    warnings.push(...hazardsIn(basename(path), text, signalsIn, includer));
    for (const { 1: name, index } of text.matchAll(/^[ \t]*`include\s+"([^"\n]+)"/gm)) {
      const found = [resolve(name), resolve(dirname(path), name)].find((candidate) => statsOf(candidate)?.isFile());
      const bounds = [...text.slice(0, index).matchAll(/^\s*(?:module\s+([\w$]+)|endmodule)/gm)];
      if (found && !includers.has(found)) includers.set(found, bounds.at(-1)?.[1] ?? includer);
    }
  }
  return warnings;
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
