import { axiomNamed } from "../kernel/axioms";
import type { Inference, Proof } from "../kernel/proof";
import { call, EQUAL, FALSE, IFF, NOT, type Substitution, substitute, Term } from "../kernel/terms";
import { acl2 } from "../logic/standard-packages";

/** Writes out a proof. Most of what the search derives is never needed, and so is never written. */
export type Why = () => Proof;

/** A term that is not nil. */
export interface Fact {
  readonly term: Term;
  readonly why: Why;
}

/** What a term became. `why` claims an `equal` or an `iff`, and is absent when nothing changed. */
export interface Rewritten {
  readonly term: Term;
  readonly why?: Why;
}

export function once(write: Why): Why {
  let proof: Proof | undefined;
  return () => (proof ??= write());
}

export function step(claim: Term, inference: Inference, premises: readonly Why[] = []): Proof {
  return { claim, ...inference, premises: premises.map((premise) => premise()) };
}

export function derived(term: Term, inference: Inference, premises?: readonly Why[]): Fact {
  return { term, why: once(() => step(term, inference, premises)) };
}

export function assumed(term: Term): Fact {
  return derived(term, { rule: "assume" });
}

/** This rule also does all reasoning about `if`, `implies` and their kin that needs no case split. */
export function byTypes(term: Term, ...premises: Why[]): Fact {
  return derived(term, { rule: "types" }, premises);
}

export function not(term: Term): Term {
  return call(NOT, term);
}

export function negated(term: Term): Term {
  return term.fn === NOT ? term.args[0] : not(term);
}

export function atomOf(term: Term): Term {
  return term.fn === NOT ? atomOf(term.args[0]) : term;
}

export function link(from: Term, to: Term, iff = false): Term {
  return call(iff ? IFF : EQUAL, from, to);
}

/** The first may assume the test, and the second its negation. */
export function byCases(test: Term, ifTrue: Why, ifFalse: Why): Why {
  return once(() => step(ifTrue().claim, { rule: "cases", test }, [ifTrue, ifFalse]));
}

/** `absurdity` claims nil, and may assume `(not term)`. */
export function byContradiction(term: Term, absurdity: Why): Fact {
  return { term, why: once(() => byCases(term, assumed(term).why, byTypes(term, absurdity).why)()) };
}

/** The negation of a term. `absurdity` claims nil, and may assume the term. */
export function denied(term: Term, absurdity: Why): Fact {
  const denial = not(term);
  return { term: denial, why: once(() => byCases(term, byTypes(denial, absurdity).why, assumed(denial).why)()) };
}

export function absurd(...premises: Why[]): Why {
  return byTypes(FALSE, ...premises).why;
}

/** `closers` prove the instances of its assumptions. */
export function instance(general: Why, substitution: Substitution, closers: readonly Why[] = []): Why {
  return once(() =>
    step(substitute(general().claim, substitution), { rule: "instance", substitution }, [general, ...closers]),
  );
}

/** A claim that follows by types from an instance of an axiom and from some premises. */
export function byAxiom(claim: () => Term, name: string, values: Record<string, Term>, ...premises: Why[]): Why {
  return once(() => {
    const substitution = new Map(Object.entries(values).map(([key, value]) => [Term.variable(acl2(key)), value]));
    const axiom = instance(derived(axiomNamed(name)!, { rule: "axiom", name }).why, substitution);
    return step(claim(), { rule: "types" }, [axiom, ...premises]);
  });
}

/** One rewriting of `start`, and then another of its result. */
export function chained(start: Term, first: Rewritten, second: Rewritten, iff: boolean): Rewritten {
  const { term } = second;
  if (term === start) return { term };
  if (!first.why || !second.why) return { term, why: first.why ?? second.why };
  return { term, why: once(() => step(link(start, term, iff), { rule: "chain" }, [first.why!, second.why!])) };
}

export function withArguments(original: Term, args: readonly Rewritten[]): Rewritten {
  if (args.every(({ term }, index) => term === original.args[index])) return { term: original };
  const term = Term.call(original.fn!, termsOf(args));
  const links = (): Why[] => args.flatMap((arg, index) => (arg.term === original.args[index] ? [] : [arg.why!]));
  return { term, why: once(() => step(link(original, term), { rule: "congruence" }, links())) };
}

/** What a fact says once its term is rewritten. */
export function restated(fact: Fact, { term, why }: Rewritten): Fact {
  return why ? byTypes(term, fact.why, why) : fact;
}

/** An equation, read from right to left. */
export function reversed({ term, why }: Fact): Fact {
  return derived(link(term.args[1], term.args[0]), { rule: "chain" }, [why]);
}

/** Puts an equation's right side for each occurrence of its left. */
export function replacedBy(equation: Fact, root: Term): Rewritten {
  const [from, to] = equation.term.args;
  const known = new Map<Term, Rewritten>([[from, { term: to, why: equation.why }]]);
  const visit = (term: Term): Rewritten => {
    if (!known.has(term)) known.set(term, term.size > from.size ? withArguments(term, term.args.map(visit)) : { term });
    return known.get(term)!;
  };
  return visit(root);
}

export function termsOf(items: readonly { readonly term: Term }[]): Term[] {
  return items.map(({ term }) => term);
}

export function whysOf(facts: readonly Fact[]): Why[] {
  return facts.map(({ why }) => why);
}
