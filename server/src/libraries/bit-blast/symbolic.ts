import { equal } from "../../logic/equality";
import { isInteger } from "../../logic/numbers";
import { fromBoolean, NIL, T } from "../../logic/symbols";
import { Cons, cons, toInteger, type Value } from "../../logic/values";
import { type Bdd, FALSE, not, TRUE } from "./bdd";
import { constantWord, integerOf, ONE, type Word, type Words, ZERO } from "./words";

/** A value that depends on the bits of the variables. What does not depend on them is always a `constant`. */
export type Symbolic =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "boolean"; readonly truth: Bdd }
  | { readonly kind: "integer"; readonly word: Word }
  | { readonly kind: "pair"; readonly car: Symbolic; readonly cdr: Symbolic }
  /** One of two values of different kinds. */
  | { readonly kind: "choice"; readonly test: Bdd; readonly then: Symbolic; readonly otherwise: Symbolic };

/** The term is beyond this procedure; `reason` ends a sentence. */
export class Undecided {
  constructor(readonly reason: string) {}
}

export const constant = (value: Value): Symbolic => ({ kind: "constant", value });

export function boolean(truth: Bdd): Symbolic {
  return truth <= TRUE ? constant(fromBoolean(truth === TRUE)) : { kind: "boolean", truth };
}

export function integer(word: Word): Symbolic {
  if (word.some((bit) => bit > TRUE)) return { kind: "integer", word };
  return constant(toInteger(integerOf(word, (bit) => bit === TRUE)));
}

export function pair(car: Symbolic, cdr: Symbolic): Symbolic {
  if (car.kind === "constant" && cdr.kind === "constant") return constant(cons(car.value, cdr.value));
  return { kind: "pair", car, cdr };
}

export function asWord(value: Symbolic): Word | undefined {
  if (value.kind === "integer") return value.word;
  if (value.kind !== "constant" || !isInteger(value.value)) return undefined;
  return value.value === 0 ? ZERO : value.value === 1 ? ONE : constantWord(BigInt(value.value));
}

export function asPair(value: Symbolic): readonly [Symbolic, Symbolic] | undefined {
  if (value.kind === "pair") return [value.car, value.cdr];
  if (value.kind !== "constant" || !(value.value instanceof Cons)) return undefined;
  return [constant(value.value.car), constant(value.value.cdr)];
}

function asBoolean(value: Symbolic): Bdd | undefined {
  if (value.kind === "boolean") return value.truth;
  if (value.kind !== "constant") return undefined;
  return value.value === T ? TRUE : value.value === NIL ? FALSE : undefined;
}

/** The operations that take values of every kind. */
export class Symbolics {
  constructor(readonly words: Words) {}

  truthOf(value: Symbolic): Bdd {
    if (value.kind !== "choice") return asBoolean(value) ?? TRUE;
    return this.words.bdds.ite(value.test, this.truthOf(value.then), this.truthOf(value.otherwise));
  }

  choose(test: Bdd, then: Symbolic, otherwise: Symbolic): Symbolic {
    if (test <= TRUE || then === otherwise) return test === FALSE ? otherwise : then;
    if (then.kind === "constant" && otherwise.kind === "constant" && equal(then.value, otherwise.value)) return then;
    return (
      both(asWord, then, otherwise, (a, b) => integer(this.words.choose(test, a, b))) ??
      both(asBoolean, then, otherwise, (a, b) => boolean(this.words.bdds.ite(test, a, b))) ??
      both(asPair, then, otherwise, (a, b) => pair(this.choose(test, a[0], b[0]), this.choose(test, a[1], b[1]))) ?? {
        kind: "choice",
        test,
        then,
        otherwise,
      }
    );
  }

  equal(left: Symbolic, right: Symbolic): Bdd {
    const { bdds } = this.words;
    if (left.kind === "constant" && right.kind === "constant") return equal(left.value, right.value) ? TRUE : FALSE;
    if (left.kind === "choice") {
      return bdds.ite(left.test, this.equal(left.then, right), this.equal(left.otherwise, right));
    }
    if (right.kind === "choice") return this.equal(right, left);
    return (
      both(asWord, left, right, (a, b) => this.words.equal(a, b)) ??
      both(asBoolean, left, right, (a, b) => not(bdds.xor(a, b))) ??
      both(asPair, left, right, (a, b) => bdds.and(this.equal(a[0], b[0]), this.equal(a[1], b[1]))) ??
      FALSE
    );
  }
}

/** Undefined unless both values can be seen in the one way. */
function both<View, Result>(
  view: (value: Symbolic) => View | undefined,
  left: Symbolic,
  right: Symbolic,
  combine: (left: View, right: View) => Result,
): Result | undefined {
  const first = view(left);
  const second = first === undefined ? undefined : view(right);
  return first === undefined || second === undefined ? undefined : combine(first, second);
}
