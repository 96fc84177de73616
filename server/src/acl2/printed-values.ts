import { makeComplex, makeRational } from "../logic/numbers";
import { standardPackages } from "../logic/standard-packages";
import { NIL, type Sym, symbol } from "../logic/symbols";
import { Char, fromArray, type Rational, toArray, toInteger, type Value } from "../logic/values";

// What `prin1` prints in package ACL2. Every symbol that ACL2 cannot see has its home package before it.
const TOKEN = /\s*([()]|#C\(|"(?:[^"\\]+|\\[^])*"|#\\[^][^\s()]*|(?:[^\s()|\\]+|\\[^]|\|(?:[^|\\]+|\\[^])*\|)+)/y;
const QUALIFIED = /^((?:[^:|\\]|\\[^]|\|(?:[^|\\]|\\[^])*\|)*)::?([^]*)$/;
const RATIONAL = /^(-?\d+)(?:\/(\d+))?$/;
/** GCL's own name for the package that ACL2 calls COMMON-LISP. */
const PACKAGE_ALIASES: Record<string, string> = { "": "KEYWORD", LISP: "COMMON-LISP" };

interface OpenList {
  readonly items: Value[];
  readonly isComplex: boolean;
  isDotted: boolean;
}

const symbolsByText = new Map<string, Sym>();

/** @param characters how this Lisp prints each character, by code */
export function parsePrinted(text: string, characters: readonly string[]): Value {
  const open: OpenList[] = [];
  TOKEN.lastIndex = 0;
  for (;;) {
    const token = TOKEN.exec(text)?.[1];
    if (token === undefined) throw new Error(`ACL2 printed something that cannot be read: ${text.slice(0, 200)}`);
    if (token === "(" || token === "#C(") {
      open.push({ items: [], isComplex: token !== "(", isDotted: false });
    } else if (token === ".") {
      open.at(-1)!.isDotted = true;
    } else {
      const value = token === ")" ? close(open.pop()!) : atom(token, characters);
      if (open.length === 0) return value;
      open.at(-1)!.items.push(value);
    }
  }
}

export function parseStrings(text: string): string[] {
  return toArray(parsePrinted(text, [])) as string[];
}

function close({ items, isComplex, isDotted }: OpenList): Value {
  if (isComplex) return makeComplex(items[0] as Rational, items[1] as Rational);
  const tail = isDotted ? items.pop()! : NIL;
  return fromArray(items, tail);
}

function atom(token: string, characters: readonly string[]): Value {
  const known = symbolsByText.get(token);
  if (known) return known;
  if (token[0] === '"') return token.slice(1, -1).replace(/\\([^])/g, "$1");
  if (token.startsWith("#\\")) return Char.of(characters.indexOf(token));
  const [, numerator, denominator] = RATIONAL.exec(token) ?? [];
  if (denominator) return makeRational(BigInt(numerator), BigInt(denominator));
  if (numerator) return toInteger(BigInt(numerator));
  symbolsByText.set(token, symbolOf(token));
  return symbolsByText.get(token)!;
}

function symbolOf(token: string): Sym {
  const [, prefix, name] = QUALIFIED.exec(token) ?? [];
  if (prefix === undefined) return standardPackages.intern("ACL2", unescape(token))!;
  return symbol(PACKAGE_ALIASES[prefix] ?? unescape(prefix), unescape(name));
}

function unescape(name: string): string {
  return name.replace(/\\([^])|\|/g, "$1");
}

export function lispString(bytes: string): string {
  return `"${bytes.replace(/["\\]/g, "\\$&")}"`;
}
