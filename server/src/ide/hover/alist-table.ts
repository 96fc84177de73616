import type { Display } from "../../analysis/explain/display";
import { argumentsOf, unwrapped } from "../../analysis/explain/terms";
import { quotedValue } from "../../logic/printer";
import { NIL } from "../../logic/symbols";
import { Cons, isCallOf, quote, type Value } from "../../logic/values";
import { CONS } from "../../rewrite/names";
import { tableCell } from "../markup";

const MOST_ROWS = 20;

/** A term that builds an alist with constant keys, as a fast alist does, as a table with the latest binding first. */
export function alistTable(term: Value, display: Display): string | undefined {
  const rows: string[] = [];
  let rest = term;
  for (let pair; rows.length < MOST_ROWS && (pair = partsOf(rest)); rest = pair[1]) {
    const binding = partsOf(pair[0]);
    if (!binding || quotedValue(binding[0]) === undefined) return undefined;
    rows.push(`| ${binding.map((part) => tableCell(display.term(part))).join(" | ")} |`);
  }
  if (rows.length === 0) return undefined;
  if (quotedValue(rest) !== NIL) rows.push(`| … | ${partsOf(rest) ? "…" : tableCell(display.term(rest))} |`);
  return ["| key | value |", "| --- | --- |", ...rows].join("\n");
}

/** The terms for the car and the cdr of a `cons` call or a constant pair. */
function partsOf(wrapped: Value): Value[] | undefined {
  const term = unwrapped(wrapped);
  if (isCallOf(CONS, term)) return argumentsOf(term);
  const constant = quotedValue(term);
  return constant instanceof Cons ? [quote(constant.car), quote(constant.cdr)] : undefined;
}
