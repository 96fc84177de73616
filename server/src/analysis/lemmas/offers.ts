import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import type { Offer } from "../../prover/background";
import { symbolsNamed } from "../../prover/walks";
import type { BookWorld } from "../../world/model/book-world";
import { isNamed, unquoted } from "../../world/reading/forms";
import type { Included, IncludedBook } from "../../world/model/included";
import { stemOf } from "../../world/model/theories";
import type { Meaning, TheoremMeaning } from "../../world/world";
import type { Outline } from "../outline";

// A library has thousands of lemmas. They are found by the functions that their left sides are written with, so only
// those that could apply are ever translated.

/** Nearly every goal has these, or has them rewritten away before a rule could see them. */
const STRUCTURAL = symbolsNamed(`if equal not iff implies cons car cdr consp atom endp null eq eql = < binary-+ binary-*
  unary-- unary-/ integerp rationalp acl2-numberp natp posp zp zip bitp booleanp symbolp stringp characterp true-listp
  fix force mv-nth return-last`);
/** A library's rules about these alone lead to normal forms of its own, which fight ours. */
const ARITHMETIC = symbolsNamed(`floor mod expt truncate rem ceiling round numerator denominator evenp oddp abs min max
  nfix ifix rfix signum nonnegative-integer-quotient acl2-count o< o-p len`);
const UNUSABLE_CLASSES = new Set([
  "meta",
  "clause-processor",
  "elim",
  "induction",
  "congruence",
  "well-founded-relation",
]);
const MOST_PARTS = 2000;

type Index = ReadonlyMap<Sym | undefined, readonly TheoremMeaning[]>;

/** For each conclusion of a formula, the parts that a rule made of it would match. */
function triggersOf(form: Value): Value[][] {
  const args = toArray(cdr(form));
  const is = (...names: string[]): boolean => names.some((name) => isNamed(car(form), name));
  if (is("IMPLIES")) return triggersOf(nth(2, form));
  if (is("AND")) return args.flatMap(triggersOf);
  if (is("IF") && unquoted(nth(3, form)) === NIL) return args.slice(0, 2).flatMap(triggersOf);
  if (is("B*", "LET", "LET*") && args.length > 1)
    return triggersOf(args.at(-1)!).map((parts) => [...parts, ...boundIn(args[0], parts)]);
  if (is("<", "<=", ">", ">=")) return args.map((side) => [side]);
  return is("EQUAL", "IFF") ? [args.slice(0, 1)] : [[form]];
}

/** The values of the bindings whose variables are used. */
function boundIn(bindings: Value, users: readonly Value[]): Value[] {
  const namesIn = (form: Value): string[] =>
    [...partsOf([form])].flatMap((part) => (part instanceof Sym ? [part.name.replace(/^\?!?/, "")] : []));
  const used = new Set(users.flatMap(namesIn));
  return toArray(bindings).flatMap((binding) =>
    namesIn(car(binding)).some((name) => used.has(name)) ? [nth(1, binding)] : [],
  );
}

function partsOf(forms: readonly Value[]): Set<Value> {
  const parts = new Set(forms);
  for (const part of parts)
    if (part instanceof Cons && part.car !== QUOTE && parts.size < MOST_PARTS)
      toArray(part.cdr).forEach((arg) => parts.add(arg));
  return parts;
}

const heads = new WeakMap<TheoremMeaning, Sym[][]>();

function headsOf(meaning: TheoremMeaning): Sym[][] {
  const headsIn = (parts: Value[]): Sym[] =>
    [...partsOf(parts)].flatMap((part) => (part instanceof Cons && part.car instanceof Sym ? [part.car] : []));
  if (!heads.has(meaning)) heads.set(meaning, meaning.stated ? triggersOf(meaning.stated.form).map(headsIn) : []);
  return heads.get(meaning)!;
}

function indexOf(meanings: Iterable<Meaning>): Index {
  const index = new Map<Sym | undefined, TheoremMeaning[]>();
  for (const meaning of meanings) {
    if (meaning.kind !== "theorem" || meaning.guessed || UNUSABLE_CLASSES.has(meaning.ruleClass!)) continue;
    for (const stem of new Set([undefined, ...headsOf(meaning).flat().map(stemOf)])) {
      if (!index.has(stem)) index.set(stem, []);
      index.get(stem)!.push(meaning);
    }
  }
  return index;
}

const offers = new WeakMap<TheoremMeaning, Offer[]>();

function offersOf(meaning: TheoremMeaning, world: BookWorld): Offer[] {
  const functionsFor = (head: Sym): Sym[] => {
    const found = world.meaningOf(head);
    const binary =
      found?.kind === "macro" && !found.aliasOf ? world.packages.intern("ACL2", `BINARY-${head.name}`) : undefined;
    if (binary) return world.meaningOf(binary)?.kind === "function" ? [binary] : [];
    return found?.kind === "function" ? [head] : found?.kind === "macro" && found.aliasOf ? [found.aliasOf] : [];
  };
  if (!offers.has(meaning)) {
    const needs = headsOf(meaning).map((some) => some.flatMap(functionsFor).filter((fn) => !STRUCTURAL.has(fn)));
    offers.set(
      meaning,
      needs.map((each) => ({ name: meaning.name, needs: each })),
    );
  }
  return offers.get(meaning)!;
}

const bookIndexes = new WeakMap<IncludedBook | Outline, Index>();
const includedOffers = new WeakMap<Included, Map<Sym, Offer[]>>();

function fromIncluded(fn: Sym, world: BookWorld): Offer[] {
  const { included } = world.parts;
  if (!includedOffers.has(included)) includedOffers.set(included, new Map());
  const known = includedOffers.get(included)!;
  if (!known.has(fn)) {
    const meanings = included.books().flatMap((book) => {
      if (!bookIndexes.has(book)) bookIndexes.set(book, indexOf(inOrder(book.names.values())));
      return bookIndexes.get(book)!.get(stemOf(fn)) ?? [];
    });
    const isApt = ({ needs }: Offer): boolean => needs.includes(fn) && !needs.every((other) => ARITHMETIC.has(other));
    known.set(fn, meanings.flatMap((meaning) => offersOf(meaning, world)).filter(isApt));
  }
  return known.get(fn)!;
}

function inOrder(meanings: readonly Meaning[]): Meaning[] {
  const theorems = meanings.filter(({ kind }) => kind === "theorem");
  return theorems.sort((first, second) => (first.origin?.rank ?? 0) - (second.origin?.rank ?? 0));
}

/** The lemmas of a world that need a function, the oldest first. Without a function, the book's own that need none. */
export function offersIn(world: BookWorld, outline: Outline, fn: Sym | undefined): Offer[] {
  if (fn && STRUCTURAL.has(fn)) return [];
  if (!bookIndexes.has(outline)) {
    const stated = outline.theorems.flatMap(
      ({ event, step }) => (event.name && step.after.meaningOf(event.name)) ?? [],
    );
    bookIndexes.set(outline, indexOf(stated.filter(({ origin }) => origin && !origin.path)));
  }
  const meanings = bookIndexes.get(outline)!.get(fn && stemOf(fn)) ?? [];
  const own = meanings
    .filter((meaning) => world.parts.own.get(meaning.name) === meaning)
    .flatMap((meaning) => offersOf(meaning, world))
    .filter(({ needs }) => (fn ? needs.includes(fn) : needs.length === 0));
  return fn ? [...fromIncluded(fn, world), ...own] : own;
}
