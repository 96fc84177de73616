import { DesignError } from "./design-error";

// What we read of the output of Yosys's `write_json`.

/** A net's number, or a constant. */
export type YosysBit = number | "0" | "1" | "x" | "z";

export interface YosysCell {
  readonly type: string;
  readonly parameters?: Record<string, unknown>;
  readonly attributes?: { readonly src?: unknown };
  readonly connections: Record<string, readonly YosysBit[] | undefined>;
}

export interface YosysPort {
  readonly direction: string;
  readonly bits: readonly YosysBit[];
  readonly offset?: unknown;
  readonly upto?: unknown;
}

export interface YosysModule {
  readonly attributes?: Record<string, unknown>;
  readonly ports: Record<string, YosysPort>;
  readonly cells?: Record<string, YosysCell>;
  readonly netnames?: Record<string, { readonly bits?: unknown; readonly offset?: unknown; readonly upto?: unknown }>;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isBit = (bit: unknown): boolean => Number.isInteger(bit) || ["0", "1", "x", "z"].includes(bit as string);
const areBits = (bits: unknown): boolean => Array.isArray(bits) && bits.every(isBit);

// On a record of millions of cells, `Object.keys` is much faster than `Object.values` or `Object.entries`.
const isRecordOf = (value: unknown, test: (item: Record<string, unknown>) => boolean): boolean =>
  isRecord(value) && Object.keys(value).every((key) => isRecord(value[key]) && test(value[key]));

/** The modules of a parsed JSON file, by name. */
export function modulesIn(json: unknown): Map<string, YosysModule> {
  if (!isRecord(json) || !isRecord(json.modules))
    throw new DesignError('This is no Yosys netlist: it has no "modules".');
  for (const [name, module] of Object.entries(json.modules)) {
    if (!isModule(module)) throw new DesignError(`The ports or cells of module ${name} are not as Yosys writes them.`);
  }
  return new Map(Object.entries(json.modules as Record<string, YosysModule>));
}

function isModule(module: unknown): boolean {
  const isCell = ({ type, connections }: Record<string, unknown>): boolean =>
    typeof type === "string" && isRecord(connections) && Object.values(connections).every(areBits);
  return (
    isRecord(module) &&
    isRecordOf(module.ports, ({ direction, bits }) => typeof direction === "string" && areBits(bits)) &&
    isRecordOf(module.cells === undefined ? {} : module.cells, isCell) &&
    isRecordOf(module.netnames ?? {}, () => true)
  );
}

/** Yosys writes a number in a parameter or an attribute as a string of binary digits, or as itself. */
export function isSet(flag: unknown): boolean {
  return typeof flag === "string" ? flag.includes("1") : Boolean(flag);
}

/** A net as the source names it, as in `pp[3]`. */
export function nameOfNet(module: YosysModule, net: number): string | undefined {
  const named = [...Object.entries(module.netnames ?? {}), ...Object.entries(module.ports)];
  for (const [name, wire] of named.filter(([name]) => !name.startsWith("$"))) {
    const { bits, offset, upto } = wire as { bits?: unknown; offset?: unknown; upto?: unknown };
    if (!Array.isArray(bits) || !bits.includes(net)) continue;
    const index = isSet(upto) ? bits.length - 1 - bits.indexOf(net) : bits.indexOf(net);
    return bits.length === 1 ? name : `${name}[${index + Number(offset ?? 0)}]`;
  }
  return undefined;
}

/** As in "adder.sv:12", or nothing. */
export function sourceOfCell({ attributes }: YosysCell): string {
  const source = attributes?.src;
  return (typeof source === "string" && /(?:^|[/\\|])([^/\\|]+:[1-9]\d*)\.\d+/.exec(source)?.[1]) || "";
}

/** As in " (adder.sv:12)", or nothing. */
export function placeOfCell(cell: YosysCell): string {
  const source = sourceOfCell(cell);
  return source && ` (${source})`;
}

/** Yosys names a module with parameters `$paramod\adder\WIDTH=8` or `$paramod$HASH\adder`. */
export function plainName(name: string): string {
  return /^\$paramod[^\\]*\\([^\\]+)/.exec(name)?.[1] ?? name;
}
