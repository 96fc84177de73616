import { NIL, type Sym } from "../../logic/symbols";
import { car, Cons, toArray, type Value } from "../../logic/values";
import type { BookWorld } from "../model/book-world";
import { isName, isNamed, splitOptions, symbolsIn } from "../reading/forms";
import type { Signature } from "./signatures";

/**
 * The signatures of the functions that `(defstobj name . args)` makes, by their spellings. We do not model what they
 * compute. A field that holds a table or another stobj is left out.
 */
export function fieldSignatures(name: Sym, args: readonly Value[], world: BookWorld): ReadonlyMap<string, Signature> {
  const { options, rest } = splitOptions(args);
  const signatures = new Map<string, Signature>();
  const add = (spelling: string, ordinaries: number, result?: Sym): void => {
    const inputs = [...new Array<undefined>(ordinaries).fill(undefined), name];
    signatures.set(spelling, { inputs, outputs: () => [result] });
  };
  for (const field of options.has("renaming") ? [] : rest.slice(1)) {
    const [stem, ...more] = field instanceof Cons ? toArray(field) : [field];
    const type = splitOptions(more).options.get("type") ?? NIL;
    const isOdd = (word: Sym): boolean => word.name.endsWith("-TABLE") || world.meaningOf(word)?.kind === "unknown";
    if (!isName(stem) || [...symbolsIn(type)].some(isOdd)) continue;
    const isArray = isNamed(car(type), "ARRAY");
    const accessor = stem.name + (isArray ? "I" : "");
    add(accessor, Number(isArray));
    add(`UPDATE-${accessor}`, Number(isArray) + 1, name);
    if (!isArray) continue;
    add(`${stem.name}-LENGTH`, 0);
    add(`RESIZE-${stem.name}`, 1, name);
  }
  return signatures;
}
