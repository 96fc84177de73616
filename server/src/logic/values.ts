import { NIL, QUOTE, type Sym } from "./symbols";

/** A `number` exactly when it is a safe integer (never -0), so that equal integers are `===`. */
export type Integer = number | bigint;

/** In lowest terms, with a denominator above 1. */
export class Ratio {
  constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}
}

export type Rational = Integer | Ratio;

/** The imaginary part is not 0. */
export class Complex {
  constructor(
    readonly real: Rational,
    readonly imaginary: Rational,
  ) {}
}

export type Numeric = Rational | Complex;

export class Char {
  private static readonly interned: Char[] = [];

  private constructor(readonly code: number) {}

  static of(code: number): Char {
    return (Char.interned[code] ??= new Char(code));
  }
}

/** An immutable pair. It is abstract because the rewriter shows its terms to Lisp code as lazy lists. */
export abstract class Cons {
  abstract readonly car: Value;
  abstract readonly cdr: Value;
  /** The cache of `hashOf`; 0 until it is computed. */
  abstract hash: number;

  /** Whether this equals `other`, where that is known without looking inside. */
  knownEqual(_other: Cons): boolean | undefined {
    return undefined;
  }

  /** Negative, zero or positive as this comes before, at or after `other` in `lexorder`, where there is a quick way. */
  knownOrder(_other: Cons): number | undefined {
    return undefined;
  }
}

export type Value = Numeric | Char | string | Sym | Cons;

class Pair extends Cons {
  declare readonly car: Value;
  declare readonly cdr: Value;
  declare hash: number;

  constructor(car: Value, cdr: Value) {
    super();
    this.car = car;
    this.cdr = cdr;
    this.hash = 0;
  }
}

/**
 * A list of two or three items in one object, which takes less than half the room of its pairs. Generated terms are
 * mostly such lists. It is folded until its `cdr` is first asked for, and walks that know this need never ask.
 */
export class ShortList extends Cons {
  declare readonly car: Value;
  /** Undefined once unfolded. */
  declare second: Value | undefined;
  /** Undefined in a list of two. Once unfolded, the `cdr`. */
  declare third: Value | undefined;
  declare hash: number;

  constructor(first: Value, second: Value, third: Value | undefined) {
    super();
    this.car = first;
    this.second = second;
    this.third = third;
  }

  get cdr(): Value {
    if (this.second !== undefined) {
      this.third = cons(this.second, this.third === undefined ? NIL : cons(this.third, NIL));
      this.second = undefined;
    }
    return this.third!;
  }
}

// Most are never hashed, and a field less makes each smaller. Pairs have the field, so that they all keep one shape.
ShortList.prototype.hash = 0;

export function isFolded(value: Value): value is ShortList & { readonly second: Value } {
  return value instanceof ShortList && value.second !== undefined;
}

export function cons(car: Value, cdr: Value): Cons {
  return new Pair(car, cdr);
}

export function car(value: Value): Value {
  return value instanceof Cons ? value.car : NIL;
}

export function cdr(value: Value): Value {
  return value instanceof Cons ? value.cdr : NIL;
}

export function nth(index: number, value: Value): Value {
  for (; index > 0 && value instanceof Cons; index--, value = value.cdr) {
    if (isFolded(value)) return index === 1 ? value.second : index === 2 ? (value.third ?? NIL) : NIL;
  }
  return car(value);
}

export function fromArray(items: readonly Value[], tail: Value = NIL): Value {
  let result = tail;
  for (let index = items.length - 1; index >= 0; index--) result = cons(items[index], result);
  return result;
}

export function list(...items: Value[]): Value {
  return fromArray(items);
}

/** The elements of a list; a final atom is dropped. */
export function toArray(value: Value): Value[] {
  const items: Value[] = [];
  for (let rest = value; rest instanceof Cons; rest = rest.cdr) items.push(rest.car);
  return items;
}

export function quote(value: Value): Cons {
  return cons(QUOTE, cons(value, NIL));
}

export function isCallOf(fn: Sym, value: Value): value is Cons & { readonly car: Sym } {
  return value instanceof Cons && value.car === fn;
}

const GREATEST_SMALL = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST_SMALL = -GREATEST_SMALL;

export function toInteger(value: bigint): Integer {
  return value <= GREATEST_SMALL && value >= LEAST_SMALL ? Number(value) : value;
}
