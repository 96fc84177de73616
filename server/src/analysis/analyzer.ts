import { readForms } from "../syntax/read";
import type { Form } from "../syntax/tree";
import type { ProcessedBook } from "../world/book";
import type { Library } from "../world/library";
import { ReleaseChooser } from "../world/releases/chooser";
import { Analysis } from "./analysis";
import type { Memory } from "./judge";
import { checkLive } from "./live-checks";
import { Outline } from "./outline";
import { ProofCache } from "./proof-cache";
import { RuleChecker } from "./rules/check-rule";
import { givenRelease, type Settings } from "./settings";

export interface AnalyzerOptions extends Settings {
  readonly library: Library;
  /** Absent for a book that is in no file. */
  readonly path?: string;
  /** `readForms` for a single check; a `DocumentReader` for a book that is being edited. */
  readonly read: (text: string) => Form[];
}

/** Analyses successive versions of one book, redoing only what an edit can affect. */
export class Analyzer {
  private readonly processor: ReleaseChooser;
  private readonly checker: RuleChecker;
  private readonly memory: Memory = { proofs: new ProofCache(), tests: new WeakMap() };

  constructor(private readonly options: AnalyzerOptions) {
    this.processor = new ReleaseChooser(options.library, options.path);
    this.checker = new RuleChecker(options.dialect);
  }

  /** Runs no proof. Call it again, with the same text, after an included book has changed. */
  update(text: string): Analysis {
    return this.analyse(
      text,
      this.processor.process(this.options.read(text), givenRelease(this.options)),
      this.memory,
      this.options,
    );
  }

  /** A quick fix is tried apart, so that what is remembered of the real text stays. */
  private analyseTrial(text: string): Analysis {
    const memory = { ...this.memory, proofs: new ProofCache(this.memory.proofs) };
    const settings = { ...this.options, counterexamples: true, quickFixes: false };
    return this.analyse(text, this.processor.fork().process(readForms(text), givenRelease(settings)), memory, settings);
  }

  private analyse(text: string, book: ProcessedBook, memory: Memory, settings: Settings): Analysis {
    const outline = new Outline(book);
    const live = checkLive(outline, this.checker, settings.dialect);
    return new Analysis(text, outline, live, memory, this.options.library, settings, (edited) =>
      this.analyseTrial(edited),
    );
  }
}
