import { isNumeric } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import { NIL, type Sym } from "../../logic/symbols";
import { Ratio } from "../../logic/values";
import { type Bdd, FALSE, not, TRUE } from "./bdd";
import { asPair, asWord, boolean, constant, integer, pair, type Symbolic, type Symbolics, Undecided } from "./symbolic";
import { bitAt, complement, lowBits, shifted, signOf, type Word, type Words, ZERO } from "./words";

/** No argument is a `choice`, and one at least is no constant. */
export type Primitive = (...args: Symbolic[]) => Symbolic;

const MOST_BITS = 1 << 16;
const MOST_BITS_OF_A_SHIFT = 12;

/** The functions that work on bits directly, with the logic's meaning for arguments of the wrong type. */
export function primitivesOver(symbolics: Symbolics): Map<Sym, Primitive> {
  const { words } = symbolics;
  const { bdds } = words;
  const is = (kind: Symbolic["kind"]) => (value: Symbolic) => boolean(value.kind === kind ? TRUE : FALSE);
  const bitwise = (combine: (left: Bdd, right: Bdd) => Bdd) => (left: Symbolic, right: Symbolic) =>
    integer(words.bitwise(ifix(left), ifix(right), combine));
  const primitives: Record<string, Primitive> = {
    equal: (left, right) => boolean(symbolics.equal(left, right)),
    not: (value) => boolean(not(symbolics.truthOf(value))),
    cons: pair,
    car: (value) => asPair(value)?.[0] ?? constant(NIL),
    cdr: (value) => asPair(value)?.[1] ?? constant(NIL),
    consp: is("pair"),
    symbolp: is("boolean"),
    integerp: is("integer"),
    rationalp: is("integer"),
    "acl2-numberp": is("integer"),
    "complex-rationalp": is("constant"),
    characterp: is("constant"),
    stringp: is("constant"),
    "<": (left, right) => boolean(words.less(fix(left), fix(right))),
    "binary-+": (left, right) => integer(words.add(fix(left), fix(right))),
    "binary-*": (left, right) => integer(words.multiply(fix(left), fix(right))),
    "unary--": (value) => integer(words.subtract(ZERO, fix(value))),
    floor: (dividend, divisor) => integer(floor(words, fix(dividend), fix(divisor))),
    mod: (dividend, divisor) => integer(mod(words, fix(dividend), fix(divisor))),
    truncate: (dividend, divisor) => integer(truncate(words, fix(dividend), fix(divisor))),
    rem(dividend, divisor) {
      const quotient = truncate(words, fix(dividend), fix(divisor));
      return integer(words.subtract(fix(dividend), words.multiply(quotient, fix(divisor))));
    },
    evenp: (value) => boolean(not(fix(value)[0])),
    lognot: (value) => integer(complement(ifix(value))),
    "binary-logand": bitwise((left, right) => bdds.and(left, right)),
    "binary-logior": bitwise((left, right) => bdds.or(left, right)),
    "binary-logxor": bitwise((left, right) => bdds.xor(left, right)),
    ash: (value, count) => integer(ash(words, ifix(value), ifix(count))),
    logbitp(index, value) {
      if (index.kind === "constant" && typeof index.value === "number") {
        return boolean(bitAt(ifix(value), Math.max(index.value, 0)));
      }
      const place = ifix(index);
      return boolean(ash(words, ifix(value), words.choose(signOf(place), ZERO, words.subtract(ZERO, place)))[0]);
    },
  };
  return new Map(Object.entries(primitives).map(([name, primitive]) => [acl2(name), primitive]));
}

const ifix = (value: Symbolic): Word => asWord(value) ?? ZERO;

function fix(value: Symbolic): Word {
  const word = asWord(value);
  if (word || value.kind !== "constant" || !isNumeric(value.value)) return word ?? ZERO;
  throw new Undecided(`it computes with a ${value.value instanceof Ratio ? "fraction" : "complex number"}`);
}

/** The exponent, when the word is a constant power of two. */
function exponentOf(word: Word): number | undefined {
  const exponent = word.length - 2;
  return word.every((bit, index) => bit === (index === exponent ? TRUE : FALSE)) && exponent >= 0
    ? exponent
    : undefined;
}

const negatedIf = (words: Words, test: Bdd, word: Word): Word => words.choose(test, words.subtract(ZERO, word), word);

function floor(words: Words, dividend: Word, divisor: Word): Word {
  const exponent = exponentOf(divisor);
  if (exponent !== undefined) return shifted(dividend, -exponent);
  const sign = signOf(divisor);
  const quotient = words.divide(negatedIf(words, sign, dividend), negatedIf(words, sign, divisor));
  return words.choose(words.equal(divisor, ZERO), ZERO, quotient);
}

function mod(words: Words, dividend: Word, divisor: Word): Word {
  const exponent = exponentOf(divisor);
  if (exponent !== undefined) return lowBits(dividend, exponent);
  return words.subtract(dividend, words.multiply(floor(words, dividend, divisor), divisor));
}

function truncate(words: Words, dividend: Word, divisor: Word): Word {
  const abs = (word: Word): Word => negatedIf(words, signOf(word), word);
  const isNegative = words.bdds.xor(signOf(dividend), signOf(divisor));
  return negatedIf(words, isNegative, floor(words, abs(dividend), abs(divisor)));
}

/** A barrel shifter: to the left by each low bit of the count, then to the right by its sign. */
function ash(words: Words, word: Word, count: Word): Word {
  const known = integer(count);
  if (known.kind === "constant" && Number(known.value) <= MOST_BITS) return shifted(word, Number(known.value));
  if (count.length > MOST_BITS_OF_A_SHIFT) throw new Undecided("it shifts by a count that may be huge");
  return count.reduce((partial, bit, index) => {
    const distance = index === count.length - 1 ? -(2 ** index) : 2 ** index;
    return words.choose(bit, shifted(partial, distance), partial);
  }, word);
}
