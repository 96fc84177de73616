import type { Module } from "../netlist";
import { lowerCell } from "./cells";
import { DesignError } from "./design-error";
import { Nets, UNKNOWN } from "./nets";
import { Resolver } from "./resolver";
import { isSet, modulesIn, placeOfCell, type YosysCell, type YosysModule } from "./yosys-json";

const MOST_MODULES_TO_LIST = 12;

/** The module `top` of a parsed Yosys JSON file, as gates and instances. It throws a `DesignError`. */
export function importDesign(json: unknown, top: string): Module {
  const sources = modulesIn(json);
  if (sources.has(top)) return new Importer(sources).module(top);
  const names = [...sources.keys()].slice(0, MOST_MODULES_TO_LIST).join(", ");
  throw new DesignError(`There is no module ${top}. The design has ${names || "none"}.`);
}

class Importer {
  /** A module that is being read maps to undefined. */
  private readonly modules = new Map<string, Module | undefined>();

  constructor(private readonly sources: ReadonlyMap<string, YosysModule>) {}

  module(name: string): Module {
    if (!this.modules.has(name)) {
      this.modules.set(name, undefined);
      this.modules.set(name, this.read(plainName(name), this.sources.get(name)!));
    }
    const module = this.modules.get(name);
    if (!module) throw new DesignError(`Module ${plainName(name)} has an instance of itself.`);
    return module;
  }

  private read(name: string, source: YosysModule): Module {
    if (isSet(source.attributes?.blackbox)) throw new DesignError(`Module ${name} is a black box: it has no logic.`);
    const nets = new Nets(name, source);
    const ports = Object.entries(source.ports).map(([name, port]) => ({ ...port, name, bits: nets.of(port.bits) }));
    const inputs = ports.filter(({ direction }) => direction === "input");
    const outputs = ports.filter(({ direction }) => direction === "output");
    const other = ports.find((port) => !inputs.includes(port) && !outputs.includes(port));
    if (other) throw nets.error(`port ${other.name} is ${other.direction}; only inputs and outputs are supported`);

    const inputNets = inputs.flatMap(({ bits }) => bits);
    nets.drive({ operands: [], outputs: inputNets });
    const { cells = {} } = source;
    for (const cellName of Object.keys(cells)) {
      const cell = cells[cellName];
      if (this.sources.has(cell.type)) this.addInstance(nets, cellName, cell);
      else if (!lowerCell(nets, cell)) throw nets.error(describeUnsupported(cell));
    }

    const resolver = new Resolver(nets, inputNets);
    const signals = outputs.map(({ name, bits }) =>
      bits.map((net, bit) => resolver.resolve(net, `${bits.length > 1 ? `bit ${bit} of ` : ""}output ${name}`)),
    );
    const { rows, wireOf } = resolver.circuit.layOut(signals.flat());
    return {
      name,
      inputs: inputs.map(({ name, bits }) => ({ name, width: bits.length })),
      rows,
      outputs: outputs.map(({ name }, index) => ({ name, wires: signals[index].map(wireOf) })),
    };
  }

  private addInstance(nets: Nets, instance: string, cell: YosysCell): void {
    const part = this.module(cell.type);
    const refuse = (fault: string): never => {
      throw nets.error(`instance ${instance}${placeOfCell(cell)} ${fault}`);
    };
    const connected = (port: string, width: number, open: () => number): number[] => {
      const bits = Object.hasOwn(cell.connections, port) ? cell.connections[port]! : [];
      if (bits.length === 0) return Array.from({ length: width }, open);
      return bits.length === width
        ? nets.of(bits)
        : refuse(`has ${bits.length} bits on port ${port}, which has ${width}`);
    };
    if (Object.keys(cell.parameters ?? {}).length > 0) refuse("has parameters still; run Yosys's `hierarchy` first");
    const { ports } = this.sources.get(cell.type)!;
    for (const port in cell.connections) {
      if (!Object.hasOwn(ports, port)) refuse(`connects ${port}, which is no port of ${part.name}`);
    }
    nets.drive({
      operator: part,
      operands: part.inputs.flatMap(({ name, width }) => connected(name, width, () => UNKNOWN)),
      outputs: part.outputs.flatMap(({ name, wires }) => connected(name, wires.length, () => nets.fresh())),
    });
  }
}

/** Yosys names a module with parameters `$paramod\adder\WIDTH=8` or `$paramod$HASH\adder`. */
function plainName(name: string): string {
  return /^\$paramod[^\\]*\\([^\\]+)/.exec(name)?.[1] ?? name;
}

function describeUnsupported(cell: YosysCell): string {
  const { type } = cell;
  if (!type.startsWith("$")) return `there is an instance of ${type}${placeOfCell(cell)}, which is not defined`;
  const fault = `the cell ${type}${placeOfCell(cell)} is not supported`;
  if (/ff|latch|mem/i.test(type)) return `${fault}: it holds state, and the design must be combinational`;
  return `${fault}: the design must be made of gates, multiplexers, shifts and adders`;
}
