import type { Packages } from "../../logic/definitions";
import { makeComplex, makeRational } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, symbol } from "../../logic/symbols";
import { CONS, LAMBDA } from "../../logic/terms";
import { Char, Cons, cons, isCallOf, nth, quote, type Rational, type Value } from "../../logic/values";
import { fitsInBytes, isAscii, toBytes } from "../../syntax/bytes";
import type { ListNode, RationalNode, Span, StringNode, SymbolNode, SyntaxNode } from "../../syntax/tree";
import type { BookEncoding } from "../including/book-host";
import { Fault } from "../faults";
import { call } from "./forms";

// No book can spell these, since their package is not defined.
const UNQUOTE = symbol("", "UNQUOTE");
const SPLICE = symbol("", "SPLICE");

/** What reading needs beyond the text. */
export interface ReadingScope {
  readonly packages: Packages;
  /** Of the file that the text is from. By default it is UTF-8. It is asked only about text beyond ASCII. */
  encoding?(): BookEncoding;
  /** Called for a character that is several bytes in the file, and for a string that the file's encoding cannot hold. */
  misencoded?(node: SyntaxNode): void;
  /** The value of `#.name`. */
  constant(name: Value, span: Span): Value;
  /** Called for a package that is not defined; its symbols are then read as if it imported nothing. */
  unknownPackage(name: string, span: Span): void;
  /** Called for each `#d` literal. */
  double?(span: Span): void;
  /** The lists that were read since the first `#1#`, by their items. */
  shared?: WeakMap<object, Value>;
}

/** Undefined when the symbol's package is not defined. */
export function symbolOf(node: SymbolNode, packageName: string, packages: Packages): Sym | undefined {
  return packages.intern(node.packageName ?? packageName, node.name);
}

/** The Lisp value that a syntax node denotes. Backquotes become the calls of `cons` and `append` that ACL2 makes. */
export function valueOf(node: SyntaxNode, packageName: string, scope: ReadingScope): Value {
  switch (node.kind) {
    case "list":
      return scope.shared || isReference(node)
        ? sharedList(node, packageName, scope)
        : listOf(node, packageName, scope);
    case "symbol": {
      const known = symbolOf(node, packageName, scope.packages);
      if (!known) scope.unknownPackage(node.packageName ?? packageName, node);
      return known ?? symbol(node.packageName ?? packageName, node.name);
    }
    case "rational":
      if (node.isDouble) scope.double?.(node);
      return rationalOf(node);
    case "complex":
      return makeComplex(rationalOf(node.real), rationalOf(node.imaginary));
    case "character":
      if (node.code > 127 && scope.encoding?.() !== "latin1") scope.misencoded?.(node);
      return Char.of(node.code);
    case "string":
      return stringOf(node, scope);
    case "quote":
      return quote(valueOf(node.operand, packageName, scope));
    case "backquote":
      return backquote(valueOf(node.operand, packageName, scope), node);
    case "unquote":
      return call(UNQUOTE, valueOf(node.operand, packageName, scope));
    case "splice":
      return call(SPLICE, valueOf(node.operand, packageName, scope));
    case "constant":
      return scope.constant(valueOf(node.operand, packageName, scope), node);
    case "in-package":
      return valueOf(node.operand, node.packageName, scope);
  }
}

function stringOf(node: StringNode, scope: ReadingScope): string {
  const text = node.verbatim ?? node.text;
  if (isAscii(text) || scope.encoding?.() !== "latin1") return toBytes(text);
  if (fitsInBytes(text)) return text;
  scope.misencoded?.(node);
  return toBytes(text);
}

function listOf({ items, tail }: ListNode, packageName: string, scope: ReadingScope): Value {
  let list = tail ? valueOf(tail, packageName, scope) : NIL;
  for (let index = items.length - 1; index >= 0; index--) list = cons(valueOf(items[index], packageName, scope), list);
  return list;
}

/** `#1#` has the items of the list that `#1=` labels, which lie before it. */
function isReference({ items, start }: ListNode): boolean {
  return items.length > 0 && items[0].start < start;
}

function sharedList(node: ListNode, packageName: string, scope: ReadingScope): Value {
  const shared = (scope.shared ??= new WeakMap());
  if (!shared.has(node.items)) shared.set(node.items, listOf(node, packageName, scope));
  return shared.get(node.items)!;
}

function rationalOf(node: RationalNode): Rational {
  return makeRational(node.numerator, node.denominator);
}

const APPEND = acl2("append");

/** The very form that ACL2 makes, since a certificate holds its checksum. */
function backquote(template: Value, span: Span): Value {
  return filled(template, span, true) ?? quote(template);
}

/** Undefined for a template that can be quoted as it is. ACL2 quotes no whole `lambda`, but it may quote a tail. */
function filled(template: Value, span: Span, isWhole: boolean): Value | undefined {
  if (!(template instanceof Cons)) return undefined;
  if (template.car === UNQUOTE) return nth(1, template);
  if (template.car === SPLICE) throw new Fault("syntax", "`,@` needs a list around it to splice into.", { span });
  const rest = filled(template.cdr, span, false);
  if (isCallOf(SPLICE, template.car)) {
    const spliced = nth(1, template.car);
    return template.cdr === NIL ? spliced : call(APPEND, spliced, rest ?? quote(template.cdr));
  }
  const first = filled(template.car, span, true);
  if (first === undefined && rest === undefined && !(isWhole && template.car === LAMBDA)) return undefined;
  return call(CONS, first ?? quote(template.car), rest ?? quote(template.cdr));
}
