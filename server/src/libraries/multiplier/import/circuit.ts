import { isOutOfRoom } from "../../../logic/room";
import { type Bdd, Bdds, FALSE, not, TooManyNodes } from "../../bit-blast/bdd";
import { FIRST_INPUT_WIRE, type Gate, GATES, isGate, type Operator, outputBits, type Row } from "../netlist";

/** A bit of a circuit: 0, 1, an input bit, or an output of a cell. */
export type Signal = number;

interface Cell {
  readonly operator: Operator;
  readonly operands: readonly Signal[];
  readonly firstOutput: Signal;
  /** Above that of every cell that it reads. */
  readonly level: number;
  readonly place: string;
}

/** A row is rewritten as one term, so this bounds the depth of that term. */
const LONGEST_ROW = 256;
const MOST_NODES = 1 << 18;

/** Cells in the order of their making, which puts each after those that it reads. Constants are folded away. */
export class Circuit {
  /** Where the cells that are added come from. */
  place = "";
  private readonly cells: Cell[] = [];
  /** By signal. */
  private readonly sources: (Cell | undefined)[];
  private readonly bdds = new Bdds(MOST_NODES);
  private readonly functions = new Map<Signal, Bdd>();

  constructor(private readonly inputBits: number) {
    this.sources = new Array<undefined>(FIRST_INPUT_WIRE + inputBits).fill(undefined);
  }

  /** Gives the first of its outputs. */
  add(operator: Operator, operands: readonly Signal[]): Signal {
    const level = operands.reduce((most, operand) => Math.max(most, this.sources[operand]?.level ?? 0), 0) + 1;
    const cell = { operator, operands, firstOutput: this.sources.length, level, place: this.place };
    this.cells.push(cell);
    for (let count = outputBits(operator); count > 0; count--) this.sources.push(cell);
    return cell.firstOutput;
  }

  gate(gate: Gate, ...operands: Signal[]): Signal {
    const unknowns = operands.filter((operand, index) => operand > 1 && operands.indexOf(operand) === index);
    if (unknowns.length > 1) {
      const [test, then, otherwise] = operands;
      if (gate === GATES.mux && (test <= 1 || then === otherwise)) return test === 0 ? otherwise : then;
      return this.add(gate, operands);
    }
    // A function of one signal: its values at 0 and at 1 are the two low bits.
    const [a, b, c] = operands.map((operand) => (operand > 1 ? 0b10 : -operand));
    const table = gate.run(a, b, c) & 0b11;
    if (table === 0b01) return this.add(GATES.not, unknowns);
    return table === 0b10 ? unknowns[0] : table & 1;
  }

  /** Whether the signal is 0 whatever the inputs and the instances give. False too when that is too hard to tell. */
  isNeverSet(signal: Signal): boolean {
    try {
      return signal === 0 || this.functionOf(signal) === FALSE;
    } catch (error) {
      if (error instanceof TooManyNodes || isOutOfRoom(error)) return false;
      throw error;
    }
  }

  /** The cells that the outputs need, in rows whose cells do not read one another, and the wire of each signal. */
  layOut(outputs: readonly Signal[]): { rows: Row[]; places: string[]; wireOf: (signal: Signal) => number } {
    const wires = Int32Array.from(this.sources, (_, signal) => signal);
    const wireOf = (signal: Signal): number => wires[signal];
    const rows: Row[] = [];
    const places: string[] = [];
    let next = FIRST_INPUT_WIRE + this.inputBits;
    for (const cells of this.neededGroups(outputs)) {
      const { operator } = cells[0];
      for (const { place } of cells) places.push(place);
      const width = outputBits(operator);
      for (let start = 0; start < cells.length; start += LONGEST_ROW) {
        const row = cells.slice(start, start + LONGEST_ROW);
        rows.push({ operator, firstWire: next, operands: row.map(({ operands }) => operands.map(wireOf)) });
        for (const cell of row) for (let bit = 0; bit < width; bit++) wires[cell.firstOutput + bit] = next++;
      }
    }
    return { rows, places, wireOf };
  }

  /** By level, and within a level by operator. */
  private neededGroups(outputs: readonly Signal[]): Cell[][] {
    const isNeeded = new Uint8Array(this.sources.length);
    const need = (signal: Signal): void => void (isNeeded[this.sources[signal]?.firstOutput ?? 0] = 1);
    outputs.forEach(need);
    for (let index = this.cells.length - 1; index >= 0; index--) {
      if (isNeeded[this.cells[index].firstOutput]) this.cells[index].operands.forEach(need);
    }
    const levels: Map<Operator, Cell[]>[] = [];
    for (const cell of this.cells.filter(({ firstOutput }) => isNeeded[firstOutput])) {
      const groups = (levels[cell.level] ??= new Map());
      if (!groups.has(cell.operator)) groups.set(cell.operator, []);
      groups.get(cell.operator)!.push(cell);
    }
    return levels.flatMap((groups) => [...groups.values()]);
  }

  private functionOf(signal: Signal): Bdd {
    let known = signal <= 1 ? signal : this.functions.get(signal);
    if (known === undefined) this.functions.set(signal, (known = this.newFunctionOf(signal)));
    return known;
  }

  private newFunctionOf(signal: Signal): Bdd {
    const { bdds } = this;
    const cell = this.sources[signal];
    if (!cell || !isGate(cell.operator)) return bdds.variable(signal);
    const [a, b, c] = cell.operands.map((operand) => this.functionOf(operand));
    if (cell.operator === GATES.not) return not(a);
    if (cell.operator === GATES.mux) return bdds.ite(a, b, c);
    return cell.operator === GATES.and ? bdds.and(a, b) : cell.operator === GATES.or ? bdds.or(a, b) : bdds.xor(a, b);
  }
}
