import { PAIRS_BEFORE_REMEMBERING } from "./equality";
import { compareRationals, imaginaryPart, isNumeric, realPart } from "./numbers";
import { Sym } from "./symbols";
import { Char, Cons, type Numeric, Complex, type Value } from "./values";

/** ACL2's total order: true when `left` comes before `right` or equals it. */
export function lexorder(left: Value, right: Value): boolean {
  const known = left instanceof Cons && right instanceof Cons ? left.knownOrder(right) : undefined;
  return (known ?? compareValues(left, right)) <= 0;
}

/** Negative, zero or positive as `left` is before, equal to or after `right` in `lexorder`. */
export function compareValues(left: Value, right: Value): number {
  let postponed: Value[] | undefined;
  let partners: Map<Cons, Cons> | undefined;
  for (let pairs = 0; ; pairs++) {
    if (left !== right) {
      if (!(left instanceof Cons && right instanceof Cons)) {
        const order = compareByKind(left, right);
        if (order !== 0) return order;
      } else if (left.knownEqual(right) !== true && partners?.get(left) !== right) {
        const leftHead: Value = left.car;
        const rightHead: Value = right.car;
        if (leftHead === rightHead) {
          left = left.cdr;
          right = right.cdr;
          continue;
        }
        // A pair met again was equal the first time, or the comparison would have ended there.
        if (pairs > PAIRS_BEFORE_REMEMBERING) (partners ??= new Map()).set(left, right);
        if (!(leftHead instanceof Cons && rightHead instanceof Cons && leftHead.knownEqual(rightHead) === false)) {
          (postponed ??= []).push(left, right);
        }
        left = leftHead;
        right = rightHead;
        continue;
      }
    }
    if (!postponed?.length) return 0;
    right = (postponed.pop() as Cons).cdr;
    left = (postponed.pop() as Cons).cdr;
  }
}

function compareByKind(left: Value, right: Value): number {
  if (left instanceof Sym && right instanceof Sym) return compareSymbols(left, right);
  if (typeof left === "number" && typeof right === "number") return left - right;
  const byKind = rankOfKind(left) - rankOfKind(right);
  if (byKind !== 0) return byKind;
  if (left instanceof Char) return left.code - (right as Char).code;
  if (typeof left === "string") return compareStrings(left, right as string);
  return compareNumbers(left as Numeric, right as Numeric);
}

function rankOfKind(value: Value): number {
  if (value instanceof Cons) return 5;
  if (value instanceof Sym) return 4;
  if (value instanceof Complex) return 1;
  if (isNumeric(value)) return 0;
  return value instanceof Char ? 2 : 3;
}

/** By real part, then by imaginary part, as ACL2's `<` does. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  return (
    compareRationals(realPart(left), realPart(right)) || compareRationals(imaginaryPart(left), imaginaryPart(right))
  );
}

export function compareSymbols(left: Sym, right: Sym): number {
  return compareStrings(left.name, right.name) || compareStrings(left.packageName, right.packageName);
}

function compareStrings(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
