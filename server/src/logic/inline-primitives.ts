import { isLess, product, sum } from "./builtins/arithmetic";
import { equal } from "./equality";
import { isInteger } from "./numbers";
import { lexorder } from "./order";
import { acl2 } from "./standard-packages";
import { NIL, QUOTE, Sym, T } from "./symbols";
import { car, cdr, Cons, type Value } from "./values";

/** JavaScript for a call, from JavaScript for its arguments, each of which it evaluates once and in order. */
export interface Inline {
  readonly emit: (...args: string[]) => string;
  /** Whether the JavaScript yields a boolean rather than a Lisp value. */
  readonly isTest: boolean;
  /** Whether the function has a guard, which the JavaScript does not check. */
  readonly hasGuard: boolean;
}

/** The names that generated code may use, besides the machine `m`. */
export const RUNTIME = {
  NIL,
  T,
  QUOTE,
  Cons,
  Sym,
  car,
  cdr,
  equal,
  isInteger,
  isLess,
  lexorder,
  product,
  sum,
  isPositiveInteger: (value: Value) => isInteger(value) && value > 0,
};

type Emitters = Record<string, Inline["emit"]>;

const isAtom: Inline["emit"] = (x) => `!(${x} instanceof Cons)`;
const isEqual: Inline["emit"] = (x, y) => `equal(${x},${y})`;

const UNGUARDED_TESTS: Emitters = {
  consp: (x) => `${x} instanceof Cons`,
  atom: isAtom,
  symbolp: (x) => `${x} instanceof Sym`,
  stringp: (x) => `typeof ${x}==="string"`,
  integerp: (x) => `isInteger(${x})`,
  null: (x) => `${x}===NIL`,
  quotep: (x) => `car(${x})===QUOTE`,
  equal: isEqual,
  lexorder: (x, y) => `lexorder(${x},${y})`,
};

const GUARDED_TESTS: Emitters = {
  endp: isAtom,
  eq: isEqual,
  eql: isEqual,
  "=": isEqual,
  "<": (x, y) => `isLess(${x},${y})`,
  zp: (x) => `!isPositiveInteger(${x})`,
};

const GUARDED_VALUES: Emitters = {
  car: (x) => `car(${x})`,
  cdr: (x) => `cdr(${x})`,
  "binary-+": (x, y) => `sum(m,${x},${y})`,
  "binary-*": (x, y) => `product(m,${x},${y})`,
};

function entries(emitters: Emitters, isTest: boolean, hasGuard: boolean): [Sym, Inline][] {
  return Object.entries(emitters).map(([name, emit]) => [acl2(name), { emit, isTest, hasGuard }]);
}

export const INLINES: ReadonlyMap<Sym, Inline> = new Map([
  ...entries(UNGUARDED_TESTS, true, false),
  ...entries(GUARDED_TESTS, true, true),
  ...entries({ cons: (x, y) => `m.cons(${x},${y})` }, false, false),
  ...entries(GUARDED_VALUES, false, true),
]);

/** The functions that are `===` when one argument is a symbol or a small integer. */
export const EQUALITIES: ReadonlySet<Sym> = new Set(["equal", "eq", "eql", "="].map(acl2));
