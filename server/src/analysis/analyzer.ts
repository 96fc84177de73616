import { DocumentReader } from "../syntax/document";
import { readForms } from "../syntax/read";
import type { ProcessedBook } from "../world/book";
import type { Library } from "../world/including/library";
import { ReleaseChooser } from "../world/releases/chooser";
import { Analysis } from "./analysis";
import { checkDialectComments, withOwnDialect } from "./live/book-dialect";
import type { AnalyseIncluded } from "./verdicts/included-books";
import type { Memory } from "./verdicts/judge";
import { checkLive } from "./live/live-checks";
import { Outline } from "./outline";
import { ProofCache } from "./verdicts/proof-cache";
import type { Diagnostic, Dialect } from "./report";
import { RuleChecker } from "./rules/check-rule";
import { givenRelease, type Settings } from "./settings";
import { checkStrayAtoms } from "./live/stray-atoms";

export interface AnalyzerOptions extends Settings {
  readonly library: Library;
  /** Absent for a book that is in no file. */
  readonly path?: string;
}

/** What is remembered from earlier versions of a book. It holds in one dialect only. */
interface Remembered {
  readonly dialect: Dialect;
  readonly checker: RuleChecker;
  readonly memory: Memory;
}

function nothingRemembered(dialect: Dialect): Remembered {
  return {
    dialect,
    checker: new RuleChecker(dialect),
    memory: {
      proofs: new ProofCache(),
      tests: new WeakMap(),
      lemmas: new WeakMap(),
      obligations: new WeakMap(),
      suspects: new Set(),
    },
  };
}

/** ACL2 got through a book that it certified, so a limit of ours is no fault of that book. */
function excusingLimit(found: Diagnostic): Diagnostic {
  return found.code === "limit" ? { ...found, severity: "information" } : found;
}

/** Analyses successive versions of one book, redoing only what an edit can affect. */
export class Analyzer {
  private readonly reader = new DocumentReader();
  private readonly processor: ReleaseChooser;
  private remembered: Remembered;

  constructor(private readonly options: AnalyzerOptions) {
    this.processor = new ReleaseChooser(options.library, options.path);
    this.remembered = nothingRemembered(options.dialect);
  }

  /** Runs no proof. Call it again, with the same text, after an included book has changed. */
  update(text: string): Analysis {
    const forms = this.reader.read(text);
    const settings = withOwnDialect(this.options, text, forms);
    if (settings.dialect !== this.remembered.dialect) this.remembered = nothingRemembered(settings.dialect);
    return this.analyse(text, this.processor.process(forms, givenRelease(settings)), this.remembered, settings);
  }

  /** A quick fix is tried apart, so that what is remembered of the real text stays. */
  private analyseTrial(text: string, remembered: Remembered, given: Settings): Analysis {
    const memory = { ...remembered.memory, proofs: new ProofCache(remembered.memory.proofs) };
    const settings = { ...given, counterexamples: true, quickFixes: false, lemmas: false, certificate: false };
    const book = this.processor.fork().process(readForms(text), givenRelease(settings));
    return this.analyse(text, book, { ...remembered, memory }, settings);
  }

  private analyse(text: string, book: ProcessedBook, remembered: Remembered, settings: Settings): Analysis {
    const outline = new Outline(book);
    const inForms = checkLive(outline, remembered.checker, settings.dialect);
    const forms = book.forms.map(({ form }) => form);
    const betweenForms = book.isAcl2
      ? [...checkDialectComments(text, forms, settings.dialect), ...checkStrayAtoms(text, forms, this.options.path)]
      : [];
    const trial = (edited: string): Analysis => this.analyseTrial(edited, remembered, settings);
    const included: AnalyseIncluded = (path, theirs) => {
      const options = { ...this.options, dialect: settings.dialect, release: book.world.release.name };
      const once = { ...options, path, quickFixes: false, lemmas: false };
      return new Analyzer(once).update(theirs);
    };
    const { library, path } = this.options;
    const mayCount = path !== undefined && settings.certificate !== false;
    const standing = mayCount ? library.under(book.world.release).standingOf(path, text) : "uncertified";
    const found = [...inForms.diagnostics, ...betweenForms];
    const live = { ...inForms, diagnostics: standing === "uncertified" ? found : found.map(excusingLimit) };
    const isCertified = standing === "proved";
    return new Analysis(text, outline, live, remembered.memory, library, settings, trial, included, isCertified);
  }
}
