import { libraryText } from "../../libraries";
import type { Sym } from "../../logic/symbols";
import { LineIndex } from "../../syntax/lines";
import type { IncludeEvent } from "../../world/book";
import type { IncludedBook } from "../../world/model/included";
import type { Library } from "../../world/including/library";
import type { Meaning, World } from "../../world/world";
import type { Analysis } from "../analysis";
import { describeCounterexample } from "../counterexamples/describe";
import { describeMetaCounterexample, findMetaCounterexample } from "../counterexamples/meta-function";
import { findCounterexample } from "../counterexamples/search";
import { Display } from "../explain/display";
import { asExpected } from "./expectations";
import { inBook, type Outline, type Placed } from "../outline";
import type { Diagnostic, RelatedPlace } from "../report";
import { proveOptions } from "./run-proof";
import type { Interrupt, Settings, Work } from "../settings";

/** Analyses another book as the one at hand is analysed. */
export type AnalyseIncluded = (path: string, text: string) => Analysis;

/** An error in an included book. */
type Flaw = RelatedPlace & { readonly path: string };

/** What is known of one version of an included book. */
interface Checked {
  readonly analysis: Analysis;
  /** The names whose theorems have been proved or tested. */
  readonly settled: Set<Sym>;
  /** Its errors, once all of it has been run. */
  flaws?: readonly Flaw[];
}

/** By the settings that can change a verdict. A library keeps a book's object for as long as its files are unchanged. */
const checkedBooks = new WeakMap<IncludedBook, Map<string, Checked>>();
/** For each included rule that was tested, its counterexample in words. */
const tests = new WeakMap<Meaning, string | undefined>();

/**
 * Checks what ACL2 has not proved in the books that one includes. A book of the user's own with no valid certificate is
 * analysed in full. Any rule from a book that ACL2 did not prove in full is tested before a proof may rest on it.
 */
export class IncludedBooks {
  private readonly includes: Placed<IncludeEvent>[];
  private readonly refuted = new Set<Meaning>();

  constructor(
    private readonly outline: Outline,
    private readonly library: Library,
    private readonly settings: Settings,
    private readonly analyse: AnalyseIncluded,
  ) {
    this.includes = outline.events.filter((placed): placed is Placed<IncludeEvent> => placed.event.kind === "include");
  }

  /** Those of some names that no proof may use. Undefined when that takes work and there is none. */
  unusableOf(names: readonly Sym[], world: World, work?: Work): Sym[] | undefined {
    const used = names.flatMap((name) => world.meaningOf(name) ?? []);
    const theirs = used.filter(({ origin }) => origin?.path !== undefined && libraryText(origin.path) === undefined);
    if (theirs.length === 0) return [];
    const books = this.booksBelow(work !== undefined);
    if (!books || !theirs.every((meaning) => this.settle(meaning, books, world, work))) return undefined;
    const excluded = [...books.values()].map(({ analysis }) => analysis.excludedIn(analysis.book.world));
    const isUnusable = (meaning: Meaning): boolean =>
      this.refuted.has(meaning) ||
      excluded.some((each) => each.has(meaning.name)) ||
      isRefusedIn(books.get(meaning.origin!.path!), meaning);
    return theirs.filter(isUnusable).map(({ name }) => name);
  }

  /** Checks the rest of each book. False when it was cancelled. */
  run({ interrupt }: Work): boolean {
    for (const path of this.uncertifiedPaths()) {
      const checked = this.checked(path, true)!;
      if (checked.flaws) continue;
      if (!checked.analysis.run({ interrupt })) return false;
      // The `include-book` reports a book that cannot be read, and other errors would only follow from that.
      checked.flaws = this.library.bookAt(path)!.fault ? [] : flawsOf(path, checked.analysis);
    }
    return true;
  }

  diagnostics(): Diagnostic[] {
    const uncertified = this.uncertifiedPaths();
    return this.includes.flatMap((include) => {
      const { path } = include.event;
      const found = uncertified.includes(path!) ? this.checked(path!, false)?.flaws : undefined;
      const flaws = found?.length ? found : [...this.refuted].flatMap((meaning) => this.falsityOf(meaning, include));
      return flaws.length > 0 ? [asExpected(include, this.describe(include, flaws))] : [];
    });
  }

  private uncertifiedPaths(): string[] {
    const paths = this.includes.flatMap(({ event: { path } }) => path ?? []);
    const isOwn = (path: string): boolean => libraryText(path) === undefined && !this.library.isSystemBook(path);
    const needsCheck = (book: IncludedBook | undefined): boolean => book !== undefined && !isSoundNetlist(book);
    return paths.filter(
      (path) => isOwn(path) && this.library.standingOf(path) === "uncertified" && needsCheck(this.library.bookAt(path)),
    );
  }

  /** The uncertified books at any depth. Undefined when one has yet to be read, and may not be now. */
  private booksBelow(mayRead: boolean, found = new Map<string, Checked>()): Map<string, Checked> | undefined {
    for (const path of this.uncertifiedPaths().filter((path) => !found.has(path))) {
      const checked = this.checked(path, mayRead);
      if (!checked?.analysis.included.booksBelow(mayRead, found.set(path, checked))) return undefined;
    }
    return found;
  }

  private checked(path: string, mayRead: boolean): Checked | undefined {
    const book = this.library.bookAt(path)!;
    const { dialect, secondsPerProof, counterexamples } = this.settings;
    const key = [dialect, secondsPerProof, counterexamples].join();
    const known = checkedBooks.get(book) ?? new Map<string, Checked>();
    if (mayRead && !known.has(key))
      checkedBooks.set(
        book,
        known.set(key, { analysis: this.analyse(path, this.library.host.read(path) ?? ""), settled: new Set() }),
      );
    return known.get(key);
  }

  private settle(meaning: Meaning, books: ReadonlyMap<string, Checked>, world: World, work: Work | undefined): boolean {
    const { name, origin } = meaning;
    const home = books.get(origin!.path!);
    if (home && !home.flaws && !home.settled.has(name)) {
      const { analysis } = home;
      const only = analysis.outline.theoremIn(analysis.book.world, name)?.index;
      if (only !== undefined && !(work && analysis.run({ only, interrupt: work.interrupt }))) return false;
      home.settled.add(name);
    }
    if (this.settings.counterexamples === false || this.library.standingOf(origin!.path!) === "proved") return true;
    if (!tests.has(meaning)) {
      const message = work && this.test(meaning, world, work.interrupt);
      if (!work || work.interrupt()) return false;
      tests.set(meaning, message);
    }
    if (tests.get(meaning) !== undefined) this.refuted.add(meaning);
    return true;
  }

  private test(meaning: Meaning, world: World, interrupt: Interrupt): string | undefined {
    const display = new Display(world);
    const formula = meaning.kind === "theorem" ? meaning.formula : undefined;
    const found = formula === undefined ? undefined : findCounterexample(formula, world, interrupt);
    if (found) return describeCounterexample(found, display);
    for (const entry of world.rp.entries()) {
      if (entry.kind !== "meta" || entry.name !== meaning.name) continue;
      const wrong = findMetaCounterexample(entry, world, proveOptions(world, new Set(), this.settings), interrupt);
      if (wrong) return describeMetaCounterexample(wrong, display);
    }
    return undefined;
  }

  /** For the first `include-book` that brings it. */
  private falsityOf(meaning: Meaning, include: Placed<IncludeEvent>): Flaw[] {
    const first = this.includes.find(({ step }) => step.after.meaningOf(meaning.name) === meaning) ?? this.includes[0];
    const { path, nameSpan } = this.outline.book.placeOf(meaning)!;
    return first === include ? [{ ...nameSpan, path: path!, message: tests.get(meaning)! }] : [];
  }

  private describe({ event, form }: Placed<IncludeEvent>, flaws: readonly Flaw[]): Diagnostic {
    const [{ path, start, message }] = flaws;
    const line = new LineIndex(this.library.host.read(path) ?? "").lineAt(start) + 1;
    const count = flaws.length > 1 ? `${flaws.length} errors. The first is` : "an error";
    return {
      ...inBook(form, event.nameSpan),
      severity: "error",
      code: "included-book",
      message: `This brings in what ACL2 has not proved, with ${count} on line ${line} of ${path}. No proof here uses a rule that is refuted there.\n${message}`,
      related: flaws.map((flaw) => ({ ...flaw, message: flaw.message.split("\n")[0] })),
    };
  }
}

/** A large book of constants that all have values. Checking it would only read and compute them again. */
function isSoundNetlist({ isBulkData, names }: IncludedBook): boolean {
  const hasValue = (meaning: Meaning): boolean => meaning.kind === "constant" && meaning.value !== undefined;
  return isBulkData && names.values().every(hasValue);
}

/** Including believes an event that checking refuses, such as a `defun-sk` with a free variable. */
function isRefusedIn(home: Checked | undefined, { name, imported }: Meaning): boolean {
  if (!home || imported) return false;
  const { world } = home.analysis.book;
  return world.meaningOf(name)?.origin !== undefined && world.formulaOf(name) === undefined;
}

/** An error further down is shown where it is. */
function flawsOf(path: string, analysis: Analysis): Flaw[] {
  const errors = analysis.report().diagnostics.filter(({ severity }) => severity === "error");
  return errors.flatMap(({ code, start, end, message, related }) =>
    code === "included-book" ? (related as Flaw[]) : [{ path, start, end, message }],
  );
}
