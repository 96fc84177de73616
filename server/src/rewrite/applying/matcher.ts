import { Cons } from "../../logic/values";
import type { Context } from "../contexts/context";
import type { Pattern } from "../rules/pattern";
import type { TermStack } from "../terms/stack";
import type { Term, TermStore } from "../terms/store";
import { rpEqual, underSideConditions, unwrapped } from "../terms/wrappers";

/** A template above this size may be a small graph with a vast tree, so it is built with a table. */
export const LARGEST_PLAIN_TEMPLATE = 512;

/** Matches left sides and builds instances. Bindings live on the stack, from the place `frame` on. */
export class Matcher {
  /** The wrapped terms that the last match looked through. */
  private readonly crossed: Term[] = [];
  private crossedCount = 0;

  constructor(
    private readonly store: TermStore,
    private readonly stack: TermStack,
  ) {}

  startMatch(): void {
    this.crossedCount = 0;
  }

  /** Matches the call whose arguments are on the stack at `base`; its head is the left side's. */
  matchCall(lhs: Pattern, base: number, frame: number): boolean {
    this.startMatch();
    const { args } = lhs;
    const isIf = lhs.head === this.store.ifHead;
    for (let index = 0; index < args.length; index++) {
      const arg = this.stack.cells[base + index];
      if (!this.match(args[index], isIf ? this.outOfBranch(arg, index) : arg, frame)) return false;
    }
    return true;
  }

  /** Adds the side-conditions that the last match removed, as facts. They still relieve hypotheses. */
  withUncoveredFacts(context: Context): Context {
    if (this.crossedCount === 0) return context;
    const { store } = this;
    const facts: Term[] = [];
    for (let index = this.crossedCount - 1; index >= 0; index--) {
      const subject = underSideConditions(store, this.crossed[index]);
      for (let wrapped = this.crossed[index]; wrapped !== subject; wrapped = store.arg(wrapped, 0)) {
        facts.push(store.call(store.headOf(wrapped).predicate!, subject));
      }
    }
    return context.with(facts);
  }

  instantiate(template: Pattern, frame: number, built?: Map<Pattern, Term>): Term {
    const { stack } = this;
    if (template.kind === "bound") return stack.cells[frame + template.slot];
    if (template.kind === "fixed") return template.term;
    if (template.size > LARGEST_PLAIN_TEMPLATE) built ??= new Map();
    let term = built?.get(template);
    if (term !== undefined) return term;
    const { args } = template;
    const base = stack.reserve(args.length);
    for (let index = 0; index < args.length; index++)
      stack.set(base + index, this.instantiate(args[index], frame, built));
    stack.top = base;
    term = this.store.intern(template.head, stack.cells, base, true);
    built?.set(template, term);
    return term;
  }

  private match(pattern: Pattern, term: Term, frame: number): boolean {
    if (pattern.kind !== "bind") return this.matchShape(pattern, term, frame);
    this.stack.cells[frame + pattern.slot] = term;
    return true;
  }

  private matchShape(pattern: Pattern, term: Term, frame: number): boolean {
    const { store } = this;
    if (pattern.kind === "bound") return rpEqual(store, this.stack.cells[frame + pattern.slot], term);
    if (store.isWrapper(term)) term = this.lookThrough(term);
    if (pattern.kind === "fixed") return term === pattern.term;
    const { head, args } = pattern;
    if (!store.hasHead(term, head)) return head === store.consHead && this.matchQuotedPair(pattern, term, frame);
    const isIf = head === store.ifHead;
    for (let index = 0; index < args.length; index++) {
      const arg = store.arg(term, index);
      if (!this.match(args[index], isIf ? this.outOfBranch(arg, index) : arg, frame)) return false;
    }
    return true;
  }

  lookThrough(term: Term): Term {
    const { store } = this;
    if (store.hasHead(term, store.falistHead)) term = store.arg(term, 0);
    const subject = underSideConditions(store, term);
    if (subject !== term) this.crossed[this.crossedCount++] = term;
    return subject;
  }

  /** A side-condition inside a branch may hold only there, so it must not escape in a binding. */
  private outOfBranch(arg: Term, index: number): Term {
    return index === 0 ? arg : unwrapped(this.store, arg);
  }

  private matchQuotedPair({ args }: Pattern, term: Term, frame: number): boolean {
    const { store } = this;
    const value = store.isConstant(term) ? store.valueOf(term) : undefined;
    return (
      value instanceof Cons &&
      this.match(args[0], store.constant(value.car), frame) &&
      this.match(args[1], store.constant(value.cdr), frame)
    );
  }
}
