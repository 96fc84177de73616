import { substitute, Term, termOf } from "../kernel/terms";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Hints } from "./background";
import { closedFormOf } from "./closed-forms";
import { assumed, byCases, byContradiction, instance, not, type Why } from "./derivation";
import type { Effort } from "./effort";
import { conjunctsOf } from "./facts";
import { type Goal, simplified, withFacts } from "./goals";
import { InferredTypes } from "./inferred-types";
import type { Knowledge } from "./knowledge";
import { Measures } from "./measures";
import { type Rule, rulesOf } from "./rules";
import { NO_INDUCTION, type Room, Search } from "./search";
import { type Policy, Simplifier } from "./simplifier";
import type { TypeSource } from "./types";
import { callsOf, matches, subtermsOf, valueOfTerm, variablesOf } from "./walks";

const MOST_INDUCTIONS = 3;
/** A term may be shared so that its tree is astronomic. */
const LARGEST_CHECKPOINT = 600;
const STEPS_OF_A_MEASURE = 1500;
const STEPS_OF_A_CLOSED_FORM = 4000;

/** Most goals that are stuck want an induction, so unfolding waits until that has been tried. */
function roomFor(inductions: number): Room {
  return { ...NO_INDUCTION, inductions, unfoldings: inductions < 2 ? 0 : NO_INDUCTION.unfoldings };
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
export class Strategy {
  private readonly effort: Effort;
  private readonly measures: Measures;
  private readonly inferredTypes: TypeSource;
  private readonly searches = new Map<Stage, Search>();
  private arithmetical: Search | undefined;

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
      const search = this.newSearch(everything);
      return this.effort.within(STEPS_OF_A_MEASURE, () => search.refute(goal, { ...NO_INDUCTION, unfoldings: 0 }));
    });
    const inferred = new InferredTypes(knowledge, this.measures, (term, types) => typing.typeFacts(term, types));
    this.inferredTypes = (term, types) => inferred.factsAbout(term, types);
    const typing = new Simplifier(knowledge, everything, this.inferredTypes);
  }

  run(): Why | undefined {
    const goal = withFacts(conjunctsOf(assumed(not(this.claim))), ...this.usedLemmas());
    const stages = this.stages();
    for (let inductions = 0; inductions <= MOST_INDUCTIONS; inductions++) {
      const attempt = (search: Search | undefined): Why | undefined => {
        const share = inductions === 0 ? 0.35 : inductions === MOST_INDUCTIONS && this.searches.size === 1 ? 1 : 0.6;
        return search && this.effort.within(this.effort.left * share, () => this.refute(goal, search, inductions));
      };
      if (inductions === 2) this.arithmetical = this.withClosedForms(stages.at(-1)!);
      let why =
        inductions >= 2 ? this.effort.within(this.effort.left * 0.7, () => attempt(this.arithmetical)) : undefined;
      for (const stage of stages) why ??= attempt(this.searchIn(stage));
      if (why) return byContradiction(this.claim, why).why;
    }
    return undefined;
  }

  /** From the narrowest theory that got as far as a checkpoint. */
  checkpointAt(level: number): Value | undefined {
    const found = [...this.searches.values()].find(({ checkpoints }) => checkpoints[0])?.checkpoints[level];
    return found && found.size <= LARGEST_CHECKPOINT ? valueOfTerm(found) : undefined;
  }

  /** Undefined while a narrower stage has been refused nothing that this one allows. */
  private searchIn(stage: Stage): Search | undefined {
    const differs = (earlier: Stage): boolean => [...earlier.refused].some(stage.allows);
    if (!this.searches.has(stage) && [...this.searches.keys()].every(differs))
      this.searches.set(stage, this.newSearch(stage));
    return this.searches.get(stage);
  }

  private newSearch(policy: Policy, rules?: readonly Rule[]): Search {
    return new Search(new Simplifier(this.knowledge, policy, this.inferredTypes, rules), this.measures);
  }

  /** A search that knows which of the book's functions are only arithmetic. Those that others call come first. */
  private withClosedForms(policy: Policy): Search | undefined {
    const rules: Rule[] = [];
    const conjectures = this.effort.within(STEPS_OF_A_CLOSED_FORM, () =>
      this.knowledge.recursions().flatMap((definition) => closedFormOf(definition, this.knowledge) ?? []),
    );
    const bodyOf = (conjecture: Term): Term => this.knowledge.recursionOf(conjecture.args[1].args[0])!.body;
    const needs = (conjecture: Term): number =>
      conjectures!.filter((other) => callsOf(other.args[1].args[0].fn!, bodyOf(conjecture)).length > 0).length;
    for (const conjecture of conjectures?.toSorted((first, second) => needs(first) - needs(second)) ?? []) {
      const search = this.newSearch(policy, [...rules]);
      const room = { ...NO_INDUCTION, inductions: 1, isGeneralized: true };
      const why = this.effort.within(STEPS_OF_A_CLOSED_FORM, () =>
        search.induct(conjunctsOf(assumed(not(conjecture))), room),
      );
      if (why) rules.push(...rulesOf(byContradiction(conjecture, why)).filter(({ use }) => use === "rewrite"));
    }
    return rules.length > 0 ? this.newSearch(policy, rules) : undefined;
  }

  private refute(goal: Goal, search: Search, inductions: number): Why | undefined {
    return inductions === 0
      ? this.byCases(goal, search, this.hints.cases, 0)
      : this.byInduction(goal, search, inductions);
  }

  private byCases(goal: Goal, search: Search, cases: readonly Value[], inductions: number): Why | undefined {
    if (cases.length === 0) return search.refute(goal, roomFor(inductions));
    const test = termOf(cases[0]);
    const ifTrue = search.refute(withFacts(goal, assumed(test)), roomFor(inductions));
    const ifFalse = ifTrue && this.byCases(withFacts(goal, assumed(not(test))), search, cases.slice(1), inductions);
    return ifFalse && byCases(test, ifTrue, ifFalse);
  }

  /** On the hint, then on the whole goal, and then on what is left of its cases. */
  private byInduction(goal: Goal, search: Search, inductions: number): Why | undefined {
    const room = roomFor(inductions);
    const partly = (attempt: () => Why | undefined): Why | undefined =>
      this.effort.within(this.effort.left * 0.7, attempt);
    for (const hint of this.hints.inductions) {
      const why = partly(() => search.induct(conjunctsOf(assumed(not(this.claim))), room, termOf(hint)));
      if (why) return why;
    }
    const whole = simplified(goal, search.simplifier);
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
      expansions.some(
        (each) => each.pattern.fn === call.fn && matches(each.pattern, call, new Map(each.fixed)) && each.left-- > 0,
      );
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
