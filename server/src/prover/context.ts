import { call, CAR, CDR, compareTerms, CONS, EQUAL, type Term } from "../kernel/terms";
import { readFact } from "../kernel/type-facts";
import { NIL_TYPE } from "../kernel/type-sets";
import { acl2 } from "../logic/standard-packages";
import { assumed, byTypes, type Fact, reversed, type Rewritten } from "./derivation";
import type { Effort } from "./effort";
import { conjunctsOf } from "./facts";
import { Linear } from "./linear";
import { Types, type TypeSource } from "./types";
import { isArithmetic, occursIn } from "./walks";

export const CONSP = acl2("consp");

/** What lemmas and definitions add to the facts of a context. */
export interface Sources {
  readonly effort: Effort;
  readonly typeFacts: TypeSource;
  boundsOf(unknown: Term, context: Context): readonly Fact[];
  consequencesOf(fact: Fact): readonly Fact[];
}

/** Some facts, with what they say of types, order and equality. */
export class Context {
  readonly facts: readonly Fact[];
  readonly types: Types;
  readonly linear: Linear;
  /** By the side that is to be replaced. */
  readonly equations: Map<Term, Fact>;
  private readonly memos: Map<Term, Rewritten>[] = [];
  private readonly inner = new Map<Term, Context>();

  constructor(
    given: readonly Fact[],
    private readonly sources: Sources,
    outer?: Context,
  ) {
    const added = given.flatMap((fact) => [fact, ...pairsImpliedBy(fact), ...sources.consequencesOf(fact)]);
    this.facts = outer ? [...outer.facts, ...added] : added;
    sources.effort.spend(1 + (this.facts.length >> 2));
    this.types = new Types(added, sources.typeFacts, undefined, outer?.types);
    this.linear = new Linear(this.facts, this.types, sources.effort, (unknown) => sources.boundsOf(unknown, this));
    this.equations = new Map(outer?.equations);
    for (const fact of added.filter(({ term }) => term.fn === EQUAL)) {
      const [left, right] = fact.term.args;
      const equation = goesTo(left, right) ? fact : reversed(fact);
      if (left !== right) this.equations.set(equation.term.args[0], equation);
    }
  }

  assuming(test: Term): Context {
    if (!this.inner.has(test)) this.inner.set(test, new Context(conjunctsOf(assumed(test)), this.sources, this));
    return this.inner.get(test)!;
  }

  /** Less is tried at a deeper level of backchaining, so each level has results of its own. */
  memo(level: number, iff: boolean): Map<Term, Rewritten> {
    return (this.memos[2 * level + Number(iff)] ??= new Map());
  }
}

/** The more that a term shows of its value, the better it stands for its equal. */
function plainness(term: Term): number {
  return term.value !== undefined ? 3 : term.name ? 2 : term.fn === CONS || isArithmetic(term) ? 1 : 0;
}

function goesTo(from: Term, to: Term): boolean {
  if (occursIn(from, to) || occursIn(to, from)) return from.size > to.size;
  return (plainness(to) - plainness(from) || compareTerms(from, to)) > 0;
}

/** Only a cons has a part that is not nil. */
export function pairsImpliedBy(fact: Fact): Fact[] {
  const pairs: Fact[] = [];
  readFact(fact.term, true, (subject, type) => {
    if (type & NIL_TYPE) return;
    for (let part = subject; part.fn === CAR || part.fn === CDR; part = part.args[0])
      pairs.push(byTypes(call(CONSP, part.args[0]), fact.why));
  });
  return pairs;
}
