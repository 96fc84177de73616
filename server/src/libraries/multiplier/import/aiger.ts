import { DesignError } from "./design-error";
import type { YosysBit, YosysCell, YosysModule, YosysPort } from "./yosys-json";

/** As in "a:16,b:16", lowest bit first. Without one, the ports come from the file's symbols. */
export interface AigerPorts {
  readonly inputs?: string;
  readonly outputs?: string;
}

const MOST_VARIABLES = 2 ** 23;
const NEWLINE = 10;

/** An AIGER file, binary or ASCII, as the module that Yosys would write for it. It throws a `DesignError`. */
export function readAiger(bytes: Uint8Array, given: AigerPorts): YosysModule {
  const reader = new Reader(bytes);
  const [format, ...counts] = reader.line().split(" ");
  const [variables, inputCount, latchCount, outputCount, gateCount, ...properties] = counts.map(Number);
  if ((format !== "aig" && format !== "aag") || counts.length < 5 || !counts.every((count) => /^\d+$/.test(count))) {
    throw new DesignError("This is no AIGER file: it does not start with aig or aag and five counts.");
  }
  if (properties.some((count) => count > 0))
    throw new DesignError("The AIGER file has properties or constraints, which are not supported.");
  if (Math.max(variables, outputCount) > MOST_VARIABLES)
    throw new DesignError(`The AIGER file has more than ${MOST_VARIABLES} variables or outputs, which is the limit.`);
  if (inputCount + latchCount + gateCount > variables)
    throw new DesignError("The counts in the AIGER file's header do not agree.");

  const cells: Record<string, YosysCell> = {};
  const isNegated = new Uint8Array(variables + 1);
  const bitOf = (literal: number): YosysBit => {
    if (!(literal >= 0 && literal <= 2 * variables + 1))
      throw new DesignError(`The AIGER file has a literal out of range: ${literal}.`);
    if (literal <= 1) return literal === 0 ? "0" : "1";
    if (literal & 1 && isNegated[literal >> 1] === 0) {
      isNegated[literal >> 1] = 1;
      cells[literal] = { type: "$_NOT_", connections: { A: [literal - 1], Y: [literal] } };
    }
    return literal;
  };
  const isBinary = format === "aig";
  let defined = 0;
  /** The binary format leaves out the literal that a line defines. */
  const definition = (rest: () => number[]): number[] => {
    const numbers = isBinary ? [(defined += 2), ...rest()] : reader.numbers();
    if (numbers[0] < 2 || numbers[0] & 1 || numbers[0] in cells)
      throw new DesignError(`The AIGER file cannot define literal ${numbers[0]}.`);
    return numbers;
  };
  const inputs = Array.from({ length: inputCount }, () => bitOf(definition(() => [])[0]));
  for (let count = 0; count < latchCount; count++) {
    const [latch, next] = definition(() => reader.numbers());
    cells[latch] = { type: "$_FF_", connections: { D: [bitOf(next)], Q: [bitOf(latch)] } };
  }
  const outputs = Array.from({ length: outputCount }, () => bitOf(reader.numbers()[0]));
  for (let count = 0; count < gateCount; count++) {
    const [gate, a, b] = definition(() => {
      const first = defined - reader.delta();
      return [first, first - reader.delta()];
    });
    cells[gate] = { type: "$_AND_", connections: { A: [bitOf(a)], B: [bitOf(b)], Y: [bitOf(gate)] } };
  }

  const symbols = new Map<string, string>();
  for (let line; !reader.isAtEnd && (line = reader.line()) !== "c";) {
    const [, place, name] = /^([io]\d+) (\S+)/.exec(line) ?? [];
    if (place) symbols.set(place, name);
  }
  const ports = [
    ...portsOf("input", inputs, given.inputs, symbols),
    ...portsOf("output", outputs, given.outputs, symbols),
  ];
  const twice = ports.find(([name], index) => ports.findIndex(([other]) => other === name) < index);
  if (twice) throw new DesignError(`Two ports are named ${twice[0]}.`);
  return { ports: Object.fromEntries(ports), cells };
}

function portsOf(
  direction: string,
  bits: YosysBit[],
  given: string | undefined,
  symbols: ReadonlyMap<string, string>,
): [string, YosysPort][] {
  const flag = `--${direction}s`;
  if (given !== undefined) {
    let used = 0;
    const ports = given.split(",").map((item): [string, YosysPort] => {
      const [, name, width] = /^\s*([a-z_][\w$]*)\s*:\s*([1-9]\d*)\s*$/i.exec(item) ?? [];
      if (!name) throw new DesignError(`${flag} takes names with widths, as in a:16,b:16, and "${item}" is none.`);
      return [name, { direction, bits: bits.slice(used, (used += Number(width))) }];
    });
    if (used !== bits.length)
      throw new DesignError(`${flag} names ${used} bits, but the AIGER file has ${bits.length} ${direction}s.`);
    return ports;
  }
  const words = new Map<string, { index: number; bit: YosysBit }[]>();
  bits.forEach((bit, place) => {
    const symbol = symbols.get(`${direction[0]}${place}`);
    if (!symbol)
      throw new DesignError(
        `The AIGER file has no symbol for ${direction} ${place}. Name the ports with ${flag}, as in a:16,b:16.`,
      );
    const [, name = symbol, index = "0"] =
      /^(.+)\[(\d+)\]$/.exec(symbol) ?? /^(.*?[^\d_])_?(\d+)_?$/.exec(symbol) ?? [];
    if (!words.has(name)) words.set(name, []);
    words.get(name)!.push({ index: Number(index), bit });
  });
  return [...words].map(([name, word]) => {
    const offset = word.sort((a, b) => a.index - b.index)[0].index;
    if (word.every(({ index }, place) => index === offset + place))
      return [name, { direction, offset, bits: word.map(({ bit }) => bit) }];
    throw new DesignError(`The AIGER file's symbols skip or repeat a bit of ${name}. Name the ports with ${flag}.`);
  });
}

class Reader {
  private at = 0;
  private readonly decoder = new TextDecoder();

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  line(): string {
    this.checkNotAtEnd();
    const found = this.bytes.indexOf(NEWLINE, this.at);
    const end = found < 0 ? this.bytes.length : found;
    const text = this.decoder.decode(this.bytes.subarray(this.at, end));
    this.at = end + 1;
    return text.trim();
  }

  numbers(): number[] {
    const line = this.line();
    if (/^\d+( \d+)*$/.test(line)) return line.split(" ").map(Number);
    throw new DesignError(`The AIGER file has "${line.slice(0, 40)}" where literals should be.`);
  }

  /** Seven bits to a byte, lowest first. */
  delta(): number {
    for (let value = 0, weight = 1; ; weight *= 128) {
      this.checkNotAtEnd();
      const byte = this.bytes[this.at++];
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }

  private checkNotAtEnd(): void {
    if (this.isAtEnd) throw new DesignError("The AIGER file ends too early.");
  }
}
