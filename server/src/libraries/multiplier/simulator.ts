import { FIRST_INPUT_WIRE, inputBits, isGate, type Module, outputBits } from "./netlist";

/** How many assignments one run simulates: a wire is a 32-bit number, with one bit for each. */
const LANES = 32;

/** Runs modules on numbers. It only looks for mistakes; no proof rests on it. */
export class Simulator {
  /** The gates and instances run so far. */
  work = 0;
  private readonly wires = new Map<Module, Int32Array>();

  /** For each of at most `LANES` lists of inputs, the list of outputs. */
  run(module: Module, cases: readonly (readonly bigint[])[]): bigint[][] {
    const wires = this.wiresOf(module).fill(0, FIRST_INPUT_WIRE);
    cases.forEach((values, lane) => {
      let wire = FIRST_INPUT_WIRE;
      module.inputs.forEach(({ width }, port) => {
        const digits = BigInt.asUintN(width, values[port]).toString(2);
        for (let bit = 0; bit < digits.length; bit++) if (digits.at(-1 - bit) === "1") wires[wire + bit] |= 1 << lane;
        wire += width;
      });
    });
    this.runRows(module, wires);
    const read = (bits: readonly number[], lane: number): bigint =>
      BigInt(bits.reduceRight((digits, wire) => digits + ((wires[wire] >> lane) & 1), "0b0"));
    return cases.map((_, lane) => module.outputs.map((output) => read(output.wires, lane)));
  }

  private runRows(module: Module, wires: Int32Array): void {
    for (const { operator, firstWire, operands } of module.rows) {
      let next = firstWire;
      this.work += operands.length;
      if (isGate(operator)) {
        for (const operand of operands) {
          wires[next++] = operator.run(wires[operand[0]], wires[operand[1] ?? 0], wires[operand[2] ?? 0]);
        }
        continue;
      }
      const inner = this.wiresOf(operator);
      for (const operand of operands) {
        operand.forEach((wire, index) => (inner[FIRST_INPUT_WIRE + index] = wires[wire]));
        this.runRows(operator, inner);
        for (const output of operator.outputs) for (const wire of output.wires) wires[next++] = inner[wire];
      }
    }
  }

  private wiresOf(module: Module): Int32Array {
    let wires = this.wires.get(module);
    if (!wires) {
      const count = module.rows.reduce(
        (most, { operator, firstWire, operands }) => Math.max(most, firstWire + operands.length * outputBits(operator)),
        FIRST_INPUT_WIRE + inputBits(module),
      );
      this.wires.set(module, (wires = new Int32Array(count).fill(-1, 1, 2)));
    }
    return wires;
  }
}

const MOST_BITS_TO_EXHAUST = 16;
/** The chances, in 32, that a bit is 1. Long carries need many ones, and simple examples need few. */
const DENSITIES = [16, 4, 28, 1, 31];

/** Batches of inputs for a module: all that there are when they are few, else seeded random ones without end. */
export function* samplesFor(module: Module, { exhausts = true } = {}): Generator<bigint[][]> {
  const widths = module.inputs.map(({ width }) => width);
  const bits = inputBits(module);
  const random = xorshift();
  const randomWord = (width: number): bigint => {
    // Products of words that are a few long runs have the longest carries.
    const step = (): bigint =>
      random() % 3 === 0 ? 0n : -1n << BigInt(random() % 2 === 0 ? 0 : random() % (width + 1));
    if (random() % 4 === 0) return BigInt.asUintN(width, step() ^ step() ^ step());
    const density = DENSITIES[random() % DENSITIES.length];
    return BigInt(`0b0${Array.from({ length: width }, () => (random() % 32 < density ? 1 : 0)).join("")}`);
  };
  while (!exhausts || bits > MOST_BITS_TO_EXHAUST) yield Array.from({ length: LANES }, () => widths.map(randomWord));
  for (let first = 0; first < 2 ** bits; first += LANES) {
    yield Array.from({ length: Math.min(LANES, 2 ** bits) }, (_, lane) => fieldsOf(first + lane, widths));
  }
}

function fieldsOf(number: number, widths: readonly number[]): bigint[] {
  return widths.map((width) => {
    const field = number % 2 ** width;
    number >>= width;
    return BigInt(field);
  });
}

/** Seeded numbers of 28 bits. */
export function xorshift(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 4;
  };
}
