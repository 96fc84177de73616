import { acl2, rp } from "../../logic/standard-packages";
import { NIL } from "../../logic/symbols";
import { Cons } from "../../logic/values";
import type { Head } from "../../rewrite/terms/head";
import type { Term, TermStore } from "../../rewrite/terms/store";
import { carries, underSideConditions } from "../../rewrite/terms/wrappers";
import { type Gate, GATES } from "./netlist";

/** The library's functions in one proof's store, and what its meta functions all ask about terms. */
export class Vocabulary {
  readonly s: Head;
  readonly c: Head;
  readonly plus: Head;
  readonly zero: Term;
  readonly one: Term;
  private readonly bitp: Head;
  private readonly bitWrapper: Head;
  readonly bitAt: Head;
  private readonly gateHeads: Map<Gate, Head>;
  private readonly gates: Map<Head, Gate>;

  constructor(readonly store: TermStore) {
    this.s = store.head(rp("s"), 1);
    this.c = store.head(rp("c"), 1);
    this.plus = store.head(acl2("binary-+"), 2);
    this.zero = store.constant(0);
    this.one = store.constant(1);
    this.bitp = store.head(acl2("bitp"), 1);
    this.bitWrapper = store.wrapperHead(this.bitp.name);
    this.bitAt = store.head(rp("bit-at"), 2);
    this.gateHeads = new Map(
      Object.values(GATES).map((gate) => [gate, store.head(rp(`${gate.name}-gate`), gate.arity)]),
    );
    this.gates = new Map([...this.gateHeads].map(([gate, head]) => [head, gate]));
  }

  headOf(gate: Gate): Head {
    return this.gateHeads.get(gate)!;
  }

  /** The gate at the root of a term that has no wrapper there. */
  gateOf(term: Term): Gate | undefined {
    return this.gates.get(this.store.headOf(term));
  }

  /** For a term that is surely 0 or 1, the barest form of it that still shows so. */
  asBit(term: Term): Term | undefined {
    const inner = underSideConditions(this.store, term);
    const head = this.store.headOf(inner);
    if (head === this.bitAt || head === this.s || inner === this.zero || inner === this.one) return inner;
    if (this.gates.has(head)) return inner;
    return carries(this.store, term, this.bitp) ? term : undefined;
  }

  /** Attaches `bitp`, which the caller vouches for. */
  markedAsBit(term: Term): Term {
    return this.store.call(this.bitWrapper, term);
  }

  sumOf(terms: readonly Term[]): Term {
    return terms.length === 0 ? this.zero : terms.reduceRight((rest, term) => this.store.call(this.plus, term, rest));
  }

  listOf(items: readonly Term[]): Term {
    const { store } = this;
    return items.reduceRight((rest, item) => store.call(store.consHead, item, rest), store.nil);
  }

  /** Undefined unless the term spells out a proper list. */
  itemsOf(list: Term): Term[] | undefined {
    const { store } = this;
    const items: Term[] = [];
    for (; store.hasHead(list, store.consHead); list = store.arg(list, 1)) items.push(store.arg(list, 0));
    if (!store.isConstant(list)) return undefined;
    let rest = store.valueOf(list);
    for (; rest instanceof Cons; rest = rest.cdr) items.push(store.constant(rest.car));
    return rest === NIL ? items : undefined;
  }
}
