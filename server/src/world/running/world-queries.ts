import { EvaluationError } from "../../logic/evaluation-error";
import type { NativeFunction } from "../../logic/linker";
import { WORLD, STATE } from "../../logic/machine";
import { print } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { fromBoolean, NIL, Sym, T } from "../../logic/symbols";
import { Cons, fromArray, type Value } from "../../logic/values";
import { recordedNamesOf } from "../built-in/recorded";
import type { FunctionMeaning, Meaning, World } from "../world";

// Code that makes a book may ask the world about a name, and put the answer in a definition. So it gets only answers
// that are ACL2's own. Our built-in functions have their own wording, and we do not know whose guards are verified.

function unknown(fn: string, name: Value): never {
  throw new EvaluationError("unknown", acl2(fn), `What ACL2 has on record for ${print(name)} is not known here.`);
}

/** ACL2's world is a long list, of which we have no element. It may be passed on, but not looked into. */
class SealedWorld extends Cons {
  hash = 1;

  get car(): never {
    throw new EvaluationError("unknown", acl2("w"), "The world is not kept as a list here.");
  }

  get cdr(): never {
    return this.car;
  }
}

const SEALED_WORLD = new SealedWorld();

/** Whether a result has the world or the state in it, other than as one of several values. */
export function holdsStandIn(result: Value): boolean {
  if (result === SEALED_WORLD) return true;
  const parts = new Set<Value>();
  let rest = result;
  for (; rest instanceof Cons && rest !== SEALED_WORLD; rest = rest.cdr) if (rest.car !== STATE) parts.add(rest.car);
  for (const part of parts.add(rest)) {
    if (part === SEALED_WORLD || (part === STATE && part !== result)) return true;
    if (part instanceof Cons) parts.add(part.car).add(part.cdr);
  }
  return false;
}

/** The functions that read the world, as such code runs them. `consult` is told of each name. */
export function worldQueries(world: World, consult: (name: Sym) => void): Map<Sym, NativeFunction> {
  /** Undefined when the name surely means nothing. */
  function meaningOf(fn: string, name: Value, isCurrent: boolean): Meaning | undefined {
    if (!isCurrent || !(name instanceof Sym)) return unknown(fn, name);
    consult(name);
    const meaning = world.meaningOf(name);
    if (!meaning) return world.complete ? undefined : unknown(fn, name);
    const record = recordedNamesOf(world.release).recordOf(name);
    const surelyExists = meaning.origin !== undefined || meaning.imported || (record && record.book === undefined);
    return surelyExists && !meaning.guessed && meaning.kind !== "unknown" ? meaning : unknown(fn, name);
  }
  function functionOf(fn: string, name: Value, given: Value): FunctionMeaning | undefined {
    const meaning = meaningOf(fn, name, given === SEALED_WORLD || given === WORLD);
    return meaning?.kind === "function" ? meaning : undefined;
  }
  /** A stub's formals, and the axioms of a `defun-sk`, are in our words too. */
  const isAsWritten = (meaning: Meaning): boolean =>
    (meaning.origin !== undefined || meaning.imported === true) &&
    (meaning.kind !== "function" || meaning.definition.body !== undefined);

  const queries: Record<string, NativeFunction> = {
    w: (given) => (given === STATE ? SEALED_WORLD : unknown("w", NIL)),
    "plist-worldp": (given) => (given === SEALED_WORLD || given === WORLD ? T : unknown("plist-worldp", NIL)),
    "function-symbolp": (name, given) => fromBoolean(functionOf("function-symbolp", name, given) !== undefined),
    arity: (name, given) => functionOf("arity", name, given)?.formals.length ?? NIL,
    logicp: (name, given) => fromBoolean(functionOf("logicp", name, given)?.definition.mode !== "program"),
    fgetprop(name, property, fallback, given) {
      const isKept = property === acl2("formals") || property === acl2("unnormalized-body");
      const meaning = isKept ? functionOf("fgetprop", name, given) : unknown("fgetprop", name);
      if (!meaning) return fallback;
      if (!isAsWritten(meaning)) return unknown("fgetprop", name);
      const { formals, body, mode } = meaning.definition;
      return property === acl2("formals") ? fromArray(formals) : mode === "program" ? fallback : body!;
    },
    "meta-extract-formula"(name, given) {
      const meaning = meaningOf("meta-extract-formula", name, given === STATE);
      return (
        (meaning && isAsWritten(meaning) ? world.formulaOf(meaning.name) : undefined) ??
        unknown("meta-extract-formula", name)
      );
    },
  };
  return new Map(Object.entries(queries).map(([name, query]) => [acl2(name), query]));
}
