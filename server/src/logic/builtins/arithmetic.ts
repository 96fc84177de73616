import type { Code, Machine } from "../machine";
import * as numbers from "../numbers";
import { add, floorDivide, isInteger, isNumeric, isRational, multiply, negate, reciprocal } from "../numbers";
import { compareNumbers } from "../order";
import { fromBoolean } from "../symbols";
import { Complex, Ratio, toInteger, type Integer, type Numeric, type Rational, type Value } from "../values";

function fix(value: Value): Numeric {
  return isNumeric(value) ? value : 0;
}

function rfix(value: Value): Rational {
  return isRational(value) ? value : 0;
}

export function ifix(value: Value): Integer {
  return isInteger(value) ? value : 0;
}

export function nfix(value: Value): Integer {
  return isInteger(value) && value > 0 ? value : 0;
}

const CHEAP_BITS = 1024;
const LARGEST_CHEAP_EXPONENT = 256;
const STEPS_PER_CHEAP_OPERATION = 8;

/** Roughly the time that it takes to make or to read a number. */
function stepsFor(value: Numeric): number {
  if (typeof value === "number") return 0;
  if (value instanceof Complex) return stepsFor(value.real) + stepsFor(value.imaginary);
  if (value instanceof Ratio) return (stepsFor(value.numerator) + stepsFor(value.denominator)) ** 2;
  return numbers.fitsIn(CHEAP_BITS, value) ? STEPS_PER_CHEAP_OPERATION : numbers.integerLength(value) >> 4;
}

/** Charges for work on a number, and returns it. */
export function paid<Kind extends Numeric>(machine: Machine, value: Kind): Kind {
  if (typeof value !== "number") machine.spend(stepsFor(value));
  return value;
}

/** Charges ahead for a number that small operands are about to make, so that one past the fuel is never made. */
export function payAhead(machine: Machine, bits: number): void {
  if (bits > CHEAP_BITS && bits <= numbers.MAX_INTEGER_BITS) machine.spend(bits >> 3);
}

function power(machine: Machine, base: Numeric, exponent: Integer): Numeric {
  if (isRational(base) && (exponent > LARGEST_CHEAP_EXPONENT || exponent < -LARGEST_CHEAP_EXPONENT)) {
    const parts = [numbers.numeratorOf(base), numbers.denominatorOf(base)];
    const bitsPerFactor = Math.max(...parts.map((part) => numbers.integerLength(part < 0n ? -part : part) - 1));
    payAhead(machine, bitsPerFactor * Math.abs(Number(exponent)));
  }
  return paid(machine, numbers.power(base, paid(machine, exponent)));
}

export function sum(machine: Machine, left: Value, right: Value): Numeric {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right)) return left + right;
  return paid(machine, add(fix(left), fix(right)));
}

export function product(machine: Machine, left: Value, right: Value): Numeric {
  return paid(machine, multiply(fix(left), fix(right)));
}

export function isLess(left: Value, right: Value): boolean {
  if (typeof left === "number" && typeof right === "number") return left < right;
  return compareNumbers(fix(left), fix(right)) < 0;
}

function floor(machine: Machine, dividend: Value, divisor: Value): Integer {
  if (isRational(dividend) && isRational(divisor) && divisor !== 0) {
    return floorDivide(paid(machine, dividend), divisor);
  }
  return floorDivide(rfix(product(machine, dividend, reciprocal(fix(divisor)))), 1);
}

function mod(machine: Machine, x: Value, y: Value): Numeric {
  if (isInteger(x) && isInteger(y) && y !== 0) return numbers.modulo(paid(machine, x), paid(machine, y));
  return numbers.subtract(fix(x), product(machine, floor(machine, x, y), y));
}

/** What is no number counts as 0. */
function isEven(_: Machine, x: Value): Value {
  if (typeof x === "number") return fromBoolean(x % 2 === 0);
  return fromBoolean(typeof x === "bigint" ? BigInt.asUintN(1, x) === 0n : !isNumeric(x));
}

export const ARITHMETIC: Record<string, Code> = {
  "acl2-numberp": (_, x) => fromBoolean(isNumeric(x)),
  rationalp: (_, x) => fromBoolean(isRational(x)),
  integerp: (_, x) => fromBoolean(isInteger(x)),
  "complex-rationalp": (_, x) => fromBoolean(x instanceof Complex),
  "binary-+": sum,
  "binary-*": product,
  "unary--": (machine, x) => paid(machine, negate(fix(x))),
  "unary-/": (machine, x) => paid(machine, reciprocal(fix(x))),
  "<": (_, x, y) => fromBoolean(isLess(x, y)),
  numerator: (_, x) => (x instanceof Ratio ? toInteger(x.numerator) : ifix(x)),
  denominator: (_, x) => (x instanceof Ratio ? toInteger(x.denominator) : 1),
  complex: (_, x, y) => numbers.makeComplex(rfix(x), rfix(y)),
  realpart: (_, x) => numbers.realPart(fix(x)),
  imagpart: (_, x) => numbers.imaginaryPart(fix(x)),
  floor,
  mod,
  evenp: isEven,
  "nonnegative-integer-quotient": (machine, i, j) => floor(machine, nfix(i), nfix(j)),
  expt: (machine, base, exponent) => power(machine, fix(base), ifix(exponent)),
};
