import type { Sym } from "../../logic/symbols";
import { isCall } from "../../logic/terms";
import type { Value } from "../../logic/values";
import { freeVariables, mapArguments } from "../../world/translation/walks";

// Walks over translated terms that are still Lisp values. They visit a shared subterm once.

export { conjunctsOf, isQuoted } from "../../world/formulas/cutting";
export { isCall, mapArguments };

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

/** The free variables of the terms, each once. */
export function variablesOf(terms: readonly Value[]): Sym[] {
  return [...new Set(terms.flatMap(freeVariables))];
}
