import type { Module } from "./netlist";
import { samplesFor, Simulator } from "./simulator";
import { sizeOfTotal, type Specification, type Total, valueOfTotal, withWords, wordsOf } from "./specification";

const BATCHES = 4;
/** A batch on which a design is right settles that no other reading is wanted. */
const LARGEST_DESIGN_TO_RESAMPLE = 100_000;

/** When a module's output is not as specified, but is with other signs or another slice: how to ask for that. */
export function fittingSpecification(module: Module, { total, low, width }: Specification<number>): string | undefined {
  const simulator = new Simulator();
  const cases: { inputs: readonly bigint[]; actual: bigint }[] = [];
  const fits = (other: Total<number>, from: number): boolean =>
    cases.every(
      ({ inputs, actual }) =>
        BigInt.asUintN(width, valueOfTotal(other, (port) => inputs[port]) >> BigInt(from)) === actual,
    );
  let batches = 0;
  for (const batch of samplesFor(module, { exhausts: false })) {
    simulator.run(module, batch).forEach(([actual], lane) => cases.push({ inputs: batch[lane], actual }));
    if (++batches === BATCHES || (simulator.work > LARGEST_DESIGN_TO_RESAMPLE && fits(total, low))) break;
  }
  if (fits(total, low) || cases.every(({ actual }) => actual === cases[0].actual)) return undefined;
  const inputs = [...new Set(wordsOf(total).map(({ input }) => input))];
  const signings = [inputs, [], ...inputs.map((input) => [input])];
  const readings = [
    total,
    ...signings.map((signed) => withWords(total, (word) => ({ ...word, isSigned: signed.includes(word.input) }))),
  ];
  for (const from of new Set([low, ...Array(sizeOfTotal(total).width).keys()])) {
    const reading = readings.find((other) => fits(other, from));
    if (reading)
      return `Simulation disagrees with the claim, but agrees with it ${flagsFor(module, reading, from, width, from === low)}.`;
  }
  return undefined;
}

function flagsFor(module: Module, total: Total<number>, low: number, width: number, isSameCut: boolean): string {
  const signs = new Set(wordsOf(total).map(({ isSigned }) => isSigned));
  const isSigned = signs.size === 1 && signs.has(true);
  if (isSameCut && signs.size === 1) return `${isSigned ? "with" : "without"} --signed`;
  const textOf = (part: Total<number>, isFactor = false): string => {
    if (part.kind === "constant") return String(part.value);
    if (part.kind === "-") return `-${textOf(part.operand, true)}`;
    if (part.kind === "*") return `${textOf(part.left, true)} * ${textOf(part.right, true)}`;
    if (part.kind !== "word")
      return `${isFactor ? "(" : ""}${textOf(part.left)} + ${textOf(part.right)}${isFactor ? ")" : ""}`;
    const port = module.inputs[part.input];
    const bits = part.width === port.width ? port.name : `${port.name}[${part.low + part.width - 1}:${part.low}]`;
    return part.isSigned && !isSigned ? `signed(${bits})` : bits;
  };
  const value = low === 0 ? textOf(total) : `(${textOf(total)})[${low + width - 1}:${low}]`;
  return `as --spec '${module.outputs[0].name} = ${value}', ${isSigned ? "with" : "without"} --signed`;
}
