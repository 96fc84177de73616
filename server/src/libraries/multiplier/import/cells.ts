import { type Gate, GATES, type Module } from "../netlist";
import { type Net, type Nets, UNKNOWN } from "./nets";
import { isSet, type YosysCell } from "./yosys-json";

const { and, or, xor, mux } = GATES;

/** The adder that Verilog's `+` and `-` are built from. It gets a lemma, as the design's own adders do. */
const FULL_ADDER: Module = {
  name: "operator-adder",
  inputs: ["x", "y", "z"].map((name) => ({ name, width: 1 })),
  rows: [
    { operator: xor, firstWire: 5, operands: [[2, 3]] },
    { operator: xor, firstWire: 6, operands: [[5, 4]] },
    { operator: mux, firstWire: 7, operands: [[5, 4, 2]] },
  ],
  outputs: [
    { name: "s", wires: [6] },
    { name: "c", wires: [7] },
  ],
};

/** The ports of one of Yosys's own cells. */
class Ports {
  readonly width: number;

  constructor(
    readonly nets: Nets,
    private readonly cell: YosysCell,
  ) {
    this.width = this.port("Y").length;
  }

  port(name: string): Net[] {
    const bits = this.cell.connections[name];
    if (!bits) throw this.nets.error(`a ${this.cell.type} cell has no port ${name}`);
    return this.nets.of(bits);
  }

  isSigned(name: string): boolean {
    return isSet(this.cell.parameters?.[`${name}_SIGNED`]);
  }

  /** Cut or extended to a width. */
  operand(name: string, isSigned: boolean, width = this.width): Net[] {
    const bits = this.port(name);
    const fill = isSigned ? (bits.at(-1) ?? 0) : 0;
    while (bits.length < width) bits.push(fill);
    return bits.slice(0, width);
  }

  /** A and B, which are signed only if both are. */
  operands(width = this.width): Net[][] {
    return ["A", "B"].map((name) => this.operand(name, this.isSigned("A") && this.isSigned("B"), width));
  }

  truthOf(name: string): Net {
    return this.nets.reduce(or, this.port(name), 0);
  }
}

/** Gives the low bits of Y; the rest are 0. */
type Lowering = (ports: Ports) => Net[];

const copy: Lowering = (ports) => ports.operand("A", ports.isSigned("A"));
const truth: Lowering = (ports) => [ports.truthOf("A")];

function inverted(lowering: Lowering): Lowering {
  return (ports) => lowering(ports).map((net) => ports.nets.not(net));
}

function bitwise(gate: Gate, invertsB = false, width?: (ports: Ports) => number): Lowering {
  return (ports) => {
    const [a, b] = ports.operands(width?.(ports));
    return a.map((net, index) => ports.nets.gate(gate, net, invertsB ? ports.nets.not(b[index]) : b[index]));
  };
}

function reduction(gate: Gate, empty: Net): Lowering {
  return (ports) => [ports.nets.reduce(gate, ports.port("A"), empty)];
}

function logical(gate: Gate): Lowering {
  return (ports) => [ports.nets.gate(gate, ports.truthOf("A"), ports.truthOf("B"))];
}

const differences = bitwise(xor, false, (ports) => Math.max(ports.port("A").length, ports.port("B").length));
const differs: Lowering = (ports) => [ports.nets.reduce(or, differences(ports), 0)];

/** B has a case for each bit of S, and A is the default. With two bits of S set the result is unknown. */
const select: Lowering = (ports) => {
  const { nets, width } = ports;
  const [cases, tests] = [ports.port("B"), ports.port("S")];
  if (cases.length !== width * tests.length) throw nets.error("the widths of a multiplexer's ports do not agree");
  let [any, several] = [tests[0] ?? 0, 0];
  for (const test of tests.slice(1)) {
    several = nets.gate(or, several, nets.gate(and, any, test));
    any = nets.gate(or, any, test);
  }
  return ports.operand("A", false).map((otherwise, bit) => {
    const chosen = tests.reduce((rest, test, at) => nets.gate(mux, test, cases[at * width + bit], rest), otherwise);
    return tests.length > 1 ? nets.gate(mux, several, UNKNOWN, chosen) : chosen;
  });
};

function shift(direction: 1 | -1, keepsSign: boolean): Lowering {
  return (ports) => {
    const isSigned = ports.isSigned("A");
    let bits = ports.operand("A", isSigned, Math.max(ports.width, ports.port("A").length));
    const fill = keepsSign && isSigned ? bits[bits.length - 1] : 0;
    ports.port("B").forEach((test, power) => {
      if (test === 0) return;
      bits = bits.map((net, index) => ports.nets.gate(mux, test, bits[index - direction * 2 ** power] ?? fill, net));
    });
    return bits;
  };
}

function sum(nets: Nets, a: readonly Net[], b: readonly Net[], carry: Net): Net[] {
  return a.map((net, index) => {
    const outputs = [nets.fresh(), nets.fresh()];
    nets.drive({ operator: FULL_ADDER, operands: [net, b[index], carry], outputs });
    carry = outputs[1];
    return outputs[0];
  });
}

const add: Lowering = (ports) => {
  const [a, b] = ports.operands();
  return sum(ports.nets, a, b, 0);
};

const subtract: Lowering = (ports) => {
  const [a, b] = ports.operands();
  const complement = b.map((net) => ports.nets.not(net));
  return sum(ports.nets, a, complement, 1);
};

const negate: Lowering = (ports) => sum(ports.nets, inverted(copy)(ports), new Array<Net>(ports.width).fill(0), 1);

const LOWERINGS = new Map<string, Lowering>(
  (
    [
      ["$pos $_BUF_", copy],
      ["$not $_NOT_", inverted(copy)],
      ["$and $_AND_", bitwise(and)],
      ["$or $_OR_", bitwise(or)],
      ["$xor $_XOR_", bitwise(xor)],
      ["$xnor $_XNOR_", inverted(bitwise(xor))],
      ["$_NAND_", inverted(bitwise(and))],
      ["$_NOR_", inverted(bitwise(or))],
      ["$_ANDNOT_", bitwise(and, true)],
      ["$_ORNOT_", bitwise(or, true)],
      ["$reduce_and", reduction(and, 1)],
      ["$reduce_or $reduce_bool", truth],
      ["$reduce_xor", reduction(xor, 0)],
      ["$reduce_xnor", inverted(reduction(xor, 0))],
      ["$logic_not", inverted(truth)],
      ["$logic_and", logical(and)],
      ["$logic_or", logical(or)],
      ["$ne $nex", differs],
      ["$eq $eqx", inverted(differs)],
      ["$mux $pmux $_MUX_", select],
      ["$_NMUX_", inverted(select)],
      ["$shl $sshl", shift(1, false)],
      ["$shr", shift(-1, false)],
      ["$sshr", shift(-1, true)],
      ["$add", add],
      ["$sub", subtract],
      ["$neg", negate],
    ] satisfies [string, Lowering][]
  ).flatMap(([types, lowering]) => types.split(" ").map((type) => [type, lowering] as const)),
);

/** Adds one of Yosys's own cells as one-bit gates. False when it is of no type that we know. */
export function lowerCell(nets: Nets, cell: YosysCell): boolean {
  const lowering = LOWERINGS.get(cell.type);
  if (!lowering) return false;
  const ports = new Ports(nets, cell);
  const bits = lowering(ports);
  ports.port("Y").forEach((net, index) => nets.drive({ operands: [bits[index] ?? 0], outputs: [net] }));
  return true;
}
