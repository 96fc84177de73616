import { keyword } from "../../logic/symbols";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";

// The TypeScript form of what `make-module` makes. The library's book says what it means.

export interface Gate {
  readonly name: string;
  readonly arity: number;
  /** On 32 assignments at once. */
  readonly run: (a: number, b: number, c: number) => number;
}

export const GATES = {
  not: { name: "not", arity: 1, run: (a) => ~a },
  and: { name: "and", arity: 2, run: (a, b) => a & b },
  or: { name: "or", arity: 2, run: (a, b) => a | b },
  xor: { name: "xor", arity: 2, run: (a, b) => a ^ b },
  mux: { name: "mux", arity: 3, run: (test, then, otherwise) => (test & then) | (~test & otherwise) },
} satisfies Record<string, Gate>;

export interface Module {
  readonly name: string;
  readonly inputs: readonly { readonly name: string; readonly width: number }[];
  readonly rows: readonly Row[];
  readonly outputs: readonly { readonly name: string; readonly wires: readonly number[] }[];
  /** Where the gates and instances come from, as `with-notes` describes. */
  readonly places?: string;
}

export type Operator = Gate | Module;

export interface Row {
  readonly operator: Operator;
  readonly firstWire: number;
  readonly operands: readonly (readonly number[])[];
}

/** Wires 0 and 1 hold those constants. */
export const FIRST_INPUT_WIRE = 2;

export const isGate = (operator: Operator): operator is Gate => "run" in operator;

export const inputBits = (module: Module): number => module.inputs.reduce((bits, { width }) => bits + width, 0);

export function outputBits(operator: Operator): number {
  return isGate(operator) ? 1 : operator.outputs.reduce((bits, { wires }) => bits + wires.length, 0);
}

/** The modules that a module has instances of. */
export function partsOf(module: Module): Module[] {
  return [...new Set(module.rows.flatMap(({ operator }) => (isGate(operator) ? [] : [operator])))];
}

/** Every module of a design, each after its parts. */
export function modulesUnder(top: Module, found = new Set<Module>()): Module[] {
  for (const part of partsOf(top)) if (!found.has(part)) modulesUnder(part, found);
  return [...found.add(top)];
}

export function gateNamed(operator: Value): Gate | undefined {
  return Object.values(GATES).find(({ name }) => keyword(name) === operator);
}

/** What `assoc-equal` finds, for an operator that is a symbol. */
export function partNamed(operator: Value, parts: Value): Cons | undefined {
  const part = toArray(parts).find((candidate) => car(candidate) === operator);
  return part instanceof Cons ? part : undefined;
}

const MOST_WIRES = 2 ** 27;

const isCount = (value: Value): value is number => typeof value === "number" && value >= 0 && value < MOST_WIRES;

/** The widths of a module's inputs and outputs, if they are in order. */
export function widthsOf(module: Value): { inputs: number[]; outputs: number[] } | undefined {
  const inputs = toArray(nth(1, module)).map((input) => nth(1, input));
  const outputs = toArray(nth(4, module)).map((output) => toArray(cdr(output)).length);
  return inputs.every(isCount) ? { inputs, outputs } : undefined;
}

/** For each gate or instance of a module, in the order of the rows, its `FILE:LINE`, or "" when that is not known. */
export function placesOf({ places = "" }: Module): string[] {
  let file = "";
  return places.split(/\s+/).map((word) => {
    const cut = word.lastIndexOf(":") + 1;
    file = word.slice(0, cut) || file;
    return Number(word.slice(cut)) > 0 ? file + word.slice(cut) : "";
  });
}

/** The warnings that `with-notes` gave a module. */
export function warningsOf(module: Value): string[] {
  return toArray(nth(6, module)).filter((warning) => typeof warning === "string");
}

class MalformedModule {}

/** Undefined when the value is no module. */
export function readModule(value: Value): Module | undefined {
  const known = new Map<Value, Module>();
  const refuse = (): never => {
    throw new MalformedModule();
  };
  const count = (item: Value): number => (isCount(item) ? item : refuse());
  const wires = (list: Value): number[] => toArray(list).map(count);
  const nameOf = (port: Value): string => String(typeof car(port) === "string" ? car(port) : refuse());

  function rowOf(row: Value, parts: Value): Row {
    const part = partNamed(car(row), parts);
    const operator = part ? moduleOf(part) : (gateNamed(car(row)) ?? refuse());
    return { operator, firstWire: count(nth(1, row)), operands: toArray(cdr(cdr(row))).map(wires) };
  }

  function moduleOf(module: Value): Module {
    if (!known.has(module)) {
      known.set(module, {
        name: "",
        inputs: toArray(nth(1, module)).map((port) => ({ name: nameOf(port), width: count(nth(1, port)) })),
        rows: toArray(nth(3, module)).map((row) => rowOf(row, nth(2, module))),
        outputs: toArray(nth(4, module)).map((port) => ({ name: nameOf(port), wires: wires(cdr(port)) })),
        places: typeof nth(5, module) === "string" ? String(nth(5, module)) : undefined,
      });
    }
    return known.get(module)!;
  }

  try {
    return moduleOf(value);
  } catch (error) {
    if (error instanceof MalformedModule) return undefined;
    throw error;
  }
}
