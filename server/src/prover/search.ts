import { call, EQUAL, NOT, type Term, ZERO_TERM } from "../kernel/terms";
import { BIT } from "../kernel/type-sets";
import { Context } from "./context";
import { absurd, assumed, byCases, byContradiction, type Fact, link, not, termsOf, type Why } from "./derivation";
import { whysOf } from "./derivation";
import type { Effort } from "./effort";
import { conjunctsOf, formulaDenying, writtenFormula } from "./facts";
import { fertilized, generalized, relevantPart } from "./generalization";
import { eliminated, type Goal, type Reduction, simplified, testIn, withFacts, withoutVariable } from "./goals";
import { withReplacement } from "./goals";
import { byInduction, type Scheme, schemeOf, schemesFor } from "./induction";
import type { Knowledge } from "./knowledge";
import type { Measures } from "./measures";
import { noted } from "./notes";
import { opened, type Simplifier } from "./simplifier";
import { isArithmetic, subtermsOf, valueOfTerm } from "./walks";

/** How much more may be done on the way down from a goal. */
export interface Room {
  readonly inductions: number;
  readonly unfoldings: number;
  readonly eliminations: number;
  /** The variables that eliminations have brought in since the last induction. */
  readonly parts: readonly Term[];
  /** How many inductions lie above. */
  readonly level: number;
  /** Whether the goal was generalized since the last induction. */
  readonly isGeneralized?: boolean;
  /** Whether it is one of several quick tries, whose failure is of no interest. */
  readonly isAside?: boolean;
}

const MOST_ELIMINATIONS = 10;
const MOST_UNFOLDINGS = 2;
const MOST_CALLS_UNFOLDED = 3;
const MOST_SCHEMES = 3;
const MOST_STRENGTHENINGS = 4;
const STEPS_OF_AN_UNFOLDING = 1500;
const STEPS_OF_LATE_RULES = 5000;
const LARGEST_TESTED = 2000;
const STEPS_OF_A_TEST = 100;

export const NO_INDUCTION: Room = {
  inductions: 0,
  unfoldings: MOST_UNFOLDINGS,
  eliminations: MOST_ELIMINATIONS,
  parts: [],
  level: 0,
};

/** Looks for the refutation of a goal, going back on choices that lead nowhere. */
export class Search {
  /** The first goals that resisted: one before any induction, and one under the first induction tried. */
  readonly checkpoints: Term[] = [];
  private readonly knowledge: Knowledge;
  private readonly effort: Effort;
  /** A formula's proof, or else the number of inductions that did not suffice. */
  private readonly inducted = new Map<Term, Why | number>();
  /** For a stuck formula, how many unfoldings did not suffice. */
  private readonly stuck = new Map<Term, number>();
  /** The cases of inductions that are settled, which a deeper search need not prove again. */
  private readonly cases = new Map<Term, Why>();
  private readonly tested = new Map<Term, boolean>();

  constructor(
    readonly simplifier: Simplifier,
    private readonly measures: Measures,
  ) {
    this.knowledge = simplifier.knowledge;
    this.effort = simplifier.effort;
  }

  refute(start: Goal, room: Room): Why | undefined {
    this.simplifier.isPart = (variable) => room.parts.includes(variable);
    const goal = simplified(start, this.simplifier);
    if (typeof goal === "function") return goal;
    if (goal.length === 0) return undefined;
    const context = new Context(goal, this.simplifier);
    const { types, linear } = context;
    const contradiction = types.contradiction() ?? linear.contradiction();
    if (contradiction) return contradiction;

    const smaller = withoutVariable(goal, types);
    if (smaller) return this.refute(smaller, room);
    const test = testIn(goal);
    if (test && !types.stated.has(test)) return this.split(goal, test, room);
    const reduction = room.eliminations > 0 ? eliminated(goal, types, this.knowledge) : undefined;
    if (reduction) {
      const parts = [...room.parts, ...reduction.variables];
      return this.reduce(reduction, { ...room, eliminations: room.eliminations - 1, parts });
    }
    const bit = [...subtermsOf(termsOf(goal))].find((term) => isUndecidedBit(term, context));
    if (bit) return this.split(goal, call(EQUAL, bit, ZERO_TERM), room);

    const why =
      this.once(goal, 0, () => linear.contradictionByProducts() ?? this.byLateRules(goal, room)) ??
      this.byInducting(goal, context, room) ??
      this.once(goal, room.unfoldings, () => this.byUnfolding(goal, room));
    if (!why && !room.isAside && !room.isGeneralized) this.checkpoints[room.level] ??= writtenFormula(termsOf(goal));
    return why;
  }

  split(goal: Goal, test: Term, room: Room): Why | undefined {
    const ifTrue = this.refute(withFacts(goal, assumed(test)), room);
    const ifFalse = ifTrue && this.refute(withFacts(goal, assumed(not(test))), room);
    return ifFalse && byCases(test, ifTrue, ifFalse);
  }

  /** With `hint`, only by the recursion of that call. */
  induct(whole: Goal, room: Room, hint?: Term): Why | undefined {
    const goal = hint ? whole : relevantPart(whole);
    const claim = formulaDenying(termsOf(goal));
    let known = hint ? undefined : this.inducted.get(claim);
    if (known === undefined || (typeof known === "number" && known < room.inductions)) {
      // A goal that comes up again in its own proof fails there.
      if (!hint) this.inducted.set(claim, room.inductions);
      const schemes = this.schemesOf(goal, hint).slice(0, MOST_SCHEMES);
      known = this.first(schemes, (scheme) => this.follow(scheme, goal, room)) ?? room.inductions;
      if (!hint) this.inducted.set(claim, known);
    }
    return typeof known === "number" ? undefined : absurd(known, ...whysOf(goal));
  }

  private schemesOf(goal: Goal, hint: Term | undefined): Scheme[] {
    const { knowledge, measures, simplifier } = this;
    if (!hint) return schemesFor(termsOf(goal), knowledge, measures, ({ fn }) => simplifier.policy.opens(fn!));
    const definition = knowledge.recursionOf(hint);
    const scheme = definition && schemeOf(hint, definition, measures);
    return scheme ? [scheme] : [];
  }

  private follow(scheme: Scheme, goal: Goal, room: Room): Why | undefined {
    const claim = formulaDenying(termsOf(goal));
    const below = {
      ...NO_INDUCTION,
      unfoldings: room.unfoldings,
      inductions: room.inductions - 1,
      level: room.level + 1,
    };
    const why = byInduction(claim, scheme, (tests, hypotheses) => {
      const key = formulaDenying([scheme.measure, claim, ...termsOf([...tests, ...hypotheses])]);
      const facts = [...tests, ...withFacts(conjunctsOf(assumed(not(claim))), ...hypotheses)];
      const absurdity = this.cases.get(key) ?? this.refute(facts, below);
      if (absurdity) this.cases.set(key, absurdity);
      return absurdity && byContradiction(claim, absurdity).why;
    });
    const formula = writtenFormula(termsOf(goal));
    return (
      why && noted(why, { kind: "induction", call: scheme.calls[0], formula, isGeneralized: !!room.isGeneralized })
    );
  }

  /** No choice but the last may take all the steps that are left. */
  private first<Choice>(choices: readonly Choice[], attempt: (choice: Choice) => Why | undefined): Why | undefined {
    for (const [index, choice] of choices.entries()) {
      const why = this.effort.within(this.effort.left * (index === choices.length - 1 ? 1 : 0.6), () =>
        attempt(choice),
      );
      if (why) return why;
    }
    return undefined;
  }

  private reduce({ goal, back }: Reduction, room: Room): Why | undefined {
    const why = this.refute(goal, room);
    return why && back(why);
  }

  /** Does not try again what has failed for a goal. */
  private once(goal: Goal, unfoldings: number, attempt: () => Why | undefined): Why | undefined {
    const formula = formulaDenying(termsOf(goal));
    if ((this.stuck.get(formula) ?? -1) >= unfoldings) return undefined;
    const why = attempt();
    if (!why) this.stuck.set(formula, unfoldings);
    return why;
  }

  /** What these rules make of a goal is of no help to an induction, so it is kept only if that proves the goal. */
  private byLateRules(goal: Goal, room: Room): Why | undefined {
    return this.effort.within(STEPS_OF_LATE_RULES, () => {
      const later = this.withLateRules(goal);
      return typeof later === "object"
        ? this.refute(later, { ...room, inductions: 0, unfoldings: 0, isAside: true })
        : later;
    });
  }

  private withLateRules(goal: Goal): Goal | Why | undefined {
    if (![...subtermsOf(termsOf(goal))].some((term) => this.simplifier.waitsForLate(term))) return undefined;
    this.simplifier.isLate = true;
    try {
      const later = simplified(goal, this.simplifier);
      const isSame = typeof later !== "function" && later.every((fact) => termsOf(goal).includes(fact.term));
      return isSame ? undefined : later;
    } finally {
      this.simplifier.isLate = false;
    }
  }

  /** Opens a recursive call that rewriting left closed, to see whether its cases are enough. */
  private byUnfolding(goal: Goal, room: Room): Why | undefined {
    if (room.unfoldings === 0 || room.isGeneralized) return undefined;
    const below = { ...room, inductions: 0, unfoldings: room.unfoldings - 1, isAside: true };
    const calls = [...subtermsOf(termsOf(goal).reverse())].filter(
      (term) => this.knowledge.recursionOf(term) && this.simplifier.policy.opens(term.fn!),
    );
    const isRecognizer = (term: Term): boolean => term.args.length === 1 && goal.some((fact) => fact.term === term);
    return this.effort.within(STEPS_OF_AN_UNFOLDING, () => {
      const ordered = [...calls.filter((term) => !isRecognizer(term)), ...calls.filter(isRecognizer)];
      for (const term of ordered.slice(0, room.unfoldings === MOST_UNFOLDINGS ? MOST_CALLS_UNFOLDED : 1)) {
        const body = opened(term, this.knowledge.recursionOf(term)!);
        const why = this.refute(withReplacement(goal, { term: link(term, body.term), why: body.why! }), below);
        if (why) return why;
      }
      return undefined;
    });
  }

  private byInducting(goal: Goal, { types }: Context, room: Room): Why | undefined {
    if (room.inductions === 0) return undefined;
    if (room.isGeneralized) return this.induct(goal, room);
    const stronger = { ...room, isGeneralized: true };
    const screen = (terms: readonly Term[]): boolean => this.passesTests(terms);
    const generally = (facts: Goal) => (): Why | undefined => {
      const reduction = generalized(facts, types, this.knowledge, screen);
      return reduction && this.reduce(reduction, stronger);
    };
    const plainly = (facts: Goal) => (): Why | undefined =>
      screen(termsOf(facts)) ? this.refute(facts, stronger) : undefined;
    const asItIs = (): Why | undefined => this.induct(goal, room);
    const bare = room.level === 0 ? [] : fertilized(goal, this.knowledge).slice(0, MOST_STRENGTHENINGS);
    const choices =
      room.level === 0 ? [asItIs, generally(goal)] : [...[...bare, goal].map(generally), ...bare.map(plainly), asItIs];
    return this.first(choices, (choice) => choice());
  }

  private passesTests(terms: readonly Term[]): boolean {
    const formula = writtenFormula(terms);
    if (formula.size > LARGEST_TESTED) return false;
    if (!this.tested.has(formula)) {
      this.effort.spend(STEPS_OF_A_TEST);
      this.tested.set(formula, !this.knowledge.background.refutes(valueOfTerm(formula)));
    }
    return this.tested.get(formula)!;
  }
}

function isUndecidedBit(term: Term, { types, facts }: Context): boolean {
  if (term.value !== undefined || isArithmetic(term) || types.typeOf(term) !== BIT) return false;
  const isAboutIt = ({ term: fact }: Fact): boolean =>
    fact.args[0] === term && fact.args.length === 1 && fact.fn !== NOT;
  return facts.some((fact) => !isAboutIt(fact) && subtermsOf([fact.term]).has(term));
}
