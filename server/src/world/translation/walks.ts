import { QUOTE, Sym } from "../../logic/symbols";
import { Cons, cons, nth, type Value } from "../../logic/values";
import { CostlyResults } from "../costly-results";

/** Visits the subterms of a translated term from left to right. One that is shared may be visited only once. */
function forEachSubterm(term: Value, entersLambdas: boolean, use: (subterm: Value) => void): void {
  const seen = new CostlyResults<true>();
  const open: { call: Cons; rest: Value; started: number }[] = [];
  const enter = (part: Value): void => {
    use(part);
    if (!(part instanceof Cons) || part.car === QUOTE || seen.get(part)) return;
    const rest = entersLambdas && part.car instanceof Cons ? cons(nth(2, part.car), part.cdr) : part.cdr;
    open.push({ call: part, rest, started: seen.start() });
  };
  for (enter(term); open.length > 0;) {
    const top = open[open.length - 1];
    const { rest } = top;
    if (rest instanceof Cons) {
      top.rest = rest.cdr;
      enter(rest.car);
    } else seen.finish(top.started, open.pop()!.call, true);
  }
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

const lambdaFree = new WeakSet<Cons>();

/** Asking again about a large term costs nothing. */
export function hasLambda(term: Value): boolean {
  if (!(term instanceof Cons) || lambdaFree.has(term)) return false;
  let found = false;
  forEachSubterm(term, false, (part) => (found ||= part instanceof Cons && part.car instanceof Cons));
  if (!found) lambdaFree.add(term);
  return found;
}
