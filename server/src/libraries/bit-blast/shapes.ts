import { integerLength, isInteger } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Term, TermStore } from "../../rewrite/terms/store";

/** Bits enough for every value that the hypotheses allow a variable. */
export interface Shape {
  readonly kind: "boolean" | "unsigned" | "signed";
  readonly bits: number;
}

/** What the facts say of a variable. A bound is inclusive. */
interface Range {
  isBoolean?: boolean;
  isInteger?: boolean;
  least?: bigint;
  greatest?: bigint;
}

const WIDEST_VARIABLE = 1 << 14;

/** The shape of each variable that the facts confine to finitely many values. */
export function shapesOf(store: TermStore, facts: readonly Term[]): Map<Sym, Shape> {
  const ranges = new Map<Sym, Range>();
  for (const fact of facts) {
    const [subject, range] = readFact(store, store.stripped(fact)) ?? [];
    if (!subject || !range || !store.isVariable(subject)) continue;
    const name = store.valueOf(subject) as Sym;
    ranges.set(name, intersection(ranges.get(name) ?? {}, range));
  }
  const shapes = new Map<Sym, Shape>();
  for (const [name, range] of ranges) {
    const shape = shapeOf(range);
    if (shape && shape.bits <= WIDEST_VARIABLE) shapes.set(name, shape);
  }
  return shapes;
}

function readFact(store: TermStore, fact: Term): [Term, Range] | undefined {
  const { name } = store.headOf(fact);
  const [first, second, third] = store.args(fact);
  if (name === acl2("booleanp")) return [first, { isBoolean: true }];
  if (name === acl2("integerp")) return [first, { isInteger: true }];
  if (name === acl2("natp")) return [first, { isInteger: true, least: 0n }];
  if (name === acl2("posp")) return [first, { isInteger: true, least: 1n }];
  if (name === acl2("bitp")) return [first, { isInteger: true, least: 0n, greatest: 1n }];
  if (name === acl2("<")) return readComparison(store, fact, true);
  const isDenial = name === acl2("not") || (name === acl2("if") && second === store.nil && third === store.t);
  if (isDenial) return store.headOf(first).name === acl2("<") ? readComparison(store, first, false) : undefined;
  const isSigned = name === acl2("signed-byte-p");
  const width = isSigned || name === acl2("unsigned-byte-p") ? integerIn(store, first) : undefined;
  if (width === undefined || width < 1n || width > WIDEST_VARIABLE) return undefined;
  const bound = 1n << (isSigned ? width - 1n : width);
  return [second, { isInteger: true, least: isSigned ? -bound : 0n, greatest: bound - 1n }];
}

/** The bounds are those of an integer; they are used only when another fact says that it is one. */
function readComparison(store: TermStore, comparison: Term, holds: boolean): [Term, Range] | undefined {
  const [left, right] = store.args(comparison);
  const [low, high] = [integerIn(store, left), integerIn(store, right)];
  if (high !== undefined) return [left, holds ? { greatest: high - 1n } : { least: high }];
  return low === undefined ? undefined : [right, holds ? { least: low + 1n } : { greatest: low }];
}

function integerIn(store: TermStore, term: Term): bigint | undefined {
  const value = store.isConstant(term) ? store.valueOf(term) : undefined;
  return value !== undefined && isInteger(value) ? BigInt(value) : undefined;
}

function intersection(old: Range, range: Range): Range {
  const merged = { ...old, ...range };
  if (old.least !== undefined && old.least > merged.least!) merged.least = old.least;
  if (old.greatest !== undefined && old.greatest < merged.greatest!) merged.greatest = old.greatest;
  return merged;
}

function shapeOf({ isBoolean, isInteger, least, greatest }: Range): Shape | undefined {
  if (isBoolean) return { kind: "boolean", bits: 1 };
  if (!isInteger || least === undefined || greatest === undefined) return undefined;
  if (least >= 0n) return { kind: "unsigned", bits: integerLength(greatest) };
  return { kind: "signed", bits: 1 + Math.max(integerLength(least), integerLength(greatest)) };
}
