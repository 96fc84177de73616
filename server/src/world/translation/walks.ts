import { QUOTE, Sym } from "../../logic/symbols";
import { Cons, nth, type Value } from "../../logic/values";
import { CostlyResults } from "../costly-results";

/** Visits the subterms of a translated term from left to right. One that is shared may be visited only once. */
function forEachSubterm(term: Value, entersLambdas: boolean, use: (subterm: Value) => void): void {
  const seen = new CostlyResults<true>();
  const visit = (part: Value): void => {
    use(part);
    if (!(part instanceof Cons) || part.car === QUOTE || seen.get(part)) return;
    const started = seen.start();
    if (entersLambdas && part.car instanceof Cons) visit(nth(2, part.car));
    for (let rest = part.cdr; rest instanceof Cons; rest = rest.cdr) visit(rest.car);
    seen.finish(started, part, true);
  };
  visit(term);
}

/** In the order of their first occurrences. */
export function freeVariables(term: Value): Sym[] {
  const variables = new Set<Sym>();
  forEachSubterm(term, false, (part) => part instanceof Sym && variables.add(part));
  return [...variables];
}

export function calls(term: Value, fn: Sym): boolean {
  let found = false;
  forEachSubterm(term, true, (part) => (found ||= part instanceof Cons && part.car === fn));
  return found;
}

export function hasLambda(term: Value): boolean {
  let found = false;
  forEachSubterm(term, false, (part) => (found ||= part instanceof Cons && part.car instanceof Cons));
  return found;
}
