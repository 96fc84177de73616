import { call, FALSE, HAS_TYPE, IF, Term } from "../kernel/terms";
import { readFact, typeByShape } from "../kernel/type-facts";
import { isSubset, NIL_TYPE, type TypeSet, UNKNOWN } from "../kernel/type-sets";
import { absurd, assumed, byCases, byTypes, type Fact, not, once, step, type Why } from "./derivation";
import { conjunctsOf } from "./facts";

/** A term's type, with the facts and the other types that it comes from. */
export interface Typed {
  readonly type: TypeSet;
  readonly whys: readonly Why[];
  readonly parts: readonly Typed[];
}

/** Further facts about the type of a call: from lemmas, or from its function's definition. */
export type TypeSource = (call: Term, types: Types) => readonly Fact[];

export function hasType(term: Term, type: TypeSet): Term {
  return call(HAS_TYPE, Term.constant(type), term);
}

/** The types that terms can have, given facts. */
export class Types {
  /** What the facts say of each term. */
  readonly stated: Map<Term, Typed>;
  private readonly found = new Map<Term, Typed>();

  /** @param branches how many more branches of `if`s may be typed under their tests. Each is reasoned about afresh. */
  constructor(
    facts: readonly Fact[],
    private readonly source: TypeSource = () => [],
    private readonly branches = { left: 0 },
    outer?: Types,
  ) {
    this.stated = new Map(outer?.stated);
    for (const { term, why } of facts) {
      readFact(term, true, (subject, type) => {
        const known = this.stated.get(subject);
        this.stated.set(subject, { type: type & (known?.type ?? UNKNOWN), whys: [why], parts: known ? [known] : [] });
      });
    }
  }

  typeOf(term: Term): TypeSet {
    return this.typed(term).type;
  }

  is(term: Term, type: TypeSet): boolean {
    return isSubset(this.typeOf(term), type);
  }

  /** A claim that follows from the types of some terms. */
  conclude(claim: Term, ...subjects: Term[]): Fact {
    const typed = subjects.map((subject) => this.typed(subject));
    return { term: claim, why: once(() => step(claim, { rule: "types" }, supportOf(typed))) };
  }

  typeFact(term: Term): Fact {
    return this.conclude(hasType(term, this.typeOf(term)), term);
  }

  prove(claim: Term): Fact | undefined {
    if (this.is(claim, ~NIL_TYPE)) return this.conclude(claim, claim);
    let subject: Term | undefined;
    readFact(claim, false, (term, type) => {
      if ((this.typeOf(term) & type) === 0) subject = term;
    });
    return subject && this.conclude(claim, subject);
  }

  contradiction(): Why | undefined {
    for (const term of this.stated.keys()) if (this.typeOf(term) === 0) return this.conclude(FALSE, term).why;
    return undefined;
  }

  private typed(term: Term): Typed {
    const known = this.found.get(term);
    if (known) return known;
    const stated = this.stated.get(term);
    const [whys, parts]: [Why[], Typed[]] = [[], stated ? [stated] : []];
    let type = stated?.type ?? UNKNOWN;
    if (term.fn === IF && this.branches.left > 0 && this.isUndecided(term.args[0])) {
      const byBranches = this.typeOfBranches(term);
      this.found.set(term, { type: type & byBranches.type, whys: [byBranches.why], parts });
      return this.found.get(term)!;
    }
    type &= typeByShape(term, (arg) => parts[parts.push(this.typed(arg)) - 1].type);
    // A lemma's hypothesis may ask about this very term.
    this.found.set(term, { type, whys: [], parts });
    if (!term.fn) return this.found.get(term)!;
    for (const fact of this.source(term, this)) {
      readFact(fact.term, true, (subject, given) => {
        if (subject !== term || isSubset(type, given)) return;
        type &= given;
        whys.push(fact.why);
      });
    }
    if (whys.length > 0) this.found.set(term, { type, whys, parts });
    return this.found.get(term)!;
  }

  private isUndecided(test: Term): boolean {
    return !this.is(test, NIL_TYPE) && !this.is(test, ~NIL_TYPE);
  }

  private typeOfBranches(term: Term): { type: TypeSet; why: Why } {
    const [test] = term.args;
    this.branches.left -= 2;
    const sides = [assumed(test), assumed(not(test))].map((fact, index) => {
      const inner = new Types(conjunctsOf(fact), this.source, this.branches, this);
      const branch = term.args[index + 1];
      return { fact, type: inner.typeOf(branch), typeFact: inner.typeFact(branch) };
    });
    const type = sides[0].type | sides[1].type;
    const [ifTrue, ifFalse] = sides.map(({ fact, typeFact, type: own }) =>
      own === 0
        ? byTypes(hasType(term, type), absurd(typeFact.why))
        : byTypes(hasType(term, type), fact.why, typeFact.why),
    );
    return { type, why: byCases(test, ifTrue.why, ifFalse.why) };
  }
}

function supportOf(roots: readonly Typed[]): Why[] {
  const all = new Set(roots);
  for (const { parts } of all) for (const part of parts) all.add(part);
  return [...new Set([...all].flatMap(({ whys }) => whys))];
}
