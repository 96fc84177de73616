import { NIL, T } from "../logic/symbols";
import { Cons, cons, fromArray, list, toArray, type Value } from "../logic/values";
import { isCall } from "./rules/formula-walks";

/** Section 2.1 of the paper: a Lisp value shaped like a term, in which an atom other than nil means "leave this". */
export type DontRw = Value;

export const REWRITE_ALL: DontRw = NIL;
export const REWRITE_NOTHING: DontRw = T;
/** For a call whose arguments are rewritten already. */
export const REWRITE_ROOT: DontRw = cons(NIL, T);
export const REWRITE_IF_ROOT: DontRw = list(NIL, T, T, T);

export function forbidsRewriting(dontRw: DontRw): boolean {
  return dontRw !== NIL && !(dontRw instanceof Cons);
}

/** An atom stands for all of its parts. */
export function first(dontRw: DontRw): DontRw {
  return dontRw !== NIL && dontRw instanceof Cons ? dontRw.car : dontRw;
}

export function rest(dontRw: DontRw): DontRw {
  return dontRw !== NIL && dontRw instanceof Cons ? dontRw.cdr : dontRw;
}

/** The parts for an `if`'s test and branches. A structure of any other shape protects nothing. */
export function partsOfIf(dontRw: DontRw): DontRw[] {
  const parts = toArray(dontRw);
  return parts.length === 4 ? parts.slice(1) : [NIL, NIL, NIL];
}

/**
 * The structure for an instance of `template` after an outside-in rule matched: what the rule bound is not
 * rewritten yet, so each variable keeps the part of `dontRw` that covered it.
 */
export function carriedOver(lhs: Value, dontRw: DontRw, template: Value): DontRw {
  if (dontRw === NIL) return NIL;
  const parts = new Map<Value, DontRw>();
  const collect = (pattern: Value, part: DontRw): void => {
    if (!(pattern instanceof Cons)) parts.set(pattern, part);
    else if (isCall(pattern)) toArray(pattern.cdr).forEach((arg) => collect(arg, first((part = rest(part)))));
  };
  const build = (term: Value): DontRw => {
    if (!isCall(term)) return parts.get(term) ?? T;
    if (!parts.has(term)) parts.set(term, cons(NIL, fromArray(toArray(term.cdr).map(build))));
    return parts.get(term)!;
  };
  collect(lhs, dontRw);
  return build(template);
}
