import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { BookWorld } from "../model/book-world";
import { lazy } from "../lazy";
import type { LazyTerm } from "../model/meanings";
import { asFault, type Fault } from "../faults";
import { Translator } from "./translator";
import type { Meaning, World } from "../world";

export interface Translation {
  /** Absent when there are faults. */
  readonly term: Value | undefined;
  readonly faults: readonly Fault[];
  readonly names: ReadonlyMap<Sym, Meaning | undefined>;
}

export function runTranslator(translator: Translator, form: Value): Translation {
  const { faults, names } = translator;
  try {
    const term = translator.term(form);
    return { term: faults.length === 0 ? term : undefined, faults, names };
  } catch (error) {
    return { term: undefined, faults: [asFault(error)], names };
  }
}

/** The term that ACL2 makes of a form. Throws the first `Fault`. */
export function translateTerm(form: Value, world: World): Value {
  const { term, faults } = runTranslator(new Translator(world), form);
  if (term === undefined) throw faults[0];
  return term;
}

export function worldWith(world: BookWorld, meanings: readonly Meaning[] = []): BookWorld {
  return meanings.reduce((extended, meaning) => extended.withMeaning(meaning), world);
}

/** Translates on first use and reports nothing. `recursive` is what is being defined with the form. */
export function lazyTerm(form: Value, world: BookWorld, recursive?: readonly Meaning[]): LazyTerm {
  return lazy(() => runTranslator(new Translator(worldWith(world, recursive)), form).term);
}
