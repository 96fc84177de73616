import type { Definitions } from "../../logic/definitions";
import { isKeyword, NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import { RP } from "../../rewrite/names";
import { canBeAttached } from "../../rewrite/terms/loader";

export interface Malformation {
  readonly part: Value;
  readonly reason: string;
}

/** The paper's `rp-termp`, and that each call has its function's number of arguments. A subterm is checked once. */
export class SyntaxCheck {
  private readonly seen = new Set<Cons>();

  constructor(private readonly definitions: Definitions) {}

  malformationIn(root: Value): Malformation | undefined {
    for (const pending = [root]; pending.length > 0;) {
      const part = pending.pop()!;
      if (part instanceof Cons && this.seen.has(part)) continue;
      const reason = this.faultOf(part);
      if (reason) return { part, reason };
      if (!(part instanceof Cons) || part.car === QUOTE) continue;
      this.seen.add(part);
      for (const argument of toArray(part.cdr)) pending.push(argument);
    }
    return undefined;
  }

  private faultOf(term: Value): string | undefined {
    if (!(term instanceof Cons)) {
      return term instanceof Sym && term !== NIL && term !== T && !isKeyword(term) ? undefined : "is not quoted";
    }
    const fn = term.car;
    if (!(fn instanceof Sym) || fn === NIL) return "does not start with a function's name";
    const given = toArray(term.cdr).length;
    const wanted = fn === QUOTE ? 1 : fn === RP ? 2 : (this.definitions.functionOf(fn)?.formals.length ?? given);
    if (given !== wanted) return `has ${given} arguments where ${wanted} belong`;
    const label = nth(1, term);
    return fn === RP && !(isCallOf(QUOTE, label) && canBeAttached(nth(1, label))) ? "names no predicate" : undefined;
  }
}
