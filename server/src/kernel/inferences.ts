import { isRational } from "../logic/numbers";
import type { Sym } from "../logic/symbols";
import type { Rational } from "../logic/values";
import { type Comparison, comparisonOf, difference, isAbsurd, NO_MONOMIALS, weighted } from "./polynomials";
import {
  asCall,
  call,
  EQUAL,
  IF,
  IFF,
  IMPLIES,
  NOT,
  ORDINAL_LESS,
  substitute,
  type Substitution,
  type Term,
} from "./terms";
import { readFact, typeByShape } from "./type-facts";
import { isSubset, NUMBER, type TypeSet, UNKNOWN } from "./type-sets";

// The conditions of the rules that are described in proof.ts. Each looks at the claims of one step and no further.

/** Whether `link` is an `equal`, or an `iff` where that is enough. */
function isLink({ fn }: Term, iffSuffices: boolean): boolean {
  return fn === EQUAL || (fn === IFF && iffSuffices);
}

export function isChain(claim: Term, links: readonly Term[]): boolean {
  if (!isLink(claim, true)) return false;
  let reached = claim.args[0];
  for (const link of links) {
    if (!isLink(link, claim.fn === IFF) || !link.args.includes(reached)) return false;
    reached = link.args[link.args[0] === reached ? 1 : 0];
  }
  return reached === claim.args[1];
}

/** Whether only the truth of an argument matters to a call. */
export function isPropositional(fn: Sym, index: number): boolean {
  return fn === NOT || fn === IFF || fn === IMPLIES || (fn === IF && index === 0);
}

/** Whether the links, one for each argument that differs, turn the left side into the right. */
export function isCongruence(claim: Term, links: readonly Term[]): boolean {
  if (!isLink(claim, true)) return false;
  const [left, right] = claim.args.map(asCall);
  if (!left.fn || left.fn !== right.fn || left.args.length !== right.args.length) return false;
  const changed = left.args.flatMap((arg, index) => (arg === right.args[index] ? [] : [index]));
  const fits = (index: number, place: number): boolean =>
    isLink(links[place], isPropositional(left.fn!, index)) &&
    links[place].args[0] === left.args[index] &&
    links[place].args[1] === right.args[index];
  return changed.length === links.length && changed.every(fits);
}

/** The types that some facts give to terms. */
class KnownTypes {
  private readonly known = new Map<Term, TypeSet>();
  private readonly found = new Map<Term, TypeSet>();

  constructor(truths: readonly Term[], falsehoods: readonly Term[] = []) {
    const narrow = (term: Term, type: TypeSet): void => void this.known.set(term, type & this.stated(term));
    for (const fact of truths) readFact(fact, true, narrow);
    for (const fact of falsehoods) readFact(fact, false, narrow);
  }

  typeOf(term: Term): TypeSet {
    let type = this.found.get(term);
    if (type === undefined)
      this.found.set(term, (type = this.stated(term) & typeByShape(term, (arg) => this.typeOf(arg))));
    return type;
  }

  areContradictory(): boolean {
    return [...this.known.keys()].some((term) => this.typeOf(term) === 0);
  }

  private stated(term: Term): TypeSet {
    return this.known.get(term) ?? UNKNOWN;
  }
}

export function followsByTypes(claim: Term, facts: readonly Term[]): boolean {
  return new KnownTypes(facts, [claim]).areContradictory();
}

export function isRingIdentity({ fn, args }: Term, facts: readonly Term[]): boolean {
  const known = new KnownTypes(facts);
  const isNumber = (side: Term): boolean => isSubset(known.typeOf(side), NUMBER);
  return fn === EQUAL && args.every(isNumber) && difference(args[0], args[1]).size === 0;
}

export function addUpToAbsurdity(facts: readonly Term[], weights: readonly Rational[]): boolean {
  let sum: Comparison | undefined = { polynomial: NO_MONOMIALS, relation: "=" };
  for (const [index, fact] of facts.entries()) {
    const comparison = comparisonOf(fact, true);
    sum = sum && comparison && isRational(weights[index]) ? weighted(sum, weights[index], comparison) : undefined;
  }
  return sum !== undefined && isAbsurd(sum);
}

/** The claim holds of an instance, if that has a smaller measure. */
export function inductionHypothesis(claim: Term, measure: Term, substitution: Substitution): Term {
  return call(IMPLIES, call(ORDINAL_LESS, substitute(measure, substitution), measure), substitute(claim, substitution));
}
