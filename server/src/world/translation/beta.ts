import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { Cons, cons, nth, toArray, type Value } from "../../logic/values";
import { CostlyResults } from "./costly-results";
import { hasLambda } from "./walks";

const reducedTerms = new WeakMap<Cons, Value>();

/** A translated term without its lambdas. Sharing is kept, and asking twice gives the same object. */
export function betaReduce(term: Value): Value {
  if (!(term instanceof Cons)) return term;
  let reduced = reducedTerms.get(term);
  if (reduced === undefined)
    reducedTerms.set(term, (reduced = hasLambda(term) ? new Reduction(new Map()).term(term) : term));
  return reduced;
}

/** Reduces terms under one binding of variables. */
class Reduction {
  private readonly known = new CostlyResults<Value>();

  constructor(private readonly bindings: ReadonlyMap<Value, Value>) {}

  term(term: Value): Value {
    if (term instanceof Sym) return this.bindings.get(term) ?? term;
    if (!(term instanceof Cons) || term.car === QUOTE) return term;
    const known = this.known.get(term);
    if (known !== undefined) return known;
    const started = this.known.start();
    const args = this.terms(term.cdr);
    if (term.car instanceof Cons) return this.known.keep(term, applyLambda(term.car, args));
    return this.known.finish(started, term, args === term.cdr ? term : cons(term.car, args));
  }

  private terms(terms: Value): Value {
    if (!(terms instanceof Cons)) return NIL;
    const first = this.term(terms.car);
    const rest = this.terms(terms.cdr);
    return first === terms.car && rest === terms.cdr ? terms : cons(first, rest);
  }
}

function applyLambda(lambda: Cons, args: Value): Value {
  const actuals = toArray(args);
  const bindings = new Map(toArray(nth(1, lambda)).map((formal, index) => [formal, actuals[index]]));
  return new Reduction(bindings).term(nth(2, lambda));
}
