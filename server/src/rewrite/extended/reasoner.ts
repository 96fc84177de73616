import { EQUAL, IF, LESS, Term as Formula } from "../../kernel/terms";
import { RECOGNIZERS, type TypeSet } from "../../kernel/type-sets";
import type { Sym } from "../../logic/symbols";
import { assumed, atomOf, type Fact, not } from "../../prover/derivation";
import { conjunctsOf } from "../../prover/facts";
import { arePlainlyContradictory } from "../../prover/linear";
import { freeOldTerms } from "../../prover/rules";
import { Types } from "../../prover/types";
import { fold } from "../terms/measures";
import type { Term, TermStore } from "../terms/store";

/** Each branch that knows its test is reasoned about afresh. Past this many, branches do without. */
const MOST_BRANCHES = 200;

/** Most hypotheses that fail are calls of a book's own predicates, which are not worth a look. */
export function mayBeSettled(store: TermStore, term: Term): boolean {
  const { name } = store.headOf(term);
  return RECOGNIZERS.has(name) || name === LESS || name === EQUAL || name === IF;
}

/** The lemma prover's reasoning about types and order, on the rewriter's terms. Those hold no wrappers. */
export class Reasoner {
  private readonly originals = new Map<Formula, Term>();
  private readonly facts: readonly Fact[];
  private readonly types: Types;

  constructor(
    private readonly store: TermStore,
    facts: readonly Term[],
  ) {
    freeOldTerms();
    this.facts = facts.flatMap((fact) => conjunctsOf(assumed(this.formulaOf(fact))));
    this.types = new Types(this.facts, undefined, { left: MOST_BRANCHES });
  }

  typeOf(term: Term): TypeSet {
    return this.types.typeOf(this.formulaOf(term));
  }

  /** The terms whose types the facts speak of. */
  subjects(): Term[] {
    return [...this.types.stated.keys()].flatMap((subject) => this.originals.get(subject) ?? []);
  }

  /** Whether the term contradicts the facts by types or linear arithmetic. */
  refutes(term: Term): boolean {
    return this.areContradictory(conjunctsOf(assumed(this.formulaOf(term))));
  }

  /** Whether types or linear arithmetic show each conjunct of the term. */
  shows(term: Term): boolean {
    const holds = ({ term: part }: Fact): boolean =>
      this.types.prove(part) !== undefined ||
      (atomOf(part).fn === LESS && this.areContradictory(conjunctsOf(assumed(not(part)))));
    return conjunctsOf(assumed(this.formulaOf(term))).every(holds);
  }

  private areContradictory(more: readonly Fact[]): boolean {
    const types = new Types(more, undefined, { left: MOST_BRANCHES }, this.types);
    return arePlainlyContradictory([...this.facts, ...more], types);
  }

  private formulaOf(root: Term): Formula {
    const { store } = this;
    return fold<Formula>(store, root, (term, args) => {
      const formula = store.isConstant(term)
        ? Formula.constant(store.valueOf(term))
        : store.isVariable(term)
          ? Formula.variable(store.valueOf(term) as Sym)
          : Formula.call(store.headOf(term).name, args);
      this.originals.set(formula, term);
      return formula;
    });
  }
}
