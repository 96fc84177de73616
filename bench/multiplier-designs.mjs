// Makes multipliers of any size, as the JSON netlists that Yosys writes.

/** A module being built. A bit is a net's number, "0" or "1". */
class ModuleBuilder {
  ports = {};
  cells = {};
  nets = 2;
  count = 0;

  fresh(width) {
    return Array.from({ length: width }, () => this.nets++);
  }

  input(name, width) {
    return (this.ports[name] = { direction: "input", bits: this.fresh(width) }).bits;
  }

  output(name, bits) {
    this.ports[name] = { direction: "output", bits };
  }

  cell(type, connections) {
    this.cells[`u${this.count++}`] = { type, connections };
  }

  gate(type, a, b) {
    const Y = this.fresh(1);
    this.cell(`$_${type}_`, { A: [a], ...(b !== undefined && { B: [b] }), Y });
    return Y[0];
  }

  /** A half adder for two bits, a full adder for three. Gives the sum and the carry. */
  add(x, y, z) {
    const [s, c] = this.fresh(2);
    this.cell(z === undefined ? "ha" : "fa", { x: [x], y: [y], ...(z !== undefined && { z: [z] }), s: [s], c: [c] });
    return [s, c];
  }
}

function moduleOf(build) {
  const builder = new ModuleBuilder();
  build(builder);
  return { ports: builder.ports, cells: builder.cells };
}

function halfAdder(m) {
  const [x, y] = ["x", "y"].map((name) => m.input(name, 1)[0]);
  m.output("s", [m.gate("XOR", x, y)]);
  m.output("c", [m.gate("AND", x, y)]);
}

function fullAdder(m) {
  const [x, y, z] = ["x", "y", "z"].map((name) => m.input(name, 1)[0]);
  const differ = m.gate("XOR", x, y);
  m.output("s", [m.gate("XOR", differ, z)]);
  m.output("c", [m.gate("OR", m.gate("AND", x, y), m.gate("AND", differ, z))]);
}

const powersBelow = (width) => Array.from({ length: Math.ceil(Math.log2(width)) }, (_, power) => 2 ** power);

// A prefix network is a list of levels. For each bit, a level names the lower bit whose group it takes in, or none.
const PREFIX_NETWORKS = {
  "kogge-stone": (width) => powersBelow(width).map((span) => (bit) => bit - span),
  "ladner-fischer": (width) => powersBelow(width).map((span) => (bit) => (bit & span ? bit - (bit % span) - 1 : -1)),
  "brent-kung": (width) => [
    ...powersBelow(width).map((span) => (bit) => ((bit + 1) % (2 * span) === 0 ? bit - span : -1)),
    ...powersBelow(width)
      .reverse()
      .map((span) => (bit) => ((bit + 1) % (2 * span) === span ? bit - span : -1)),
  ],
  "han-carlson": (width) => [
    ...powersBelow(width).map((span) => (bit) => (bit % 2 === 1 ? bit - span : -1)),
    (bit) => (bit % 2 === 0 ? bit - 1 : -1),
  ],
};

function rippleSum(m, xs, ys) {
  let carry;
  const sums = xs.map((x, bit) => {
    const outputs = m.add(x, ys[bit], carry);
    carry = outputs[1];
    return outputs[0];
  });
  return [...sums, carry];
}

function prefixSum(m, xs, ys, levels) {
  const differs = xs.map((x, bit) => m.gate("XOR", x, ys[bit]));
  let groups = xs.map((x, bit) => ({ makes: m.gate("AND", x, ys[bit]), passes: differs[bit] }));
  for (const lowerOf of levels) {
    groups = groups.map((group, bit) => {
      const lower = groups[lowerOf(bit)];
      if (!lower) return group;
      const makes = m.gate("OR", group.makes, m.gate("AND", group.passes, lower.makes));
      return { makes, passes: m.gate("AND", group.passes, lower.passes) };
    });
  }
  const sums = differs.map((differ, bit) => (bit === 0 ? differ : m.gate("XOR", differ, groups[bit - 1].makes)));
  return [...sums, groups.at(-1).makes];
}

function vectorAdder(m, kind, width) {
  const [xs, ys] = [m.input("x", width), m.input("y", width)];
  m.output("sum", kind === "ripple" ? rippleSum(m, xs, ys) : prefixSum(m, xs, ys, PREFIX_NETWORKS[kind](width)));
}

/** The bits to add, by weight. */
class Columns {
  constant = 0n;

  constructor(m, width) {
    this.m = m;
    this.bits = Array.from({ length: width }, () => []);
  }

  add(weight, bit) {
    this.bits[weight]?.push(bit);
  }

  /** As -b = (not b) - 1. */
  subtract(weight, bit) {
    this.add(weight, this.m.gate("NOT", bit));
    this.constant -= 1n << BigInt(weight);
  }

  finished() {
    return this.bits.map((bits, weight) => ((this.constant >> BigInt(weight)) & 1n ? [...bits, "1"] : bits));
  }
}

function simpleProducts(m, columns, xs, ys, signed) {
  xs.forEach((x, i) =>
    ys.forEach((y, j) => {
      const isNegative = signed && (i === xs.length - 1) !== (j === ys.length - 1);
      columns[isNegative ? "subtract" : "add"](i + j, m.gate("AND", x, y));
    }),
  );
}

function boothProducts(m, columns, xs, ys, signed) {
  const bitOf = (bits, index) => bits[index] ?? (signed && index >= 0 ? bits.at(-1) : "0");
  const signPlace = ys.length + (signed ? 0 : 1);
  for (let i = 0; i < xs.length + (signed ? 0 : 1); i += 2) {
    const [low, middle, negative] = [i - 1, i, i + 1].map((index) => bitOf(xs, index));
    const once = m.gate("XOR", low, middle);
    const twice = m.gate("ANDNOT", m.gate("XOR", negative, middle), once);
    columns.add(i, negative);
    for (let j = 0; j <= signPlace; j++) {
      const magnitude = m.gate("OR", m.gate("AND", once, bitOf(ys, j)), m.gate("AND", twice, bitOf(ys, j - 1)));
      columns[j === signPlace ? "subtract" : "add"](i + j, m.gate("XOR", magnitude, negative));
    }
  }
}

const heightOf = (columns) => Math.max(...columns.map(({ length }) => length));

/** One stage of a tree. `sizeOfAdder` gives 2 or 3 from the bits left and the bits put out, or 0 to stop. */
function reduced(m, columns, sizeOfAdder) {
  let carries = [];
  return columns.map((bits) => {
    const made = carries;
    carries = [];
    for (let size; (size = sizeOfAdder(bits.length, made.length)) > 1;) {
      const [s, c] = m.add(...bits.splice(-size));
      made.push(s);
      carries.push(c);
    }
    return [...made, ...bits];
  });
}

const TREES = {
  wallace: (m, columns) => reduced(m, columns, (left) => Math.min(left, 3)),
  dadda(m, columns) {
    let target = 2;
    while (Math.floor(1.5 * target) < heightOf(columns)) target = Math.floor(1.5 * target);
    return reduced(m, columns, (left, made) => Math.min(3, left, left + made - target + 1));
  },
};

export const KINDS = {
  products: ["simple", "booth"],
  tree: Object.keys(TREES),
  adder: ["ripple", ...Object.keys(PREFIX_NETWORKS)],
};

/** The top module is `multiplier`, with the inputs `a` and `b` and the output `product`. */
export function multiplierDesign({
  bits,
  otherBits = bits,
  outputBits = bits + otherBits,
  signed = false,
  products = "simple",
  tree = "dadda",
  adder = "ripple",
  flat = false,
}) {
  const multiplier = moduleOf((m) => {
    const gathered = new Columns(m, outputBits);
    const addProducts = products === "booth" ? boothProducts : simpleProducts;
    addProducts(m, gathered, m.input("a", bits), m.input("b", otherBits), signed);
    let columns = gathered.finished();
    while (heightOf(columns) > 2) columns = TREES[tree](m, columns);
    const [x, y] = [0, 1].map((row) => columns.map((column) => column[row] ?? "0"));
    const sum = m.fresh(outputBits + 1);
    m.cell("adder", { x, y, sum });
    m.output("product", sum.slice(0, outputBits));
  });
  const finalAdder = moduleOf((m) => vectorAdder(m, adder, outputBits));
  const modules = { ha: moduleOf(halfAdder), fa: moduleOf(fullAdder), adder: finalAdder, multiplier };
  return { modules: flat ? { multiplier: flattened(modules) } : modules };
}

/** The top module as nothing but gates. */
function flattened(modules) {
  const portsOf = (type, way) => Object.entries(modules[type].ports).filter(([, { direction }]) => direction === way);

  function inline(m, type, inputs) {
    const outer = new Map([["0", "0"], ["1", "1"]]); // prettier-ignore
    const read = (bits) => bits.map((bit) => outer.get(bit));
    const write = (bits, values) => bits.forEach((bit, index) => outer.set(bit, values[index]));
    for (const [name, { bits }] of portsOf(type, "input")) write(bits, inputs(name));
    for (const { type: part, connections } of Object.values(modules[type].cells)) {
      if (modules[part]) {
        for (const [name, bits] of inline(m, part, (port) => read(connections[port]))) write(connections[name], bits);
      } else {
        write(connections.Y, [m.gate(part.slice(2, -1), ...read([...connections.A, ...(connections.B ?? [])]))]);
      }
    }
    return portsOf(type, "output").map(([name, { bits }]) => [name, read(bits)]);
  }

  return moduleOf((m) => {
    const input = (name) => m.input(name, modules.multiplier.ports[name].bits.length);
    for (const [name, bits] of inline(m, "multiplier", input)) m.output(name, bits);
  });
}
