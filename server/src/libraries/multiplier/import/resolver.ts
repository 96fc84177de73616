import { FIRST_INPUT_WIRE, type Gate, GATES, isGate } from "../netlist";
import { Circuit, type Signal } from "./circuit";
import { type Driver, type Net, type Nets, UNKNOWN } from "./nets";

const UNSEEN = -1;
const OPEN = -2;
const MOST_NAMES_OF_A_LOOP = 6;

/**
 * Puts the logic that a module's outputs need into a circuit, in order.
 *
 * Yosys leaves an x wherever a branch of a `case` or an `if` cannot be taken. So each net has a second signal, which
 * is 1 when the net is unknown; it must be constantly 0 at each output and at each input of an instance.
 */
export class Resolver {
  readonly circuit: Circuit;
  private readonly values: Int32Array;
  private readonly doubts: Int32Array;
  private firstLoop: readonly Net[] | undefined;

  constructor(
    private readonly nets: Nets,
    inputs: readonly Net[],
  ) {
    this.circuit = new Circuit(inputs.length);
    this.values = new Int32Array(nets.drivers.length).fill(UNSEEN);
    this.doubts = new Int32Array(nets.drivers.length);
    this.values.set([0, 1, 0]);
    this.doubts[UNKNOWN] = 1;
    inputs.forEach((net, index) => (this.values[net] = FIRST_INPUT_WIRE + index));
  }

  /** `role` says what the net is, as in "output s[3]". */
  resolve(root: Net, role: string): Signal {
    const { values, nets } = this;
    const open = values[root] === UNSEEN ? [root] : [];
    while (open.length > 0) {
      const net = open[open.length - 1];
      const driver = nets.drivers[net];
      if (!driver) throw nets.error(`${nets.nameOf(net) ?? "a wire"} has no driver, and ${role} depends on it`);
      values[net] = OPEN;
      const next = driver.operands.find((operand) => values[operand] < 0);
      if (next === undefined) this.build(nets.drivers[open.pop()!]!);
      else if (values[next] === OPEN) this.cutLoop(open.slice(open.lastIndexOf(next)));
      else open.push(next);
    }
    return this.known(root, role);
  }

  /** A `case` with no default reads its own result in a branch that is never taken. So what comes round is unknown. */
  private cutLoop(loop: readonly Net[]): void {
    const { drivers } = this.nets;
    const isInstance = (net: Net): boolean => drivers[net]!.operator !== undefined && !isGate(drivers[net]!.operator);
    if (loop.some(isInstance)) throw this.nets.error(this.describeLoop(loop));
    this.firstLoop ??= loop;
    const last = loop.at(-1)!;
    drivers[last] = {
      ...drivers[last]!,
      operands: drivers[last]!.operands.map((net) => (net === loop[0] ? UNKNOWN : net)),
    };
  }

  private known(net: Net, role: string): Signal {
    if (this.circuit.isNeverSet(this.doubts[net])) return this.values[net];
    if (this.firstLoop) throw this.nets.error(this.describeLoop(this.firstLoop));
    throw this.nets.error(
      `${role} may be x or z: look for an open port, a latch, or a case that is missing or overlaps`,
    );
  }

  private build({ operator, operands, outputs, place = "" }: Driver): void {
    const { values, doubts, circuit } = this;
    circuit.place = place;
    if (!operator) {
      values[outputs[0]] = values[operands[0]];
      doubts[outputs[0]] = doubts[operands[0]];
    } else if (isGate(operator)) {
      doubts[outputs[0]] = this.doubtOf(operator, operands);
      values[outputs[0]] = this.valueOf(operator, operands);
    } else {
      const role = `an input of an instance of ${operator.name}`;
      const inputs = operands.map((net) => this.known(net, role));
      const first = circuit.add(operator, inputs);
      outputs.forEach((net, index) => (values[net] = first + index));
    }
  }

  private valueOf(gate: Gate, operands: readonly Net[]): Signal {
    const { values, doubts } = this;
    const [, then, otherwise] = operands;
    // A branch that is always unknown may stand for anything, and the other branch is simplest.
    if (gate === GATES.mux && doubts[then] === 1) return values[otherwise];
    if (gate === GATES.mux && doubts[otherwise] === 1) return values[then];
    return this.circuit.gate(gate, ...operands.map((net) => values[net]));
  }

  private doubtOf(gate: Gate, operands: readonly Net[]): Signal {
    const { values, circuit } = this;
    if (operands.every((net) => this.doubts[net] === 0)) return 0;
    const [a, b = 0, c] = operands.map((net) => this.doubts[net]);
    return circuit.gate(GATES.or, a, gate === GATES.mux ? circuit.gate(GATES.mux, values[operands[0]], b, c) : b);
  }

  private describeLoop(loop: readonly Net[]): string {
    const names: string[] = [];
    for (let index = 0; index < loop.length && names.length < MOST_NAMES_OF_A_LOOP; index++) {
      const name = this.nets.nameOf(loop[index]);
      if (name) names.push(name);
    }
    return `there is a combinational loop${names.length > 0 ? ` through ${names.join(", ")}` : ""}`;
  }
}
