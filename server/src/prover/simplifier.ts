import { isPropositional } from "../kernel/inferences";
import { call, compareTerms, EQUAL, FALSE, IF, IFF, IMPLIES, LESS, NOT, ONE_TERM, substitute } from "../kernel/terms";
import { type Term, TRUE, ZERO_TERM } from "../kernel/terms";
import { isSubset, NIL_TYPE, ONE, RECOGNIZERS, T_TYPE, type TypeSet, ZERO } from "../kernel/type-sets";
import { acl2 } from "../logic/standard-packages";
import type { Sym } from "../logic/symbols";
import { FLOOR, INTEGERP, normalComparison, normalFloor, normalIntegerTest, normalSum } from "./arithmetic";
import { branchTaken, rejoined } from "./conditionals";
import type { Context, Sources } from "./context";
import { bindingsOf, type Definition } from "./definitions";
import { byAxiom, byTypes, chained, derived, type Fact, instance, link, not, restated } from "./derivation";
import { type Rewritten, type Why, withArguments } from "./derivation";
import type { Effort } from "./effort";
import type { Knowledge } from "./knowledge";
import { isWorthOpening } from "./opening";
import { hasFreeVariables, type Rule, SYNP, type Use } from "./rules";
import type { Types, TypeSource } from "./types";
import { isArithmetic, matches, symbolsNamed, valueOfTerm } from "./walks";

const DEEPEST_REWRITING = 400;
const DEEPEST_BACKCHAINING = 3;
/** A rule that is applied this deep inside its own results is taken to loop, and is dropped. */
const MOST_NESTED_USES = 24;
const MOST_FREE_MATCHES = 4;
const HIDE = acl2("hide");
/** Rules speak of these, so they are opened only in a goal that is otherwise stuck. */
const OPENED_LATE = symbolsNamed("logbitp hide");
const NEVER_OPENED = symbolsNamed("not expt");
/** These are only other spellings, whatever the theory. */
const ALWAYS_OPENED = symbolsNamed(`implies iff eq eql = /= null endp listp zerop zip fix force case-split synp mv-nth
  double-rewrite mv-list the-check check-dcl-guardian hard-error illegal`);
const ONLY_MEMBERS = new Map<TypeSet, Term>([
  [NIL_TYPE, FALSE],
  [T_TYPE, TRUE],
  [ZERO, ZERO_TERM],
  [ONE, ONE_TERM],
]);

export function onlyMemberOf(type: TypeSet): Term | undefined {
  return ONLY_MEMBERS.get(type);
}

/** Which definitions and lemmas one attempt at a proof uses. */
export interface Policy {
  opens(fn: Sym): boolean;
  uses(lemma: Sym): boolean;
  /** Whether a call is to be opened, worth it or not. */
  expands(call: Term): boolean;
}

/** Rewrites terms inside out, and can say why each result is right. */
export class Simplifier implements Sources {
  readonly effort: Effort;
  /** Whether the rules and definitions that are kept for stuck goals are used. */
  isLate = false;
  isInGoal: (term: Term) => boolean = () => false;
  isPart: (variable: Term) => boolean = () => false;
  private depth = 0;
  /** The hypotheses that are being relieved. */
  private readonly ancestors: Term[] = [];
  private readonly nesting = new Map<Rule, number>();
  private readonly looping = new Set<Rule>();
  private typeDepth = 0;

  constructor(
    readonly knowledge: Knowledge,
    readonly policy: Policy,
    private readonly inferredTypes: TypeSource,
    /** Rewrite rules that the proof at hand has established. */
    private readonly ownRules: readonly Rule[] = [],
  ) {
    this.effort = knowledge.effort;
  }

  rewrite(term: Term, context: Context, iff: boolean): Rewritten {
    if (term.value !== undefined) return { term };
    const memo = context.memo(this.ancestors.length, iff);
    let result = memo.get(term);
    if (result) return result;
    this.effort.spend();
    if (this.depth > DEEPEST_REWRITING) return { term };
    this.depth++;
    try {
      result = term.fn === IF ? this.rewriteIf(term, context, iff) : this.rewriteCall(term, context, iff);
    } finally {
      this.depth--;
    }
    memo.set(term, result);
    if (!memo.has(result.term)) memo.set(result.term, { term: result.term });
    return result;
  }

  readonly typeFacts: TypeSource = (term, types) => {
    this.effort.spend();
    const facts = [...this.inferredTypes(term, types)];
    if (this.typeDepth >= DEEPEST_BACKCHAINING) return facts;
    this.typeDepth++;
    try {
      return facts.concat(this.conclusions("type", term, (hypothesis) => proveByTypes(hypothesis, types)));
    } finally {
      this.typeDepth--;
    }
  };

  boundsOf(unknown: Term, context: Context): Fact[] {
    return unknown.fn ? this.conclusions("linear", unknown, (each) => this.relieve(each, context), context) : [];
  }

  consequencesOf(fact: Fact): Fact[] {
    return fact.term.fn ? this.conclusions("forward", fact.term, () => fact.why) : [];
  }

  /** Whether `isLate` might make a difference to a call. */
  waitsForLate(term: Term): boolean {
    const rules = term.fn ? this.knowledge.rulesFor("late", term.fn) : [];
    return OPENED_LATE.has(term.fn!) || rules.some(({ trigger }) => matches(trigger, term, new Map()));
  }

  private rewriteIf(term: Term, context: Context, iff: boolean): Rewritten {
    const test = this.rewrite(term.args[0], context, true);
    if (test.term.value !== undefined)
      return this.further(term, branchTaken(term, test.term !== FALSE, test.why), context, iff);
    const branches = [test.term, not(test.term)].map((known, index) => {
      const branch = term.args[index + 1];
      return branch.value === undefined ? this.rewrite(branch, context.assuming(known), iff) : { term: branch };
    });
    return rejoined(term, test, branches, context.types, iff);
  }

  private rewriteCall(term: Term, context: Context, iff: boolean): Rewritten {
    const { fn } = term;
    if (!fn || (fn === HIDE && !this.isLate)) return this.byContext(term, context, iff) ?? { term };
    // Its conclusion is best rewritten under its hypothesis.
    if (fn === IMPLIES) return this.further(term, opened(term, this.knowledge.definitionOf(fn)!), context, iff);
    const args = term.args.map((arg, index) => this.rewrite(arg, context, isPropositional(fn, index)));
    const inner = withArguments(term, args);
    const known = context.memo(this.ancestors.length, iff).get(inner.term);
    const result = known ?? (inner.term.fn && this.reduce(inner.term, context, iff));
    return result ? chained(term, inner, result, iff) : inner;
  }

  private further(term: Term, first: Rewritten, context: Context, iff: boolean): Rewritten {
    return chained(term, first, this.rewrite(first.term, context, iff), iff);
  }

  /** Of a call whose arguments are rewritten. */
  private reduce(term: Term, context: Context, iff: boolean): Rewritten | undefined {
    const value = term.args.every((arg) => arg.value !== undefined) ? this.knowledge.valueOf(term) : undefined;
    if (value) return { term: value, why: derived(link(term, value), { rule: "evaluate" }).why };
    const normal = isArithmetic(term) ? normalSum(term, context.types) : undefined;
    if (normal) return this.further(term, normal, context, iff);
    const result =
      this.byContext(term, context, iff) ?? this.byRules(term, context, iff) ?? this.commuted(term, context, iff);
    if (result) return result;
    const next = this.byArithmetic(term, context) ?? this.byDefinition(term, context);
    return next && this.further(term, next, context, iff);
  }

  private byContext(term: Term, { types, equations }: Context, iff: boolean): Rewritten | undefined {
    const type = types.typeOf(term);
    const value = type === 0 ? FALSE : iff && isSubset(type, ~NIL_TYPE) ? TRUE : onlyMemberOf(type);
    if (value) return { term: value, why: types.conclude(link(term, value, iff && value === TRUE), term).why };
    const equation = equations.get(term);
    return equation && { term: equation.term.args[1], why: equation.why };
  }

  private commuted(term: Term, context: Context, iff: boolean): Rewritten | undefined {
    if (term.fn !== EQUAL) return undefined;
    const [x, y] = term.args;
    const other = call(EQUAL, y, x);
    const known = context.types.stated.has(other) ? this.byContext(other, context, iff) : undefined;
    const result = known ?? this.byRules(other, context, iff);
    if (!result) return undefined;
    return chained(
      term,
      { term: other, why: byAxiom(() => link(term, other), "equal-commutes", { x, y }) },
      result,
      iff,
    );
  }

  private byArithmetic(term: Term, { types, linear }: Context): Rewritten | undefined {
    if (term.fn === FLOOR) return normalFloor(term, types);
    if (term.fn === INTEGERP) return normalIntegerTest(term, types);
    if (term.fn !== LESS && term.fn !== EQUAL) return undefined;
    const normal = normalComparison(term, types);
    const decision = !normal && linear.speaksOf(term) ? linear.decide(term) : undefined;
    if (!decision) return normal;
    const value = decision.term === term ? TRUE : FALSE;
    return { term: value, why: byTypes(link(term, value), decision.why).why };
  }

  private byDefinition(term: Term, context: Context): Rewritten | undefined {
    const fn = term.fn!;
    const definition = this.knowledge.definitionOf(fn);
    if (definition && this.policy.expands(term)) return opened(term, definition);
    if (!definition || NEVER_OPENED.has(fn) || (OPENED_LATE.has(fn) && !this.isLate)) return undefined;
    if (!ALWAYS_OPENED.has(fn) && !RECOGNIZERS.has(fn) && !this.policy.opens(fn)) return undefined;
    const simplest = (part: Term, iff: boolean): Term => this.rewrite(part, context, iff).term;
    const isWorthIt =
      definition.recursiveCalls.length === 0 ||
      isWorthOpening(term, definition, { simplest, isInGoal: this.isInGoal, isPart: this.isPart });
    return isWorthIt ? opened(term, definition) : undefined;
  }

  private byRules(term: Term, context: Context, iff: boolean): Rewritten | undefined {
    const relieve = (hypothesis: Term): Why | undefined => this.relieve(hypothesis, context);
    for (const use of this.isLate ? (["rewrite", "late"] as const) : (["rewrite"] as const)) {
      const own = use === "rewrite" ? this.ownRules.filter(({ trigger }) => trigger.fn === term.fn) : [];
      const known = this.knowledge.rulesFor(use, term.fn!);
      for (const rule of own.length > 0 ? [...own, ...known] : known) {
        if (rule.conclusion.term.fn === IFF && !iff && !isSubset(context.types.typeOf(term), NIL_TYPE | T_TYPE))
          continue;
        const equation = this.apply(rule, term, relieve, context);
        const first = equation && asRewriting(equation, context.types, iff);
        if (!first || first.term === term) continue;
        const nesting = this.nesting.get(rule) ?? 0;
        if (nesting > MOST_NESTED_USES && first.term.size >= term.size) this.looping.add(rule);
        this.nesting.set(rule, nesting + 1);
        try {
          return this.further(term, first, context, iff);
        } finally {
          this.nesting.set(rule, nesting);
        }
      }
    }
    return undefined;
  }

  private conclusions(use: Use, term: Term, relieve: Relief, context?: Context): Fact[] {
    return this.knowledge.rulesFor(use, term.fn!).flatMap((rule) => this.apply(rule, term, relieve, context) ?? []);
  }

  /** The instance of a rule's conclusion for a term. A free variable is bound by a fact of the context. */
  private apply(rule: Rule, term: Term, relieve: Relief, context?: Context): Fact | undefined {
    const matched = new Map<Term, Term>();
    if (!matches(rule.trigger, term, matched) || this.looping.has(rule)) return undefined;
    if (rule.lemma && !this.policy.uses(rule.lemma)) return undefined;
    this.effort.spend();
    if (rule.permutes && compareTerms(substitute(rule.conclusion.term.args[1], matched), term) >= 0) return undefined;
    if (rule.constant && matched.get(rule.constant)?.value === undefined) return undefined;
    const from = (index: number, bindings: Map<Term, Term>, whys: readonly Why[]): Fact | undefined => {
      const hypothesis = rule.hypotheses[index];
      if (!hypothesis)
        return { term: substitute(rule.conclusion.term, bindings), why: instance(rule.conclusion.why, bindings, whys) };
      if (hypothesis.fn === SYNP || !hasFreeVariables(hypothesis, bindings)) {
        const why =
          hypothesis.fn === SYNP ? this.passSyntax(hypothesis, bindings) : relieve(substitute(hypothesis, bindings));
        return why && from(index + 1, bindings, [...whys, why]);
      }
      for (const wider of context ? this.bindingsFor(hypothesis, bindings, context) : []) {
        const fact = from(index, wider, whys);
        if (fact) return fact;
      }
      return undefined;
    };
    return from(0, matched, []);
  }

  private bindingsFor(hypothesis: Term, bindings: Map<Term, Term>, context: Context): Map<Term, Term>[] {
    const [left, right] = hypothesis.args;
    if (hypothesis.fn === EQUAL && left.name && !hasFreeVariables(right, bindings))
      return [new Map(bindings).set(left, substitute(right, bindings))];
    const found = context.facts.flatMap(({ term }) => {
      const wider = term.fn === hypothesis.fn ? new Map(bindings) : undefined;
      return wider && matches(hypothesis, term, wider) ? [wider] : [];
    });
    return found.slice(-MOST_FREE_MATCHES);
  }

  private passSyntax(hypothesis: Term, bindings: ReadonlyMap<Term, Term>): Why | undefined {
    const terms = new Map([...bindings].map(([variable, term]) => [variable.name!, valueOfTerm(term)]));
    this.effort.spend(2);
    if (!this.knowledge.background.passes(valueOfTerm(hypothesis), terms)) return undefined;
    return byTypes(hypothesis, opened(hypothesis, this.knowledge.definitionOf(SYNP)!).why!).why;
  }

  private relieve(hypothesis: Term, context: Context): Why | undefined {
    const known = context.types.prove(hypothesis);
    if (known) return known.why;
    const { ancestors } = this;
    const isNoSimpler = (ancestor: Term): boolean => ancestor.fn === hypothesis.fn && ancestor.size < hypothesis.size;
    // A hypothesis about ever smaller parts of a term comes to an end by itself.
    const descends = ancestors.length > 0 && hypothesis.size < ancestors.at(-1)!.size;
    if (ancestors.length >= DEEPEST_BACKCHAINING * (descends ? 4 : 1) || ancestors.includes(hypothesis))
      return undefined;
    if (hypothesis.fn !== NOT && ancestors.some(isNoSimpler)) return undefined;
    ancestors.push(hypothesis);
    try {
      const { term, why } = this.rewrite(hypothesis, context, true);
      return term.value === undefined || term === FALSE ? undefined : byTypes(hypothesis, ...(why ? [why] : [])).why;
    } finally {
      ancestors.pop();
    }
  }
}

/** Proves a rule's hypothesis. */
type Relief = (hypothesis: Term) => Why | undefined;

function proveByTypes(hypothesis: Term, types: Types): Why | undefined {
  return types.prove(hypothesis)?.why;
}

/** A call as its function's body. */
export function opened(term: Term, definition: Definition): Rewritten {
  const bindings = bindingsOf(definition, term);
  return { term: substitute(definition.body, bindings), why: instance(definition.equation.why, bindings) };
}

/** A Boolean that is true is t, so there an `iff` is as good as an `equal`. */
function asRewriting(equation: Fact, types: Types, iff: boolean): Rewritten | undefined {
  const { fn, args } = equation.term;
  if (iff || fn === EQUAL) return { term: args[1], why: equation.why };
  if (args[1] !== TRUE && args[1] !== FALSE) return undefined;
  const truth = byTypes(args[1] === TRUE ? args[0] : not(args[0]), equation.why);
  return { term: args[1], why: byTypes(link(args[0], args[1]), truth.why, types.typeFact(args[0]).why).why };
}

/** What a fact says once it is rewritten. */
export function simplifiedFact(fact: Fact, simplifier: Simplifier, context: Context): Fact {
  return restated(fact, simplifier.rewrite(fact.term, context, true));
}
