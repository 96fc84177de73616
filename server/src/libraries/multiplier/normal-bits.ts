import { REWRITE_NOTHING } from "../../rewrite/dont-rw";
import type { MetaFunction } from "../../rewrite/meta/meta-functions";
import type { Term } from "../../rewrite/terms/store";
import { underSideConditions } from "../../rewrite/terms/wrappers";
import type { Workspace } from "../../rewrite/workspace";
import type { OnProgress } from "../rule-library";
import { Polynomials } from "./polynomials";
import { Vocabulary } from "./vocabulary";

/** A summand may be no integer, or a coefficient has grown past what a JavaScript number holds exactly. */
class NotLinear {}

const LARGEST_COEFFICIENT = 2 ** 40;

/** Integer terms with their coefficients. The constant is the coefficient of `'1`. */
class Sum extends Map<Term, number> {
  add(term: Term, coefficient: number): void {
    const total = (this.get(term) ?? 0) + coefficient;
    if (Math.max(Math.abs(coefficient), Math.abs(total)) > LARGEST_COEFFICIENT) throw new NotLinear();
    if (total === 0) this.delete(term);
    else this.set(term, total);
  }
}

/** `(normal-bits bits)` becomes the bits in normal form, up to the first that has none. */
export function normalBitsMeta(workspace: Workspace, onProgress: OnProgress): MetaFunction {
  const { store } = workspace;
  const vocabulary = new Vocabulary(store);

  return (term, call) => {
    const bits = vocabulary.itemsOf(store.arg(term, 0));
    if (!bits) return term;
    const columns = new Columns(workspace, vocabulary);
    try {
      for (let index = 0; index < bits.length && !columns.hasStrayCarry; index++) {
        onProgress(`normal form of bit ${index} of ${bits.length}`);
        bits[index] = columns.normalize(bits[index]);
      }
    } catch (error) {
      if (!(error instanceof NotLinear)) throw error;
    }
    call.dontRw = REWRITE_NOTHING;
    return vocabulary.listOf(bits);
  };
}

/**
 * Normalizes the bits of a word, lowest first.
 *
 * Putting x - 2 c(x) for each s(x) turns a bit into W - 2 C, where W holds no `s` and C is the carries of the adders
 * met. So the bit is s(W), and C = c(W). With W = R + 2 H, where each coefficient in R is 1, the bit is s(R), and
 * H + c(R) - C is zero. That zero is added to the next bit's W. In a right design the carries in C then cancel with
 * those that the next column takes in, which leaves the one carry c(R). No step depends on the design being right.
 */
class Columns {
  /** Whether the last bit holds a carry that did not cancel. The bits after it would only grow. */
  hasStrayCarry = false;
  /** H + c(R) - C of the last bit. */
  private zero = new Sum();
  private lastCarry: Term | undefined;
  private readonly polynomials: Polynomials;

  constructor(
    private readonly workspace: Workspace,
    private readonly vocabulary: Vocabulary,
  ) {
    this.polynomials = new Polynomials(vocabulary);
  }

  normalize(bit: Term): Term {
    const { vocabulary } = this;
    const { store } = vocabulary;
    if (!vocabulary.asBit(bit)) throw new NotLinear();
    const total = this.zero;
    const zero = (this.zero = new Sum());
    this.flatten(bit, total, zero);

    const odd: Term[] = [];
    for (const [term, coefficient] of total) {
      if (coefficient % 2 !== 0) odd.push(term);
      zero.add(term, Math.floor(coefficient / 2));
    }
    this.hasStrayCarry = odd.some((term) => store.hasHead(term, vocabulary.c) && term !== this.lastCarry);
    const column = vocabulary.sumOf(odd.sort((a, b) => a - b));
    this.lastCarry = this.carryOf(column);
    if (this.lastCarry) zero.add(this.lastCarry, 1);
    return vocabulary.asBit(column) ?? store.call(vocabulary.s, column);
  }

  /** Adds W to `total`, and takes C from `zero`. It goes by rounds, so that a shared `s` is not opened on each path. */
  private flatten(bit: Term, total: Sum, zero: Sum): void {
    const { store } = this.vocabulary;
    let unopened = new Sum();
    this.addSummands(bit, 1, total, unopened);
    while (unopened.size > 0) {
      this.workspace.checkInterrupt();
      const round = unopened;
      unopened = new Sum();
      for (const [sumBit, coefficient] of round) {
        const column = store.arg(sumBit, 0);
        this.addSummands(column, coefficient, total, unopened);
        const carry = this.carryOf(column);
        if (carry) zero.add(carry, -coefficient);
      }
    }
  }

  /** Calls of `s` go to `unopened`, and all else to `total`. */
  private addSummands(sum: Term, coefficient: number, total: Sum, unopened: Sum): void {
    const { vocabulary } = this;
    const addAtom = (atom: Term, factor: number): void => {
      const inner = underSideConditions(vocabulary.store, atom);
      const head = vocabulary.store.headOf(inner);
      const term = head === vocabulary.c ? this.carryOf(vocabulary.store.arg(inner, 0)) : atom;
      if (term) (head === vocabulary.s ? unopened : total).add(term, factor * coefficient);
    };
    for (const summand of this.summandsOf(sum)) {
      const inner = underSideConditions(vocabulary.store, summand);
      const value = vocabulary.store.isConstant(inner) ? vocabulary.store.valueOf(inner) : undefined;
      if (typeof value === "number") addAtom(vocabulary.one, value);
      else if (vocabulary.store.hasHead(inner, vocabulary.c)) addAtom(inner, 1);
      else if (!vocabulary.asBit(summand)) throw new NotLinear();
      else if (!vocabulary.gateOf(inner) || !this.polynomials.expand(inner, addAtom))
        addAtom(vocabulary.asBit(summand)!, 1);
    }
  }

  private summandsOf(sum: Term): Term[] {
    const { store, plus, zero } = this.vocabulary;
    const summands: Term[] = [];
    for (const pending = [sum]; pending.length > 0;) {
      const term = pending.pop()!;
      if (store.hasHead(term, plus)) pending.push(store.arg(term, 0), store.arg(term, 1));
      else if (term !== zero) summands.push(term);
    }
    return summands;
  }

  /** Undefined for a column of one bit or none, whose carry is 0. */
  private carryOf(column: Term): Term | undefined {
    const { vocabulary } = this;
    const summands = this.summandsOf(column);
    const isZero = summands.length === 0 || (summands.length === 1 && vocabulary.asBit(summands[0]));
    return isZero ? undefined : vocabulary.store.call(vocabulary.c, column);
  }
}
