import { mix } from "../../logic/equality";
import { room } from "../../logic/room";
import { NIL, QUOTE, type Sym, T } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { DEFAULT_RELEASE } from "../../releases/releases";
import { CONS, EQUAL, EQUALS, FALIST, HIDE, IF, LIST, NOT, RP } from "../names";
import { Stop } from "../results/stop";
import type { AtomFilter } from "./atom-filter";
import { Constants, isSmallNatural } from "./constants";
import { Head, type HeadKind } from "./head";
import { IdTable } from "./id-table";
import {
  ARGUMENTS,
  CONSTANT,
  FIRST_PARENT,
  FLAG_BITS,
  HAS_SIBLING,
  HAS_SIDE_CONDITION,
  HAS_WRAPPER,
  IS_WRAPPER,
  NEXT_SIBLING,
  NO_TERM,
  type Term,
  type TermArray,
  termArray,
  VALUE,
  VARIABLE,
} from "./layout";

export { NO_TERM, type Term };

const LONGEST_CHAIN = 4;
/** The most that a call takes besides its arguments. */
const OVERHEAD = 4;
const MOST_CELLS = 2 ** 30;
const CAPACITIES = [2 ** 16, 2 ** 20, 2 ** 26, MOST_CELLS];

/**
 * The interned terms of one proof, outside the garbage-collected heap.
 *
 * A call is found through its youngest argument, which chains its first few parents; only further parents go to a
 * hash table. Rewriting mostly builds on a term that it has just made, so most look-ups touch no cold memory.
 */
export class TermStore {
  /** As `layout.ts` describes. Only compiled rules read it from outside, and it is replaced when it grows. */
  cells = new Int32Array(4096);
  /** The cells in use. */
  size = 1;
  private readonly values: Value[] = [];
  private readonly constants = new Constants({
    valueOf: (leaf) => this.valueOf(leaf),
    add: (value) => this.addLeaf(CONSTANT, value),
  });
  private readonly variables = new Map<Sym, Term>();
  private readonly overflow = new IdTable();
  private readonly heads: Head[] = [];
  private readonly headsByName = new Map<Sym, Head[]>();
  private readonly wrapperHeads = new Map<Sym, Head>();
  private scratch = termArray(16);
  private readonly shortArguments = termArray(2);

  readonly ifHead: Head;
  readonly notHead: Head;
  readonly consHead: Head;
  readonly equalHead: Head;
  readonly falistHead: Head;
  readonly nil: Term;
  readonly t: Term;

  /** @param release the release whose RP-Rewriter these terms are for */
  constructor(readonly release = DEFAULT_RELEASE) {
    this.addHead("variable", NIL, 0);
    this.addHead("constant", QUOTE, 0);
    this.falistHead = this.addHead("falist", FALIST, 1);
    this.ifHead = this.head(IF, 3);
    this.notHead = this.head(NOT, 1);
    this.consHead = this.head(CONS, 2);
    this.equalHead = this.head(EQUAL, 2);
    this.nil = this.constant(NIL);
    this.t = this.constant(T);
  }

  head(name: Sym, arity: number): Head {
    let byArity = this.headsByName.get(name);
    if (!byArity) this.headsByName.set(name, (byArity = []));
    return (byArity[arity] ??= this.addHead(kindOf(name, arity), name, arity));
  }

  wrapperHead(predicate: Sym): Head {
    let head = this.wrapperHeads.get(predicate);
    if (!head) this.wrapperHeads.set(predicate, (head = this.addHead("wrapper", RP, 1, this.head(predicate, 1))));
    return head;
  }

  variable(name: Sym): Term {
    let term = this.variables.get(name);
    if (term === undefined) this.variables.set(name, (term = this.addLeaf(VARIABLE, name)));
    return term;
  }

  constant(value: Value): Term {
    return this.constants.termOf(value);
  }

  functions(): Iterable<Sym> {
    return this.headsByName.keys();
  }

  /** The constants that are no pairs. */
  atoms(): AtomFilter {
    return this.constants.atoms;
  }

  /** A call of at most three arguments. */
  call(head: Head, first: Term = NO_TERM, second: Term = NO_TERM, third: Term = NO_TERM): Term {
    if (head.arity === 1 || head.arity === 2) return this.shortCall(head, first, second || first);
    const { scratch } = this;
    scratch[0] = first;
    scratch[1] = second;
    scratch[2] = third;
    return this.internAny(head, scratch, 0, true);
  }

  callOf(head: Head, args: readonly Term[]): Term {
    if (args.length > this.scratch.length) this.scratch = termArray(2 * args.length);
    for (let index = 0; index < args.length; index++) this.scratch[index] = args[index];
    return this.intern(head, this.scratch, 0, true);
  }

  /** The call whose arguments start at `args[from]`. Unless `create` is set, NO_TERM when it does not exist yet. */
  intern(head: Head, args: TermArray, from: number, create: boolean): Term {
    const { arity } = head;
    return create && (arity === 1 || arity === 2)
      ? this.shortCall(head, args[from], args[from + arity - 1])
      : this.internAny(head, args, from, create);
  }

  /** The usual call, of one argument or two. It is small enough to be inlined, as the usual call is a first parent. */
  shortCall(head: Head, first: Term, last: Term): Term {
    const { cells, size: term } = this;
    const youngest = first > last ? first : last;
    if (cells[youngest + FIRST_PARENT] !== NO_TERM || term + OVERHEAD + 2 > cells.length)
      return this.laterParent(head, first, last, youngest);
    const header = head.header | ((cells[first] | cells[last]) & head.inheritedFlags);
    const end = term + ARGUMENTS + head.arity;
    cells[term] = header;
    cells[term + ARGUMENTS] = first;
    cells[end - 1] = last;
    this.size = end + head.noteCells + (header & HAS_SIDE_CONDITION);
    return (cells[youngest + FIRST_PARENT] = term) as Term;
  }

  private laterParent(head: Head, first: Term, last: Term, youngest: Term): Term {
    const { cells, shortArguments } = this;
    const lastCell = ARGUMENTS + head.arity - 1;
    let chained = 0;
    for (
      let parent = this.termIn(youngest + FIRST_PARENT);
      parent !== NO_TERM;
      parent = this.siblingOf(parent), chained++
    ) {
      if (this.hasHead(parent, head) && cells[parent + ARGUMENTS] === first && cells[parent + lastCell] === last)
        return parent;
    }
    shortArguments[0] = first;
    shortArguments[1] = last;
    return chained === LONGEST_CHAIN
      ? this.internByHash(head, shortArguments, 0, true)
      : this.addParent(youngest, head, shortArguments, 0);
  }

  private internAny(head: Head, args: TermArray, from: number, create: boolean): Term {
    let youngest = this.nil;
    for (let index = 0; index < head.arity; index++) {
      if (args[from + index] > youngest) youngest = args[from + index];
    }
    let chained = 0;
    for (let parent = this.termIn(youngest + FIRST_PARENT); parent !== NO_TERM; parent = this.siblingOf(parent)) {
      if (this.isCall(parent, head, args, from)) return parent;
      chained++;
    }
    if (chained === LONGEST_CHAIN) return this.internByHash(head, args, from, create);
    return create ? this.addParent(youngest, head, args, from) : NO_TERM;
  }

  headOf(term: Term): Head {
    return this.heads[this.cells[term] >> FLAG_BITS];
  }

  hasHead(term: Term, head: Head): boolean {
    return this.cells[term] >> FLAG_BITS === head.index;
  }

  arg(term: Term, index: number): Term {
    return this.cells[term + ARGUMENTS + index] as Term;
  }

  args(term: Term): Term[] {
    const args: Term[] = [];
    for (let index = 0, { arity } = this.headOf(term); index < arity; index++) args.push(this.arg(term, index));
    return args;
  }

  /** A constant's value, or a variable's name. */
  valueOf(leaf: Term): Value {
    const cell = this.cells[leaf + VALUE];
    return cell >= 0 ? cell : this.values[~cell];
  }

  isConstant(term: Term): boolean {
    return this.cells[term] >> FLAG_BITS === CONSTANT;
  }

  isVariable(term: Term): boolean {
    return this.cells[term] >> FLAG_BITS === VARIABLE;
  }

  /** Whether the term is an `rp` or `falist` wrapper. */
  isWrapper(term: Term): boolean {
    return (this.cells[term] & IS_WRAPPER) !== 0;
  }

  holdsWrapper(term: Term): boolean {
    return (this.cells[term] & HAS_WRAPPER) !== 0;
  }

  /** Whether the shape alone shows that the term is not nil. */
  isNonNil(term: Term): boolean {
    return this.isConstant(term) ? term !== this.nil : this.hasHead(term, this.consHead);
  }

  hasFlag(term: Term, flag: number): boolean {
    return (this.cells[term] & flag) !== 0;
  }

  setFlag(term: Term, flag: number): void {
    this.cells[term] |= flag;
  }

  /** What was noted on a `falist`, or 0. */
  noteOn(falist: Term): number {
    return this.cells[falist + ARGUMENTS + 1];
  }

  setNote(falist: Term, note: number): void {
    this.cells[falist + ARGUMENTS + 1] = note;
  }

  /** The term without side-conditions. Two terms are `rp-equal` when these are the same. */
  stripped(term: Term): Term {
    if ((this.cells[term] & HAS_SIDE_CONDITION) === 0) return term;
    const head = this.headOf(term);
    const cache = term + ARGUMENTS + head.arity;
    if (this.cells[cache] !== NO_TERM) return this.termIn(cache);
    const result = head.kind === "wrapper" ? this.stripped(this.arg(term, 0)) : this.strippedCall(term, head);
    return (this.cells[cache] = result);
  }

  private strippedCall(term: Term, head: Head): Term {
    for (let index = 0; index < head.arity; index++) this.stripped(this.arg(term, index));
    if (head.arity > this.scratch.length) this.scratch = termArray(2 * head.arity);
    // The first pass filled every cache, so this one leaves the scratch space alone.
    for (let index = 0; index < head.arity; index++) this.scratch[index] = this.stripped(this.arg(term, index));
    return this.intern(head, this.scratch, 0, true);
  }

  private termIn(cell: number): Term {
    return this.cells[cell] as Term;
  }

  private siblingOf(parent: Term): Term {
    return this.cells[parent] & HAS_SIBLING ? this.termIn(parent + NEXT_SIBLING) : NO_TERM;
  }

  private isCall(term: Term, head: Head, args: TermArray, from: number): boolean {
    const { cells } = this;
    if (cells[term] >> FLAG_BITS !== head.index) return false;
    for (let index = 0; index < head.arity; index++) {
      if (cells[term + ARGUMENTS + index] !== args[from + index]) return false;
    }
    return true;
  }

  private internByHash(head: Head, args: TermArray, from: number, create: boolean): Term {
    const { overflow } = this;
    let hash = head.index;
    for (let index = 0; index < head.arity; index++) hash = mix(hash, args[from + index]);
    let slot = overflow.first(hash);
    for (; overflow.idAt(slot) !== NO_TERM; slot = overflow.next(slot, hash)) {
      if (this.isCall(overflow.idAt(slot), head, args, from)) return overflow.idAt(slot);
    }
    if (!create) return NO_TERM;
    const term = this.addCall(head, args, from, NO_TERM);
    overflow.put(slot, hash, term);
    return term;
  }

  private addParent(youngest: Term, head: Head, args: TermArray, from: number): Term {
    const term = this.addCall(head, args, from, this.termIn(youngest + FIRST_PARENT));
    return (this.cells[youngest + FIRST_PARENT] = term);
  }

  private addCall(head: Head, args: TermArray, from: number, sibling: Term): Term {
    if (this.size + OVERHEAD + head.arity > this.cells.length) this.grow(OVERHEAD + head.arity);
    const { cells } = this;
    let header = head.header;
    if (sibling !== NO_TERM) {
      cells[this.size++] = sibling;
      header |= HAS_SIBLING;
    }
    const term = this.size as Term;
    for (let index = 0; index < head.arity; index++) {
      const argument = args[from + index];
      cells[term + ARGUMENTS + index] = argument;
      header |= cells[argument] & head.inheritedFlags;
    }
    cells[term] = header;
    this.size = term + ARGUMENTS + head.arity + head.noteCells + (header & HAS_SIDE_CONDITION);
    return term;
  }

  private addLeaf(headIndex: number, value: Value): Term {
    const term = this.size as Term;
    if (term + VALUE + 1 > this.cells.length) this.grow(VALUE + 1);
    this.cells[term] = headIndex << FLAG_BITS;
    this.cells[term + VALUE] = isSmallNatural(value) ? value : -this.values.push(value);
    this.size = term + VALUE + 1;
    return term;
  }

  private addHead(kind: HeadKind, name: Sym, arity: number, predicate?: Head): Head {
    const isEquals = this.release.hasEquals && name === EQUALS && arity === 2;
    const head = new Head(this.heads.length, kind, name, arity, predicate, isEquals);
    this.heads.push(head);
    return head;
  }

  private grow(needed: number): void {
    if (this.size + needed > MOST_CELLS) {
      throw new Stop({ kind: "limit", limit: "memory", message: "The proof's terms need more than 4 GiB." });
    }
    const cells = roomyArray(this.size + needed);
    cells.set(this.cells);
    this.cells = cells;
  }
}

/** Where pages that are never written cost nothing, large steps save copying and waste no memory. */
function roomyArray(cells: number): Int32Array<ArrayBuffer> {
  const { paysForReserving, mayReserve } = room();
  try {
    if (!paysForReserving) return new Int32Array(CAPACITIES.find((capacity) => capacity >= cells)!);
  } catch {
    // Some systems, and Electron, refuse to reserve that much.
  }
  const capacity = Math.min(MOST_CELLS, 2 * cells);
  if (mayReserve(capacity * Int32Array.BYTES_PER_ELEMENT)) return new Int32Array(capacity);
  throw new Stop({ kind: "limit", limit: "memory", message: "The proof needs more memory than the system allows." });
}

function kindOf(name: Sym, arity: number): HeadKind {
  if (name === IF && arity === 3) return "if";
  if (name === HIDE && arity === 1) return "hide";
  return name === LIST ? "list" : "call";
}
