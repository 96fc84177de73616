import { isCallOf, nth, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { RP } from "../../rewrite/names";
import { argumentsOf } from "../explain/terms";

/** A step builds only the top of a term, so only so much of it is searched. */
const CALLS_TO_SEARCH = 200;

/** The side-conditions that a term itself carries. */
export function propertiesOf(term: Value): Value[] {
  const properties: Value[] = [];
  for (; isCallOf(RP, term); term = nth(2, term)) properties.push(nth(1, nth(1, term)));
  return properties;
}

/** The side-conditions that a step attached, as opposed to those that its subterms had already. */
export function newProperties(before: Value, after: Value): Value[] {
  const old = callsOf(before, new Set());
  const wrappers = [...callsOf(after, old)].filter((call) => isCallOf(RP, call));
  return [...new Set(wrappers.map((wrapper) => nth(1, nth(1, wrapper))))];
}

function callsOf(root: Value, known: ReadonlySet<Value>): Set<Value> {
  const isNew = (term: Value): boolean => isCall(term) && !known.has(term);
  const calls = new Set([root].filter(isNew));
  for (const call of calls) {
    for (const argument of argumentsOf(call)) if (calls.size < CALLS_TO_SEARCH && isNew(argument)) calls.add(argument);
  }
  return calls;
}
