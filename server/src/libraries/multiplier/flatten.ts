import { FIRST_INPUT_WIRE, type Gate, isGate, type Module, outputBits, placesOf } from "./netlist";

/** What the bits of a design are made of. */
export interface Bits<Bit> {
  readonly zero: Bit;
  readonly one: Bit;
  /** `place` gives the gate's source line, or else its wire. */
  gate(gate: Gate, operands: Bit[], place: () => string): Bit;
}

/** Runs a module and all its instances, gate by gate. Gives the bits of each output. */
export function flatten<Bit>(top: Module, inputs: readonly Bit[], bits: Bits<Bit>): Bit[][] {
  const places = new Map<Module, string[]>();

  function run(module: Module, given: readonly Bit[], outer: () => string | undefined): Bit[][] {
    const wires = [bits.zero, bits.one];
    given.forEach((bit, index) => (wires[FIRST_INPUT_WIRE + index] = bit));
    const read = (wire: number): Bit => wires[wire] ?? bits.zero;
    let cells = 0;
    for (const { operator, firstWire, operands } of module.rows) {
      operands.forEach((operand, index) => {
        const [cell, wire] = [cells++, firstWire + index * outputBits(operator)];
        const line = (): string | undefined => {
          if (!places.has(module)) places.set(module, placesOf(module));
          const [own, instance] = [places.get(module)![cell], outer()];
          return own && instance ? `${own} (in the instance at ${instance.replace(/ \(.*/, "")})` : own || instance;
        };
        const place = (): string => line() ?? `wire ${wire} of the netlist`;
        if (isGate(operator)) wires[wire] = bits.gate(operator, operand.map(read), place);
        else
          run(operator, operand.map(read), line)
            .flat()
            .forEach((bit, offset) => (wires[wire + offset] = bit));
      });
    }
    return module.outputs.map((output) => output.wires.map(read));
  }

  return run(top, inputs, () => undefined);
}
