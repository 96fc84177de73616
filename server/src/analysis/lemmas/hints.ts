import { isKeyword, keyword, NIL, Sym } from "../../logic/symbols";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import type { Hints } from "../../prover/background";
import type { BookWorld } from "../../world/model/book-world";
import { call, isName, type Options, splitOptions } from "../../world/reading/forms";
import { readSwitches, stemOf } from "../../world/model/theories";
import { lazyTerm } from "../../world/translation/translate";
import { acl2 } from "../../logic/standard-packages";

/**
 * Reads what a theorem's hints say. Our subgoals are not ACL2's, so a hint for any of them counts for the whole proof.
 * What cannot be read is passed over. The `defrule` family takes the keywords of a hint as options of its own.
 */
export function readHints(options: Options | undefined, world: BookWorld): Hints {
  const given = toArray(options?.get("hints") ?? NIL).map(keywordsOf);
  const all = (key: string): Value[] => [options, ...given].flatMap((hint) => hint?.get(key) ?? []);
  const term = (form: Value): Value[] => [lazyTerm(form, world)()].filter((each) => each !== undefined);
  const listed = (value: Value): Value[] => (value instanceof Cons ? toArray(value) : [value]);
  const theories = [
    ...all("in-theory"),
    ...["enable", "disable"].flatMap((word) => all(word).map((names) => call(acl2(word), ...listed(names)))),
  ];
  const switches = new Map(theories.flatMap(readSwitches).map(([name, isOn]) => [stemOf(name), isOn]));
  return {
    uses: all("use")
      .concat(all("by"))
      .flatMap((value) => (isKeyword(car(value)) ? [value] : listed(value)))
      .flatMap((instance) => readUse(instance, term, world)),
    inductions: all("induct").flatMap(term),
    cases: all("cases").flatMap(toArray).flatMap(term),
    expansions: all("expand")
      .flatMap((value) => (car(value) instanceof Sym ? [value] : toArray(value)))
      .flatMap((form) => {
        const isFree = car(form) === keyword("free");
        const free = isFree ? toArray(nth(1, form)).filter(isName) : [];
        return term(isFree ? nth(2, form) : form).map((each) => ({ call: each, free }));
      }),
    switchOf: (name) => switches.get(stemOf(name)),
  };
}

/** Of `("Goal" :key value ...)`, or of a computed hint that ends in a quoted list of keywords. */
function keywordsOf(hint: Value): Options | undefined {
  if (typeof car(hint) === "string") return splitOptions(toArray(cdr(hint))).options;
  if (isKeyword(car(hint))) return splitOptions(toArray(hint)).options;
  const last = toArray(hint).at(-1);
  return last instanceof Cons ? keywordsOf(last) : undefined;
}

function readUse(instance: Value, term: (form: Value) => Value[], world: BookWorld): Hints["uses"] {
  if (car(instance) === keyword("instance")) {
    const pairs = toArray(cdr(cdr(instance))).filter((pair) => pair instanceof Cons && isName(pair.car));
    const bindings = new Map(pairs.flatMap((pair) => term(nth(1, pair)).map((value) => [car(pair) as Sym, value])));
    return readUse(nth(1, instance), term, world).map(({ name }) => ({ name, bindings }));
  }
  const isRune = isKeyword(car(instance)) && car(instance) !== keyword("functional-instance");
  const name = isRune ? nth(1, instance) : instance;
  if (!isName(name)) return [];
  const meaning = world.meaningOf(name);
  return [{ name: (meaning?.kind === "macro" && meaning.aliasOf) || name, bindings: new Map() }];
}
