import { isInteger } from "../../logic/numbers";
import { Sym } from "../../logic/symbols";
import { Char, Complex, Cons, type Integer, type Value } from "../../logic/values";

// ACL2's checksum of an object. Each part is multiplied by a constant of its kind, and the products are xored.

const MODULUS = 2 ** 31 - 1;
const FACTORS = {
  digit: 392894102,
  negative: 283748912,
  numerator: 111298397,
  denominator: 391892127,
  real: 981827319,
  imaginary: 18783723,
  character: 619823821,
  length: 718273893,
  letters: 506249751,
  package: 938187814,
  car: 627718124,
  cdr: 278917287,
};
const OF_ZERO = 28371987;

/** The factor is taken in halves, since the whole product has more bits than a double. */
function scaled(code: number, kind: keyof typeof FACTORS): number {
  const factor = FACTORS[kind];
  return (((code * (factor >>> 16)) % MODULUS) * 0x10000 + code * (factor & 0xffff)) % MODULUS;
}

export function checksumOf(root: Value): number {
  const known = new Map<Value, number>();
  // The objects of a certificate are shared, and may be deeper than the stack.
  for (const pending = [root]; pending.length > 0;) {
    const value = pending[pending.length - 1];
    if (known.has(value)) pending.pop();
    else if (!(value instanceof Cons)) known.set(value, ofAtom(value));
    else if (!known.has(value.car)) pending.push(value.car);
    else if (!known.has(value.cdr)) pending.push(value.cdr);
    else known.set(value, scaled(known.get(value.car)!, "car") ^ scaled(known.get(value.cdr)!, "cdr"));
  }
  return known.get(root)!;
}

function ofAtom(atom: Exclude<Value, Cons>): number {
  if (typeof atom === "string") return ofString(atom);
  if (atom instanceof Sym) return scaled(ofString(atom.packageName), "package") ^ ofString(atom.name);
  if (atom instanceof Char) return scaled(atom.code, "character");
  if (atom instanceof Complex) return scaled(ofAtom(atom.real), "real") ^ scaled(ofAtom(atom.imaginary), "imaginary");
  if (isInteger(atom)) return ofInteger(atom);
  return scaled(ofInteger(atom.numerator), "numerator") ^ scaled(ofInteger(atom.denominator), "denominator");
}

/** By its digits in base 2^31. */
function ofInteger(integer: Integer): number {
  if (integer < 0) return scaled(ofInteger(-integer), "negative");
  let code = OF_ZERO;
  for (let rest = BigInt(integer); rest > 0n; rest >>= 31n) code ^= scaled(Number(BigInt.asUintN(31, rest)), "digit");
  return code;
}

/** By groups of four characters, cut to 31 bits, that overlap by one. Past the end there are zeros. */
function ofString(text: string): number {
  let code = scaled(text.length + 1, "length");
  for (let start = 0; start < text.length; start += 3) {
    let group = 0;
    for (let index = start; index < start + 4; index++) group = (group << 8) | text.charCodeAt(index);
    code ^= scaled(group & MODULUS, "letters");
  }
  return code;
}
