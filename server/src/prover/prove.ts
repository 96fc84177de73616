import { forgetTerms, substitute, Term, termOf } from "../kernel/terms";
import { InvalidProof, Theorem } from "../kernel/theorem";
import { isOutOfRoom } from "../logic/room";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Background, Hints } from "./background";
import { assumed, byCases, byContradiction, instance, not, type Why } from "./derivation";
import { CANCELLED, Effort } from "./effort";
import { conjunctsOf } from "./facts";
import { type Goal, simplified, withFacts } from "./goals";
import { InferredTypes } from "./inferred-types";
import { Knowledge } from "./knowledge";
import { Measures } from "./measures";
import { landmarksOf } from "./notes";
import { forgetAxiomRules } from "./rules";
import { NO_INDUCTION, Search } from "./search";
import { type Policy, Simplifier } from "./simplifier";
import type { TypeSource } from "./types";
import { matches, subtermsOf, valueOfTerm, variablesOf } from "./walks";

export interface Induction {
  /** The call whose recursion it follows. */
  readonly call: Value;
  readonly formula: Value;
  readonly isGeneralized: boolean;
}

export interface Success {
  readonly kind: "proved";
  readonly theorem: Theorem;
  /** The outermost first. */
  readonly inductions: readonly Induction[];
  readonly opened: readonly Sym[];
  readonly usesArithmetic: boolean;
  readonly steps: number;
}

export interface Failure {
  readonly kind: "open";
  /** Where it stopped, as translated formulas: before any induction, and under the first that it tried. */
  readonly checkpoints: readonly (Value | undefined)[];
  readonly isOutOfSteps: boolean;
  /** Why the kernel refused what the search found, which is a fault of the search. */
  readonly refusal?: string;
  readonly steps: number;
}

export type Attempt = Success | Failure;

export interface Limits {
  readonly steps: number;
  readonly interrupt?: () => boolean;
}

const MOST_INDUCTIONS = 3;
const STEPS_OF_A_MEASURE = 1500;
const MOST_TERMS_KEPT = 100_000;

/** Searches for a proof of a translated formula, and has the kernel check it. Undefined when it was cancelled. */
export function prove(formula: Value, background: Background, hints: Hints, limits: Limits): Attempt | undefined {
  if (forgetTerms(MOST_TERMS_KEPT)) forgetAxiomRules();
  const effort = new Effort(limits.steps, limits.interrupt);
  const failure = (more?: Partial<Failure>): Failure => ({
    kind: "open",
    checkpoints: [],
    isOutOfSteps: effort.ranOut,
    steps: effort.spent,
    ...more,
  });
  try {
    const prover = new Prover(termOf(formula), hints, new Knowledge(background, effort));
    const proof = prover.run()?.();
    if (!proof) return failure({ checkpoints: [0, 1].map((level) => prover.checkpointAt(level)) });
    const theorem = Theorem.check(formula, proof, background);
    const { inductions, opened, rules } = landmarksOf(proof);
    return {
      kind: "proved",
      theorem,
      inductions: inductions.map((each) => ({ ...each, call: valueOfTerm(each.call), formula: valueOfTerm(each.formula) })),
      opened: [...opened],
      usesArithmetic: inductions.length === 0 && (rules.has("linear") || rules.has("ring")),
      steps: effort.spent,
    };
  } catch (error) {
    if (error === CANCELLED) return undefined;
    if (error instanceof InvalidProof) return failure({ refusal: error.message });
    if (isOutOfRoom(error)) return failure({ isOutOfSteps: true });
    throw error;
  }
}

/** A policy that knows whether it ever said no. If it did not, a wider one would only repeat its work. */
class Stage implements Policy {
  readonly refused = new Set<Sym>();

  constructor(
    readonly allows: (name: Sym) => boolean,
    readonly expands: (call: Term) => boolean,
  ) {}

  readonly opens = (name: Sym): boolean => this.allows(name) || !this.refused.add(name);
  readonly uses = this.opens;
}

/** Tries ever wider theories, and in each ever deeper inductions. */
class Prover {
  private readonly effort: Effort;
  private readonly measures: Measures;
  private readonly inferredTypes: TypeSource;
  private readonly searches: Search[] = [];

  constructor(
    private readonly claim: Term,
    private readonly hints: Hints,
    private readonly knowledge: Knowledge,
  ) {
    this.effort = knowledge.effort;
    const everything = new Stage(
      () => true,
      () => false,
    );
    this.measures = new Measures((goal) => {
      const search = new Search(new Simplifier(knowledge, everything, this.inferredTypes), this.measures);
      return this.effort.within(STEPS_OF_A_MEASURE, () => search.refute(goal, { ...NO_INDUCTION, unfoldings: 0 }));
    });
    const inferred = new InferredTypes(knowledge, this.measures, (term, types) => typing.typeFacts(term, types));
    this.inferredTypes = (term, types) => inferred.factsAbout(term, types);
    const typing = new Simplifier(knowledge, everything, this.inferredTypes);
  }

  run(): Why | undefined {
    const goal = withFacts(conjunctsOf(assumed(not(this.claim))), ...this.usedLemmas());
    const attempts: { stage: Stage; simplifier: Simplifier; search: Search }[] = [];
    const stages = this.stages();
    for (const stage of stages) {
      if (attempts.some((earlier) => ![...earlier.stage.refused].some(stage.allows) && stages.indexOf(earlier.stage) >= 0)) continue;
      const simplifier = new Simplifier(this.knowledge, stage, this.inferredTypes);
      const search = new Search(simplifier, this.measures);
      attempts.push({ stage, simplifier, search });
      this.searches.push(search);
      const why = this.effort.within(this.effort.left * 0.35, () => this.byCases(goal, search, this.hints.cases, 0));
      if (why) return byContradiction(this.claim, why).why;
    }
    for (let inductions = 1; inductions <= MOST_INDUCTIONS; inductions++) {
      for (const stage of stages) {
        const simplifier = new Simplifier(this.knowledge, stage, this.inferredTypes);
        let attempt = attempts.find((each) => each.stage === stage);
        const isNew = (earlier: (typeof attempts)[0]): boolean => [...earlier.stage.refused].some(stage.allows);
        if (!attempt && !attempts.every(isNew)) continue;
        if (!attempt) attempts.push((attempt = { stage, simplifier, search: new Search(simplifier, this.measures) }));
        const { search } = attempt;
        const share = inductions === MOST_INDUCTIONS && attempts.length === 1 ? 1 : 0.6;
        const why = this.effort.within(this.effort.left * share, () => this.byInduction(goal, attempt.simplifier, search, inductions));
        if (why) return byContradiction(this.claim, why).why;
      }
    }
    return undefined;
  }

  /** From the widest theory that got as far as a checkpoint. */
  checkpointAt(level: number): Value | undefined {
    const found = this.searches.find(({ checkpoints }) => checkpoints[0])?.checkpoints[level];
    return found && valueOfTerm(found);
  }

  private byCases(goal: Goal, search: Search, cases: readonly Value[], inductions: number): Why | undefined {
    if (cases.length === 0) return search.refute(goal, { ...NO_INDUCTION, inductions });
    const test = termOf(cases[0]);
    const ifTrue = search.refute(withFacts(goal, assumed(test)), { ...NO_INDUCTION, inductions });
    const ifFalse = ifTrue && this.byCases(withFacts(goal, assumed(not(test))), search, cases.slice(1), inductions);
    return ifFalse && byCases(test, ifTrue, ifFalse);
  }

  /** On the hint, then on the whole goal, and then on what is left of its cases. */
  private byInduction(goal: Goal, simplifier: Simplifier, search: Search, inductions: number): Why | undefined {
    const room = { ...NO_INDUCTION, inductions };
    const partly = (attempt: () => Why | undefined): Why | undefined => this.effort.within(this.effort.left * 0.7, attempt);
    for (const hint of this.hints.inductions) {
      const why = partly(() => search.induct(conjunctsOf(assumed(not(this.claim))), room, termOf(hint)));
      if (why) return why;
    }
    const whole = simplified(goal, simplifier);
    if (typeof whole === "function") return whole;
    if (whole.length === 0) return undefined;
    return partly(() => search.induct(whole, room)) ?? this.byCases(whole, search, this.hints.cases, inductions);
  }

  private usedLemmas(): Goal {
    return this.hints.uses.flatMap(({ name, bindings }) => {
      const lemma = this.knowledge.lemma(name) ?? this.knowledge.definitionOf(name)?.equation;
      const values = new Map([...bindings].map(([variable, value]) => [Term.variable(variable), termOf(value)]));
      return lemma ? [{ term: substitute(lemma.term, values), why: instance(lemma.why, values) }] : [];
    });
  }

  /** ACL2's theory under the hints; then with the goal's own functions opened; then with everything. */
  private stages(): Stage[] {
    const { background } = this.knowledge;
    const { switchOf, uses } = this.hints;
    const expansions = this.hints.expansions.map(({ call, free }) => {
      const pattern = termOf(call);
      const fixed = variablesOf(pattern).filter(({ name }) => !free.includes(name!));
      return { pattern, fixed: fixed.map((variable) => [variable, variable] as const), left: 200 };
    });
    const expands = (call: Term): boolean =>
      expansions.some((each) => each.pattern.fn === call.fn && matches(each.pattern, call, new Map(each.fixed)) && each.left-- > 0);
    // A lemma that is also a rule would rewrite its own instance away.
    const isUsed = (name: Sym): boolean => uses.some((use) => use.name === name);
    const isEnabled = (name: Sym): boolean => !isUsed(name) && (switchOf(name) ?? background.isEnabled(name));
    const own = new Set([...subtermsOf([this.claim])].map(({ fn }) => fn));
    const isFunction = (name: Sym): boolean => background.definitionOf(name) !== undefined;
    const policies = [
      isEnabled,
      (name: Sym) => isEnabled(name) || own.has(name),
      (name: Sym) => isEnabled(name) || isFunction(name),
      (name: Sym) => isEnabled(name) || (!isFunction(name) && !isUsed(name)),
      (name: Sym) => !isUsed(name),
    ];
    return policies.map((allows) => new Stage(allows, expands));
  }
}
