import { NIL, Sym } from "./symbols";
import { car, Char, Complex, Cons, cons, isFolded, nth, Ratio, type Value } from "./values";

/** Past this many pairs a comparison remembers what it has seen, so that shared structure is compared once. */
export const PAIRS_BEFORE_REMEMBERING = 100_000;

/** ACL2's `equal`, at any depth. */
export function equal(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || left instanceof Sym) return false;
  if (left instanceof Cons) return right instanceof Cons && equalConses(left, right);
  if (left instanceof Ratio) {
    return right instanceof Ratio && left.numerator === right.numerator && left.denominator === right.denominator;
  }
  if (left instanceof Complex && right instanceof Complex) {
    return equal(left.real, right.real) && equal(left.imaginary, right.imaginary);
  }
  return false;
}

/** Recursion needs no table, so it goes first, for so many pairs. */
const PAIRS_BY_RECURSION = 64;
let pairsLeft = 0;

function equalConses(first: Cons, second: Cons): boolean {
  pairsLeft = PAIRS_BY_RECURSION;
  return mayBeEqual(first, second) && (pairsLeft >= 0 || equalLargeConses(first, second));
}

/** True also when it runs out of pairs. */
function mayBeEqual(left: Value, right: Value): boolean {
  for (; left !== right; left = left.cdr, right = right.cdr) {
    if (!(left instanceof Cons && right instanceof Cons)) return equal(left, right);
    const known = left.knownEqual(right);
    if (known !== undefined) return known;
    if (hashesDiffer(left, right)) return false;
    if (--pairsLeft < 0) return true;
    if (!mayBeEqual(left.car, right.car)) return false;
  }
  return true;
}

function hashesDiffer({ hash }: Cons, other: Cons): boolean {
  return hash !== 0 && other.hash !== 0 && hash !== other.hash;
}

function equalLargeConses(first: Cons, second: Cons): boolean {
  const pending: Value[] = [first, second];
  let partners: Map<Cons, Cons> | undefined;
  for (let pairs = 0; pending.length > 0; pairs++) {
    const right = pending.pop()!;
    const left = pending.pop()!;
    if (left === right) continue;
    if (!(left instanceof Cons && right instanceof Cons)) {
      if (!equal(left, right)) return false;
      continue;
    }
    const known = left.knownEqual(right);
    if (known === false) return false;
    if (known) continue;
    if (hashesDiffer(left, right)) return false;
    if (pairs > PAIRS_BEFORE_REMEMBERING && left.car instanceof Cons) {
      if ((partners ??= new Map()).get(left) === right) continue;
      partners.set(left, right);
    }
    pending.push(left.cdr, right.cdr, left.car, right.car);
  }
  return true;
}

/** A 30-bit hash that agrees with `equal`, at any depth. Each cons is hashed once. */
export function hashOf(value: Value): number {
  if (!(value instanceof Cons)) return hashOfAtom(value);
  if (value.hash !== 0) return value.hash;
  const pending: Cons[] = [value];
  while (pending.length > 0) {
    const pair = pending[pending.length - 1];
    const { car, cdr } = pair;
    if (car instanceof Cons && car.hash === 0) pending.push(car);
    else if (cdr instanceof Cons && cdr.hash === 0) pending.push(cdr);
    else pending.pop()!.hash = mix(hashOf(car), hashOf(cdr)) || 1;
  }
  return value.hash;
}

export function hashedCons(car: Value, cdr: Value): Cons {
  const pair = cons(car, cdr);
  pair.hash = mix(hashOf(car), hashOf(cdr)) || 1;
  return pair;
}

/** A hash of the first few atoms alone, which agrees with `equal` and leaves nothing on the value. */
export function sketchOf(list: Cons, seed: number): number {
  if (isFolded(list)) return sketchOfItem(list.third ?? NIL, sketchOfItem(list.second, sketchOfItem(list.car, seed)));
  const rest = list.cdr;
  return sketchOfItem(nth(1, rest), sketchOfItem(car(rest), sketchOfItem(list.car, seed)));
}

function sketchOfItem(item: Value, seed: number): number {
  if (!(item instanceof Cons)) return sketchOfAtom(item, seed);
  return sketchOfAtom(nth(2, item), sketchOfAtom(nth(1, item), sketchOfAtom(item.car, seed)));
}

function sketchOfAtom(value: Value, seed: number): number {
  if (typeof value === "number") return mix(seed, value | 0);
  return value instanceof Cons ? seed + 1 : mix(seed, hashOfAtom(value));
}

function hashOfAtom(atom: Exclude<Value, Cons>): number {
  if (typeof atom === "number") return mix(atom | 0, (atom / 2 ** 32) | 0);
  if (atom instanceof Sym) return mix(atom.id, -7);
  if (typeof atom === "bigint") return mix(Number(atom % 1_000_000_007n), -11);
  if (atom instanceof Char) return mix(atom.code, -13);
  if (atom instanceof Ratio) return mix(hashOfAtom(atom.numerator), hashOfAtom(atom.denominator));
  if (atom instanceof Complex) return mix(hashOfAtom(atom.real), hashOfAtom(atom.imaginary));
  let hash = atom.length;
  for (let index = 0; index < atom.length; index++) hash = mix(hash, atom.charCodeAt(index));
  return hash;
}

export function mix(first: number, second: number): number {
  let hash = Math.imul(first ^ 0x2545f491, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ second, 0x85ebca6b);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}
