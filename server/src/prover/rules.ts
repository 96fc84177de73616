import { allAxioms, axiomNamed } from "../kernel/axioms";
import { EQUAL, FALSE, forgetTerms, IFF, IMPLIES, LESS, NOT, Term, TRUE } from "../kernel/terms";
import { comparisonOf, factorsOf } from "../kernel/polynomials";
import { RECOGNIZERS } from "../kernel/type-sets";
import { readFact } from "../kernel/type-facts";
import { acl2 } from "../logic/standard-packages";
import type { Sym } from "../logic/symbols";
import { assumed, atomOf, byTypes, derived, type Fact, link, termsOf, whysOf } from "./derivation";
import { conjunctsOf } from "./facts";
import { callsOf, isArithmetic, matches, occursIn, variablesOf } from "./walks";

export type Use = "rewrite" | "late" | "type" | "linear" | "forward";

export const SYNP = acl2("synp");

/** A conclusion that holds under hypotheses, for the terms that match its trigger. */
export interface Rule {
  readonly use: Use;
  readonly trigger: Term;
  readonly hypotheses: readonly Term[];
  /** Its proof assumes the hypotheses. For rewriting, it is an `equal` or an `iff` whose left side is the trigger. */
  readonly conclusion: Fact;
  /** Whether it only reorders, and so must make the term smaller. */
  readonly permutes?: boolean;
  /** A variable that matches only a constant. */
  readonly constant?: Term;
  /** Absent for an axiom, and for what the proof at hand has shown. */
  readonly lemma?: Sym;
}

const MOST_TERMS_KEPT = 100_000;
const MOST_RULES_OF_A_LEMMA = 64;

/** Every way in which a formula can serve as a rule. */
export function rulesOf(formula: Fact, lemma?: Sym, hypotheses: readonly Term[] = []): Rule[] {
  return conjunctsOf(formula)
    .slice(0, MOST_RULES_OF_A_LEMMA)
    .flatMap((fact) => {
      if (fact.term.fn !== IMPLIES) return usesOf(fact, hypotheses).map((rule) => ({ ...rule, hypotheses, lemma }));
      const [premise, conclusion] = fact.term.args;
      const parts = termsOf(conjunctsOf(assumed(premise))).map(assumed);
      return rulesOf(byTypes(conclusion, fact.why, ...whysOf(parts)), lemma, [...hypotheses, ...termsOf(parts)]);
    });
}

function usesOf(conclusion: Fact, hypotheses: readonly Term[]): Omit<Rule, "hypotheses">[] {
  const { term } = conclusion;
  const uses: Omit<Rule, "hypotheses">[] = [];
  readFact(term, true, (trigger) => {
    if (trigger.fn && trigger !== atomOf(term) && term.fn !== EQUAL) uses.push({ use: "type", trigger, conclusion });
    const [only] = hypotheses;
    if (trigger.name && hypotheses.length === 1 && only.fn && only.args.includes(trigger) && !RECOGNIZERS.has(only.fn))
      uses.push({ use: "forward", trigger: only, conclusion });
  });
  if (atomOf(term).fn === LESS) {
    const unknowns = [...comparisonOf(term, true)!.polynomial.keys()].flatMap(factorsOf).filter(({ fn }) => fn);
    const largest = Math.max(...unknowns.map(({ size }) => size));
    for (const trigger of new Set(unknowns))
      if (trigger.size === largest) uses.push({ use: "linear", trigger, conclusion });
  }
  const equation = asEquation(conclusion);
  const [trigger, result] = equation.term.args;
  const permutes = matches(trigger, result, new Map()) && matches(result, trigger, new Map());
  // Sums have a normal form of their own, which a rule that only rearranges them would fight.
  const rearranges = isArithmetic(trigger) && comparisonOf(link(trigger, result), true)!.polynomial.size === 0;
  const unrolls =
    hypotheses.length === 0 &&
    !permutes &&
    callsOf(trigger.fn!, result).some((inner) => matches(trigger, inner, new Map()));
  if (trigger.fn && trigger !== result && !rearranges && !unrolls)
    uses.push({ use: "rewrite", trigger, conclusion: equation, permutes });
  return uses;
}

function asEquation(fact: Fact): Fact {
  const { fn, args } = fact.term;
  if ((fn === EQUAL || fn === IFF) && args[0].fn) return fact;
  return byTypes(fn === NOT ? link(args[0], FALSE) : link(fact.term, TRUE, true), fact.why);
}

/** Rules by their use and by the function of their trigger. The one added last comes first. */
export class RuleIndex {
  private readonly rules: Record<Use, Map<Sym, Rule[]>> = {
    rewrite: new Map(),
    late: new Map(),
    type: new Map(),
    linear: new Map(),
    forward: new Map(),
  };

  constructor(private readonly base?: RuleIndex) {}

  add(rules: readonly Rule[]): this {
    for (const rule of rules)
      this.rules[rule.use].set(rule.trigger.fn!, [rule, ...this.for(rule.use, rule.trigger.fn!)]);
    return this;
  }

  for(use: Use, fn: Sym): readonly Rule[] {
    return this.rules[use].get(fn) ?? this.base?.for(use, fn) ?? [];
  }
}

let axiomIndex: RuleIndex | undefined;

/** To be called only between proofs. */
export function freeOldTerms(): void {
  if (forgetTerms(MOST_TERMS_KEPT)) axiomIndex = undefined;
}

export function axiomRules(): RuleIndex {
  if (axiomIndex) return axiomIndex;
  const index = new RuleIndex();
  const k = Term.variable(acl2("k"));
  for (const { name, use } of [...allAxioms().values()].reverse()) {
    if (use === "step") continue;
    const rules = rulesOf(derived(axiomNamed(name)!, { rule: "axiom", name }));
    const own = rules.filter((rule) => rule.use === (use === "late" ? "rewrite" : use));
    index.add(own.map((rule) => ({ ...rule, use: use as Use, constant: occursIn(k, rule.trigger) ? k : undefined })));
  }
  return (axiomIndex = index);
}

export function hasFreeVariables(term: Term, bindings: ReadonlyMap<Term, Term>): boolean {
  return variablesOf(term).some((variable) => !bindings.has(variable));
}
