import { GATES } from "../netlist";
import { DesignError } from "./design-error";
import { type Net, type Nets, UNKNOWN } from "./nets";
import { isSet, placeOfCell, type YosysCell } from "./yosys-json";

/** A one-bit port, and whether it acts when high. */
type Control = readonly [port: string, isHigh: boolean];

interface Kind {
  /** Absent in AIGER's latches, which share a clock that has no port. */
  readonly clock?: Control;
  readonly enable?: Control;
  readonly reset?: Control;
  readonly resetValue: (bit: number) => Net;
  readonly isAsynchronous: boolean;
  /** Whether the reset only acts when the register is enabled. */
  readonly isResetEnabled: boolean;
}

const WORD_REGISTER = /^\$(ff|dffe?|adffe?|sdff(c?e)?)$/;
const BIT_REGISTER = /^\$_(FF|DFFE?|SDFF(?:C?E)?)_(?:([NP])(?:([NP])([01]))?([NP])?_)?$/;

export const isRegister = ({ type }: YosysCell): boolean => WORD_REGISTER.test(type) || BIT_REGISTER.test(type);

function kindOf({ type, parameters = {} }: YosysCell): Kind {
  const [isBit, family, clock, reset, value, enable] = BIT_REGISTER.exec(type) ?? [];
  if (isBit) {
    const control = (port: string, letter?: string): Control | undefined =>
      letter ? [port, letter === "P"] : undefined;
    return {
      clock: control("C", clock),
      enable: control("E", enable),
      reset: control("R", reset),
      resetValue: () => Number(value),
      isAsynchronous: family.startsWith("DFF"),
      isResetEnabled: family === "SDFFCE",
    };
  }
  const control = (port: string): Control => [port, isSet(parameters[`${port}_POLARITY`])];
  const resetPort = type.startsWith("$a") ? "ARST" : "SRST";
  const given = parameters[`${resetPort}_VALUE`];
  const digits = typeof given === "number" ? (given >>> 0).toString(2) : String(given);
  return {
    clock: type === "$ff" ? undefined : control("CLK"),
    enable: type.endsWith("e") ? control("EN") : undefined,
    reset: /^\$[as]/.test(type) ? control(resetPort) : undefined,
    resetValue: (bit) => ({ "0": 0, "1": 1 })[digits.at(-1 - bit) ?? "0"] ?? UNKNOWN,
    isAsynchronous: resetPort === "ARST",
    isResetEnabled: type === "$sdffce",
  };
}

/** Joins the copies of a design's registers, cycle after cycle. Each cycle adds the same ones in the same order. */
export class Registers {
  /** What each holds in the first cycle, which may be anything. */
  readonly initial: Net[][] = [];
  private held: Net[][] | undefined;
  private next: Net[][] = [];
  private clocks: { readonly net: Net; readonly isRising: boolean; readonly place: string }[] = [];

  constructor(private readonly nets: Nets) {}

  add(cell: YosysCell): void {
    const { nets } = this;
    const port = (name: string, width?: number): Net[] => {
      const bits = cell.connections[name];
      if (bits && bits.length === (width ?? bits.length)) return nets.of(bits);
      throw nets.error(`port ${name} of a ${cell.type} cell is missing or has the wrong width`);
    };
    const choose = (control: Control | undefined, then: (bit: number) => Net, otherwise: Net[]): Net[] => {
      if (!control) return otherwise;
      const [net] = port(control[0], 1);
      return otherwise.map((old, bit) => nets.gate(GATES.mux, control[1] ? net : nets.not(net), then(bit), old));
    };
    const { clock, enable, reset, resetValue, isAsynchronous, isResetEnabled } = kindOf(cell);
    const outputs = port("Q");
    const held = this.held?.[this.next.length] ?? outputs.map(() => nets.fresh());
    if (!this.held) this.initial.push(held);
    choose(isAsynchronous ? reset : undefined, resetValue, held).forEach((net, bit) => nets.connect(net, outputs[bit]));
    const data = choose(isResetEnabled ? reset : undefined, resetValue, port("D", outputs.length));
    const loaded = enable ? choose(enable, (bit) => data[bit], outputs) : data;
    this.next.push(choose(isResetEnabled ? undefined : reset, resetValue, loaded));
    if (clock) this.clocks.push({ net: port(clock[0], 1)[0], isRising: clock[1], place: placeOfCell(cell) });
  }

  /** Gives the input that is the clock. Nothing may drive the inputs yet. */
  endCycle(inputs: readonly { readonly name: string; readonly nets: readonly Net[] }[]): string | undefined {
    const { clocks } = this;
    [this.held, this.next, this.clocks] = [this.next, [], []];
    let name: string | undefined;
    for (const { net, isRising, place } of clocks) {
      const source = this.sourceOf(net);
      const input = inputs.find(({ nets }) => nets.length === 1 && nets[0] === source);
      if (!input) throw new DesignError(`The clock of a register${place} is no one-bit input of the top module.`);
      if (input.name !== (name ??= input.name) || isRising !== clocks[0].isRising) {
        throw new DesignError(
          `A register${place} has another clock or edge than the first${clocks[0].place}; all must share one.`,
        );
      }
    }
    return name;
  }

  private sourceOf(net: Net): Net {
    const { drivers } = this.nets;
    for (let steps = 0; steps < drivers.length && drivers[net] && !drivers[net]!.operator; steps++)
      net = drivers[net]!.operands[0];
    return net;
  }
}
