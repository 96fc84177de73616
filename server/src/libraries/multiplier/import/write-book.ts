import { Tables } from "../../../world/tables";
import { type Module, modulesUnder, outputBits } from "../netlist";
import { type Adder, asAdder } from "./adders";
import { DesignError } from "./design-error";
import { GENERATED_MARK, ModuleNames, printable, writeNetlist } from "./write-netlist";

interface WriteOptions {
  /** Whether the inputs are in two's complement. */
  readonly signed: boolean;
  /** The netlist's file, beside the book, without `.lisp`. */
  readonly netlistName: string;
}

export interface MultiplierBooks {
  readonly book: string;
  readonly netlist: string;
  /** The modules that have a lemma. */
  readonly adders: readonly string[];
}

const VARIABLES = ["x", "y", "z"];
const DEFAULT_STEP_LIMIT = Tables.EMPTY.stepLimit;
/** Running a row, or reading or setting a wire, takes the rewriter at most this much deeper. */
const DEPTH_PER_ITEM = 8;

/** A book that proves that `top` multiplies, and the netlist that it includes. It throws a `DesignError`. */
export function writeBooks(top: Module, options: WriteOptions): MultiplierBooks {
  if (top.inputs.length !== 2 || top.outputs.length !== 1) {
    throw new DesignError(
      `A multiplier has two inputs and one output, but module ${top.name} has the inputs ${namesOf(top.inputs) || "none"} and the outputs ${namesOf(top.outputs) || "none"}.`,
    );
  }
  if (outputBits(top) === 0 || top.inputs.some(({ width }) => width === 0)) {
    throw new DesignError(`A port of module ${top.name} has no bits.`);
  }
  const names = new ModuleNames(modulesUnder(top));
  const parts = names.modules.slice(0, -1).map((module) => ({ module, adder: asAdder(module) }));
  const sections = [
    preamble(top, names, options),
    ...parts.map(({ module, adder }) =>
      adder ? lemma(module, adder, names) : `; ${signature(module)} is no adder, so it is run gate by gate.`,
    ),
    theorem(top, names, options),
  ];
  return {
    book: `${sections.join("\n\n")}\n`,
    netlist: writeNetlist(names),
    adders: parts.filter(({ adder }) => adder).map(({ module }) => module.name),
  };
}

function preamble(top: Module, { modules }: ModuleNames, { signed, netlistName }: WriteOptions): string {
  const [left, right] = top.inputs.map(({ width }) => width);
  const items = modules.reduce((total, module) => total + module.rows.length + outputBits(module), left + right);
  const depth = DEPTH_PER_ITEM * items;
  return [
    GENERATED_MARK,
    `; It proves that ${printable(top.name)} is ${signed ? "a signed" : "an unsigned"} ${left} by ${right} multiplier.`,
    "",
    '(in-package "RP")',
    '(include-book "multiplier" :dir :rp-rules)',
    `(include-book "${netlistName.replace(/["\\]/g, "\\$&")}")`,
    ...(depth > DEFAULT_STEP_LIMIT / 2 ? [`(set-rw-step-limit ${depth + DEFAULT_STEP_LIMIT})`] : []),
  ].join("\n");
}

function signature({ name, inputs, outputs }: Module): string {
  return printable(`${name}(${namesOf(inputs)} -> ${namesOf(outputs)})`);
}

function namesOf(ports: readonly { name: string }[]): string {
  return ports.map(({ name }) => name).join(", ");
}

function lemma(module: Module, { summands, offsets }: Adder, names: ModuleNames): string {
  const name = `${names.of(module)}-adds`;
  const variables = module.inputs.map((_, place) => VARIABLES[summands.indexOf(place)]);
  const hypotheses = module.inputs.map(({ width }, place) =>
    width === 1 ? `(bitp ${variables[place]})` : `(unsigned-byte-p ${width} ${variables[place]})`,
  );
  const sum = `(+ ${VARIABLES.slice(0, summands.length).join(" ")})`;
  const greatestSum = module.inputs.reduce((total, { width }) => total + 2n ** BigInt(width) - 1n, 0n);
  const isOneColumn = greatestSum <= 3n && offsets.length === 2 && outputBits(module) === 2;
  const results = offsets.map((offset, port) => {
    const width = module.outputs[port].wires.length;
    if (isOneColumn) return `(${offset === 0 ? "s" : "c"} ${sum})`;
    return offset === 0 && greatestSum < 2n ** BigInt(width) ? sum : `(slice ${offset} ${width} ${sum})`;
  });
  const statement = `; ${signature(module)}
(defthmrp ${name}
  (implies (and ${hypotheses.join(" ")})
           (equal (run-module ${names.constantOf(module)} (list ${variables.join(" ")}))
                  (list ${results.join(" ")}))))`;
  if (!isOneColumn) return statement;
  return `${statement}\n\n(rp-attach-sc ${name} ${summands.length === 2 ? "half" : "full"}-adder-gives-bits)`;
}

function theorem(top: Module, names: ModuleNames, { signed }: WriteOptions): string {
  const factors = top.inputs.map(
    ({ width }, place) => `(as-${signed ? "signed" : "unsigned"} ${width} ${VARIABLES[place]})`,
  );
  return `; ${signature(top)}
(defthmrp multiplier-correct
  (implies (and (integerp x) (integerp y))
           (equal (run-module ${names.constantOf(top)} (list x y))
                  (list (as-unsigned ${outputBits(top)} (* ${factors.join(" ")}))))))`;
}
