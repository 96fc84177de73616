import { call, FALSE, IF, IMPLIES, NOT, type Term, TRUE } from "../kernel/terms";
import { byTypes, type Fact, negated, not } from "./derivation";

function isTrue({ value }: Term): boolean {
  return value !== undefined && value !== FALSE.value;
}

/** The two things that a term says at once, if it does. */
function halvesOf(term: Term): Term[] | undefined {
  const holds = term.fn !== NOT;
  const { fn, args } = holds ? term : term.args[0];
  if (fn === NOT) return [args[0], TRUE];
  if (fn === IMPLIES && !holds) return [args[0], not(args[1])];
  if (fn !== IF) return undefined;
  const signed = (branch: Term): Term => (holds ? branch : not(branch));
  const isRuledOut = (branch: Term): boolean => (holds ? branch === FALSE : isTrue(branch));
  if (isRuledOut(args[2])) return [args[0], signed(args[1])];
  return isRuledOut(args[1]) || (!holds && args[0] === args[1]) ? [not(args[0]), signed(args[2])] : undefined;
}

function isTrivial(term: Term): boolean {
  return isTrue(term) || (term.fn === NOT && term.args[0] === FALSE);
}

/** Takes conjunctions apart, and leaves out what says nothing. */
export function conjunctsOf(root: Fact): Fact[] {
  const seen = new Set<Term>();
  const visit = (fact: Fact): Fact[] => {
    const halves = halvesOf(fact.term);
    if (!halves) return isTrivial(fact.term) ? [] : [fact];
    // A conjunction may be shared so that its tree is astronomic.
    if (seen.has(fact.term)) return [];
    seen.add(fact.term);
    const first = byTypes(halves[0], fact.why);
    return [...visit(first), ...visit(byTypes(halves[1], fact.why, first.why))];
  };
  return visit(root);
}

/** The formula that says that the terms are not all true. The last one's negation is its conclusion. */
export function formulaDenying(terms: readonly Term[]): Term {
  if (terms.length === 0) return FALSE;
  return terms.slice(0, -1).reduceRight((rest, term) => call(IMPLIES, term, rest), negated(terms.at(-1)!));
}

/** The same as a person writes it, with one `implies`. */
export function writtenFormula(terms: readonly Term[]): Term {
  if (terms.length < 2) return formulaDenying(terms);
  const hypothesis = terms.slice(0, -1).reduceRight((rest, term) => call(IF, term, rest, FALSE));
  return call(IMPLIES, hypothesis, negated(terms.at(-1)!));
}
