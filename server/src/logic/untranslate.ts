import { equal } from "./equality";
import { ELLIPSIS, quotedValue } from "./printer";
import { acl2 } from "./standard-packages";
import { isKeyword, keyword, NIL, Sym, T } from "./symbols";
import { IF, isMbe, isCall, lambdaParts, RETURN_LAST } from "./terms";
import { car, cdr, cons, Cons, fromArray, isCallOf, list, nth, quote, toArray, type Value } from "./values";

export interface UntranslateOptions {
  /** Whether only the term's truth matters, as for a hypothesis. */
  readonly iff?: boolean;
  /** The levels below the first that many calls become `...`. */
  readonly maxCalls?: number;
}

const DEFAULT_MAX_CALLS = 20_000;
const MAX_LEVELS = 1000;

/** A term as people write it. Unless it was cut, it translates to a term with the same value. Sharing is kept. */
export function untranslate(
  term: Value,
  { iff = false, maxCalls = DEFAULT_MAX_CALLS }: UntranslateOptions = {},
): Value {
  return new Untranslator().form(term, iff, levelsWithin(term, maxCalls));
}

function subtermsOf(call: Cons): Value[] {
  const args = toArray(call.cdr);
  return call.car instanceof Cons ? [...args, lambdaParts(call.car).body] : args;
}

function levelsWithin(term: Value, calls: number): number {
  let levels = 0;
  for (let level = [term].filter(isCall); level.length > 0 && levels < MAX_LEVELS; levels++) {
    if ((calls -= level.length) < 0) break;
    level = [...new Set(level.flatMap(subtermsOf).filter(isCall))];
  }
  return levels;
}

const [AND, OR, COND, NOT, IMPLIES, IFF] = ["and", "or", "cond", "not", "implies", "iff"].map(acl2);
const [LET, LET_STAR, LIST, LIST_STAR, CONS] = ["let", "let*", "list", "list*", "cons"].map(acl2);
const [MINUS, LESS, AT_MOST, SYNP] = ["-", "<", "<=", "synp"].map(acl2);

function symbolMap(names: Record<string, string>): ReadonlyMap<Value, Sym> {
  return new Map(Object.entries(names).map(([fn, macro]) => [acl2(fn), acl2(macro)]));
}

/** Functions whose macro takes any number of arguments and nests them to the right. */
const CHAINED = symbolMap({
  "binary-+": "+",
  "binary-*": "*",
  "binary-append": "append",
  "binary-logand": "logand",
  "binary-logior": "logior",
  "binary-logxor": "logxor",
  "binary-logeqv": "logeqv",
});

const RENAMED = symbolMap({ "unary--": "-", "unary-/": "/" });
const ACCESSOR = /^C([AD]{1,4})R$/;

class Untranslator {
  private readonly asValue = new Map<Cons, Value>();
  private readonly asTruth = new Map<Cons, Value>();

  form(term: Value, iff: boolean, levels: number): Value {
    if (!isCall(term)) return constantForm(term);
    const known = iff ? this.asTruth : this.asValue;
    if (!known.has(term)) {
      if (levels === 0) return ELLIPSIS;
      known.set(term, this.callForm(term.car, toArray(term.cdr), iff, levels - 1));
    }
    return known.get(term)!;
  }

  private callForm(fn: Value, args: Value[], iff: boolean, levels: number): Value {
    if (fn === IF && args.length === 3) return this.ifForm(args, iff, levels);
    if (fn === SYNP && quotedValue(args[1] ?? NIL) instanceof Cons) return quotedValue(args[1])!;
    const takesTruths = fn === NOT || fn === IMPLIES || fn === IFF;
    const forms = args.map((arg) => this.form(arg, takesTruths, levels));
    if (fn instanceof Cons) return this.letForm(fn, forms, iff, levels);
    if (fn === RETURN_LAST && args.length === 3) return returnLastForm(args, forms);
    return sugared(fn, forms) ?? cons(RENAMED.get(fn) ?? fn, fromArray(forms));
  }

  private ifForm([test, consequent, alternative]: Value[], iff: boolean, levels: number): Value {
    const otherwise = this.form(alternative, iff, levels);
    if (test !== ELLIPSIS && equal(test, consequent)) return chained(OR, this.form(test, iff, levels), otherwise);
    const condition = this.form(test, true, levels);
    const result = this.form(consequent, iff, levels);
    if (otherwise === NIL) return chained(AND, condition, result);
    if (result === T && iff) return chained(OR, condition, otherwise);
    if (isCallOf(COND, otherwise)) return cons(COND, cons(list(condition, result), otherwise.cdr));
    if (!isCallOf(IF, otherwise)) return list(IF, condition, result, otherwise);
    const [, nextCondition, nextResult, last] = toArray(otherwise);
    return list(COND, list(condition, result), list(nextCondition, nextResult), list(T, last));
  }

  private letForm(lambda: Value, forms: Value[], iff: boolean, levels: number): Value {
    const { formals, body } = lambdaParts(lambda);
    const bindings = formals.flatMap((formal, index) => (formal === forms[index] ? [] : [list(formal, forms[index])]));
    const inner = this.form(body, iff, levels);
    if (bindings.length === 0) return inner;
    const isSequential = isCallOf(LET_STAR, inner) || (isCallOf(LET, inner) && cdr(nth(1, inner)) === NIL);
    if (bindings.length > 1 || !isSequential) return list(LET, fromArray(bindings), inner);
    return list(LET_STAR, cons(bindings[0], nth(1, inner)), nth(2, inner));
  }
}

function constantForm(term: Value): Value {
  const value = quotedValue(term);
  if (value === undefined) return term;
  const needsQuote =
    value instanceof Cons || (value instanceof Sym && value !== T && value !== NIL && !isKeyword(value));
  return needsQuote ? term : value;
}

function chained(macro: Sym, first: Value, rest: Value): Value {
  return cons(macro, cons(first, isCallOf(macro, rest) ? rest.cdr : list(rest)));
}

function sugared(fn: Value, forms: Value[]): Value | undefined {
  const [first, second] = forms;
  if (forms.length === 2 && CHAINED.has(fn)) return chained(CHAINED.get(fn)!, first, second);
  if (forms.length === 2 && fn === CONS) return consForm(first, second);
  if (forms.length !== 1) return undefined;
  if (fn === NOT && isCallOf(LESS, first)) return list(AT_MOST, nth(2, first), nth(1, first));
  // The macro would fold (- 5) into a constant.
  if (RENAMED.get(fn) === MINUS && !(first instanceof Cons || first instanceof Sym)) return list(fn, first);
  return accessorForm(fn, first);
}

function consForm(head: Value, tail: Value): Value {
  if (tail === NIL) return list(LIST, head);
  if (isCallOf(LIST, tail)) return cons(LIST, cons(head, tail.cdr));
  if (isCallOf(CONS, tail) || isCallOf(LIST_STAR, tail)) return cons(LIST_STAR, cons(head, tail.cdr));
  return list(CONS, head, tail);
}

function accessorForm(fn: Value, argument: Value): Value | undefined {
  const path = (name: Value): string | undefined =>
    name instanceof Sym && name.packageName === "COMMON-LISP" ? ACCESSOR.exec(name.name)?.[1] : undefined;
  const [outer, inner] = [path(fn), path(car(argument))];
  return outer && inner && inner.length < 4 ? list(acl2(`c${outer}${inner}r`), nth(1, argument)) : undefined;
}

function returnLastForm(args: Value[], [tag, first, last]: Value[]): Value {
  if (isMbe(args)) {
    return first === T ? list(acl2("mbt"), last) : list(acl2("mbe"), keyword("logic"), last, keyword("exec"), first);
  }
  return equal(tag, quote(acl2("progn"))) ? list(acl2("prog2$"), first, last) : list(RETURN_LAST, tag, first, last);
}
