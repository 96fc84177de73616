import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import type { BookEvent, ProblemCode } from "../book";
import type { Change } from "../model/book-world";
import { Context, OUTERMOST, type TermOptions, type Translated } from "../context";
import { ExpansionBudget } from "../running/evaluation";
import { asFault, type Fault } from "../faults";
import { including, type IncludedBook } from "../model/included";
import { isPromotion, likenessOf } from "../model/names";
import type { Action } from "../checking/run";
import { lazyTerm } from "../translation/translate";
import type { Meaning, Origin } from "../world";
import { type FormText, IncludedOrigin } from "./origin";

/** The faults that the including book is told of, the least grave first. It is told of only one. */
const PASSED_ON: readonly (ProblemCode | undefined)[] = ["missing-book", "syntax", "include-cycle"];

function gravityOf(fault: Fault | undefined): number {
  return PASSED_ON.indexOf(fault?.code);
}

/** Takes in an included book as `include-book` does: without its local events, and believing all that it says. */
export class IncludingContext extends Context {
  readonly checks = false;
  readonly effects: (Change | IncludedBook)[] = [];
  readonly files = new Map<string, string | undefined>();
  fault: Fault | undefined;
  /** Whether the text is long, and its forms so far only name a package, a built-in library or a constant. */
  isBulkData = false;
  private origins = 0;
  private gap: string | undefined;
  /** The top-level form being taken in. */
  form: FormText = { path: "", start: 0, text: "" };

  translate(form: Value, options: TermOptions = {}): Translated {
    return { term: lazyTerm(form, this.world, options.recursive) };
  }

  define(meaning: Meaning): Meaning {
    const old = this.world.parts.own.get(meaning.name);
    if (old && meaning.guessed) return old;
    if (old && this.contradicts(old, meaning)) this.change((world) => world.withAmbiguity(meaning.name));
    this.run.apply((world) => world.withMeaning(meaning), 0);
    return meaning;
  }

  /** ACL2 has seen to it that a certified book defines each name once. */
  private contradicts(old: Meaning, meaning: Meaning): boolean {
    const { library, path = "" } = this;
    if (old.guessed || library.isSystemBook(path) || isPromotion(old, meaning)) return false;
    return likenessOf(old, meaning) !== "same" && library.standingOf(path) === "uncertified";
  }

  /** Runs a top-level form, and gives the gap that it would leave. */
  attempt(body: () => void): string | undefined {
    this.around = OUTERMOST;
    this.budget = new ExpansionBudget();
    this.gap = undefined;
    try {
      body();
    } catch (error) {
      this.leaveGap(`a form in ${this.path} that failed (${asFault(error).message})`);
    }
    return this.gap;
  }

  override leaveGap(gap: string): void {
    this.gap ??= gap;
  }

  settleGap(gap: string | undefined): void {
    if (gap !== undefined && this.world.complete) super.leaveGap(gap);
  }

  claim(): boolean {
    return true;
  }

  admits(): boolean {
    return true;
  }

  state(_event: () => BookEvent, meaning?: Meaning): void {
    if (meaning) this.define(meaning);
  }

  override constrain(meaning: Meaning): void {
    this.define(meaning);
  }

  change(change: Change): void {
    this.effects.push(change);
    this.run.apply(change, 0);
  }

  include(book: IncludedBook): void {
    this.effects.push(book);
    if (book.fault) this.report(book.fault);
    this.run.apply(including(book), 0);
  }

  emit(_event: () => BookEvent, change?: Change): void {
    if (change) this.change(change);
  }

  report(fault: Fault): void {
    if (gravityOf(fault) > gravityOf(this.fault)) this.fault = fault;
  }

  watch(): void {}

  spanOf(): Span {
    return { start: 0, end: 0 };
  }

  isWritten(): boolean {
    return false;
  }

  lookedAt(path: string): void {
    this.files.set(path, this.library.host.versionOf(path));
  }

  consulted(): void {}

  protected originOf(name: Sym): Origin {
    return new IncludedOrigin(this.form, name, this.origins++);
  }

  protected perform(action: Action): void {
    action(this.run);
  }
}
