import { limitError } from "./evaluation-error";
import { Complex, Ratio, toInteger, type Integer, type Numeric, type Rational, type Value } from "./values";

export const MAX_INTEGER_BITS = 2 ** 24;
/** Reducing a fraction takes quadratic time, and cannot be interrupted. */
const MAX_RATIO_BITS = 2 ** 16;

export function isInteger(value: Value): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isRational(value: Value): value is Rational {
  return isInteger(value) || value instanceof Ratio;
}

export function isNumeric(value: Value): value is Numeric {
  return isRational(value) || value instanceof Complex;
}

/** From -256 to 256. */
const FEW_BIG = Array.from({ length: 513 }, (_, index) => BigInt(index - 256));

/** `BigInt`, which is slow, only where it must be. */
export function big(integer: Integer): bigint {
  if (typeof integer === "bigint") return integer;
  return integer >= -256 && integer <= 256 ? FEW_BIG[integer + 256] : BigInt(integer);
}

export function makeRational(numerator: bigint, denominator: bigint): Rational {
  if (denominator === 1n) return toInteger(numerator);
  const divisor = greatestCommonDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  if (divisor === denominator) return toInteger(numerator / divisor);
  return new Ratio(numerator / divisor, denominator / divisor);
}

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  if (!fitsIn(MAX_RATIO_BITS, first) && !fitsIn(MAX_RATIO_BITS, second) && first % second !== 0n) {
    throw limitError(`A fraction would have more than ${MAX_RATIO_BITS} bits above and below the line.`);
  }
  while (second !== 0n) [first, second] = [second, first % second];
  return first < 0n ? -first : first;
}

const WORDS = 2n ** 256n;
const NEGATIVE_WORDS = -WORDS;

export function fitsIn(bits: number, integer: bigint): boolean {
  if (bits >= 256 && integer < WORDS && integer >= NEGATIVE_WORDS) return true;
  const above = integer >> BigInt(bits);
  return above === 0n || above === -1n;
}

export function makeComplex(real: Rational, imaginary: Rational): Numeric {
  return imaginary === 0 ? real : new Complex(real, imaginary);
}

export function numeratorOf(value: Rational): bigint {
  return value instanceof Ratio ? value.numerator : BigInt(value);
}

export function denominatorOf(value: Rational): bigint {
  return value instanceof Ratio ? value.denominator : 1n;
}

export function realPart(value: Numeric): Rational {
  return value instanceof Complex ? value.real : value;
}

export function imaginaryPart(value: Numeric): Rational {
  return value instanceof Complex ? value.imaginary : 0;
}

/** The number of bits in the two's complement form, less the sign. */
export function integerLength(value: Integer): number {
  if (typeof value === "number" && (value | 0) === value) return 32 - Math.clz32(value < 0 ? ~value : value);
  const digits = (value < 0 ? ~BigInt(value) : BigInt(value)).toString(16);
  return 4 * (digits.length - 1) + integerLength(parseInt(digits[0], 16));
}

function requireBits(bits: number): void {
  if (bits > MAX_INTEGER_BITS) throw limitError(`A number would have more than ${MAX_INTEGER_BITS} bits.`);
}

function boundedProduct(left: bigint, right: bigint): bigint {
  const product = left * right;
  if (!fitsIn(MAX_INTEGER_BITS, product)) requireBits(Infinity);
  return product;
}

export function add(left: Numeric, right: Numeric): Numeric {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right)) return left + right;
  if (isInteger(left) && isInteger(right)) return toInteger(big(left) + big(right));
  if (left instanceof Complex || right instanceof Complex) {
    const real = add(realPart(left), realPart(right));
    return makeComplex(real as Rational, add(imaginaryPart(left), imaginaryPart(right)) as Rational);
  }
  return makeRational(
    numeratorOf(left) * denominatorOf(right) + numeratorOf(right) * denominatorOf(left),
    boundedProduct(denominatorOf(left), denominatorOf(right)),
  );
}

export function negate(value: Numeric): Numeric {
  if (typeof value === "number") return 0 - value;
  if (typeof value === "bigint") return -value;
  if (value instanceof Ratio) return new Ratio(-value.numerator, value.denominator);
  return new Complex(negate(value.real) as Rational, negate(value.imaginary) as Rational);
}

export function subtract(left: Numeric, right: Numeric): Numeric {
  return add(left, negate(right));
}

export function multiply(left: Numeric, right: Numeric): Numeric {
  // Adding 0 turns -0 into 0.
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right)) {
    return left * right + 0;
  }
  if (isInteger(left) && isInteger(right)) return toInteger(boundedProduct(big(left), big(right)));
  if (left instanceof Complex || right instanceof Complex) {
    const [a, b, c, d] = [realPart(left), imaginaryPart(left), realPart(right), imaginaryPart(right)];
    const real = subtract(multiply(a, c), multiply(b, d));
    return makeComplex(real as Rational, add(multiply(a, d), multiply(b, c)) as Rational);
  }
  return makeRational(
    boundedProduct(numeratorOf(left), numeratorOf(right)),
    boundedProduct(denominatorOf(left), denominatorOf(right)),
  );
}

/** As in ACL2's logic, the reciprocal of 0 is 0. */
export function reciprocal(value: Numeric): Numeric {
  if (value === 0) return 0;
  if (!(value instanceof Complex)) return makeRational(denominatorOf(value), numeratorOf(value));
  const conjugate = new Complex(value.real, negate(value.imaginary) as Rational);
  return multiply(conjugate, reciprocal(multiply(value, conjugate)));
}

export function compareRationals(left: Rational, right: Rational): number {
  if (left instanceof Ratio || right instanceof Ratio) {
    return compareRationals(numeratorOf(left) * denominatorOf(right), numeratorOf(right) * denominatorOf(left));
  }
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

/** The quotient, rounded down. The divisor is not 0. */
export function floorDivide(dividend: Rational, divisor: Rational): Integer {
  if (typeof dividend === "number" && typeof divisor === "number") {
    const remainder = dividend % divisor;
    const quotient = (dividend - remainder) / divisor + 0;
    return remainder !== 0 && remainder < 0 !== divisor < 0 ? quotient - 1 : quotient;
  }
  const above = numeratorOf(dividend) * denominatorOf(divisor);
  const below = denominatorOf(dividend) * numeratorOf(divisor);
  const quotient = above / below;
  return toInteger(above < 0n !== below < 0n && quotient * below !== above ? quotient - 1n : quotient);
}

const POWERS_OF_TWO = Array.from({ length: 257 }, (_, exponent) => toInteger(1n << BigInt(exponent)));
/** From 2^-63 to 2^63. */
const SCALES = Float64Array.from({ length: 127 }, (_, index) => 2 ** (index - 63));

/** What is left of floor division, with the sign of the divisor. That is not 0. */
export function modulo(dividend: Integer, divisor: Integer): Integer {
  if (typeof dividend === "number" && dividend >= 0 && dividend < divisor) return dividend;
  if (typeof dividend === "number" && typeof divisor === "number") {
    const remainder = (dividend % divisor) + 0;
    return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder;
  }
  const below = big(divisor);
  const remainder = big(dividend) % below;
  return toInteger(remainder !== 0n && remainder < 0n !== below < 0n ? remainder + below : remainder);
}

export function power(base: Numeric, exponent: Integer): Numeric {
  if (exponent === 0 || exponent === 1) return exponent === 0 ? 1 : base;
  if (exponent < 0) return power(reciprocal(base), -exponent);
  if (base === 2) return POWERS_OF_TWO[Number(exponent)] ?? shift(1, exponent);
  if (base instanceof Ratio) {
    const raised = (part: bigint): bigint => BigInt(power(toInteger(part), exponent) as Integer);
    return new Ratio(raised(base.numerator), raised(base.denominator));
  }
  // The powers of 0, 1, -1, i and -i go round in fours, and all others grow.
  const square = multiply(base, base);
  if (exponent > 4 && (square === 0 || square === 1 || square === -1)) {
    return power(base, Number(BigInt(exponent) % 4n) || 4);
  }
  const bitsPerFactor = isInteger(base) ? integerLength(square as Integer) / 2 : MAX_INTEGER_BITS / MAX_RATIO_BITS;
  requireBits(bitsPerFactor * Number(exponent));
  let result: Numeric = 1;
  for (const bit of exponent.toString(2)) {
    result = multiply(result, result);
    if (bit === "1") result = multiply(result, base);
  }
  return result;
}

/** `ash`: to the left for a positive count. */
export function shift(value: Integer, count: Integer): Integer {
  if (typeof value === "number" && typeof count === "number" && Math.abs(count) < 64) {
    const shifted = Math.floor(value * SCALES[count + 63]);
    if (Number.isSafeInteger(shifted)) return shifted;
  }
  if (value === 0) return 0;
  if (count > 0 && (count > 256 || !fitsIn(256, big(value)))) requireBits(integerLength(value) + Number(count));
  return toInteger(big(value) << big(count));
}
