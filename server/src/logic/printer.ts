import { CHARACTER_NAMES } from "../syntax/atoms";
import { fromBytes } from "../syntax/bytes";
import type { Packages } from "./definitions";
import { integerLength } from "./numbers";
import { standardPackages } from "./standard-packages";
import { NIL, QUOTE, Sym, symbol } from "./symbols";
import { Char, Complex, Cons, Ratio, type Integer, type Value } from "./values";

export interface PrintOptions {
  /** By default, the standard packages. */
  readonly packages?: Packages;
  /** Symbols that this package can see are printed with no prefix. By default, RP. */
  readonly packageName?: string;
  /** Longer text is cut, and ends with `...`. By default, 64 KiB. */
  readonly maxLength?: number;
}

export const DEFAULT_MAX_LENGTH = 65_536;

/** Stands for a part that was left out, and is printed as `...`. */
export const ELLIPSIS = symbol("ACL2_INVISIBLE", "...");

/** A value on one line, in lower case, such that ACL2 reads it back. */
export function print(value: Value, options: PrintOptions = {}): string {
  const { maxLength = DEFAULT_MAX_LENGTH } = options;
  const openTails: Value[] = [];
  let text = "";
  let next: Value | undefined = value;
  while (text.length <= maxLength) {
    if (next === undefined) {
      const tail = openTails.pop();
      if (tail === undefined) return text;
      if (tail === NIL) {
        text += ")";
        continue;
      }
      text += tail instanceof Cons ? " " : " . ";
      openTails.push(tail instanceof Cons ? tail.cdr : NIL);
      next = tail instanceof Cons ? tail.car : tail;
    } else if (next instanceof Cons) {
      const quoted = quotedValue(next);
      text += quoted === undefined ? "(" : "'";
      if (quoted === undefined) openTails.push(next.cdr);
      next = quoted ?? next.car;
    } else {
      text += printAtom(next, options);
      next = undefined;
    }
  }
  return `${text.slice(0, maxLength)}...`;
}

/** The `x` of `(quote x)`, or undefined for any other value. */
export function quotedValue(value: Value): Value | undefined {
  if (!(value instanceof Cons) || value.car !== QUOTE) return undefined;
  const rest = value.cdr;
  return rest instanceof Cons && rest.cdr === NIL ? rest.car : undefined;
}

export function printAtom(atom: Exclude<Value, Cons>, options: PrintOptions): string {
  if (atom instanceof Sym) return printSymbol(atom, options);
  if (typeof atom === "string") return `"${fromBytes(atom).replace(/["\\]/g, "\\$&")}"`;
  if (atom instanceof Char) return `#\\${CHARACTER_NAMES.get(atom.code) ?? String.fromCharCode(atom.code)}`;
  if (atom instanceof Ratio) return `${printInteger(atom.numerator)}/${printInteger(atom.denominator)}`;
  if (atom instanceof Complex) return `#c(${printAtom(atom.real, options)} ${printAtom(atom.imaginary, options)})`;
  return printInteger(atom);
}

/** Beyond this, conversion to decimal takes a noticeable time. */
const MAX_DECIMAL_BITS = 2 ** 18;

function printInteger(value: Integer): string {
  return integerLength(value) > MAX_DECIMAL_BITS ? `#x${value.toString(16)}` : String(value);
}

const printedNames = new Map<Sym, string>();

function printSymbol(sym: Sym, { packages = standardPackages, packageName = "RP" }: PrintOptions): string {
  if (sym === ELLIPSIS) return "...";
  let name = printedNames.get(sym);
  if (name === undefined) printedNames.set(sym, (name = printName(sym.name)));
  if (sym.packageName === "KEYWORD") return `:${name}`;
  if (packages.intern(packageName, sym.name) === sym) return name;
  return `${printName(sym.packageName)}::${name}`;
}

const PLAIN_NAME = /^[A-Z0-9!$%&*+\-./<=>?@[\]^_{}~]+$/;
const READS_AS_NO_SYMBOL = /^(\.+|[+-]?(\d+\.?|\d+\/\d+|(\d*\.\d+|\d+\.?)([DEFLS][+-]?\d+)?))$/;

function printName(name: string): string {
  if (PLAIN_NAME.test(name) && !READS_AS_NO_SYMBOL.test(name)) return name.toLowerCase();
  return `|${name.replace(/[|\\]/g, "\\$&")}|`;
}
