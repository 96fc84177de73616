import { type Module, outputBits } from "../netlist";
import { samplesFor, Simulator } from "../simulator";

/** A module whose outputs seem to be the sum of its inputs. Its lemma decides whether they are. */
export interface Adder {
  /** The inputs' places in the order of adding, which puts a carry last. */
  readonly summands: readonly number[];
  /** For each output, its lowest bit's place in the sum. */
  readonly offsets: readonly number[];
}

const BATCHES = 4;

/** Guesses from what a module computes, never from its name. */
export function asAdder(module: Module): Adder | undefined {
  const { inputs, outputs } = module;
  const summands = [...inputs.keys()].sort((a, b) => inputs[b].width - inputs[a].width);
  const hasShape = inputs.length === 2 || (inputs.length === 3 && inputs[summands[2]].width === 1);
  if (!hasShape || outputs.length > 2 || outputBits(module) < 2) return undefined;
  const widths = outputs.map(({ wires }) => wires.length);
  const orders = widths.length === 1 ? [[0]] : [[0, widths[0]], [widths[1], 0]]; // prettier-ignore
  const offsets = orders.find((order) => addsOnSamples(module, order));
  return offsets && { summands, offsets };
}

function addsOnSamples(module: Module, offsets: readonly number[]): boolean {
  const simulator = new Simulator();
  let batches = 0;
  for (const batch of samplesFor(module)) {
    const agrees = simulator.run(module, batch).every((values, lane) => {
      const sum = batch[lane].reduce((total, input) => total + input);
      const slice = (port: number): bigint =>
        BigInt.asUintN(module.outputs[port].wires.length, sum >> BigInt(offsets[port]));
      return values.every((value, port) => value === slice(port));
    });
    if (!agrees || ++batches === BATCHES) return agrees;
  }
  return true;
}
