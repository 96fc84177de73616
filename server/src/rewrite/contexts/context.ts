import type { Cons } from "../../logic/values";
import { IFF } from "../names";
import type { Head } from "../terms/head";
import { atomCount } from "../terms/measures";
import { KNOWN_TO_A_CONTEXT } from "../terms/layout";
import { NO_TERM, type Term, type TermStore } from "../terms/store";
import { underSideConditions } from "../terms/wrappers";

/** What one fact says about one term. */
interface Clue {
  /** The term, without side-conditions. */
  readonly subject: Term;
  /** Only `equal` replaces the term where it is no test. */
  readonly kind: "equal" | "iff" | "truth";
  readonly replacement: Term;
  /** As the context holds it, `hide` and all. */
  readonly fact: Term;
}

/** Flags for `Context.apply`. */
export const AS_TEST = 1;
export const ATTACHING = 2;
/** Equalities that would make the term larger are passed over. */
export const SHRINKING = 4;

const MOST_CLUES_TO_SCAN = 12;

/** The known facts at one place in a term: an immutable chain of frames, latest first. */
export class Context {
  readonly isContradictory: boolean;
  /** Results of rewriting under this context, by mode. Only the `Memo` reads them. */
  results: (Map<Term, Term> | undefined)[] | undefined = undefined;
  resultsByDontRw: Map<Cons, (Map<Term, Term> | undefined)[]> | undefined = undefined;

  // Sets of heads, which rule out most terms without a look at any fact.
  private replacedHeads = 0;
  private decidedHeads = 0;
  private headsNotMadeTrue = 0;
  private readonly markedHeads: number;
  /** As in RP-Rewriter, only this fact can become a side-condition, and only if it is unary. */
  private readonly firstFact: Term;
  private readonly clues: Clue[] = [];
  private cluesBySubject: Map<Term, Clue[]> | undefined = undefined;
  private branches: Map<Term, Context> | undefined = undefined;

  /** @param hidden a fact of the parent, without side-conditions, that this context does not know */
  constructor(
    private readonly store: TermStore,
    readonly ownFacts: readonly Term[] = [],
    readonly parent: Context | undefined = undefined,
    private readonly hidden: Term = NO_TERM,
  ) {
    this.isContradictory = ownFacts.includes(store.nil) || (parent?.isContradictory ?? false);
    if (parent) {
      this.replacedHeads = parent.replacedHeads;
      this.decidedHeads = parent.decidedHeads;
      this.headsNotMadeTrue = parent.headsNotMadeTrue;
    }
    for (const fact of ownFacts) this.learn(fact);
    const first = ownFacts[0] ?? parent?.firstFact ?? NO_TERM;
    this.firstFact = first !== NO_TERM && store.stripped(first) === hidden ? (this.facts()[0] ?? NO_TERM) : first;
    const { kind, arity } = store.headOf(this.firstFact ? this.shown(this.firstFact) : store.t);
    const isUnary = arity === 1 && (kind === "call" || kind === "hide");
    this.markedHeads = isUnary
      ? store.headOf(underSideConditions(store, store.arg(this.shown(this.firstFact), 0))).bit
      : 0;
  }

  with(facts: readonly Term[]): Context {
    return facts.length === 0 ? this : new Context(this.store, facts, this);
  }

  /** Like `with`, and the same object for the same test, so that equal branches share their results. */
  under(test: Term, facts: readonly Term[]): Context {
    let branch = (this.branches ??= new Map<Term, Context>()).get(test);
    if (!branch) this.branches.set(test, (branch = this.with(facts)));
    return branch;
  }

  without(fact: Term): Context {
    return new Context(this.store, [], this, this.store.stripped(fact));
  }

  facts(): Term[] {
    const facts: Term[] = [];
    const hidden: Term[] = [];
    for (const frame of framesOf(this)) {
      for (const fact of frame.ownFacts) if (!hidden.includes(this.store.stripped(fact))) facts.push(fact);
      if (frame.hidden !== NO_TERM) hidden.push(frame.hidden);
    }
    return facts;
  }

  /** False when no fact can replace a term with this head. */
  mayReplace(head: Head, iff: boolean): boolean {
    return ((iff ? this.replacedHeads | this.decidedHeads : this.replacedHeads) & head.bit) !== 0;
  }

  /** False when no fact can change a term, other than a test, whose head is in the set. */
  mayChange(heads: number): boolean {
    return ((this.replacedHeads | this.markedHeads) & heads) !== 0;
  }

  /** Whether the facts can do nothing to a term with this head but make it true. */
  canOnlyAffirm(head: Head): boolean {
    return ((this.headsNotMadeTrue | this.markedHeads) & head.bit) === 0;
  }

  /** What the facts turn the term into, or NO_TERM when they say nothing of it. */
  apply(term: Term, how: number): Term {
    const markedHeads = how & ATTACHING ? this.markedHeads : 0;
    const heads = this.replacedHeads | (how & AS_TEST ? this.decidedHeads : 0);
    if ((heads | markedHeads) === 0) return NO_TERM;
    const { store } = this;
    const { bit } = store.headOf(underSideConditions(store, term));
    if (((heads | markedHeads) & bit) === 0) return NO_TERM;
    const subject = store.stripped(term);
    const replacement = store.hasFlag(subject, KNOWN_TO_A_CONTEXT) ? Context.search(this, subject, how) : NO_TERM;
    if (replacement !== NO_TERM || markedHeads === 0) return replacement;
    const property = this.shown(this.firstFact);
    const isMarked = store.stripped(store.arg(property, 0)) === subject;
    return isMarked ? store.call(store.wrapperHead(store.headOf(property).name), term) : NO_TERM;
  }

  private static search(start: Context, subject: Term, how: number): Term {
    let hidden = NO_TERM;
    for (let frame: Context | undefined = start; frame; frame = frame.parent) {
      for (const clue of frame.cluesAbout(subject)) {
        if (clue.subject !== subject || (hidden !== NO_TERM && start.store.stripped(clue.fact) === hidden)) continue;
        if (start.isUsable(clue, how)) return clue.replacement;
      }
      hidden ||= frame.hidden;
    }
    return NO_TERM;
  }

  private isUsable({ kind, replacement, fact }: Clue, how: number): boolean {
    if (kind !== "equal" && !(how & AS_TEST)) return false;
    if (kind === "truth" || !(how & SHRINKING)) return true;
    return atomCount(this.store, replacement) <= atomCount(this.store, this.store.arg(this.shown(fact), 0));
  }

  private cluesAbout(subject: Term): readonly Clue[] {
    if (this.clues.length <= MOST_CLUES_TO_SCAN) return this.clues;
    if (!this.cluesBySubject) {
      this.cluesBySubject = new Map();
      for (const clue of this.clues) {
        const others = this.cluesBySubject.get(clue.subject);
        if (others) others.push(clue);
        else this.cluesBySubject.set(clue.subject, [clue]);
      }
    }
    return this.cluesBySubject.get(subject) ?? [];
  }

  /** What a fact is taken to say. */
  private shown(fact: Term): Term {
    const { store } = this;
    return store.release.usesHiddenFacts && store.headOf(fact).kind === "hide" ? store.arg(fact, 0) : fact;
  }

  private learn(fact: Term): void {
    const { store } = this;
    const claim = this.shown(fact);
    const head = store.headOf(claim);
    if (head === store.equalHead || (head.name === IFF && head.arity === 2)) {
      this.addClue(head === store.equalHead ? "equal" : "iff", store.arg(claim, 0), store.arg(claim, 1), fact);
    } else if (head === store.ifHead && store.arg(claim, 1) === store.nil && store.isNonNil(store.arg(claim, 2))) {
      this.addClue("truth", store.arg(claim, 0), store.nil, fact);
    }
    this.addClue("truth", claim, store.t, fact);
  }

  private addClue(kind: Clue["kind"], term: Term, replacement: Term, fact: Term): void {
    const subject = this.store.stripped(term);
    const { bit } = this.store.headOf(subject);
    if (kind === "equal") this.replacedHeads |= bit;
    else this.decidedHeads |= bit;
    if (replacement !== this.store.t) this.headsNotMadeTrue |= bit;
    this.store.setFlag(subject, KNOWN_TO_A_CONTEXT);
    this.clues.push({ subject, kind, replacement, fact });
  }
}

function* framesOf(context: Context | undefined): Generator<Context> {
  for (; context; context = context.parent) yield context;
}
