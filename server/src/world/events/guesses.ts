import { isKeyword, NIL, Sym } from "../../logic/symbols";
import { car, Cons, list, toArray, type Value } from "../../logic/values";
import { isName, splitOptions, type Options } from "../reading/forms";

/** The names that a form probably defines, by the conventions of its library. */
export interface Guess {
  /** Called like functions, even those that are macros for inline ones. */
  readonly functions: readonly string[];
  readonly others: readonly string[];
}

type Guesser = (name: string, rest: Value[], options: Options) => Guess;

function fieldNames(fields: Value | undefined): string[] {
  const names = toArray(fields ?? NIL).map((field) => (field instanceof Cons ? field.car : field));
  return names.flatMap((name) => (isName(name) ? name.name : []));
}

function fixType(name: string, options: Options): string[] {
  const named = (option: string, usual: string): string => {
    const given = options.get(option);
    return given instanceof Sym && given !== NIL ? given.name : `${name}-${usual}`;
  };
  return [named("pred", "P"), named("fix", "FIX"), named("equiv", "EQUIV"), named("count", "COUNT")];
}

function product(name: string, fields: Value | undefined): Guess {
  return {
    functions: [name, ...fieldNames(fields).map((field) => `${name}->${field}`)],
    others: [`MAKE-${name}`, `CHANGE-${name}`, `PATBIND-${name}`],
  };
}

function together(...guesses: Partial<Guess>[]): Guess {
  return {
    functions: guesses.flatMap((guess) => guess.functions ?? []),
    others: guesses.flatMap((guess) => guess.others ?? []),
  };
}

const record: Guesser = (name, rest, options) =>
  together(
    { functions: fixType(name, options) },
    product(
      name,
      rest.find((item) => item instanceof Cons),
    ),
  );

const sum: Guesser = (name, rest, options) => {
  const products = rest
    .filter((item) => isKeyword(car(item)))
    .map((variant) => {
      const [kind, ...items] = toArray(variant);
      const parts = splitOptions(items);
      return product(
        `${name}-${(kind as Sym).name}`,
        parts.options.get("fields") ?? parts.rest.find((item) => item instanceof Cons),
      );
    });
  return together({ functions: [...fixType(name, options), `${name}-KIND`], others: [`${name}-CASE`] }, ...products);
};

/** The std library's `deflist` and `defalist` name the recognizer and have formals; those of fty name the type. */
const container: Guesser = (name, rest, options) =>
  together({ functions: rest[0] instanceof Cons ? [name] : fixType(name, options) });

const stobj: Guesser = (name, rest) => {
  const ofField = (field: string): string[] => [
    field,
    `${field}P`,
    `${field}I`,
    `${field}-LENGTH`,
    `UPDATE-${field}`,
    `UPDATE-${field}I`,
    `RESIZE-${field}`,
  ];
  return {
    functions: [`${name}P`, `CREATE-${name}`, ...rest.flatMap((field) => fieldNames(list(field))).flatMap(ofField)],
    others: [],
  };
};

const plainFunction: Guesser = (name) => ({ functions: [name], others: [] });

const GUESSERS: ReadonlyMap<string, Guesser> = new Map(
  Object.entries({
    "DEFPROD DEFAGGREGATE DEFBITSTRUCT": record,
    "DEFTAGSUM DEFFLEXSUM": sum,
    "DEFLIST DEFALIST DEFOPTION DEFTRANSSUM DEFSET DEFOMAP DEFENUM": container,
    DEFSTOBJ: stobj,
    "DEFUN DEFUND DEFPROJECTION DEFMAPAPPEND DEFINE-SK": plainFunction,
  }).flatMap(([words, guesser]) => words.split(" ").map((word) => [word, guesser] as const)),
);

/** For `(word name ...rest)`. */
export function guessFor(word: string, name: Sym, args: readonly Value[]): Guess {
  const { options, rest } = splitOptions(args);
  const guess = GUESSERS.get(word)?.(name.name, rest.slice(1), options) ?? { functions: [], others: [] };
  return guess.functions.includes(name.name) ? guess : together(guess, { others: [name.name] });
}
