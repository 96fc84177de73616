import { add, fitsIn, isInteger, makeComplex, makeRational, negate, shift } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, T } from "../../logic/symbols";
import { Char, Cons, cons, fromArray, type Integer, list, toArray, toInteger, type Value } from "../../logic/values";
import type { Random } from "./random";

/** An integer up to this may be a width, so that its power of two is of interest. */
const LARGEST_WIDTH = 128;
const LONGEST_LIST_MADE = 16;
const MOST_CONSES = 300;
const MOST_BITS = 1100;
/** Past this, a number that counts a recursion down would use up the steps of a test. */
const LARGEST_TAME_INTEGER = 300;

const [A, B, C] = ["a", "b", "c"].map((name) => keyword(name));
const ratio = (numerator: number, denominator: number): Value => makeRational(BigInt(numerator), BigInt(denominator));

function around(integer: Integer): Value[] {
  return [integer, add(integer, -1), add(integer, 1), negate(integer), add(negate(integer), -1)];
}

/** Values of every kind, the plainest first. */
export const EDGE_VALUES: readonly Value[] = [
  [0, NIL, 1, -1, T, 2, list(0), ratio(1, 2), cons(0, 1), list(1, 0), 3, -2, A, "", list(NIL), ratio(-1, 2)],
  [4, -3, 5, 7, 8, -4, -8, 15, 16, 31, 32, 63, 64, 100, 255, 256, -128, ratio(3, 2), ratio(-7, 3), ratio(2, 3)],
  [makeComplex(0, 1), makeComplex(1, -2), B, acl2("x"), "a", "Ab 1", Char.of(97), Char.of(65), Char.of(48)],
  [
    list(1),
    list(-1),
    list(0, 0),
    list(0, 1),
    list(1, 1),
    list(1, 2),
    list(2, 1, 3),
    list(1, 0, 1, 1),
    list(3, -2, 3, 0),
  ],
  [list(A), list(A, B), list(B, A, B, C), list(T, NIL), list(T), list("a", ""), list(Char.of(97), Char.of(66))],
  [cons(1, 0), cons(A, B), fromArray([1, 2], 3), list(ratio(1, 2), 1), list(list(0), list(1, 2)), list(0, list(NIL))],
  [list(cons(A, 0)), list(cons(B, 1), cons(A, 2)), list(cons(A, 1), cons(A, NIL)), list(cons(0, 1), cons(1, 0))],
  [list(cons(NIL, 1)), list(NIL, cons(0, 0)), cons(cons(A, 1), B), list(acl2("quote"), 0)],
  [2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1, 2n ** 53n + 1n, 2n ** 63n, ...around(2n ** 64n), 2n ** 128n + 3n],
].flat();

/** The values at which a constant in a formula is likely to make a difference. */
export function valuesNear(constant: Value): Value[] {
  if (constant instanceof Cons) return [constant, ...toArray(constant).slice(0, LONGEST_LIST_MADE)];
  if (!isInteger(constant)) return [constant];
  if (constant <= 1 || constant > LARGEST_WIDTH) return around(constant);
  const length = Math.min(Number(constant), LONGEST_LIST_MADE);
  const lists = [(index: number) => index, (index: number) => index % 2].map((item) =>
    fromArray(Array.from({ length }, (_, index) => item(index))),
  );
  return [...around(constant), ...around(shift(1, constant)), ...around(shift(1, Number(constant) - 1)), ...lists];
}

/** Whether a value is small enough to be drawn and varied hundreds of times. */
export function isModest(root: Value): boolean {
  let conses = 0;
  const fits = (value: Value): boolean => {
    if (value instanceof Cons) return ++conses <= MOST_CONSES && fits(value.car) && fits(value.cdr);
    return typeof value !== "bigint" || fitsIn(MOST_BITS, value);
  };
  return fits(root);
}

export function isTame(value: Value): boolean {
  return !isInteger(value) || (value <= LARGEST_TAME_INTEGER && value >= -LARGEST_TAME_INTEGER);
}

/** A new value of much the same kind as `model`, and so likely to meet the same hypotheses. */
export function variantOf(model: Value, random: Random): Value {
  if (isInteger(model)) return integerLike(model, random);
  if (!(model instanceof Cons)) return model;
  const items = toArray(model).slice(0, LONGEST_LIST_MADE);
  if (model.cdr !== NIL && !(model.cdr instanceof Cons)) {
    return cons(variantOf(model.car, random), variantOf(model.cdr, random));
  }
  const length = random.oneIn(2) ? items.length : 1 + random.below(items.length + 3);
  const item = (): Value => (random.oneIn(2) ? random.pick(items) : variantOf(random.pick(items), random));
  return fromArray(Array.from({ length }, item));
}

/** Random bits, one more than the model has, with its sign. */
function integerLike(model: Integer, random: Random): Integer {
  let bits = 0n;
  for (let rest = BigInt(model); rest !== 0n && rest !== -1n; rest >>= 1n) bits = 2n * bits + BigInt(random.below(2));
  if (random.oneIn(3)) bits = 2n * bits + BigInt(random.below(2));
  return toInteger(model < 0 ? ~bits : bits);
}
