import { BUILTINS } from "../../logic/builtins";
import { equal } from "../../logic/equality";
import { T, type Sym } from "../../logic/symbols";
import { acl2 } from "../../logic/standard-packages";
import { lambdaParts } from "../../logic/terms";
import { car, cdr, Cons, fromArray, list, quote, type Value } from "../../logic/values";
import type { BookWorld, Change } from "./book-world";
import { recordedNamesOf } from "../built-in/recorded";
import { symbolsIn } from "../reading/forms";
import type { Library } from "../including/library";
import type { Meaning } from "../world";

// One name has one meaning. Every definer, in the book at hand and in those that it includes, is judged here.

/**
 * What a new meaning does to a name:
 * - `fresh`: it is defined.
 * - `shadows`: it is defined, and may have another meaning too: in RP-Rewriter's books, which are not included so far,
 *   or from a form that we could not expand.
 * - `redundant`: nothing, since it means that already.
 * - `doubtful`: nothing, and we cannot tell whether ACL2 finds it redundant.
 * - `conflict`: nothing, and ACL2 refuses it.
 */
export type Novelty = "fresh" | "shadows" | "redundant" | "doubtful" | "conflict";

export type Likeness = "same" | "different" | "unknown";

const OWN_NAME = acl2("__function__");

const NOVELTIES = { same: "redundant", different: "conflict", unknown: "doubtful" } as const;

export function noveltyOf(meaning: Meaning, current: Meaning | undefined, world: BookWorld, library: Library): Novelty {
  const old = current?.contests ?? current;
  if (!old) return "fresh";
  // Terms may call a guessed function already, and they must not come to call this one.
  if (old.guessed) return old.kind === "function" && !meaning.guessed && !meaning.imported ? "shadows" : "fresh";
  if (meaning.guessed) return "redundant";
  if (world.parts.builtIns.meaningOf(old.name) === old) return noveltyOverBuiltIn(meaning, old, world, library);
  if (isPromotion(old, meaning)) return "fresh";
  const likeness = likenessOf(old, meaning);
  // The same text may have been read as other symbols.
  if (likeness === "different" && world.settings.doubtfulPackage) return "doubtful";
  return likeness === "same" && hasOtherGuard(old, meaning) ? "conflict" : NOVELTIES[likeness];
}

function noveltyOverBuiltIn(meaning: Meaning, old: Meaning, world: BookWorld, library: Library): Novelty {
  const record = recordedNamesOf(world.release).recordOf(meaning.name);
  if (!record) return isUsedByBuiltIns(meaning.name) ? "shadows" : "fresh";
  if (record.book !== undefined && !world.settings.rpLoaded) return "shadows";
  if (shapeOf(old) !== shapeOf(meaning)) return "conflict";
  if (likenessOf(old, meaning) === "same") return "redundant";
  // The prelude has its own wording, so only the name's own book can settle it.
  const path = record.book && library.host.resolve(record.book, undefined, "SYSTEM");
  const original = path && !library.cycleTo(path) ? library.bookAt(path)?.names.get(meaning.name) : undefined;
  return original && !original.guessed ? NOVELTIES[likenessOf(original, meaning)] : "doubtful";
}

/** Whether a built-in name from a library, which a book is free to define, has been used with its built-in meaning. */
export function wasUsedAsBuiltIn(meaning: Meaning, world: BookWorld, library: Library): boolean {
  const { name } = meaning;
  const { own, included, builtIns } = world.parts;
  const builtIn = builtIns.meaningOf(name);
  if (builtIn?.kind !== "function" || world.meaningOf(name) !== builtIn) return false;
  const theirs = included.books().flatMap((book) => (library.isSystemBook(book.path) ? [] : [...book.names.values()]));
  // The new definition may call itself, but not through other built-in functions.
  const reached = new Set([
    ...[...own.values(), ...theirs].flatMap(calleesOf),
    ...calleesOf(meaning).filter((fn) => fn !== name),
  ]);
  for (const fn of reached) {
    const callee = recordedNamesOf(world.release).recordOf(fn) ? undefined : builtIns.meaningOf(fn);
    if (callee && callee === world.meaningOf(fn)) for (const next of calleesOf(callee)) reached.add(next);
  }
  return reached.has(name);
}

/** And perhaps other symbols. */
function calleesOf(meaning: Meaning): Sym[] {
  const formula = meaning.kind === "function" || meaning.kind === "theorem" ? meaning.formula : undefined;
  return formula === undefined ? [] : [...symbolsIn(formula)];
}

export function doubtingEarlierUses(meaning: Meaning, library: Library): Change {
  return (world) => (wasUsedAsBuiltIn(meaning, world, library) ? world.withAmbiguity(meaning.name) : world);
}

/** Built-in functions find these by name, so another meaning for one would change theirs. */
function isUsedByBuiltIns(name: Sym): boolean {
  return BUILTINS.has(name) || name.name.includes("PRELUDE-");
}

/** A program-mode function may be defined again in logic mode. */
export function isPromotion(old: Meaning, meaning: Meaning): boolean {
  if (old.kind !== "function" || meaning.kind !== "function") return false;
  const isLater = old.definition.mode === "program" && meaning.definition.mode === "logic";
  return isLater && likenessOf(old, meaning) !== "different";
}

/** A redundant definition has the same guard, or none. */
function hasOtherGuard(old: Meaning, meaning: Meaning): boolean {
  if (old.kind !== "function" || meaning.kind !== "function" || old.imported) return false;
  const { guard } = meaning.definition;
  return !equal(guard, quote(T)) && !equal(guard, old.definition.guard);
}

/** Of two meanings of one name, neither of them a guess. */
export function likenessOf(left: Meaning, right: Meaning): Likeness {
  if (left === right) return "same";
  if (shapeOf(left) !== shapeOf(right)) return "different";
  // We do not know how the macro of a `define` is worded.
  if (left.kind === "macro" && right.kind === "macro" && (left.body === undefined) !== (right.body === undefined))
    return "unknown";
  const [first, second] = [essenceOf(left), essenceOf(right)];
  if (first !== undefined && second !== undefined) {
    // ACL2's translation of a text may differ from ours.
    if (equal(first, second)) return "same";
    return left.imported || right.imported || differOnlyInOwnName(left, right) ? "unknown" : "different";
  }
  if (left.wording === undefined || right.wording === undefined) return "unknown";
  if (equal(left.wording, right.wording)) return "same";
  // A `defstub` or a `defun-sk` is an `encapsulate`, which a library may repeat as ACL2 expands it.
  if ([left, right].some(({ word, origin }) => word === "encapsulate" && origin?.path !== undefined)) return "unknown";
  return isConstrained(left) && isConstrained(right) && left.word !== right.word ? "different" : "unknown";
}

/** Whether a `define` binds `__function__` depends on a setting that may have been local, and so hidden from us. */
function differOnlyInOwnName(left: Meaning, right: Meaning): boolean {
  if (left.kind !== "function" || right.kind !== "function") return false;
  const [first, second] = [left, right].map(({ formals, definition: { body } }) => {
    const lambda = car(body!) instanceof Cons ? lambdaParts(car(body!)) : undefined;
    const bindsOwnName = lambda?.formals[0] === OWN_NAME && equal(cdr(cdr(body!)), fromArray(lambda.formals.slice(1)));
    return list(fromArray(formals), bindsOwnName && !symbolsIn(lambda.body).has(OWN_NAME) ? lambda.body : body!);
  });
  return equal(first, second);
}

function shapeOf(meaning: Meaning): string | number {
  return meaning.kind === "function" ? meaning.formals.length : meaning.kind;
}

function isConstrained(meaning: Meaning): boolean {
  return meaning.kind === "function" && !meaning.opaque && meaning.definition.body === undefined;
}

/** Undefined when it is not known, or when only axioms say what the name means. */
function essenceOf(meaning: Meaning): Value | undefined {
  switch (meaning.kind) {
    case "function": {
      const { formals, body } = meaning.definition;
      return body === undefined ? undefined : list(fromArray(formals), body);
    }
    case "macro": {
      const body = meaning.body ?? meaning.aliasOf;
      return body === undefined ? undefined : list(meaning.parameters, body);
    }
    case "constant":
      return meaning.value;
    case "theorem":
      return meaning.formula;
    case "unknown":
      return undefined;
  }
}

/**
 * The name keeps its meaning in all that was said of it so far. Whatever mentions it from here on is not checked, since
 * its author may have meant the other one.
 */
export function contesting(old: Meaning): Change {
  const contested = old.contests ? old : (Object.create(old, { contests: { value: old } }) as Meaning);
  return (world) => world.withMeaning(contested);
}
