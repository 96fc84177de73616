import { type Command, InvalidArgumentError } from "commander";

const MOST_CYCLES = 256;

/** The options of `DesignOptions`. */
export function addDesignOptions(command: Command): Command {
  return command
    .option("--top <name>", "the design's module; an AIGER file needs none")
    .option("--tie <port=value>", "hold an input constant; may be repeated", (tie, ties: string[] = []) => [
      ...ties,
      tie,
    ])
    .option("--latency <edges>", "the clock edges from the inputs to the outputs of a pipeline", readLatency)
    .option("--inputs <ports>", "an AIGER file's inputs, as in a:16,b:16; by default, as its symbols say")
    .option("--outputs <ports>", "an AIGER file's outputs, as in p:32")
    .option("--yosys <program>", "the Yosys to run", "yosys");
}

function readLatency(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MOST_CYCLES) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number up to ${MOST_CYCLES}.`);
}
