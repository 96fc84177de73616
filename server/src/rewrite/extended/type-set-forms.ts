import {
  ANY_CONS,
  BIT,
  BOOLEAN,
  CHARACTER,
  COMPLEX,
  IMPROPER_CONS,
  INTEGER,
  INTEGER_ABOVE_ONE,
  isSubset,
  NATURAL,
  NEGATIVE,
  NEGATIVE_INTEGER,
  NEGATIVE_RATIO,
  NIL_TYPE,
  NUMBER,
  ONE,
  OTHER_SYMBOL,
  POSITIVE,
  POSITIVE_RATIO,
  PROPER_CONS,
  RATIONAL,
  STRING,
  T_TYPE,
  TRUE_LIST,
  type TypeSet,
  UNKNOWN,
  ZERO,
} from "../../kernel/type-sets";
import { acl2 } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { list, type Value } from "../../logic/values";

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
  bit: BIT,
  symbol: BOOLEAN | OTHER_SYMBOL,
  boolean: BOOLEAN,
  cons: ANY_CONS,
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
