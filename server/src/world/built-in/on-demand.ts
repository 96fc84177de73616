import type { Meaning } from "../world";

const FULL = Symbol("full");

const PROTOTYPE: object = Object.defineProperties(
  {},
  Object.fromEntries(
    [
      "doc",
      "formals",
      "definition",
      "opaque",
      "formula",
      "ruleClass",
      "triggers",
      "parameters",
      "aliasOf",
      "body",
      "expand",
      "value",
    ].map((key) => [
      key,
      {
        get(this: { [FULL]: () => Meaning }): unknown {
          return Reflect.get(this[FULL](), key);
        },
      },
    ]),
  ),
);

/** A built-in meaning of which only `known` is at hand. `full` is called when anything else is asked for. */
export function onDemand(known: Pick<Meaning, "name" | "kind" | "word">, full: () => Meaning): Meaning {
  return Object.setPrototypeOf({ ...known, [FULL]: full }, PROTOTYPE) as Meaning;
}
