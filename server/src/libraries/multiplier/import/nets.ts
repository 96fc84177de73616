import { GATES, type Gate, type Operator } from "../netlist";
import { DesignError } from "./design-error";
import { nameOfNet, type YosysBit, type YosysModule } from "./yosys-json";

/** One bit of a module as it was written. Nets 0 and 1 are those constants. */
export type Net = number;

/** Verilog's x and z. */
export const UNKNOWN: Net = 2;
const CONSTANTS = { "0": 0, "1": 1, x: UNKNOWN, z: UNKNOWN };

export interface Driver {
  /** Absent for an input port, and for a plain connection, which has one operand. */
  readonly operator?: Operator;
  readonly operands: readonly Net[];
  readonly outputs: readonly Net[];
  /** As in "adder.sv:12". */
  readonly place?: string;
}

/** One copy of a module whose cells are among the nets. */
interface Scope {
  readonly name: string;
  readonly source: YosysModule;
  readonly byNumber: Map<number, Net>;
}

/** The nets of one module, and the one-bit gate or the instance that drives each. They are in no order yet. */
export class Nets {
  readonly drivers: (Driver | undefined)[] = [undefined, undefined, undefined];
  /** Where the cell that is being added comes from. */
  place = "";
  private readonly scopes: Scope[] = [];
  private readonly open: YosysModule[] = [];
  private scope: Scope | undefined;

  constructor(private readonly moduleName: string) {}

  /** While `add` runs, Yosys's numbers mean the nets of a new copy of a module. */
  within<Result>(name: string, source: YosysModule, add: () => Result): Result {
    const outer = this.scope;
    if (this.open.includes(source)) throw new DesignError(`Module ${name} has an instance of itself.`);
    this.scopes.push((this.scope = { name, source, byNumber: new Map() }));
    this.open.push(source);
    const result = add();
    this.open.pop();
    this.scope = outer;
    return result;
  }

  of(bits: readonly YosysBit[]): Net[] {
    const { byNumber } = this.scope!;
    return bits.map((bit) => {
      if (typeof bit === "string") return CONSTANTS[bit];
      let net = byNumber.get(bit);
      if (net === undefined) byNumber.set(bit, (net = this.fresh()));
      return net;
    });
  }

  fresh(): Net {
    return this.drivers.push(undefined) - 1;
  }

  drive(driver: Driver): void {
    for (const net of driver.outputs) {
      if (net <= UNKNOWN) throw this.error("a wire is tied to a constant and has another driver too");
      if (this.drivers[net]) throw this.error(`${this.nameOf(net) ?? "a wire"} has more than one driver`);
      this.drivers[net] = driver;
    }
  }

  gate(operator: Gate, ...operands: Net[]): Net {
    const output = this.fresh();
    this.drive({ operator, operands, outputs: [output], place: this.place });
    return output;
  }

  connect(from: Net, to: Net): void {
    this.drive({ operands: [from], outputs: [to] });
  }

  not(net: Net): Net {
    return this.gate(GATES.not, net);
  }

  /** Joins many bits with a gate of two. `empty` is the result for none. */
  reduce(gate: Gate, nets: readonly Net[], empty: Net): Net {
    return nets.length === 0 ? empty : nets.reduce((left, right) => this.gate(gate, left, right));
  }

  nameOf(net: Net): string | undefined {
    for (const { source, byNumber } of this.scopes) {
      for (const [number, known] of byNumber) if (known === net) return nameOfNet(source, number);
    }
    return undefined;
  }

  error(fault: string): DesignError {
    return new DesignError(`In module ${this.scope?.name ?? this.moduleName}, ${fault}.`);
  }
}
