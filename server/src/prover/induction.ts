import { inductionHypothesis } from "../kernel/inferences";
import { call, IS_ORDINAL, type Substitution, substitute, type Term } from "../kernel/terms";
import { bindingsOf, type Definition, includesTests, termOfTest, type Test } from "./definitions";
import { assumed, byAxiom, byCases, byTypes, type Fact, instance, once, step, type Why } from "./derivation";
import type { Knowledge } from "./knowledge";
import type { Measures } from "./measures";
import { subtermsOf, variablesOf } from "./walks";

/** Under some tests, an instance of the claim may be assumed. */
interface Step {
  readonly tests: readonly Test[];
  readonly substitution: Substitution;
  readonly decrease: Why;
}

export interface Scheme {
  /** The calls whose recursion it follows. */
  readonly calls: readonly Term[];
  readonly measure: Term;
  readonly steps: readonly Step[];
}

/** The induction that follows one call, if the arguments that its measure changes are variables. */
export function schemeOf(term: Term, definition: Definition, measures: Measures): Scheme | undefined {
  const bindings = bindingsOf(definition, term);
  const formals = definition.call.args;
  const measuredIn = (measure: Term): number[] => variablesOf(measure).map((formal) => formals.indexOf(formal));
  const found = measures.find(definition, (measure) =>
    measuredIn(measure).every((place) => term.args[place].name || !definition.controllers.includes(place)),
  );
  if (!found) return undefined;
  const measure = substitute(found.measure, bindings);
  const steps = found.descents.map(({ call: inner, tests, decrease }) => {
    const substitution = new Map<Term, Term>();
    for (const place of [...measuredIn(found.measure), ...formals.keys()]) {
      const [variable, value] = [term.args[place], substitute(inner.args[place], bindings)];
      if (variable.name && value !== variable && !substitution.has(variable)) substitution.set(variable, value);
    }
    const lowered = substitute(substitute(found.measure, bindingsOf(definition, inner)), bindings);
    const here = tests.map(({ atom, truth }) => ({ atom: substitute(atom, bindings), truth }));
    const fits = substitute(measure, substitution) === lowered;
    return fits ? { tests: here, substitution, decrease: instance(decrease, bindings) } : undefined;
  });
  return steps.every((each) => each !== undefined) ? { calls: [term], measure, steps } : undefined;
}

function changedBy({ steps }: Scheme): Set<Term> {
  return new Set(steps.flatMap(({ substitution }) => [...substitution.keys()]));
}

/** Whether they change some variables in common, and those alike. */
function agree(first: Step, second: Step): boolean {
  const shared = [...second.substitution].filter(([variable]) => first.substitution.has(variable));
  return shared.length > 0 && shared.every(([variable, value]) => first.substitution.get(variable) === value);
}

/** One scheme that serves the calls of both. It keeps the first one's measure. */
function merged(first: Scheme, second: Scheme): Scheme | undefined {
  const steps = first.steps.flatMap((own) => {
    const partners = second.steps.filter((other) => agree(own, other));
    return partners.map((other) => {
      const substitution = new Map([...other.substitution, ...own.substitution]);
      const tests = substitution.size > own.substitution.size ? [...own.tests, ...other.tests] : own.tests;
      const fits = substitute(first.measure, substitution) === substitute(first.measure, own.substitution);
      return fits ? { tests, substitution, decrease: own.decrease } : undefined;
    });
  });
  const covers = (some: Scheme, others: Scheme): boolean =>
    some.steps.every((own) => others.steps.some((other) => agree(own, other)));
  if (!covers(first, second) || !covers(second, first) || !steps.every((each) => each !== undefined)) return undefined;
  const distinct = steps.filter((each, index) => !steps.slice(0, index).some((other) => subsumes(other, each)));
  return { calls: [...first.calls, ...second.calls], measure: first.measure, steps: distinct };
}

function subsumes(first: Step, second: Step): boolean {
  return substituteAlike(first, second) && includesTests(second.tests, first.tests);
}

function substituteAlike({ substitution }: Step, { substitution: other }: Step): boolean {
  return (
    substitution.size === other.size && [...substitution].every(([variable, value]) => other.get(variable) === value)
  );
}

function areAlike(first: Scheme, second: Scheme): boolean {
  const within = (some: Scheme, others: Scheme): boolean =>
    some.steps.every((own) => others.steps.some((other) => substituteAlike(other, own)));
  return within(first, second) && within(second, first);
}

/** The inductions that the calls in some terms suggest, the most promising first. The last term counts most. */
export function schemesFor(
  terms: readonly Term[],
  knowledge: Knowledge,
  measures: Measures,
  opens: (call: Term) => boolean,
): Scheme[] {
  const calls = [...subtermsOf(terms.toReversed())].filter((term) => knowledge.recursionOf(term) && opens(term));
  const singles = calls.flatMap((term) => schemeOf(term, knowledge.recursionOf(term)!, measures) ?? []);
  const joint = singles.map((single) => {
    const absorb = (scheme: Scheme, other: Scheme): Scheme =>
      scheme.calls.includes(other.calls[0]) ? scheme : (merged(scheme, other) ?? scheme);
    return singles.reduce(absorb, singles.reduce(absorb, single));
  });
  const inConclusion = subtermsOf(terms.slice(-1));
  const worth = (term: Term): number =>
    inConclusion.has(term) ? 4 : term.args.length > 1 || !term.args[0].name ? 2 : 0.5;
  const scoreOf = (scheme: Scheme): number => {
    const changed = changedBy(scheme);
    // A variable that stands where a function does not recur keeps the hypothesis from matching.
    const isFlawed = (term: Term): boolean => {
      const { controllers, recursiveCalls, call: own } = knowledge.recursionOf(term)!;
      const stays = (place: number): boolean =>
        recursiveCalls.every((each) => each.call.args[place] === own.args[place]);
      return term.args.some((arg, place) => changed.has(arg) && !controllers.includes(place) && stays(place));
    };
    const sum = (some: readonly Term[]): number => some.reduce((total, term) => total + worth(term), 0);
    return sum(scheme.calls) - sum(calls.filter(isFlawed));
  };
  const ranked = [joint, singles].flatMap((schemes) => schemes.toSorted((a, b) => scoreOf(b) - scoreOf(a)));
  return ranked.filter((scheme, index) => !ranked.slice(0, index).some((other) => areAlike(other, scheme)));
}

/** `proveCase` proves the claim from the tests of one case and the instances that may be assumed there. */
export function byInduction(
  claim: Term,
  { measure, steps }: Scheme,
  proveCase: (tests: Fact[], hypotheses: Fact[]) => Why | undefined,
): Why | undefined {
  const hypothesisOf = ({ substitution, decrease }: Step): Fact =>
    byTypes(substitute(claim, substitution), assumed(inductionHypothesis(claim, measure, substitution)).why, decrease);
  const under = (known: readonly Test[]): Why | undefined => {
    const isDenied = ({ atom, truth }: Test): boolean => includesTests(known, [{ atom, truth: !truth }]);
    const possible = steps.filter(({ tests }) => !tests.some(isDenied));
    const open = possible.flatMap(({ tests }) => tests).find((test) => !includesTests(known, [test]));
    if (!open) {
      const hypotheses = new Map(possible.map(hypothesisOf).map((fact) => [fact.term, fact]));
      return proveCase(known.map(termOfTest).map(assumed), [...hypotheses.values()]);
    }
    // The base case goes first: it is the quicker to show that an induction is wrong.
    const without = under([...known, { atom: open.atom, truth: !open.truth }]);
    const within = without && under([...known, open]);
    return within && (open.truth ? byCases(open.atom, within, without) : byCases(open.atom, without, within));
  };
  const cases = under([]);
  const isOrdinal = byAxiom(() => call(IS_ORDINAL, measure), "finite-ordinal", { x: measure });
  const substitutions = steps.map(({ substitution }) => substitution);
  return cases && once(() => step(claim, { rule: "induction", measure, substitutions }, [isOrdinal, cases]));
}
