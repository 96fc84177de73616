import type { Code } from "../machine";
import { big, integerLength, negate, shift, subtract } from "../numbers";
import { fromBoolean } from "../symbols";
import { toInteger, type Integer, type Value } from "../values";
import { ifix, nfix, paid, payAhead } from "./arithmetic";

function isInt32(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

function bitwise(small: (i: number, j: number) => number, large: (i: bigint, j: bigint) => bigint): Code {
  return (machine, i, j) => {
    if (isInt32(i) && isInt32(j)) return small(i, j);
    return toInteger(large(big(paid(machine, ifix(i))), big(paid(machine, ifix(j)))));
  };
}

function isOdd(value: Integer): boolean {
  return typeof value === "number" ? value % 2 !== 0 : (value & 1n) === 1n;
}

function countOnes(value: Integer): number {
  return (value < 0 ? ~BigInt(value) : value).toString(2).replaceAll("0", "").length;
}

export const BITS: Record<string, Code> = {
  "binary-logand": bitwise(
    (i, j) => i & j,
    (i, j) => i & j,
  ),
  "binary-logior": bitwise(
    (i, j) => i | j,
    (i, j) => i | j,
  ),
  "binary-logxor": bitwise(
    (i, j) => i ^ j,
    (i, j) => i ^ j,
  ),
  lognot: (machine, i) => subtract(-1, paid(machine, ifix(i))),
  ash: (machine, i, count) => {
    if (typeof count === "number" && ifix(i) !== 0) payAhead(machine, count);
    return paid(machine, shift(ifix(i), ifix(count)));
  },
  logbitp: (machine, index, i) => fromBoolean(isOdd(shift(paid(machine, ifix(i)), negate(nfix(index)) as Integer))),
  "integer-length": (machine, i) => integerLength(paid(machine, ifix(i))),
  logcount: (machine, i) => countOnes(paid(machine, ifix(i))),
};
