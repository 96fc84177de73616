import { equal } from "./equality";
import { quotedValue } from "./printer";
import { acl2 } from "./standard-packages";
import { NIL, QUOTE, type Sym } from "./symbols";
import { Cons, nth, toArray, type Value } from "./values";

export const IF = acl2("if");
export const NOT = acl2("not");
export const CONS = acl2("cons");
export const LAMBDA = acl2("lambda");
export const SYNP = acl2("synp");
export const RETURN_LAST = acl2("return-last");
const MBE = acl2("mbe1-raw");

export function isCall(term: Value): term is Cons {
  return term instanceof Cons && term.car !== QUOTE;
}

export interface Lambda {
  readonly formals: Sym[];
  readonly body: Value;
}

/** The parts of `(lambda formals body)`. A quoted lambda may have a declaration before its body. */
export function lambdaParts(lambda: Value): Lambda {
  return { formals: toArray(nth(1, lambda)) as Sym[], body: nth(3, lambda) === NIL ? nth(2, lambda) : nth(3, lambda) };
}

/** Whether the arguments of an `if` are what `or` expands to. */
export function isDisjunction([test, consequent]: readonly Value[]): boolean {
  return equal(test, consequent);
}

/** Whether the arguments of a `return-last` are what `mbe` expands to: a tag, the :exec term and the :logic term. */
export function isMbe([tag]: readonly Value[]): boolean {
  return quotedValue(tag) === MBE;
}
