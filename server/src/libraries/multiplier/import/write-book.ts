import { Tables } from "../../../world/model/tables";
import { inputBits, type Module, modulesUnder, outputBits } from "../netlist";
import type { Total } from "../specification";
import { type Adder, asAdder } from "./adders";
import { type Claim, claimAbout, type ClaimOptions } from "./claim";
import type { Design } from "./import-design";
import { GENERATED_MARK, ModuleNames, printable, writeNetlist } from "./write-netlist";

interface WriteOptions extends ClaimOptions {
  /** The netlist's file, beside the book, without `.lisp`. */
  readonly netlistName: string;
  /** How the design's source may behave otherwise than its netlist. */
  readonly warnings?: readonly string[];
}

export interface MultiplierBooks {
  readonly book: string;
  readonly netlist: string;
  /** The modules that have a lemma. */
  readonly adders: readonly string[];
  /** These come with the verdict too. */
  readonly warnings: readonly string[];
  /** What simulation says against the claim. */
  readonly advice: readonly string[];
}

const VARIABLES = ["x", "y", "z"];
const DEFAULT_STEP_LIMIT = Tables.EMPTY.stepLimit;
/** Running a row, or reading or setting a wire, takes the rewriter at most this much deeper. */
const DEPTH_PER_ITEM = 8;

/** A book that proves what a design computes, and the netlist that it includes. It throws a `DesignError`. */
export function writeBooks(design: Design, options: WriteOptions): MultiplierBooks {
  const claim = claimAbout(design, options);
  const top = claim.module;
  const warnings = [...(options.warnings ?? []), ...claim.warnings];
  const names = new ModuleNames(modulesUnder(top));
  const parts = names.modules.slice(0, -1).map((module) => ({ module, adder: asAdder(module) }));
  const sections = [
    preamble(claim, names, options),
    ...parts.map(({ module, adder }) =>
      adder ? lemma(module, adder, names) : `; ${signature(module)} is no adder, so it is run gate by gate.`,
    ),
    // The normal form of one product needs a lemma for each adder.
    ...(parts.some(({ adder }) => adder) ? [] : ["(disable-rules '(compare-with-product))"]),
    theorem(claim, names),
  ];
  return {
    book: `${sections.join("\n\n")}\n`,
    netlist: writeNetlist(names, warnings),
    warnings,
    advice: claim.advice,
    adders: parts.filter(({ adder }) => adder).map(({ module }) => module.name),
  };
}

function preamble({ module: top, summary }: Claim, { modules }: ModuleNames, { netlistName }: WriteOptions): string {
  const items = modules.reduce((total, module) => total + module.rows.length + outputBits(module), inputBits(top));
  const depth = DEPTH_PER_ITEM * items;
  return [
    GENERATED_MARK,
    `; It proves that ${printable(summary)}.`,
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

function theorem({ module: top, specification }: Claim, names: ModuleNames): string {
  const { inputs } = top;
  const variables = inputs.map((_, place) => (inputs.length <= VARIABLES.length ? VARIABLES[place] : `x${place + 1}`));
  const termOf = (total: Total<number>): string => {
    if (total.kind === "constant") return String(total.value);
    if (total.kind === "-") return `(- ${termOf(total.operand)})`;
    if (total.kind !== "word") return `(${total.kind} ${termOf(total.left)} ${termOf(total.right)})`;
    const { input, low, width, isSigned } = total;
    const bits = low === 0 ? variables[input] : `(slice ${low} ${width} ${variables[input]})`;
    return isSigned || low === 0 ? `(as-${isSigned ? "signed" : "unsigned"} ${width} ${bits})` : bits;
  };
  const { total, low, width } = specification;
  const cut = low === 0 && width === outputBits(top) ? "as-unsigned" : `slice ${low}`;
  return `; ${signature(top)}
(defthmrp multiplier-correct
  (implies (and ${variables.map((variable) => `(integerp ${variable})`).join(" ")})
           (equal (run-module ${names.constantOf(top)} (list ${variables.join(" ")}))
                  (list (${cut} ${width} ${termOf(total)})))))`;
}
