import { add, floorDivide, integerLength, isInteger, negate, realPart, shift } from "../../logic/numbers";
import { NIL, T } from "../../logic/symbols";
import { Complex, Cons, cons, type Integer, list, Ratio, type Value } from "../../logic/values";
import type { Sample } from "./sampler";

const MOST_ATTEMPTS = 1500;
const DEEPEST_PART = 24;
const PLAINEST: readonly Value[] = [0, NIL, 1, -1, T, 2, list(0)];

/**
 * A sample that no single simplification of a value keeps failing.
 *
 * @param failing gives back the sample, perhaps adjusted, if it still fails
 */
export function shrink(
  start: Sample,
  failing: (sample: Sample) => Sample | undefined,
  mostAttempts = MOST_ATTEMPTS,
): Sample {
  let [best, attempts] = [start, 0];
  const improve = (place: number): boolean => {
    for (const sample of samplesSimplerAt(best, place)) {
      if (attempts++ > mostAttempts) return false;
      const simpler = failing(sample);
      if (simpler === undefined || simpler[place] !== sample[place]) continue;
      best = simpler;
      return true;
    }
    return false;
  };
  for (let improved = true; improved;) {
    improved = false;
    for (let place = 0; place < best.length; place++) while (improve(place)) improved = true;
  }
  return best;
}

function* samplesSimplerAt(sample: Sample, place: number): Generator<Sample> {
  const old = sample[place];
  const isRepeated = sample.indexOf(old) !== sample.lastIndexOf(old);
  for (const value of simplerThan(old, 0)) {
    yield sample.with(place, value);
    if (isRepeated) yield sample.map((other) => (other === old ? value : other));
  }
}

function* simplerThan(value: Value, depth: number): Generator<Value> {
  const rank = PLAINEST.indexOf(value);
  yield* PLAINEST.slice(0, rank >= 0 ? rank : value instanceof Cons && value.cdr !== NIL ? undefined : -1);
  if (rank >= 0) return;
  if (isInteger(value)) yield* smallerIntegers(value);
  else if (value instanceof Complex) yield realPart(value);
  else if (value instanceof Ratio) yield* smallerRatios(value);
  else if (typeof value === "string" && value !== "") yield* [value.slice(1), value.slice(0, -1)];
  else if (value instanceof Cons && depth < DEEPEST_PART) yield* simplerPairs(value, depth + 1);
}

/** Powers of two first, since a claim often fails from one of them on; then ever smaller steps towards 0. */
function* smallerIntegers(value: Integer): Generator<Value> {
  if (value < 0) {
    const size = negate(value) as Integer;
    yield size;
    for (const smaller of smallerIntegers(size)) yield negate(smaller as Integer);
    return;
  }
  const bits = Math.min(integerLength(value), 256);
  for (let bit = 1; bit < bits; bit++) if (shift(1, bit) < value) yield shift(1, bit);
  for (let bit = 1; bit < bits; bit++) yield add(value, negate(shift(value, -bit)));
}

function* smallerRatios(value: Ratio): Generator<Value> {
  const { numerator, denominator } = value;
  yield floorDivide(value, 1);
  if (denominator > 2n || numerator ** 2n > 1n) yield* [new Ratio(1n, 2n), new Ratio(-1n, 2n)];
}

function* simplerPairs({ car, cdr }: Cons, depth: number): Generator<Value> {
  yield* [cdr, car];
  for (const rest of simplerThan(cdr, depth)) yield cons(car, rest);
  for (const first of simplerThan(car, depth)) yield cons(first, cdr);
}
