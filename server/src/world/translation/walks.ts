import { QUOTE, type Sym } from "../../logic/symbols";
import { Cons, cons, fromArray, nth, toArray, type Value } from "../../logic/values";
import { LAMBDA } from "../../logic/terms";
import { CostlyResults } from "./costly-results";
import { vocabularyOf } from "./vocabulary";

/** In the order of their first occurrences. */
export function freeVariables(term: Value): Sym[] {
  return [...vocabularyOf(term).variables];
}

export function hasLambda(term: Value): boolean {
  return vocabularyOf(term).arities.has(LAMBDA);
}

/** The call with each argument changed; the same object when none was. */
export function mapArguments(call: Cons, change: (argument: Value, index: number) => Value): Cons {
  const args = toArray(call.cdr);
  const changed = args.map(change);
  return changed.every((arg, index) => arg === args[index]) ? call : cons(call.car, fromArray(changed));
}

/** The first call, from the left and from the outside, that passes the test. Lambdas' bodies are not searched. */
export function findCall(root: Value, test: (call: Cons) => boolean): Cons | undefined {
  const searched = new CostlyResults<true>();
  const search = (term: Value): Cons | undefined => {
    if (!(term instanceof Cons) || term.car === QUOTE || searched.get(term)) return undefined;
    if (test(term)) return term;
    const started = searched.start();
    for (let args = term.cdr; args instanceof Cons; args = args.cdr) {
      const found = search(args.car);
      if (found) return found;
    }
    searched.finish(started, term, true);
    return undefined;
  };
  return search(root);
}

/** Like `findCall` for calls of given functions, and free when there is none. */
export function findCallOf(term: Value, ...functions: Sym[]): Cons | undefined {
  const { arities } = vocabularyOf(term);
  return functions.some((fn) => arities.has(fn))
    ? findCall(term, (call) => functions.includes(call.car as Sym))
    : undefined;
}

/** Whether the term calls `fn` anywhere, in the bodies of its lambdas too. */
export function calls(term: Value, fn: Sym): boolean {
  const isOrHoldsCall = ({ car }: Cons): boolean => car === fn || (car instanceof Cons && calls(nth(2, car), fn));
  return findCall(term, isOrHoldsCall) !== undefined;
}
