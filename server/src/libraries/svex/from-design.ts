import { cons, fromArray, list, type Value } from "../../logic/values";
import { flatten } from "../multiplier/flatten";
import { type Gate, GATES, type Module } from "../multiplier/netlist";
import { FILE_NOTATION } from "./notation";

const named = (name: string): Value => FILE_NOTATION.packages.intern(FILE_NOTATION.packageName, name.toUpperCase())!;

const [AND, OR, XOR, CHOOSE, PART, CONCAT] = ["bitand", "bitor", "bitxor", "?", "partsel", "concat"].map(named);
const OPERATORS = new Map<Gate, Value>([[GATES.and, AND], [GATES.or, OR], [GATES.xor, XOR], [GATES.mux, CHOOSE]]); // prettier-ignore

/** An alist from each output to its bits as gates. A port is the string of its name, as Verilog's names have case. */
export function svexOfDesign(module: Module): Value {
  const inputs = module.inputs.flatMap(({ name, width }) =>
    Array.from({ length: width }, (_, bit) => list(PART, bit, 1, name)),
  );
  const outputs = flatten<Value>(module, inputs, {
    zero: 0,
    one: 1,
    gate: (gate, operands) =>
      gate === GATES.not ? list(XOR, 1, operands[0]) : list(OPERATORS.get(gate)!, ...operands),
  });
  const wordOf = (bits: readonly Value[]): Value => bits.reduceRight((high, bit) => list(CONCAT, 1, bit, high), 0);
  return fromArray(module.outputs.map(({ name }, index) => cons(name, wordOf(outputs[index]))));
}
