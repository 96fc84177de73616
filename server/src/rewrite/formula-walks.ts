import { NIL, QUOTE, type Sym } from "../logic/symbols";
import { isCall } from "../logic/terms";
import { type Cons, cons, fromArray, isCallOf, nth, toArray, type Value } from "../logic/values";
import { freeVariables } from "../world/translation/walks";
import { IF } from "./names";

// Walks over translated terms that are still Lisp values. They visit a shared subterm once.

export { isCall };

export function isQuoted(value: Value, term: Value): boolean {
  return isCallOf(QUOTE, term) && nth(1, term) === value;
}

/** The call with each argument changed; the same object when none was. */
export function mapArguments(call: Cons, change: (argument: Value, index: number) => Value): Cons {
  const args = toArray(call.cdr);
  const changed = args.map(change);
  return changed.every((arg, index) => arg === args[index]) ? call : cons(call.car, fromArray(changed));
}

/** Replaces each outermost subterm for which `replace` gives a term. */
export function replaceSubterms(root: Value, replace: (term: Value) => Value | undefined): Value {
  const known = new Map<Value, Value>();
  const visit = (term: Value): Value => {
    let result = known.get(term);
    if (result === undefined)
      known.set(term, (result = replace(term) ?? (isCall(term) ? mapArguments(term, visit) : term)));
    return result;
  };
  return visit(root);
}

/** The conjuncts of an `and`. As in RP-Rewriter, an `and` nested anywhere but last stays one conjunct. */
export function conjunctsOf(term: Value): Value[] {
  const conjuncts: Value[] = [];
  for (; isCallOf(IF, term) && isQuoted(NIL, nth(3, term)); term = nth(2, term)) conjuncts.push(nth(1, term));
  return [...conjuncts, term];
}

/** The free variables of the terms, each once. */
export function variablesOf(terms: readonly Value[]): Sym[] {
  return [...new Set(terms.flatMap(freeVariables))];
}
