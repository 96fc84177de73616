// SVEXes in the style of a Verilog front end: every wire is cut to its width, and vectors are assembled bit by bit.

/** Builds an expression in which equal calls are one object. */
class Circuit {
  calls = new Map();

  call(...parts) {
    const key = parts.map((part) => (typeof part === "object" ? `#${part.label}` : part)).join(" ");
    if (!this.calls.has(key)) this.calls.set(key, { label: this.calls.size + 1, parts });
    return this.calls.get(key);
  }

  bit(index, vector) {
    return this.call("zerox", 1, this.call("rsh", index, vector));
  }

  gate(operator, ...inputs) {
    return this.call("zerox", 1, this.call(operator, ...inputs));
  }

  vector(bits) {
    return bits.reduceRight((high, bit) => this.call("concat", 1, bit, high), 0);
  }

  add(width, x, y) {
    let carry = 0;
    const sums = range(width).map((index) => {
      const [a, b] = [this.bit(index, x), this.bit(index, y)];
      const half = this.gate("bitxor", a, b);
      const sum = this.gate("bitxor", half, carry);
      carry = this.gate("bitor", this.gate("bitand", a, b), this.gate("bitand", half, carry));
      return sum;
    });
    return this.vector(sums);
  }
}

const range = (length) => Array.from({ length }, (_, index) => index);

const CIRCUITS = {
  adder: (circuit, width) => circuit.add(width, "a", "b"),

  multiplier(circuit, width) {
    const product = (row, column) => circuit.gate("bitand", circuit.bit(column, "a"), circuit.bit(row, "b"));
    const rows = range(width).map((row) => circuit.vector(range(width - row).map((column) => product(row, column))));
    return rows.reduce((sum, row, shift) => circuit.add(width, sum, circuit.call("concat", shift, 0, row)));
  },

  shifter(circuit, width) {
    return range(Math.log2(width)).reduce(
      (word, stage) => {
        const test = circuit.call("uor", circuit.bit(stage, "amount"));
        const choose = (index) =>
          circuit.gate("?", test, circuit.bit(index + 2 ** stage, word), circuit.bit(index, word));
        return circuit.vector(range(width).map(choose));
      },
      circuit.call("zerox", width, "a"),
    );
  },

  // A word's bytes are swapped twice by assignments to parts, which leaves the word.
  swaps(circuit, width) {
    const swapped = (word) =>
      range(width / 8).reduce((result, byte) => {
        const value = circuit.call("partsel", width - 8 * byte - 8, 8, word);
        return circuit.call("partinst", 8 * byte, 8, result, value);
      }, "(-1 . 0)");
    return circuit.call("zerox", width, swapped(swapped("a")));
  },
};

/** The text of a workload, with `#n=` labels for sharing. */
export function svexWorkload(name, width) {
  const written = new Set();
  const textOf = (part) => {
    if (typeof part !== "object") return part;
    if (written.has(part)) return `#${part.label}#`;
    written.add(part);
    return `#${part.label}=(${part.parts.map(textOf).join(" ")})`;
  };
  return textOf(CIRCUITS[name](new Circuit(), width));
}
