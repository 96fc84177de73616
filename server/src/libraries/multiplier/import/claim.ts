import { fittingSpecification } from "../fitting";
import { type Module, outputBits } from "../netlist";
import { sizeOfTotal, type Specification, type Total, wordsOf } from "../specification";
import { DesignError } from "./design-error";
import type { Equation, Expression, Target } from "./equation";
import { type Design, inputsRead } from "./import-design";
import { isSet } from "./yosys-json";

export interface ClaimOptions {
  /** Whether the inputs are in two's complement. */
  readonly signed: boolean;
  /** Without one, the only output is the product of the two inputs. */
  readonly equation?: Equation;
}

/** What a book is to prove. */
export interface Claim {
  /** It has one output. */
  readonly module: Module;
  /** An input is its place among the module's. */
  readonly specification: Specification<number>;
  readonly summary: string;
  readonly warnings: readonly string[];
  readonly advice: readonly string[];
}

const namesOf = (ports: readonly { name: string }[]): string => ports.map(({ name }) => name).join(", ") || "none";

/** It throws a `DesignError`. */
export function claimAbout(design: Design, { signed, equation: given }: ClaimOptions): Claim {
  if (design.outputs.some(({ wires }) => wires.length === 0) || design.inputs.some(({ width }) => width === 0)) {
    throw new DesignError(`A port of module ${design.name} has no bits.`);
  }
  const { targets, value } = given ?? productOf(design);
  const module = { ...design, outputs: [outputFor(design, targets)] };
  const width = outputBits(module);
  const cut = cutOf(value);
  const total = totalOf(design, cut.whole, signed);
  const specification = { total, low: cut.low, width: Math.min(width, cut.width ?? width) };
  const needed = cut.width ?? sizeOfTotal(total).width - cut.low;
  const narrow = `${module.outputs[0].name} has ${width} bits, and the value may need ${needed}: only its low ${width} bits are proved. If that is meant, end --spec with [${cut.low + width - 1}:${cut.low}].`;
  const fitting = fittingSpecification(module, specification);
  return {
    module,
    specification,
    summary: summaryOf(design, signed, given),
    warnings: needed > width ? [narrow] : [],
    advice: [...(fitting ? [fitting] : []), ...adviceOnCycles(design, total)],
  };
}

function productOf({ name, inputs, outputs, extraInputs }: Design): Omit<Equation, "text"> {
  const factors = inputs.slice(0, inputs.length - extraInputs.length);
  if (factors.length !== 2 || outputs.length !== 1) {
    throw new DesignError(
      `Without --spec, a multiplier has two inputs and one output, but module ${name} has the inputs ${namesOf(factors)} and the outputs ${namesOf(outputs)}.`,
    );
  }
  const [left, right] = factors.map((input): Expression => ({ kind: "port", name: input.name }));
  return { targets: [{ name: outputs[0].name }], value: { kind: "*", left, right } };
}

function summaryOf({ name, inputs, options }: Design, signed: boolean, equation: Equation | undefined): string {
  const claim = equation
    ? `${name} computes ${equation.text}, on ${signed ? "signed" : "unsigned"} inputs`
    : `${name} is ${signed ? "a signed" : "an unsigned"} ${inputs[0].width} by ${inputs[1].width} multiplier`;
  const ties = [...(options.ties ?? [])].map(([port, value]) => `with ${port} = ${value}`);
  return [claim, ...ties, ...(options.latency ? [`at a latency of ${options.latency}`] : [])].join(", ");
}

function outputFor(design: Design, targets: readonly Target[]): Module["outputs"][number] {
  const parts = targets.map((target) => {
    const { wires } = design.outputs.find(({ name }) => name === target.name)!;
    const { low, width } = bitsOf(design, target);
    return { name: textOf(target), wires: wires.slice(low, low + width) };
  });
  return parts.length === 1
    ? parts[0]
    : { name: `{${namesOf(parts)}}`, wires: parts.reverse().flatMap(({ wires }) => wires) };
}

const textOf = ({ name, range }: Target): string => (range ? `${name}[${range.from}:${range.to}]` : name);

/** A port's bits are numbered as it is declared. */
function bitsOf({ ports }: Design, target: Target): { low: number; width: number } {
  const { bits, offset, upto } = ports.get(target.name)!;
  if (!target.range) return { low: 0, width: bits.length };
  const first = Number(offset ?? 0);
  const last = first + bits.length - 1;
  const [high, low] = [target.range.from, target.range.to].map((index) => (isSet(upto) ? last - index : index - first));
  if (low >= 0 && low <= high && high < bits.length) return { low, width: high - low + 1 };
  const declared = isSet(upto) ? `${first}:${last}` : `${last}:${first}`;
  throw new DesignError(`The specification has ${textOf(target)}, but the port is ${target.name}[${declared}].`);
}

/** Takes the slices and shifts off the outside of an expression. */
function cutOf(value: Expression): { whole: Expression; low: number; width?: number } {
  if (value.kind !== ">>" && (value.kind !== "slice" || value.operand.kind === "port")) return { whole: value, low: 0 };
  const inner = cutOf(value.operand);
  if (inner.width !== undefined) throw new DesignError("The specification cuts a slice again; write one slice.");
  if (value.kind === ">>") return { whole: inner.whole, low: inner.low + value.amount };
  if (value.from < value.to)
    throw new DesignError(`The specification has [${value.from}:${value.to}]; the high bit comes first.`);
  return { whole: inner.whole, low: inner.low + value.to, width: value.from - value.to + 1 };
}

function totalOf(design: Design, value: Expression, isSigned: boolean): Total<number> {
  const of = (part: Expression): Total<number> => totalOf(design, part, isSigned);
  switch (value.kind) {
    case "constant":
      return value;
    case "+":
    case "*":
      return { kind: value.kind, left: of(value.left), right: of(value.right) };
    case "-":
      return { kind: "-", operand: of(value.operand) };
    case "signed":
    case "unsigned":
      if (value.operand.kind === "port" || value.operand.kind === "slice")
        return totalOf(design, value.operand, value.kind === "signed");
      throw new DesignError(`In the specification, ${value.kind}(...) takes an input or a slice of one.`);
    case "port":
      return wordOf(design, value, isSigned);
    default:
      if (value.kind === "slice" && value.operand.kind === "port")
        return wordOf(design, { name: value.operand.name, range: value }, isSigned);
      throw new DesignError(
        "In the specification, only an input or the whole right side may be sliced, and only the whole right side shifted down.",
      );
  }
}

function wordOf(design: Design, port: Target, isSigned: boolean): Total<number> {
  const input = design.ports.has(port.name) ? design.inputs.findIndex(({ name }) => name === port.name) : -1;
  const tied = design.options.ties?.get(port.name);
  if (input < 0 && tied === undefined) {
    const inputs = design.inputs.filter(({ name }) => design.ports.has(name));
    throw new DesignError(
      `The specification has ${port.name}, but the inputs of module ${design.name} are ${namesOf(inputs)}.`,
    );
  }
  const { low, width } = bitsOf(design, port);
  if (tied === undefined) return { kind: "word", input, low, width, isSigned };
  return { kind: "constant", value: BigInt[isSigned ? "asIntN" : "asUintN"](width, tied >> BigInt(low)) };
}

function adviceOnCycles(design: Design, total: Total<number>): string[] {
  const { extraInputs, options } = design;
  if (extraInputs.length === 0) return [];
  const read = inputsRead(design);
  const cycle = Math.max(...extraInputs.map((input) => input.cycle));
  const isMissed = wordsOf(total).some(({ input }) => !read[input]);
  const hint = !isMissed
    ? "A reset or an enable needs --tie."
    : cycle > 0
      ? `Try --latency ${options.latency! - cycle}.`
      : "Try a higher --latency.";
  return [
    `The output also reads ${namesOf(extraInputs)}, where @ gives the cycle, and the theorem lets them be anything. ${hint}`,
  ];
}
