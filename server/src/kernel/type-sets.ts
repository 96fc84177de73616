import { isInteger, isRational } from "../logic/numbers";
import { acl2 } from "../logic/standard-packages";
import { NIL, Sym, T } from "../logic/symbols";
import { Char, Complex, Cons, type Value } from "../logic/values";

/** A set of ACL2's basic types, one bit each. A negative number is a complement, and so holds all other objects too. */
export type TypeSet = number;

export const ZERO = 1;
export const ONE = 2;
export const INTEGER_ABOVE_ONE = 4;
export const POSITIVE_RATIO = 8;
export const NEGATIVE_INTEGER = 16;
export const NEGATIVE_RATIO = 32;
export const COMPLEX = 64;
export const NIL_TYPE = 128;
export const T_TYPE = 256;
export const OTHER_SYMBOL = 512;
export const PROPER_CONS = 1024;
export const IMPROPER_CONS = 2048;
export const STRING = 4096;
export const CHARACTER = 8192;
export const UNKNOWN = -1;

export const BIT = ZERO | ONE;
export const POSITIVE = ONE | INTEGER_ABOVE_ONE | POSITIVE_RATIO;
export const NEGATIVE = NEGATIVE_INTEGER | NEGATIVE_RATIO;
export const NATURAL = BIT | INTEGER_ABOVE_ONE;
export const INTEGER = NATURAL | NEGATIVE_INTEGER;
export const RATIONAL = POSITIVE | ZERO | NEGATIVE;
export const NUMBER = RATIONAL | COMPLEX;
export const BOOLEAN = NIL_TYPE | T_TYPE;
export const ANY_CONS = PROPER_CONS | IMPROPER_CONS;
export const TRUE_LIST = NIL_TYPE | PROPER_CONS;

function byName(types: Record<string, TypeSet>): ReadonlyMap<Sym, TypeSet> {
  return new Map(Object.entries(types).map(([name, type]) => [acl2(name), type]));
}

/** Each predicate is true of exactly its type set. */
export const RECOGNIZERS = byName({
  "acl2-numberp": NUMBER,
  rationalp: RATIONAL,
  integerp: INTEGER,
  natp: NATURAL,
  posp: ONE | INTEGER_ABOVE_ONE,
  bitp: BIT,
  zp: ~(ONE | INTEGER_ABOVE_ONE),
  "complex-rationalp": COMPLEX,
  consp: ANY_CONS,
  atom: ~ANY_CONS,
  "true-listp": TRUE_LIST,
  symbolp: BOOLEAN | OTHER_SYMBOL,
  booleanp: BOOLEAN,
  stringp: STRING,
  characterp: CHARACTER,
  not: NIL_TYPE,
});

/** What each function returns, whatever its arguments. */
export const RESULT_TYPES = byName({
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
  "o<": BOOLEAN,
  "o-p": BOOLEAN,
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
  return type === ZERO || type === ONE || type === NIL_TYPE || type === T_TYPE;
}

export function isSubset(type: TypeSet, of: TypeSet): boolean {
  return (type & ~of) === 0;
}

/** Arithmetic takes anything that is no number as 0. */
export function asNumber(type: TypeSet): TypeSet {
  return (type & NUMBER) | (type & ~NUMBER ? ZERO : 0);
}
