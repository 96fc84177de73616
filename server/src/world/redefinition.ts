import { BUILTINS } from "../logic/builtins";
import { equal } from "../logic/equality";
import type { Sym } from "../logic/symbols";
import { fromArray, list, type Value } from "../logic/values";
import type { BookWorld } from "./book-world";
import { recordedNamesOf } from "./built-in/recorded";
import type { Meaning } from "./world";

/**
 * What a new meaning does to a name:
 * - `fresh`: it is defined.
 * - `shadows`: it is defined, and RP-Rewriter's books, which are not included so far, define it too.
 * - `redundant`: nothing, since it means that already.
 * - `doubtful`: nothing; whether ACL2 finds it redundant cannot be told from our own wording of the built-in.
 * - `conflict`: nothing, and ACL2 refuses it.
 */
export type Novelty = "fresh" | "shadows" | "redundant" | "doubtful" | "conflict";

export function noveltyOf(meaning: Meaning, old: Meaning | undefined, world: BookWorld): Novelty {
  if (!old || old.guessed) return "fresh";
  if (meaning.guessed) return "redundant";
  if (!isBuiltIn(old, world))
    return isPromotion(old, meaning) ? "fresh" : differ(old, meaning) ? "conflict" : "redundant";
  const record = recordedNamesOf(world.release).recordOf(meaning.name);
  if (!record) return isUsedByBuiltIns(meaning.name) ? "shadows" : "fresh";
  if (record.book !== undefined && !world.settings.rpLoaded) return "shadows";
  if (shapeOf(old) !== shapeOf(meaning)) return "conflict";
  return differ(old, meaning) ? "doubtful" : "redundant";
}

/** Built-in functions find these by name, so another meaning for one would change theirs. */
function isUsedByBuiltIns(name: Sym): boolean {
  return BUILTINS.has(name) || name.name.includes("PRELUDE-");
}

function isBuiltIn(meaning: Meaning, world: BookWorld): boolean {
  return world.parts.builtIns.meaningOf(meaning.name) === meaning;
}

/** A program-mode function may be defined again in logic mode. */
function isPromotion(old: Meaning, meaning: Meaning): boolean {
  if (old.kind !== "function" || meaning.kind !== "function") return false;
  return old.definition.mode === "program" && meaning.definition.mode === "logic" && !differ(old, meaning);
}

/** Whether two meanings are known to be different. */
export function differ(left: Meaning, right: Meaning): boolean {
  if (left.guessed || right.guessed) return false;
  if (shapeOf(left) !== shapeOf(right)) return true;
  if (left.imported || right.imported) return false;
  const [first, second] = [essenceOf(left), essenceOf(right)];
  return first !== undefined && second !== undefined && !equal(first, second);
}

function shapeOf(meaning: Meaning): string | number {
  return meaning.kind === "function" ? meaning.formals.length : meaning.kind;
}

/** Undefined when it is not known. */
function essenceOf(meaning: Meaning): Value | undefined {
  switch (meaning.kind) {
    case "function": {
      const { formals, body, bodyUnknown } = meaning.definition;
      return bodyUnknown ? undefined : body === undefined ? formals.length : list(fromArray(formals), body);
    }
    case "macro":
      return meaning.body === undefined ? undefined : list(meaning.parameters, meaning.body);
    case "constant":
      return meaning.value;
    case "theorem":
      return meaning.formula;
    case "unknown":
      return undefined;
  }
}
