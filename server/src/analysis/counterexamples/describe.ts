import type { Sym } from "../../logic/symbols";
import { isCallOf, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { EQUAL, IFF } from "../../rewrite/names";
import type { Display } from "../explain/display";
import type { Counterexample } from "./search";

const MOST_BINDINGS_SHOWN = 24;
const LONGEST_VALUE = 200;

export function describeCounterexample({ bindings, claim, parts }: Counterexample, display: Display): string {
  const where = bindings.size > 0 ? ` when ${describeBindings(bindings, display)}` : "";
  const isEquation = (isCallOf(EQUAL, claim) || isCallOf(IFF, claim)) && parts.length === 2;
  const shown = isEquation ? parts : parts.filter(({ term }) => isCall(term));
  const values = shown.map(({ term, value }) => `${display.term(term)} is ${describeValue(value, display)}`);
  if (isEquation) return `This is false${where}: the left side ${values[0]}, and the right side ${values[1]}.`;
  const reason = values.length > 0 ? `, since ${values.join(" and ")}` : "";
  return `This is false${where}: ${display.term(claim)} is nil${reason}.`;
}

/** As "x = 1, y = (0 . 1)". */
export function describeBindings(bindings: ReadonlyMap<Sym, Value>, display: Display): string {
  const shown = [...bindings].slice(0, MOST_BINDINGS_SHOWN);
  const texts = shown.map(([variable, value]) => `${display.name(variable)} = ${describeValue(value, display)}`);
  return [...texts, ...(bindings.size > shown.length ? [`and ${bindings.size - shown.length} more`] : [])].join(", ");
}

export function describeValue(value: Value, display: Display): string {
  const text = display.value(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}...` : text;
}
