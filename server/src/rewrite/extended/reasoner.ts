import { Term as Formula, LESS } from "../../kernel/terms";
import type { TypeSet } from "../../kernel/type-sets";
import type { Sym } from "../../logic/symbols";
import { assumed, atomOf, type Fact, not } from "../../prover/derivation";
import { Effort } from "../../prover/effort";
import { conjunctsOf } from "../../prover/facts";
import { Linear } from "../../prover/linear";
import { Types } from "../../prover/types";
import { fold } from "../terms/measures";
import type { Term, TermStore } from "../terms/store";

/** Each branch that knows its test is reasoned about afresh. Past this many, branches do without. */
const MOST_BRANCHES = 200;
const STEPS_OF_ARITHMETIC = 20_000;

/** The lemma prover's reasoning about types and order, on the rewriter's terms. Those hold no wrappers. */
export class Reasoner {
  private readonly originals = new Map<Formula, Term>();
  private readonly facts: readonly Fact[];
  private readonly types: Types;

  constructor(
    private readonly store: TermStore,
    facts: readonly Term[],
  ) {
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

  /** Whether the term contradicts the facts by linear arithmetic. */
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
    const effort = new Effort(STEPS_OF_ARITHMETIC);
    const types = new Types(more, undefined, { left: MOST_BRANCHES }, this.types);
    const linear = new Linear([...this.facts, ...more], types, effort);
    return effort.within(STEPS_OF_ARITHMETIC, () => linear.contradiction()) !== undefined;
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
