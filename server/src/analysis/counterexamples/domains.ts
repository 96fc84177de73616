import type { Definitions } from "../../logic/definitions";
import { equal, hashOf } from "../../logic/equality";
import { isInteger } from "../../logic/numbers";
import { NIL, T } from "../../logic/symbols";
import { Cons, type Value } from "../../logic/values";
import { type Survey, survey } from "./claim";
import { EDGE_VALUES, isModest, valuesNear } from "./edge-values";
import { enumerated } from "./enumeration";

const MOST_CONSTANTS = 12;
const MOST_FUNCTIONS_OPENED = 8;
const MOST_CALLS_OF_A_BODY = 60;
/** The plainest edges come before the values that a formula suggests, and the rest after. */
const PLAINEST_EDGES = 8;
const EVERYDAY_CONSTANTS: readonly Value[] = [NIL, T, 0, 1, -1];
const WIDEST_RANGE = 512;
const MOST_VALUES_OF_AN_ENUMERATION = 8;
const ENOUGH_CONSES = 8;
const ENUMERATED_FOR_EACH_DRAW = 8;
const TRIES_FOR_A_CONS = 8;
const DEPTHS = [1, 2, 3, 2, 3, 4, 6];

/** The values that one variable takes, the plainest first. */
export interface Domain {
  readonly values: readonly Value[];
  /** Whether its hypotheses seem to allow no others. */
  readonly isFinite: boolean;
  /** Whether its values were made for a recognizer, so that a variant of one would seldom fit. */
  readonly isShaped?: boolean;
}

/** The edges, and the values near the constants of some terms and of the functions that they call. */
export function candidatesFor({ constants, functions }: Survey, definitions: Definitions): Value[] {
  const bodies = functions.slice(0, MOST_FUNCTIONS_OPENED).map((fn) => definitions.functionOf(fn)?.body);
  const inner = bodies.flatMap((body) => (body === undefined ? [] : survey([body], MOST_CALLS_OF_A_BODY).constants));
  const near = distinct([...constants, ...inner].filter(isSuggestive))
    .slice(0, MOST_CONSTANTS)
    .flatMap(valuesNear);
  return distinct([...EDGE_VALUES.slice(0, PLAINEST_EDGES), ...near, ...EDGE_VALUES.slice(PLAINEST_EDGES)]);
}

function isSuggestive(constant: Value): boolean {
  return !EVERYDAY_CONSTANTS.includes(constant) && isModest(constant);
}

/** The candidates that are allowed. When they lie in a short range of integers, all of that range that is allowed. */
export function domainOf(candidates: readonly Value[], allows: (value: Value) => boolean): Domain {
  const values = candidates.filter(allows);
  if (values.length === 0 || !values.every(isInteger)) {
    const isEnumeration = values.length <= MOST_VALUES_OF_AN_ENUMERATION;
    return { values, isFinite: isEnumeration && !values.some((value) => value instanceof Cons) };
  }
  const [least, most] = [Math.min, Math.max].map((extreme) => extreme(...values.map(Number)));
  if (most - least > WIDEST_RANGE || !values.every(Number.isSafeInteger)) return { values, isFinite: false };
  const range = Array.from({ length: most - least + 1 }, (_, offset) => least + offset);
  return { values: [...values, ...range.filter((value) => !values.includes(value) && allows(value))], isFinite: true };
}

/** A domain that has few conses gains those that `draw` makes for it, the smallest first. */
export function withShapes(
  domain: Domain,
  draw: (depth: number) => Value | undefined,
  allows: (value: Value) => boolean,
  count: number,
): Domain {
  const conses = domain.values.filter((value) => value instanceof Cons).length;
  if (conses >= ENOUGH_CONSES || (conses === 0 && domain.values.length > MOST_VALUES_OF_AN_ENUMERATION)) return domain;
  const drawn: Value[] = [];
  for (let tries = 0; tries < count && (tries < TRIES_FOR_A_CONS || drawn.length > 0); tries++) {
    const value = draw(DEPTHS[tries % DEPTHS.length]);
    if (value instanceof Cons && isModest(value) && allows(value)) drawn.push(value);
  }
  if (drawn.length === 0) return domain;
  const sizes = new Map(drawn.map((value) => [value, consesIn(value)]));
  const examples = distinct([
    ...domain.values,
    ...drawn.sort((first, second) => sizes.get(first)! - sizes.get(second)!),
  ]);
  const small = enumerated(examples, allows, count * ENUMERATED_FOR_EACH_DRAW);
  const values = distinct([...small.slice(0, 3 * count), ...examples, ...small]);
  return { values, isFinite: false, isShaped: true };
}

function consesIn(value: Value): number {
  return value instanceof Cons ? 1 + consesIn(value.car) + consesIn(value.cdr) : 0;
}

function distinct(values: readonly Value[]): Value[] {
  const byHash = new Map<number, Value>();
  return values.filter((value) => {
    const earlier = byHash.get(hashOf(value));
    byHash.set(hashOf(value), value);
    return earlier === undefined || !equal(earlier, value);
  });
}
