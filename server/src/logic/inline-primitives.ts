import { ifix, isLess, nfix, product, sum } from "./builtins/arithmetic";
import { equal } from "./equality";
import { isInteger } from "./numbers";
import { lexorder } from "./order";
import { acl2 } from "./standard-packages";
import { NIL, QUOTE, Sym, T } from "./symbols";
import { Cons, nth, type Value } from "./values";

type Emit = (...args: string[]) => string;

/** A function that is written out where it is called. */
export interface Inline {
  /** JavaScript for a call, from JavaScript for its arguments, each of which it evaluates once and in order. */
  readonly emit: Emit;
  /** Whether that yields a boolean rather than a Lisp value. */
  readonly isTest?: boolean;
  /** For a function with a guard: a quick test, on JavaScript variables, that is enough to meet it. */
  readonly surelyWithinGuard?: Emit;
}

/** The names that generated code may use, besides the machine `m`. */
export const RUNTIME = {
  NIL,
  T,
  QUOTE,
  Cons,
  Sym,
  nth,
  ifix,
  nfix,
  equal,
  isInteger,
  isLess,
  lexorder,
  product,
  sum,
  isPositiveInteger: (value: Value) => isInteger(value) && value > 0,
};

const isCons: Emit = (x) => `${x} instanceof Cons`;
const isAtom: Emit = (x) => `!(${x} instanceof Cons)`;
const isList: Emit = (x) => `${x} instanceof Cons||${x}===NIL`;
const isEqual: Emit = (x, y) => `equal(${x},${y})`;
const hasSymbol: Emit = (x, y) => `${y} instanceof Sym||${x} instanceof Sym`;
const areSmall: Emit = (x, y) => `typeof ${x}==="number"&&typeof ${y}==="number"`;

const test = (emit: Emit, surelyWithinGuard?: Emit): Inline => ({ emit, isTest: true, surelyWithinGuard });

const BY_NAME: Record<string, Inline> = {
  consp: test(isCons),
  atom: test(isAtom),
  endp: test(isAtom, isList),
  symbolp: test((x) => `${x} instanceof Sym`),
  stringp: test((x) => `typeof ${x}==="string"`),
  integerp: test((x) => `isInteger(${x})`),
  null: test((x) => `${x}===NIL`),
  quotep: test((x) => `${x}.car===QUOTE`),
  lexorder: test((x, y) => `lexorder(${x},${y})`),
  equal: test(isEqual),
  eq: test(isEqual, hasSymbol),
  eql: test(isEqual, (x, y) => `${hasSymbol(x, y)}||typeof ${y}==="number"`),
  "=": test(isEqual, areSmall),
  "<": test((x, y) => `isLess(${x},${y})`, areSmall),
  zp: test(
    (x) => `!isPositiveInteger(${x})`,
    (x) => `typeof ${x}==="number"&&${x}>=0`,
  ),
  ifix: { emit: (x) => `ifix(${x})` },
  nfix: { emit: (x) => `nfix(${x})` },
  "cons-with-hint": { emit: (x, y, hint) => `m.cons(${x},${y},${hint})` },
  cons: { emit: (x, y) => `m.cons(${x},${y})` },
  car: { emit: (x) => `(${x}.car??NIL)`, surelyWithinGuard: isList },
  cdr: { emit: (x) => `(${x}.cdr??NIL)`, surelyWithinGuard: isList },
  "binary-+": { emit: (x, y) => `sum(m,${x},${y})`, surelyWithinGuard: areSmall },
  "binary-*": { emit: (x, y) => `product(m,${x},${y})`, surelyWithinGuard: areSmall },
};

export const INLINES: ReadonlyMap<Value, Inline> = new Map(
  Object.entries(BY_NAME).map(([name, inline]) => [acl2(name), inline]),
);

/** The functions that are `===` when one argument is a symbol or a small integer, guards aside. */
export const EQUALITIES: ReadonlySet<Value> = new Set(["equal", "eq", "eql", "="].map(acl2));
