import { equal } from "../../logic/equality";
import { ELLIPSIS } from "../../logic/printer";
import { QUOTE, Sym } from "../../logic/symbols";
import { car, cdr, Cons, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { isCall, mapArguments, replaceSubterms } from "../../rewrite/rules/formula-walks";
import { CONS, RP } from "../../rewrite/names";

export type Bindings = Map<Sym, Value>;

/** Where a pattern and a term first differ. */
export interface Mismatch {
  readonly pattern: Value;
  readonly term: Value;
  /** How many calls and constants of the pattern matched before it. */
  readonly matched: number;
}

/** Warnings and explanations pass over a rule with more calls than this. */
export const CALLS_IN_A_RULE = 2000;

/** Terms may be astronomical as trees, so a comparison gives up after this many calls and answers no. */
const CALLS_TO_COMPARE = 20_000;

export function argumentsOf(term: Value): Value[] {
  return isCall(term) ? toArray(term.cdr) : [];
}

/** The calls in a term, breadth first, seen through their wrappers: at most `count` of them. */
export function callsNear(root: Value, count: number): Cons[] {
  const calls = new Set([unwrapped(root)].filter(isCall));
  for (const call of calls) {
    for (const argument of argumentsOf(call).map(unwrapped))
      if (isCall(argument) && calls.size < count) calls.add(argument);
  }
  return [...calls];
}

/** A term without the `rp` wrappers around it. */
export function unwrapped(term: Value): Value {
  while (isCallOf(RP, term)) term = nth(2, term);
  return term;
}

/** A small term without any `rp` wrapper. */
export function withoutWrappers(term: Value): Value {
  const inner = unwrapped(term);
  return isCall(inner) ? mapArguments(inner, withoutWrappers) : inner;
}

/** Whether a term, as a tree, has at most `count` calls. */
export function isSmall(root: Value, count: number): boolean {
  const fits = (term: Value): boolean => !isCall(term) || (--count >= 0 && argumentsOf(term).every(fits));
  return fits(root);
}

/** Equality but for `rp` wrappers. */
export function sameTerm(first: Value, second: Value): boolean {
  let calls = 0;
  const same = (left: Value, right: Value): boolean => {
    [left, right] = [unwrapped(left), unwrapped(right)];
    if (!isCall(left) || !isCall(right)) return equal(left, right);
    if (left === right || left.knownEqual(right)) return true;
    if (left.car !== right.car || ++calls > CALLS_TO_COMPARE) return false;
    const others = argumentsOf(right);
    return argumentsOf(left).every((argument, index) => same(argument, others[index]));
  };
  return same(first, second);
}

export function instantiate(term: Value, bindings: ReadonlyMap<Sym, Value>): Value {
  return replaceSubterms(term, (subterm) => (subterm instanceof Sym ? bindings.get(subterm) : undefined));
}

/** Matches as RP-Rewriter does: through wrappers, and with `cons` fitting a quoted pair. It fills `bindings`. */
export function firstMismatch(
  wholePattern: Value,
  wholeTerm: Value,
  bindings: Bindings = new Map(),
): Mismatch | undefined {
  let matched = 0;
  const match = (pattern: Value, wrapped: Value): Mismatch | undefined => {
    const term = unwrapped(wrapped);
    if (pattern instanceof Sym) {
      const bound = bindings.get(pattern);
      if (bound === undefined) bindings.set(pattern, term);
      return bound === undefined || sameTerm(bound, term) ? undefined : { pattern: bound, term, matched };
    }
    const actuals = matched < CALLS_TO_COMPARE ? argumentsFitting(pattern, term) : undefined;
    if (!actuals) return { pattern, term, matched };
    matched++;
    const formals = argumentsOf(pattern);
    let mismatch: Mismatch | undefined;
    for (let index = 0; !mismatch && index < formals.length; index++) mismatch = match(formals[index], actuals[index]);
    return mismatch;
  };
  return match(wholePattern, wholeTerm);
}

function argumentsFitting(pattern: Value, term: Value): Value[] | undefined {
  if (!isCall(pattern)) return equal(pattern, term) ? [] : undefined;
  if (car(term) === pattern.car) return argumentsOf(term);
  const constant = isCallOf(QUOTE, term) ? nth(1, term) : undefined;
  return pattern.car === CONS && constant instanceof Cons ? [quote(car(constant)), quote(cdr(constant))] : undefined;
}

export function match(pattern: Value, term: Value): Bindings | undefined {
  const bindings: Bindings = new Map();
  return firstMismatch(pattern, term, bindings) ? undefined : bindings;
}

/** The upper levels of a term: as many as hold about `calls` calls. */
export function abridged(root: Value, calls: number, view = (term: Value): Value => term): Value {
  let depth = 0;
  for (let level = [view(root)].filter(isCall); level.length > 0 && (calls -= level.length) >= 0; depth++) {
    level = level.flatMap(argumentsOf).map(view).filter(isCall);
  }
  const cut = (term: Value, levels: number): Value => {
    if (!isCall(term)) return term;
    return levels === 0 ? ELLIPSIS : mapArguments(term, (argument) => cut(view(argument), levels - 1));
  };
  return cut(view(root), depth);
}
