import { isGate, type Module, partsOf, type Row } from "../netlist";

/** The first line of each file that we write. A file that starts with it may be written again. */
export const GENERATED_MARK = "; Written by `rp-rules multiplier`.";

const LINE_WIDTH = 116;

/** Names for a design's modules that are safe as Lisp symbols, and all different. */
export class ModuleNames {
  private readonly names = new Map<Module, string>();

  constructor(readonly modules: readonly Module[]) {
    const taken = new Set(["nil", "t"]);
    for (const module of modules) {
      const stem = module.name
        .toLowerCase()
        .replace(/[^a-z0-9_]+/g, "-")
        .replace(/^(?![a-z])/, "m");
      let name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
      taken.add(name);
      this.names.set(module, name);
    }
  }

  of(module: Module): string {
    return this.names.get(module)!;
  }

  constantOf(module: Module): string {
    return `*${this.of(module)}-module*`;
  }
}

/** Text from a design, made safe for a comment or a string. */
export function printable(text: string): string {
  return text.replace(/[^ -~]|["\\]/g, "?");
}

const PLACES_PER_LINE = 20;

/** The inverse of `placesOf`. Undefined when no place is known. */
export function writePlaces(places: readonly string[]): string | undefined {
  if (!places.some(Boolean)) return undefined;
  let file = "";
  const words = places.map((place, index) => {
    const start = index === 0 ? "" : index % PLACES_PER_LINE === 0 ? "\n  " : " ";
    const cut = place.lastIndexOf(":") + 1;
    if (cut === 0 || place.slice(0, cut) === file) return start + (place.slice(cut) || "0");
    file = place.slice(0, cut);
    return start + printable(place).replaceAll(" ", "?");
  });
  return words.join("");
}

/** The warnings go with the last module. */
export function writeNetlist(names: ModuleNames, warnings: readonly string[]): string {
  const preamble = `${GENERATED_MARK}
; Each module has its inputs, its parts, its rows of gates and instances, and its outputs: see \`make-module\`.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)
`;
  const top = names.modules.at(-1);
  return [preamble, ...names.modules.map((module) => writeModule(module, names, module === top ? warnings : []))].join(
    "\n",
  );
}

function writeModule(module: Module, names: ModuleNames, warnings: readonly string[]): string {
  const inputs = module.inputs.map(({ name, width }) => `("${printable(name)}" ${width})`);
  const parts = partsOf(module).map((part) => names.constantOf(part));
  const rows = module.rows.map((row) => writeRow(row, names));
  const outputs = module.outputs.map(({ name, wires }) => filled([`"${printable(name)}"`, ...wires.map(String)]));
  const plain = `(make-module '${names.of(module)}
  '(${inputs.join(" ")})
  (${["list", ...parts].join(" ")})
  '(${rows.join("\n    ")})
  '(${outputs.join("\n    ")}))`;
  const notes = `"${module.places ?? ""}"\n '(${warnings.map((warning) => `"${printable(warning)}"`).join("\n   ")})`;
  const hasNotes = module.places !== undefined || warnings.length > 0;
  return `(defconst ${names.constantOf(module)}\n ${hasNotes ? `(with-notes\n ${plain}\n ${notes})` : plain})\n`;
}

function writeRow({ operator, firstWire, operands }: Row, names: ModuleNames): string {
  const lists = operands.map((wires) => filled(wires.map(String)));
  return filled([isGate(operator) ? `:${operator.name}` : names.of(operator), String(firstWire), ...lists]);
}

/** A list, broken into lines. */
function filled(items: readonly string[]): string {
  const lines: string[][] = [];
  let room = 0;
  for (const item of items) {
    if (item.length >= room) {
      lines.push([]);
      room = LINE_WIDTH;
    }
    lines[lines.length - 1].push(item);
    room -= item.length + 1;
  }
  return `(${lines.map((line) => line.join(" ")).join("\n     ")})`;
}
