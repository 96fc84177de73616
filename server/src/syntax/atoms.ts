import { readNumeral } from "./numerals";
import { excerpt, Unreadable } from "./problems";
import type { CharacterNode, RationalNode, StringNode, SymbolNode } from "./tree";

/** By code. */
export const CHARACTER_NAMES: ReadonlyMap<number, string> = new Map([
  [9, "Tab"],
  [10, "Newline"],
  [12, "Page"],
  [13, "Return"],
  [32, "Space"],
  [127, "Rubout"],
]);
const CODES_BY_NAME = new Map([...CHARACTER_NAMES].map(([code, name]) => [name.toUpperCase(), code]));

const DIGIT_ZERO = 48;

/** An escaped character, a bar, a run of colons, or a run of plain text. */
const SYMBOL_PIECE = /\\[^]|\||:+|[^\\|:]+/g;
/** A symbol that needs nothing but upper case: most of every book. */
const PLAIN_SYMBOL = /^[a-zA-Z*<=>&][!-9;-[\]-{}~]*$/;
/** The same after `package::`, or after the colon of a keyword. */
const PREFIXED_SYMBOL = /^(?:([a-zA-Z][\w-]*):)?:([!-9;-[\]-{}~]+)$/;

export function symbolNode(name: string, packageName: string | undefined, start: number, end: number): SymbolNode {
  return { kind: "symbol", start, end, name, packageName };
}

/** Only ASCII letters change, since ACL2 sees any other as bytes. */
function upcase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Of up to 15 digits, and so exact as a double. Such numbers are most of a generated netlist. */
function smallNatural(word: string): number | undefined {
  let value = 0;
  for (let index = 0; index < word.length; index++) {
    const digit = word.charCodeAt(index) - DIGIT_ZERO;
    if (digit < 0 || digit > 9 || index === 15) return undefined;
    value = 10 * value + digit;
  }
  return value;
}

export function readWord(word: string, start: number, end: number): SymbolNode | RationalNode | Unreadable {
  const natural = smallNatural(word);
  if (natural !== undefined) return { kind: "rational", start, end, numerator: BigInt(natural), denominator: 1n };
  if (PLAIN_SYMBOL.test(word)) return symbolNode(word.toUpperCase(), undefined, start, end);
  const prefixed = PREFIXED_SYMBOL.exec(word);
  if (prefixed) return symbolNode(prefixed[2].toUpperCase(), prefixed[1]?.toUpperCase() ?? "KEYWORD", start, end);
  const number = readNumeral(word);
  if (number instanceof Unreadable) return number;
  if (number) return { kind: "rational", start, end, ...number };
  if (word[0] === "#") return unknownDispatch(word);
  if (/^\.+$/.test(word)) return new Unreadable(`A symbol cannot be only dots. Write |${excerpt(word)}| for one.`);
  return readSymbol(word, start, end);
}

function unknownDispatch(word: string): Unreadable {
  if (word.startsWith("#:")) return new Unreadable("ACL2 has no uninterned symbols. Remove the #.");
  if (word.startsWith("#*")) return new Unreadable("ACL2 has no bit vectors. Write #b for a number in binary.");
  if (word.startsWith("#{")) return new Unreadable('A raw string is written #{"""like this"""}.');
  if (/^#c$/i.test(word)) return new Unreadable("A complex number is written #c(real imaginary).");
  return new Unreadable(`ACL2 has no syntax that starts with ${word.slice(0, 2)}.`);
}

function readSymbol(word: string, start: number, end: number): SymbolNode | Unreadable {
  let packageName: string | undefined;
  let name: string | undefined;
  let inBars = false;
  for (const [piece] of word.matchAll(SYMBOL_PIECE)) {
    if (piece === "|") {
      inBars = !inBars;
      name ??= "";
    } else if (inBars || piece[0] !== ":") {
      name = (name ?? "") + (inBars || piece[0] === "\\" ? unescape(piece) : upcase(piece));
    } else if (packageName === undefined && piece.length <= 2) {
      packageName = name ?? "KEYWORD";
      name = undefined;
    } else {
      return new Unreadable("This symbol has too many colons. Write package::name, or put the name between bars.");
    }
  }
  if (name === undefined) return new Unreadable("A name must follow the colon, with no space between.");
  return symbolNode(name, packageName, start, end);
}

export function readCharacter(token: string, start: number, end: number): CharacterNode | Unreadable {
  const name = token.slice(2);
  const isSingle = name.length <= 2 && [...name].length === 1;
  const code = isSingle ? name.codePointAt(0) : CODES_BY_NAME.get(upcase(name));
  if (code === undefined) {
    return new Unreadable(
      `ACL2 has no character ${excerpt(token)}. The named ones are #\\Space, #\\Tab, #\\Newline, #\\Page, #\\Rubout and #\\Return.`,
    );
  }
  if (code > 255) return new Unreadable(`ACL2's characters have codes below 256, and ${name} has ${code}.`);
  return { kind: "character", start, end, code };
}

export function readString(token: string, start: number, end: number): StringNode {
  return stringNode(unescape(token.slice(1, -1)), start, end);
}

export function readRawString(token: string, start: number, end: number): StringNode {
  const inside = token.slice('#{"""'.length, -'"""}'.length);
  // One backslash keeps a closer inside the string from ending it.
  return stringNode(inside.replace(/"""\\(\\*\})/g, '"""$1'), start, end);
}

function unescape(text: string): string {
  return text.includes("\\") ? text.replace(/\\([^])/g, "$1") : text;
}

function stringNode(text: string, start: number, end: number): StringNode {
  if (!text.includes("\r\n")) return { kind: "string", start, end, text };
  return { kind: "string", start, end, text: text.replaceAll("\r\n", "\n"), verbatim: text };
}
