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

const OTHER_OUTPUTS = new Map([
  ["$lcu", "CO"],
  ...["$dlatch", "$_DLATCH_P_", "$_DLATCH_N_"].map((type) => [type, "Q"] as const),
]);
const outputOf = ({ type }: YosysCell): string => OTHER_OUTPUTS.get(type) ?? "Y";

/** The ports of one of Yosys's own cells. */
class Ports {
  readonly width: number;

  constructor(
    readonly nets: Nets,
    private readonly cell: YosysCell,
  ) {
    this.width = this.port(outputOf(cell)).length;
  }

  port(name: string): Net[] {
    const bits = this.cell.connections[name];
    if (!bits) throw this.nets.error(`a ${this.cell.type} cell has no port ${name}`);
    return this.nets.of(bits);
  }

  isSigned(name: string): boolean {
    return isSet(this.cell.parameters?.[`${name}_SIGNED`]);
  }

  /** A one-bit port that is active at the level that its `_POLARITY` says. */
  activeWhen(name: string): Net {
    const [net] = this.operand(name, false, 1);
    return isSet(this.cell.parameters?.[`${name}_POLARITY`]) ? net : this.nets.not(net);
  }

  /** Bits that are missing are 0. */
  drive(name: string, bits: readonly Net[]): void {
    this.port(name).forEach((net, index) => this.nets.connect(bits[index] ?? 0, net));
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

function shifted(nets: Nets, bits: Net[], amount: readonly Net[], direction: 1 | -1, fill: Net): Net[] {
  amount.forEach((test, power) => {
    if (test !== 0)
      bits = bits.map((net, index) => nets.gate(mux, test, bits[index - direction * 2 ** power] ?? fill, net));
  });
  return bits;
}

function shift(direction: 1 | -1, keepsSign: boolean): Lowering {
  return (ports) => {
    const isSigned = ports.isSigned("A");
    const bits = ports.operand("A", isSigned, Math.max(ports.width, ports.port("A").length));
    const fill = keepsSign && isSigned ? bits[bits.length - 1] : 0;
    return shifted(ports.nets, bits, ports.port("B"), direction, fill);
  };
}

/** `a[b +: n]` and its kin: a shift to the right, or to the left when B is negative. */
function shiftEitherWay(fill: Net): Lowering {
  return (ports) => {
    const { nets } = ports;
    const amount = ports.port("B");
    const sign = (ports.isSigned("B") && amount.pop()) || 0;
    const bits =
      fill === 0
        ? ports.operand("A", ports.isSigned("A"), Math.max(ports.width, ports.port("A").length))
        : ports.port("A");
    while (bits.length < ports.width) bits.push(fill);
    const right = shifted(nets, bits, amount, -1, fill);
    if (sign === 0) return right;
    const left = shifted(
      nets,
      [fill, ...bits],
      amount.map((net) => nets.not(net)),
      1,
      fill,
    );
    return right.map((net, index) => nets.gate(mux, sign, left[index], net));
  };
}

/** Gives the sum bit and the carry. */
function fullAdder(nets: Nets, ...operands: Net[]): Net[] {
  // Yosys adds 0 to an index, and only gates can show that the index stays in range.
  if (operands[1] === 0 && operands[2] === 0) return [operands[0], 0];
  const outputs = [nets.fresh(), nets.fresh()];
  nets.drive({ operator: FULL_ADDER, operands, outputs, place: nets.place });
  return outputs;
}

/** The carry out of each bit goes to `carries`. */
function sum(nets: Nets, a: readonly Net[], b: readonly Net[], carry: Net, carries: Net[] = []): Net[] {
  return a.map((net, index) => {
    const outputs = fullAdder(nets, net, b[index], carry);
    carries.push((carry = outputs[1]));
    return outputs[0];
  });
}

/**
 * Shift and add, with no carry dropped. When signed, each row has its top bit inverted and the last is subtracted, so
 * the sum exceeds the product by the weight of its top bit.
 */
const multiply: Lowering = (ports) => {
  const { nets, width } = ports;
  const isSigned = ports.isSigned("A") && ports.isSigned("B");
  const [a, b] = ["A", "B"].map((name) => ports.port(name).slice(0, width));
  if (a.length === 0 || b.length === 0) return [];
  const isTop = (bit: number): boolean => isSigned && bit === a.length - 1;
  const product: Net[] = [];
  let upper = a.map((_, bit) => Number(isTop(bit)));
  b.forEach((digit, place) => {
    const subtracts = isSigned && place === b.length - 1;
    const row = a
      .map((net) => nets.gate(and, net, digit))
      .map((net, bit) => (isTop(bit) !== subtracts ? nets.not(net) : net));
    const carries: Net[] = [];
    const [lowest, ...others] = sum(nets, upper, row, Number(subtracts), carries);
    product.push(lowest);
    upper = [...others, carries.at(-1)!];
  });
  product.push(...upper);
  if (isSigned) product.push(nets.not(product.pop()!));
  while (isSigned && product.length < width) product.push(product.at(-1)!);
  return product;
};

const fullAdders: Lowering = (ports) => {
  const [a, b, c] = ["A", "B", "C"].map((name) => ports.operand(name, false));
  const outputs = a.map((net, index) => fullAdder(ports.nets, net, b[index], c[index]));
  ports.drive(
    "X",
    outputs.map(([, carry]) => carry),
  );
  return outputs.map(([bit]) => bit);
};

const arithmeticUnit: Lowering = (ports) => {
  const { nets } = ports;
  const [a, given] = ports.operands();
  const b = given.map((net) => nets.gate(xor, net, ports.truthOf("BI")));
  const carries: Net[] = [];
  const bits = sum(nets, a, b, ports.truthOf("CI"), carries);
  ports.drive(
    "X",
    a.map((net, index) => nets.gate(xor, net, b[index])),
  );
  ports.drive("CO", carries);
  return bits;
};

const lookahead: Lowering = (ports) => {
  const [passes, makes] = ["P", "G"].map((name) => ports.operand(name, false));
  let carry = ports.truthOf("CI");
  return makes.map((net, index) => (carry = ports.nets.gate(or, net, ports.nets.gate(and, passes[index], carry))));
};

function less(isSwapped: boolean): Lowering {
  return (ports) => {
    const { nets } = ports;
    const operands = ports.operands(Math.max(ports.port("A").length, ports.port("B").length) + 1);
    const [a, b] = isSwapped ? operands.reverse() : operands;
    // Where two extended words last differ the greater has a 1, unless that is in the sign.
    const winner = (bit: number): Net => (bit === a.length - 1 ? a[bit] : b[bit]);
    return [a.reduce((lower, net, bit) => nets.gate(mux, nets.gate(xor, net, b[bit]), winner(bit), lower), 0)];
  };
}

/** As in `$_AOI3_`: the inner gate of A and B, and of C and D or C alone, under the outer one, inverted. */
function compound(inner: Gate, outer: Gate, hasD: boolean): Lowering {
  return (ports) => {
    const pair = (a: string, b: string): Net => ports.nets.gate(inner, ports.truthOf(a), ports.truthOf(b));
    return [ports.nets.not(ports.nets.gate(outer, pair("A", "B"), hasD ? pair("C", "D") : ports.truthOf("C")))];
  };
}

/** Yosys makes one for a `case` with no default. It is unknown when closed, so only one that is always open passes. */
function latch(isOpen: (ports: Ports) => Net): Lowering {
  return (ports) => {
    const open = isOpen(ports);
    return ports.operand("D", false).map((net) => ports.nets.gate(mux, open, net, UNKNOWN));
  };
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
      ["$pos $buf $_BUF_", copy],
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
      ["$mul", multiply],
      ["$fa", fullAdders],
      ["$alu", arithmeticUnit],
      ["$lcu", lookahead],
      ["$lt", less(false)],
      ["$gt", less(true)],
      ["$ge", inverted(less(false))],
      ["$le", inverted(less(true))],
      ["$shift", shiftEitherWay(0)],
      ["$shiftx", shiftEitherWay(UNKNOWN)],
      ["$_AOI3_", compound(and, or, false)],
      ["$_OAI3_", compound(or, and, false)],
      ["$_AOI4_", compound(and, or, true)],
      ["$_OAI4_", compound(or, and, true)],
      ["$dlatch", latch((ports) => ports.activeWhen("EN"))],
      ["$_DLATCH_P_", latch((ports) => ports.truthOf("E"))],
      ["$_DLATCH_N_", latch((ports) => ports.nets.not(ports.truthOf("E")))],
    ] satisfies [string, Lowering][]
  ).flatMap(([types, lowering]) => types.split(" ").map((type) => [type, lowering] as const)),
);

/** These drive nothing. An assumption is not used, so the theorem covers all inputs. */
const REMARKS = new Set(
  "$scopeinfo $check $assert $assume $cover $live $fair $print $specify2 $specify3 $specrule $input_port".split(" "),
);

/** Adds one of Yosys's own cells as one-bit gates. False when it is of no type that we know. */
export function lowerCell(nets: Nets, cell: YosysCell): boolean {
  const lowering = LOWERINGS.get(cell.type);
  if (!lowering) return REMARKS.has(cell.type);
  const ports = new Ports(nets, cell);
  ports.drive(outputOf(cell), lowering(ports));
  return true;
}
