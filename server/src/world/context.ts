import { NIL, type Sym } from "../logic/symbols";
import type { Cons, Value } from "../logic/values";
import type { Span } from "../syntax/tree";
import type { BookEvent, Located, Problem, SourceMap, Statement, TheoremEvent } from "./book";
import type { BookEncoding } from "./including/book-host";
import type { BookWorld, Change, Settings } from "./model/book-world";
import { ExpansionBudget } from "./running/evaluation";
import { Fault } from "./faults";
import type { Goal } from "./goal";
import type { IncludedBook } from "./model/included";
import type { Library } from "./including/library";
import type { Header, LazyTerm } from "./model/meanings";
import type { Action, Run } from "./checking/run";
import type { Meaning, Origin } from "./world";

/** What the forms around an event say about it. */
export interface Surroundings {
  /** The event's word, in lower case. */
  readonly word: string;
  /** The innermost written form around it, or the event itself. */
  readonly site: Value;
  /** The call of a book's macro that is being expanded, from which names are guessed if that fails. */
  readonly macroCall: Cons | undefined;
  /** Whether `make-event` made it, so that nothing in it is looked for in the text. */
  readonly generated: boolean;
  /** The file that `ld` is reading, to which paths are relative. */
  readonly file?: string;
  readonly local: boolean;
  /** See `Run.apply`. */
  readonly keptFrom: number;
  readonly skipProofs: boolean;
  readonly expectation: Located["expectation"];
}

export interface TermOptions {
  /** The variables that it may use; by default, any. */
  readonly formals?: readonly Sym[];
  /** What is being defined with it, and may be called in it. */
  readonly recursive?: readonly Meaning[];
  /** Whether it is part of the logic, and so cannot call program-mode functions. */
  readonly logical?: boolean;
}

export interface Translated {
  readonly term: LazyTerm;
  /** Absent in an included book. */
  readonly statement?: Statement;
}

export const OUTERMOST: Surroundings = {
  word: "",
  site: NIL,
  macroCall: undefined,
  generated: false,
  local: false,
  keptFrom: 0,
  skipProofs: false,
  expectation: undefined,
};

/** What events work through. The book at hand is checked, and an included book is only taken in. */
export abstract class Context {
  around = OUTERMOST;
  budget = new ExpansionBudget();
  private readonly encodings = new Map<string | undefined, BookEncoding>();

  constructor(
    readonly library: Library,
    readonly path: string | undefined,
    protected readonly run: Run,
  ) {}

  /** Whether mistakes are reported and local events are run. */
  abstract readonly checks: boolean;

  abstract translate(form: Value, options?: TermOptions): Translated;
  /** Gives a name its meaning, and says which it has now: its old one, if it had one. */
  abstract define(meaning: Meaning, source?: SourceMap): Meaning | undefined;
  /**
   * For names that one event introduces together: true when all are free, and false when the event only repeats an
   * earlier one. Otherwise it throws a fault, so that no axiom comes to be about an older function.
   */
  abstract claim(meanings: readonly Meaning[]): boolean;
  /** Whether the name is free for this meaning, or has it already. */
  abstract admits(meaning: Meaning): boolean;
  /** Like `define`, for a theorem, which may have no name. */
  abstract state(
    event: () => TheoremEvent,
    meaning?: Meaning,
    source?: SourceMap,
    goal?: (before: BookWorld) => Goal,
  ): void;
  /** Makes a change that books which include this one get too. */
  abstract change(change: Change): void;
  abstract include(book: IncludedBook): void;
  abstract emit(event: () => BookEvent, change?: Change): void;
  abstract report(fault: Fault, severity?: Problem["severity"]): void;
  /** Reports what depends on RP-Rewriter's tables, and so is looked at again whenever anything above has changed. */
  abstract watch(find: (world: BookWorld) => Fault | undefined, severity: Problem["severity"], culprit?: Value): void;
  /** Of a part of the current event, or else of the event. */
  abstract spanOf(part?: Value): Span;
  abstract isWritten(form: Value): boolean;
  /** Notes that the outcome depends on a file. */
  abstract lookedAt(path: string): void;
  /** Notes that the outcome depends on the meanings of names. */
  abstract consulted(names: Iterable<Sym>): void;
  protected abstract originOf(name: Sym): Origin;
  protected abstract perform(action: Action): void;

  get world(): BookWorld {
    return this.run.world;
  }

  /** How many scopes are open. */
  get depth(): number {
    return this.run.scopes.length;
  }

  /** Of the file that is being read. */
  encoding(): BookEncoding {
    const file = this.around.file ?? this.path;
    if (!this.encodings.has(file)) this.encodings.set(file, (file && this.library.host.encodingOf?.(file)) || "utf8");
    return this.encodings.get(file)!;
  }

  meaningOf(name: Sym): Meaning | undefined {
    this.consulted([name]);
    return this.world.meaningOf(name);
  }

  /** The meaning that a name will have once the innermost scope has ended. */
  lastingMeaningOf(name: Sym): Meaning | undefined {
    return this.run.scopes.at(-1)?.meaningOf(name);
  }

  /** Where the formula of a name is written, if that is in the current top-level form. */
  sourceNamed(_name: Sym): SourceMap | undefined {
    return undefined;
  }

  /** Defines all of the names or none, as `claim` allows. */
  defineTogether(meanings: readonly Meaning[]): void {
    if (new Set(meanings.map(({ name }) => name)).size < meanings.length)
      throw new Fault("redefinition", "This event gives one name two meanings.");
    const isNew = this.claim(meanings);
    // A repeated event still counts where the first one was local.
    for (const meaning of meanings) this.define(isNew ? meaning : this.meaningOf(meaning.name)!);
  }

  header(name: Sym, doc?: string): Header {
    return { name, word: this.around.word, origin: this.originOf(name), doc };
  }

  located(name?: Value): Located {
    const { word, site, local, skipProofs, expectation } = this.around;
    const nameSpan = this.spanOf(name ?? (site as Cons).car);
    return { word, span: this.spanOf(), nameSpan, local, skipProofs, expectation };
  }

  within<Result>(changes: Partial<Surroundings>, body: () => Result): Result {
    const outer = this.around;
    this.around = { ...outer, ...changes };
    try {
      return body();
    } finally {
      this.around = outer;
    }
  }

  /** Runs `body` as an `encapsulate` does: what is local in it is gone afterwards. */
  scoped(body: () => void): void {
    this.perform((run) => run.open());
    try {
      body();
    } finally {
      this.perform((run) => run.close());
    }
  }

  /** Changes a setting until the end of the book or of the current scope. */
  set(changes: Partial<Settings>): void {
    this.perform((run) => (run.world = run.world.withSettings(changes)));
  }

  /** Makes a change that no scope undoes and no including book gets, as a change to ACL2's `state` is. */
  changeState(change: Change): void {
    this.perform((run) => run.apply(change, 0));
  }

  /** Gives a name the meaning that it will have once the current scope has ended. */
  constrain(meaning: Meaning): void {
    const { keptFrom } = this.around;
    this.perform((run) => run.keep((world) => world.withMeaning(meaning), keptFrom));
  }

  /** From here on, a name that has no meaning may have one. */
  leaveGap(gap: string): void {
    this.change((world) => world.withGap(gap));
  }
}
