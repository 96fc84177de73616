import { resolve } from "node:path";
import { withImportedFacts } from "../acl2/import/facts-host";
import { installedRelease } from "../acl2/installation";
import { Analyzer } from "../analysis/analyzer";
import { fileHost } from "../host/book-files";
import { type BookText, readBookText } from "../host/book-text";
import { memoryWatch } from "../host/own-thread";
import { realPath } from "../host/paths";
import { withLibraries } from "../libraries";
import type { ReleaseChoice } from "../releases/names";
import type { BookHost } from "../world/including/book-host";
import { Library } from "../world/including/library";
import type { BookOptions } from "./book-options";
import { readRepeatably } from "./serve-tasks";

const MOST_BOOKS_KEPT = 16;

/** The text of a book that was named on the command line, or why it cannot be had. */
export function readBookFile(path: string): BookText {
  return readBookText(path, (read) => readRepeatably(path, read));
}

/** The books that one worker opens, which share the libraries that they include. */
export class Shelf {
  readonly host: BookHost;
  readonly library: Library;
  readonly installed: ReleaseChoice | undefined;
  /** Under `--watch`, those of the latest books, with the proofs that a change may leave standing. */
  private readonly analyzers = new Map<string, Analyzer>();

  constructor(
    private readonly options: BookOptions & {
      readonly counterexamples?: boolean;
      /** Only `check` has these two, and the other commands go without. */
      readonly lemmas?: boolean;
      readonly certificate?: boolean;
      readonly audit?: boolean;
      readonly acl2?: string;
      readonly watch?: boolean;
    },
    files = fileHost({ systemBooks: options.books }),
  ) {
    this.host = withLibraries(withImportedFacts(files, options.acl2));
    this.library = new Library(this.host);
    this.installed = installedRelease(options.acl2, options.books);
  }

  analyzerFor(path: string): Analyzer {
    if (!this.options.watch) return this.newAnalyzer(path);
    this.library.refresh();
    const analyzer = this.analyzers.get(path) ?? this.newAnalyzer(path);
    this.analyzers.delete(path);
    this.analyzers.set(path, analyzer);
    if (this.analyzers.size > MOST_BOOKS_KEPT) this.analyzers.delete([...this.analyzers.keys()][0]);
    return analyzer;
  }

  private newAnalyzer(path: string): Analyzer {
    const { dialect, release, timeLimit, counterexamples, lemmas = false, certificate = false, audit } = this.options;
    return new Analyzer({
      library: this.library,
      path: realPath(resolve(path)),
      dialect,
      release,
      installed: this.installed,
      secondsPerProof: timeLimit,
      counterexamples,
      lemmas,
      // An audit is of our own proofs, so those must run.
      certificate: certificate && !audit,
      watchMemory: memoryWatch,
    });
  }
}
