import { isInteger, isRational } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, T } from "../../logic/symbols";
import { Char, Complex, Cons, list, type Value } from "../../logic/values";

/** A set of ACL2's basic types, one bit each. A negative number is a complement, and so holds all other objects too. */
export type TypeSet = number;

export const ZERO = 1;
const ONE = 2;
const INTEGER_ABOVE_ONE = 4;
const POSITIVE_RATIO = 8;
const NEGATIVE_INTEGER = 16;
const NEGATIVE_RATIO = 32;
const COMPLEX = 64;
export const NIL_TYPE = 128;
export const T_TYPE = 256;
const OTHER_SYMBOL = 512;
export const PROPER_CONS = 1024;
export const IMPROPER_CONS = 2048;
const STRING = 4096;
const CHARACTER = 8192;
export const UNKNOWN = -1;

export const POSITIVE = ONE | INTEGER_ABOVE_ONE | POSITIVE_RATIO;
export const NEGATIVE = NEGATIVE_INTEGER | NEGATIVE_RATIO;
const NATURAL = ZERO | ONE | INTEGER_ABOVE_ONE;
export const INTEGER = NATURAL | NEGATIVE_INTEGER;
export const RATIONAL = POSITIVE | ZERO | NEGATIVE;
export const NUMBER = RATIONAL | COMPLEX;
export const BOOLEAN = NIL_TYPE | T_TYPE;
export const TRUE_LIST = NIL_TYPE | PROPER_CONS;

function byName(types: Record<string, TypeSet>): Map<Sym, TypeSet> {
  return new Map(Object.entries(types).map(([name, type]) => [acl2(name), type]));
}

/** Each predicate is true of exactly its type set. */
export const RECOGNIZERS = byName({
  "acl2-numberp": NUMBER,
  rationalp: RATIONAL,
  integerp: INTEGER,
  natp: NATURAL,
  posp: ONE | INTEGER_ABOVE_ONE,
  bitp: ZERO | ONE,
  zp: ~(ONE | INTEGER_ABOVE_ONE),
  "complex-rationalp": COMPLEX,
  consp: PROPER_CONS | IMPROPER_CONS,
  atom: ~(PROPER_CONS | IMPROPER_CONS),
  "true-listp": TRUE_LIST,
  symbolp: BOOLEAN | OTHER_SYMBOL,
  booleanp: BOOLEAN,
  stringp: STRING,
  characterp: CHARACTER,
  not: NIL_TYPE,
});

/** What each function returns, whatever its arguments. */
export const RESULT_TYPES = byName({
  iff: BOOLEAN,
  implies: BOOLEAN,
  logbitp: BOOLEAN,
  len: NATURAL,
  nfix: NATURAL,
  "integer-length": NATURAL,
  "char-code": NATURAL,
  denominator: ONE | INTEGER_ABOVE_ONE,
  ifix: INTEGER,
  numerator: INTEGER,
  floor: INTEGER,
  ash: INTEGER,
  lognot: INTEGER,
  "binary-logand": INTEGER,
  "binary-logior": INTEGER,
  "binary-logxor": INTEGER,
  rfix: RATIONAL,
  realpart: RATIONAL,
  imagpart: RATIONAL,
  fix: NUMBER,
  mod: NUMBER,
  expt: NUMBER,
  "symbol-name": STRING,
  "acl2-count": NATURAL,
  logcount: NATURAL,
  ceiling: INTEGER,
  truncate: INTEGER,
  evenp: BOOLEAN,
  oddp: BOOLEAN,
  lexorder: BOOLEAN,
  "unsigned-byte-p": BOOLEAN,
  "signed-byte-p": BOOLEAN,
});

export function typeOfValue(value: Value): TypeSet {
  if (isInteger(value)) return value < 0 ? NEGATIVE_INTEGER : value > 1 ? INTEGER_ABOVE_ONE : value === 0 ? ZERO : ONE;
  if (isRational(value)) return value.numerator < 0n ? NEGATIVE_RATIO : POSITIVE_RATIO;
  if (value instanceof Complex) return COMPLEX;
  if (value instanceof Sym) return value === NIL ? NIL_TYPE : value === T ? T_TYPE : OTHER_SYMBOL;
  if (value instanceof Char) return CHARACTER;
  if (typeof value === "string") return STRING;
  while (value instanceof Cons) value = value.cdr;
  return value === NIL ? PROPER_CONS : IMPROPER_CONS;
}

/** Whether a type set is one that has a single member. */
export function isSingleton(type: TypeSet): boolean {
  return [ZERO, ONE, NIL_TYPE, T_TYPE].includes(type);
}

/** The constants that name type sets, each before its subsets. */
const NAMES: Record<string, TypeSet> = {
  "acl2-number": NUMBER,
  rational: RATIONAL,
  integer: INTEGER,
  "non-negative-rational": ZERO | POSITIVE,
  "non-positive-rational": ZERO | NEGATIVE,
  "non-negative-integer": NATURAL,
  "non-positive-integer": ZERO | NEGATIVE_INTEGER,
  "positive-rational": POSITIVE,
  "negative-rational": NEGATIVE,
  "positive-integer": ONE | INTEGER_ABOVE_ONE,
  bit: ZERO | ONE,
  symbol: BOOLEAN | OTHER_SYMBOL,
  boolean: BOOLEAN,
  cons: PROPER_CONS | IMPROPER_CONS,
  "true-list": TRUE_LIST,
  zero: ZERO,
  one: ONE,
  "integer>1": INTEGER_ABOVE_ONE,
  "positive-ratio": POSITIVE_RATIO,
  "negative-integer": NEGATIVE_INTEGER,
  "negative-ratio": NEGATIVE_RATIO,
  "complex-rational": COMPLEX,
  nil: NIL_TYPE,
  t: T_TYPE,
  "non-t-non-nil-symbol": OTHER_SYMBOL,
  "proper-cons": PROPER_CONS,
  "improper-cons": IMPROPER_CONS,
  string: STRING,
  character: CHARACTER,
};

/** A form that computes a type set from ACL2's constants. */
export function typeSetForm(type: TypeSet): Value {
  if (type === UNKNOWN || type === 0) return acl2(type === 0 ? "*ts-empty*" : "*ts-unknown*");
  if (type < 0) return list(acl2("ts-complement"), typeSetForm(~type));
  const parts: Sym[] = [];
  for (const [name, part] of Object.entries(NAMES)) {
    if (!isSubset(part, type)) continue;
    parts.push(acl2(`*ts-${name}*`));
    type &= ~part;
  }
  return parts.length === 1 ? parts[0] : list(acl2("ts-union"), ...parts);
}

export function isSubset(type: TypeSet, of: TypeSet): boolean {
  return (type & ~of) === 0;
}
