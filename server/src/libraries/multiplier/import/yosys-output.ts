import { DesignError } from "./design-error";
import { plainName } from "./yosys-json";

const MOST_WARNINGS = 20;

/** These change no behaviour, or `hazards.ts` says them better. */
const HARMLESS =
  /Replacing memory|translate_off|hot comment|Resizing cell port|has an unprocessed 'init'|Latch inferred/;

export const isHarmless = (warning: string): boolean => HARMLESS.test(warning);

/** From what Yosys printed. It throws a `DesignError` for a warning after which the netlist is not the design. */
export function warningsIn(log: string): string[] {
  const lines = log.split(/\r?\n/).filter((line) => line.includes("Warning: "));
  const warnings = [
    ...new Set(lines.map((line) => line.replace(/^.*[/\\](?=[^/\\]*:\d+.*: Warning: )|Warning: /g, ""))),
  ];
  for (const warning of warnings) {
    const [, place, name] = /^(.*?):? ?Identifier `\\?(.*\..*)' is implicitly declared/.exec(warning) ?? [];
    if (name)
      throw new DesignError(
        `${name}${place && ` (${place})`} is a hierarchical reference, which Yosys takes for a new wire. Use a port.`,
      );
  }
  const sorted = [...warnings.filter((warning) => !isHarmless(warning)), ...warnings.filter(isHarmless)];
  return sorted.slice(0, MOST_WARNINGS).map((warning) => `Yosys: ${warning}`);
}

/**
 * In JSON, wires that are assigned to one another are one net, so a second assignment leaves no trace. This reads
 * them from the `connect` lines of RTLIL. It throws a `DesignError`.
 */
export function checkAssignments(rtlil: string): void {
  let module = "";
  let driven = new Map<string, Set<number> | "all">();
  const lines =
    /^module (\S+)|^ {2}wire .*\binput \d+ (?:\S+ )*(\S+)\r?$|^ {2}connect (\{.*?(?<= )\}|\S+(?: \[[\d:]+\])?) /gm;
  for (const [, name, input, target] of rtlil.matchAll(lines)) {
    if (name) [module, driven] = [plainName(name.replace(/^\\/, "")), new Map()];
    if (input) driven.set(input, "all");
    for (const [, wire, high, low = high] of target?.matchAll(/(?<!\S)([\\$]\S+)(?: \[(\d+)(?::(\d+))?\])?/g) ?? []) {
      const known = driven.get(wire);
      const bits = high === undefined ? undefined : Array.from({ length: +high - +low + 1 }, (_, bit) => +low + bit);
      if (known && (known === "all" || !bits || bits.some((bit) => known.has(bit)))) {
        throw new DesignError(`In module ${module}, ${wire.replace(/^\\/, "")} has more than one driver.`);
      }
      driven.set(wire, bits ? bits.reduce((all, bit) => all.add(bit), known ?? new Set<number>()) : "all");
    }
  }
}
