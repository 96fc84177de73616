import { isInteger } from "../../logic/numbers";
import { quotedValue } from "../../logic/printer";
import { acl2, rp } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { isCallOf, nth, type Value } from "../../logic/values";

/** Some bits of an input, read as a number. */
export interface Word<Input> {
  readonly kind: "word";
  readonly input: Input;
  readonly low: number;
  readonly width: number;
  readonly isSigned: boolean;
}

/** Arithmetic on integers. */
export type Total<Input> =
  | Word<Input>
  | { readonly kind: "constant"; readonly value: bigint }
  | { readonly kind: "+" | "*"; readonly left: Total<Input>; readonly right: Total<Input> }
  | { readonly kind: "-"; readonly operand: Total<Input> };

/** What an output should be: `width` bits of a total, from bit `low` up. */
export interface Specification<Input> {
  readonly total: Total<Input>;
  readonly low: number;
  readonly width: number;
}

/** No word, and no place of a bit, is beyond this. */
export const MOST_BITS = 2 ** 16;

export function wordsOf<Input>(total: Total<Input>): Word<Input>[] {
  if (total.kind === "word") return [total];
  if (total.kind === "constant") return [];
  return total.kind === "-" ? wordsOf(total.operand) : [...wordsOf(total.left), ...wordsOf(total.right)];
}

export function withWords<From, To>(total: Total<From>, change: (word: Word<From>) => Total<To>): Total<To> {
  if (total.kind === "word") return change(total);
  if (total.kind === "constant") return total;
  if (total.kind === "-") return { kind: "-", operand: withWords(total.operand, change) };
  return { kind: total.kind, left: withWords(total.left, change), right: withWords(total.right, change) };
}

export function valueOfTotal<Input>(total: Total<Input>, valueOf: (input: Input) => bigint): bigint {
  if (total.kind === "constant") return total.value;
  if (total.kind === "-") return -valueOfTotal(total.operand, valueOf);
  if (total.kind === "word") {
    return BigInt[total.isSigned ? "asIntN" : "asUintN"](total.width, valueOf(total.input) >> BigInt(total.low));
  }
  const [left, right] = [valueOfTotal(total.left, valueOf), valueOfTotal(total.right, valueOf)];
  return total.kind === "+" ? left + right : left * right;
}

/** Bounds on the least and the greatest value. */
function rangeOf(total: Total<unknown>): [bigint, bigint] {
  if (total.kind === "constant") return [total.value, total.value];
  if (total.kind === "word") {
    const size = 1n << BigInt(total.width);
    return total.isSigned ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n];
  }
  if (total.kind === "-") {
    const [least, greatest] = rangeOf(total.operand);
    return [-greatest, -least];
  }
  const [[a, b], [c, d]] = [rangeOf(total.left), rangeOf(total.right)];
  if (total.kind === "+") return [a + c, b + d];
  const corners = [a * c, a * d, b * c, b * d].sort((x, y) => (x < y ? -1 : 1));
  return [corners[0], corners[3]];
}

/** A word that holds every value of the total. */
export function sizeOfTotal(total: Total<unknown>): { width: number; isSigned: boolean } {
  const [least, greatest] = rangeOf(total);
  const digits = (value: bigint): number => (value <= 0n ? 0 : value.toString(2).length);
  const isSigned = least < 0n;
  return { width: Math.max(digits(greatest), digits(~least)) + Number(isSigned), isSigned };
}

const [PLUS, TIMES, MINUS] = ["binary-+", "binary-*", "unary--"].map(acl2);
const [AS_UNSIGNED, AS_SIGNED, SLICE] = ["as-unsigned", "as-signed", "slice"].map(rp);
const MOST_OPERATIONS = 10_000;

export function countIn(term: Value): number | undefined {
  const value = quotedValue(term);
  return typeof value === "number" && value >= 0 && value <= MOST_BITS ? value : undefined;
}

/** From `(as-unsigned 'width total)` or `(slice 'low 'width total)`. */
export function readSpecification(term: Value): Specification<Sym> | undefined {
  const part = readPart(term);
  const total = part && readTotal(part.whole);
  return total && { total, low: part.low, width: part.width };
}

/** From a translated term without side-conditions. Undefined when it holds anything else than a `Total` can. */
export function readTotal(term: Value, budget = { left: MOST_OPERATIONS }): Total<Sym> | undefined {
  if (budget.left-- === 0) return undefined;
  const value = quotedValue(term) ?? NIL;
  if (isInteger(value)) return { kind: "constant", value: BigInt(value) };
  if (isCallOf(MINUS, term)) {
    const operand = readTotal(nth(1, term), budget);
    return operand && { kind: "-", operand };
  }
  if (!isCallOf(PLUS, term) && !isCallOf(TIMES, term)) return readWord(term);
  const left = readTotal(nth(1, term), budget);
  const right = left && readTotal(nth(2, term), budget);
  return right && { kind: isCallOf(PLUS, term) ? "+" : "*", left, right };
}

function readWord(term: Value): Word<Sym> | undefined {
  const isSigned = isCallOf(AS_SIGNED, term);
  const width = isSigned ? countIn(nth(1, term)) : undefined;
  const isDirect = width !== undefined && nth(2, term) instanceof Sym;
  const part = isDirect ? { low: 0, width, whole: nth(2, term) } : readPart(isSigned ? nth(2, term) : term);
  if (!part || !(part.whole instanceof Sym) || part.width === 0 || (isSigned && part.width !== width)) return undefined;
  return { kind: "word", input: part.whole, low: part.low, width: part.width, isSigned };
}

function readPart(term: Value): { low: number; width: number; whole: Value } | undefined {
  const isSlice = isCallOf(SLICE, term);
  if (!isSlice && !isCallOf(AS_UNSIGNED, term)) return undefined;
  const low = isSlice ? countIn(nth(1, term)) : 0;
  const width = countIn(nth(isSlice ? 2 : 1, term));
  return low === undefined || width === undefined ? undefined : { low, width, whole: nth(isSlice ? 3 : 2, term) };
}
