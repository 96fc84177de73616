import { FIRST_INPUT_WIRE, type Module } from "../netlist";
import { lowerCell } from "./cells";
import { DesignError } from "./design-error";
import { type Net, Nets, UNKNOWN } from "./nets";
import { isRegister, Registers } from "./registers";
import { Resolver } from "./resolver";
import { writePlaces } from "./write-netlist";
import {
  isSet,
  modulesIn,
  placeOfCell,
  plainName,
  sourceOfCell,
  type YosysCell,
  type YosysModule,
  type YosysPort,
} from "./yosys-json";

export interface ImportOptions {
  /** Inputs that hold one value in every cycle. */
  readonly ties?: ReadonlyMap<string, bigint>;
  /** The clock edges from the inputs to the outputs. */
  readonly latency?: number;
  /** The outputs that matter; all by default. */
  readonly outputs?: readonly string[];
}

/** A top module, without its clock and its tied inputs. */
export interface Design extends Module {
  /** As the source declares them. */
  readonly ports: ReadonlyMap<string, YosysPort>;
  readonly options: ImportOptions;
  /** The last inputs stand for what else the outputs read: inputs of later cycles, and registers before the first. */
  readonly extraInputs: readonly { readonly name: string; readonly cycle: number }[];
}

interface Port {
  readonly name: string;
  readonly nets: readonly Net[];
}

const MOST_MODULES_TO_LIST = 12;
const MOST_NETS = 2 ** 25;

/** The module `top` of a parsed Yosys JSON file, as gates and instances. It throws a `DesignError`. */
export function importDesign(json: unknown, top: string, options: ImportOptions = {}): Design {
  const sources = modulesIn(json);
  if (!sources.has(top)) {
    const names = [...sources.keys()].slice(0, MOST_MODULES_TO_LIST).join(", ");
    throw new DesignError(`There is no module ${top}. The design has ${names || "none"}.`);
  }
  try {
    return new Importer(sources, false).design(top, options);
  } catch (error) {
    if (!(error instanceof DesignError) || sources.size === 1) throw error;
    // A loop may only pass through the ports of an instance, and an x may not matter outside its module.
    try {
      return new Importer(sources, true).design(top, options);
    } catch (again) {
      throw again instanceof DesignError && !/combinational loop/.test(error.message) ? error : again;
    }
  }
}

class Importer {
  /** A module that is being read maps to undefined. */
  private readonly modules = new Map<string, Module | undefined>();
  private readonly stateful = new Map<string, boolean>();

  /** @param isFlat whether to put its gates for every instance, and not only for those with registers */
  constructor(
    private readonly sources: ReadonlyMap<string, YosysModule>,
    private readonly isFlat: boolean,
  ) {}

  /** Each cycle has a copy of the logic, whose registers hold what the copy before it gave them. */
  design(top: string, options: ImportOptions): Design {
    const { ties = new Map<string, bigint>(), latency } = options;
    const name = plainName(top);
    const source = this.sources.get(top)!;
    checkOptions(name, source, options);
    if (latency && !this.holdsState(top))
      throw new DesignError(`Module ${name} has no registers, so it has no latency.`);
    const nets = new Nets(name);
    const registers = latency === undefined ? undefined : new Registers(nets);
    const inputs: Port[] = [];
    const extras: (Port & { cycle: number })[] = [];
    let outputs: Port[] = [];
    for (let cycle = 0; cycle <= (latency ?? 0); cycle++) {
      const copy = this.addCopy(nets, top, registers);
      const clock = registers?.endCycle(copy.inputs);
      outputs = copy.outputs.filter((port) => options.outputs?.includes(port.name) ?? true);
      for (const port of copy.inputs) {
        const value = ties.get(port.name);
        if (port.name === clock && value !== undefined)
          throw new DesignError(`${clock} is the clock, so it cannot be tied.`);
        if (port.name === clock) nets.connect(UNKNOWN, port.nets[0]);
        else if (value !== undefined)
          port.nets.forEach((net, bit) => nets.connect(Number((value >> BigInt(bit)) & 1n), net));
        else if (cycle === 0) inputs.push(port);
        else extras.push({ ...port, name: `${port.name}@${cycle}`, cycle });
      }
    }
    const state = registers?.initial.flat() ?? [];
    if (state.length > 0) extras.push({ name: "registers@0", nets: state, cycle: 0 });
    for (const port of [...inputs, ...extras]) nets.drive({ operands: [], outputs: port.nets });
    let module = laidOut(nets, name, [...inputs, ...extras], outputs);
    const read = extras.length > 0 ? inputsRead(module).slice(inputs.length) : [];
    const extraInputs = extras.filter((_, index) => read[index]);
    if (extraInputs.length < extras.length)
      module = withInputs(module, (index) => index < inputs.length || read[index - inputs.length]);
    return { ...module, ports: new Map(Object.entries(source.ports)), options, extraInputs };
  }

  private module(type: string): Module {
    if (!this.modules.has(type)) {
      this.modules.set(type, undefined);
      const nets = new Nets(plainName(type));
      const { inputs, outputs } = this.addCopy(nets, type);
      for (const port of inputs) nets.drive({ operands: [], outputs: port.nets });
      this.modules.set(type, laidOut(nets, plainName(type), inputs, outputs));
    }
    const module = this.modules.get(type);
    if (!module) throw new DesignError(`Module ${plainName(type)} has an instance of itself.`);
    return module;
  }

  private holdsState(type: string): boolean {
    if (!this.stateful.has(type)) {
      this.stateful.set(type, false);
      const { cells = {} } = this.sources.get(type)!;
      const holds = (cell: YosysCell): boolean =>
        this.sources.has(cell.type) ? this.holdsState(cell.type) : isRegister(cell);
      this.stateful.set(
        type,
        Object.keys(cells).some((name) => holds(cells[name])),
      );
    }
    return this.stateful.get(type)!;
  }

  /** Nothing drives the inputs yet. */
  private addCopy(nets: Nets, type: string, registers?: Registers): { inputs: Port[]; outputs: Port[] } {
    const source = this.sources.get(type)!;
    const name = plainName(type);
    if (isSet(source.attributes?.blackbox)) throw new DesignError(`Module ${name} is a black box: it has no logic.`);
    return nets.within(name, source, () => {
      const ports = Object.entries(source.ports).map(([name, { direction, bits }]) => ({
        name,
        direction,
        nets: nets.of(bits),
      }));
      const other = ports.find(({ direction }) => direction !== "input" && direction !== "output");
      if (other) throw nets.error(`port ${other.name} is ${other.direction}; only inputs and outputs are supported`);
      const { cells = {} } = source;
      for (const cellName of Object.keys(cells)) {
        const cell = cells[cellName];
        nets.place = sourceOfCell(cell);
        if (nets.drivers.length > MOST_NETS)
          throw new DesignError(`The design has more than ${MOST_NETS} wires, which is the limit.`);
        if (this.sources.has(cell.type)) this.addInstance(nets, cellName, cell, registers);
        else if (registers && isRegister(cell)) registers.add(cell);
        else if (!lowerCell(nets, cell)) throw nets.error(describeUnsupported(cell));
      }
      const going = (way: string): Port[] => ports.filter(({ direction }) => direction === way);
      return { inputs: going("input"), outputs: going("output") };
    });
  }

  private addInstance(nets: Nets, instance: string, cell: YosysCell, registers: Registers | undefined): void {
    const refuse = (fault: string): never => {
      throw nets.error(`instance ${instance}${placeOfCell(cell)} ${fault}`);
    };
    const connected = (port: string, width: number, open: () => Net): Net[] => {
      const bits = Object.hasOwn(cell.connections, port) ? cell.connections[port]! : [];
      if (bits.length === 0) return Array.from({ length: width }, open);
      return bits.length === width
        ? nets.of(bits)
        : refuse(`has ${bits.length} bits on port ${port}, which has ${width}`);
    };
    if (Object.keys(cell.parameters ?? {}).length > 0) refuse("has parameters still; run Yosys's `hierarchy` first");
    const { ports } = this.sources.get(cell.type)!;
    for (const port in cell.connections) {
      if (!Object.hasOwn(ports, port)) refuse(`connects ${port}, which is no port of ${plainName(cell.type)}`);
    }
    if (this.isFlat || (registers && this.holdsState(cell.type))) {
      const { inputs, outputs } = this.addCopy(nets, cell.type, registers);
      for (const { name, nets: inner } of inputs) {
        connected(name, inner.length, () => UNKNOWN).forEach((net, bit) => nets.connect(net, inner[bit]));
      }
      for (const { name, nets: inner } of outputs) {
        connected(name, inner.length, () => nets.fresh()).forEach((net, bit) => nets.connect(inner[bit], net));
      }
      return;
    }
    const part = this.module(cell.type);
    nets.drive({
      operator: part,
      operands: part.inputs.flatMap(({ name, width }) => connected(name, width, () => UNKNOWN)),
      outputs: part.outputs.flatMap(({ name, wires }) => connected(name, wires.length, () => nets.fresh())),
      place: nets.place,
    });
  }
}

function checkOptions(name: string, { ports }: YosysModule, { ties, outputs = [] }: ImportOptions): void {
  const widthOf = (port: string, way: string): number => {
    const names = Object.keys(ports).filter((other) => ports[other].direction === way);
    if (names.includes(port)) return ports[port].bits.length;
    throw new DesignError(`Module ${name} has no ${way} ${port}. Its ${way}s are ${names.join(", ") || "none"}.`);
  };
  for (const port of outputs) widthOf(port, "output");
  for (const [port, value] of ties ?? []) {
    const width = widthOf(port, "input");
    if (BigInt.asUintN(width, value) === value || BigInt.asIntN(width, value) === value) continue;
    throw new DesignError(`${value} does not fit in ${port}, which has ${width} ${width === 1 ? "bit" : "bits"}.`);
  }
}

function laidOut(nets: Nets, name: string, inputs: readonly Port[], outputs: readonly Port[]): Module {
  const resolver = new Resolver(
    nets,
    inputs.flatMap((port) => port.nets),
  );
  const signals = outputs.map(({ name, nets: bits }) =>
    bits.map((net, bit) => resolver.resolve(net, `${bits.length > 1 ? `bit ${bit} of ` : ""}output ${name}`)),
  );
  const { rows, places, wireOf } = resolver.circuit.layOut(signals.flat());
  return {
    name,
    inputs: inputs.map((port) => ({ name: port.name, width: port.nets.length })),
    rows,
    outputs: outputs.map((port, index) => ({ name: port.name, wires: signals[index].map(wireOf) })),
    places: writePlaces(places),
  };
}

/** For each input, whether anything reads a bit of it. */
export function inputsRead({ inputs, rows, outputs }: Module): boolean[] {
  const owners = inputs.flatMap(({ width }, index) => new Array<number>(width).fill(index));
  const read = inputs.map(() => false);
  for (const wires of [...rows.flatMap(({ operands }) => operands), ...outputs.map((output) => output.wires)]) {
    for (const wire of wires) if (wire - FIRST_INPUT_WIRE in owners) read[owners[wire - FIRST_INPUT_WIRE]] = true;
  }
  return read;
}

/** Nothing may read the inputs that go. */
function withInputs(module: Module, keeps: (index: number) => boolean): Module {
  let next = FIRST_INPUT_WIRE;
  const moved = [0, 1];
  module.inputs.forEach(({ width }, index) => {
    for (let bit = 0; bit < width; bit++) moved.push(keeps(index) ? next++ : 0);
  });
  const move = (wire: number): number => moved[wire] ?? wire - moved.length + next;
  return {
    ...module,
    inputs: module.inputs.filter((_, index) => keeps(index)),
    rows: module.rows.map((row) => ({
      ...row,
      firstWire: move(row.firstWire),
      operands: row.operands.map((wires) => wires.map(move)),
    })),
    outputs: module.outputs.map(({ name, wires }) => ({ name, wires: wires.map(move) })),
  };
}

function describeUnsupported(cell: YosysCell): string {
  const { type } = cell;
  if (!type.startsWith("$")) return `there is an instance of ${type}${placeOfCell(cell)}, which is not defined`;
  const name = `the cell ${type}${placeOfCell(cell)}`;
  if (isRegister(cell)) return `${name} is a register: say with --latency how many clock edges the result takes`;
  if (/ff|latch|mem/i.test(type)) return `${name} is not supported: only plain registers may hold state`;
  return `${name} is not supported: the design must be made of gates, multiplexers, shifts, adders and multipliers`;
}
