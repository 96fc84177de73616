import { isAscii } from "../../syntax/bytes";
import { EvaluationError, limitError } from "../evaluation-error";
import { MAX_STRING_LENGTH, STEPS_PER_CONS, type Code, type Machine } from "../machine";
import { compareSymbols } from "../order";
import { acl2 } from "../standard-packages";
import { fromBoolean, NIL, Sym, symbol } from "../symbols";
import { Char, cons, toArray, type Value } from "../values";
import { nfix } from "./arithmetic";
import { buildList, listLength } from "./lists";

const LIST = acl2("list");
const CHARACTER_COUNT = 256;
/** Symbols are never freed. */
const STEPS_PER_SYMBOL = 100;

function textOf(value: Value): string {
  return typeof value === "string" ? value : "";
}

function codeOf(value: Value): number {
  return value instanceof Char ? value.code : 0;
}

function coerce(machine: Machine, value: Value, type: Value): Value {
  if (type !== LIST) {
    const characters = toArray(value).map((element) => String.fromCharCode(codeOf(element)));
    machine.spend(characters.length);
    return characters.join("");
  }
  const text = textOf(value);
  machine.spend(text.length * STEPS_PER_CONS);
  let characters: Value = NIL;
  for (let index = text.length - 1; index >= 0; index--) characters = cons(Char.of(text.charCodeAt(index)), characters);
  return characters;
}

function appendStrings(machine: Machine, front: Value, back: Value): string {
  const length = textOf(front).length + textOf(back).length;
  if (length > MAX_STRING_LENGTH) throw limitError(`A string would have more than ${MAX_STRING_LENGTH} characters.`);
  machine.spend(length >> 3);
  return textOf(front) + textOf(back);
}

function characterAt(text: string, index: Value): Value {
  const position = nfix(index);
  return position < text.length ? Char.of(text.charCodeAt(position as number)) : NIL;
}

/** Each Lisp has its own idea of the letter case of other bytes, so we do not say what such a name is. */
function asciiName(fn: string, name: string): string {
  if (isAscii(name)) return name;
  throw new EvaluationError("unknown", acl2(fn), "Only ACL2 can spell out a symbol whose name is not ASCII.");
}

function internBeside(machine: Machine, name: Value, neighbour: Value): Value {
  if (typeof name !== "string" || !(neighbour instanceof Sym)) return NIL;
  machine.spend(STEPS_PER_SYMBOL + asciiName("intern-in-package-of-symbol", name).length);
  return machine.definitions.packages.intern(neighbour.packageName, name) ?? symbol(neighbour.packageName, name);
}

function unknownPackage(fn: string, name: string): never {
  throw new EvaluationError("undefined", acl2(fn), `There is no package named "${name}".`);
}

function packageWitness({ definitions }: Machine, name: Value): Value {
  const packageName = typeof name === "string" ? name : "ACL2";
  return definitions.packages.intern(packageName, "ACL2-PKG-WITNESS") ?? unknownPackage("pkg-witness", packageName);
}

function packageImports(machine: Machine, name: Value): Value {
  if (typeof name !== "string") return NIL;
  // ACL2 sorts the imports of every package but its own.
  if (name === "ACL2") throw new EvaluationError("unknown", acl2("pkg-imports"), "Only ACL2 knows the order of these.");
  const imports = machine.definitions.packages.importsOf(name) ?? unknownPackage("pkg-imports", name);
  return buildList(machine, imports.toSorted(compareSymbols));
}

export const TEXT: Record<string, Code> = {
  characterp: (_, x) => fromBoolean(x instanceof Char),
  "char-code": (_, x) => codeOf(x),
  "code-char": (_, x) => Char.of(typeof x === "number" && x > 0 && x < CHARACTER_COUNT ? x : 0),
  stringp: (_, x) => fromBoolean(typeof x === "string"),
  coerce,
  "string-append": appendStrings,
  char: (_, text, index) => characterAt(textOf(text), index),
  length: (machine, x) => (typeof x === "string" ? x.length : listLength(machine, x)),
  symbolp: (_, x) => fromBoolean(x instanceof Sym),
  "symbol-name": (_, x) => (x instanceof Sym ? asciiName("symbol-name", x.name) : ""),
  "symbol-package-name": (_, x) => (x instanceof Sym ? x.packageName : ""),
  "intern-in-package-of-symbol": internBeside,
  "pkg-witness": packageWitness,
  "pkg-imports": packageImports,
};
