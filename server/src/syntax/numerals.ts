import { grouped, MAX_NUMERAL_LENGTH } from "./limits";
import { excerpt, Unreadable } from "./problems";

export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly isDouble?: boolean;
}

const DECIMAL = /^[+-]?\d+(?:\.|\/\d+)?$/;
const FLOAT = /^[+-]?(?:\d*\.\d+(?:[esfdl][+-]?\d+)?|\d+(?:\.\d*)?[esfdl][+-]?\d+)$/i;
const RADIX_MARK = /^#(?:([box])|(\d+)r)/i;
const RADIXES: Record<string, number> = { b: 2, o: 8, x: 16 };
const BIGINT_PREFIXES: Record<number, string> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };
const DECIMAL_FLOAT = /^#f([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const HEXADECIMAL_FLOAT = /^#fx([+-]?)([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

const TOO_LONG = new Unreadable(
  `This number has more than ${grouped(MAX_NUMERAL_LENGTH)} digits, which is the limit.`,
  "limit",
);

/** The number that `word` stands for, or undefined if it is not written as one. */
export function readNumeral(word: string): Fraction | Unreadable | undefined {
  if (word[0] === "#") return readHashNumeral(word);
  if (DECIMAL.test(word)) return readFraction(word.endsWith(".") ? word.slice(0, -1) : word, 10);
  if (!FLOAT.test(word)) return undefined;
  const exact = `#f${word.replace(/[sfdl]/i, "e").replace(/^([+-]?)\./, "$10.")}`;
  return new Unreadable(`ACL2 has no floating-point numbers. Write a ratio such as 3/2, or ${excerpt(exact)}.`);
}

function readHashNumeral(word: string): Fraction | Unreadable | undefined {
  if (/^#u/i.test(word)) {
    const digits = word.slice(2).replaceAll("_", "");
    const number = readNumeral(/^[box]/i.test(digits) ? `#${digits}` : digits.replace(/^#/, "?"));
    return number ?? new Unreadable("#u must be followed by a number, as in #u1_000 or #ux_FF_FF.");
  }
  if (/^#f/i.test(word)) return readExactFloat(word.replaceAll("_", ""));
  if (/^#d/i.test(word)) return readDouble(word.slice(2));
  const mark = RADIX_MARK.exec(word);
  if (!mark) return undefined;
  const radix = mark[1] ? RADIXES[mark[1].toLowerCase()] : Number(mark[2]);
  if (radix < 2 || radix > 36) return new Unreadable("A radix must be between 2 and 36.");
  return readFraction(word.slice(mark[0].length), radix);
}

function readFraction(text: string, radix: number): Fraction | Unreadable {
  if (text.length > MAX_NUMERAL_LENGTH) return TOO_LONG;
  const [, sign, top = "", bottom] = /^([+-]?)([\da-z]+)(?:\/([\da-z]+))?$/i.exec(text) ?? [];
  const magnitude = readDigits(top, radix);
  const denominator = bottom === undefined ? 1n : readDigits(bottom, radix);
  if (magnitude === undefined || denominator === undefined) {
    return new Unreadable(text ? `${excerpt(text)} is not a number in base ${radix}.` : "The digits are missing.");
  }
  if (denominator === 0n) return new Unreadable("The denominator of a ratio cannot be 0.");
  return { numerator: sign === "-" ? -magnitude : magnitude, denominator };
}

function readDigits(digits: string, radix: number): bigint | undefined {
  if (!digits) return undefined;
  for (const digit of digits) if (parseInt(digit, 36) >= radix) return undefined;
  return digitsValue(digits, radix);
}

/** Halves the digits, since adding them one at a time is quadratic. */
function digitsValue(digits: string, radix: number): bigint {
  if (radix in BIGINT_PREFIXES) return BigInt(BIGINT_PREFIXES[radix] + digits);
  if (digits.length <= 10) return BigInt(parseInt(digits, radix));
  const low = digits.length >> 1;
  const high = digitsValue(digits.slice(0, -low), radix);
  return high * BigInt(radix) ** BigInt(low) + digitsValue(digits.slice(-low), radix);
}

/** `#f1.5e3` and `#fx1.8p3` are exact rationals. */
function readExactFloat(word: string): Fraction | Unreadable {
  const hexadecimal = HEXADECIMAL_FLOAT.exec(word);
  const match = hexadecimal ?? DECIMAL_FLOAT.exec(word);
  if (!match) return new Unreadable("#f must be followed by a number, as in #f1.5e3 or #fx1.8p3.");
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (word.length + Math.abs(Number(exponent)) > MAX_NUMERAL_LENGTH) return TOO_LONG;
  const digits = digitsValue(`0${whole}${fraction}`, hexadecimal ? 16 : 10) * (sign === "-" ? -1n : 1n);
  const power = Number(exponent) - fraction.length * (hexadecimal ? 4 : 1);
  const scale = (hexadecimal ? 2n : 10n) ** BigInt(Math.abs(power));
  return power < 0 ? { numerator: digits, denominator: scale } : { numerator: digits * scale, denominator: 1n };
}

/** `#d0.1` is the rational that the nearest double holds. */
function readDouble(text: string): Fraction | Unreadable {
  if (!FLOAT.test(text) || /[sf]/i.test(text)) {
    return new Unreadable("#d must be followed by a floating-point number, as in #d1.0 or #d1.5e3.");
  }
  const double = Number(text.replace(/[dl]/i, "e"));
  const isUnderflow = double === 0 && /^[^edl]*[1-9]/i.test(text);
  if (!Number.isFinite(double) || isUnderflow) return new Unreadable(`No double can hold ${excerpt(text)}.`);
  return { ...fractionOfDouble(double), isDouble: true };
}

/** Exactly, since doubling a finite double that is no integer loses nothing. */
function fractionOfDouble(double: number): Fraction {
  let denominator = 1n;
  for (; !Number.isInteger(double); double *= 2) denominator *= 2n;
  return { numerator: BigInt(double), denominator };
}
