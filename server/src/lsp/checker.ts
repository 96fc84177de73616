import { EventEmitter } from "node:events";
import type { BookReport, TheoremReport } from "../analysis/report";
import type { OpenBook } from "./open-book";
import { JobFailure, type Thread } from "./thread";
import type { ProofProgress } from "./worker/messages";
import type { CheckedBook } from "./worker/proving";

/** Far longer than the largest real book needs, with all that it includes. */
export const SECONDS_PER_CHECK = 120;

const EMPTY_REPORT: BookReport = { diagnostics: [], theorems: [] };

/**
 * Decides what runs where. One worker checks and proves, so that a check finds the proofs that still hold. While
 * it proves one book, the worker that answers queries checks the others.
 */
export class Checker extends EventEmitter<{ changed: [book: OpenBook] }> {
  private readonly checks = new Map<OpenBook, Promise<void>>();
  /** Books whose report comes from the worker that knows no proofs, and so lacks the verdicts that still hold. */
  private readonly checkedAside = new WeakSet<OpenBook>();
  private gate: Promise<unknown> | undefined;

  constructor(
    private readonly books: ReadonlyMap<string, OpenBook>,
    private readonly prover: Thread,
    private readonly queries: Thread,
    private readonly earlierReport?: (book: OpenBook) => CheckedBook | undefined,
  ) {
    super();
  }

  /** Holds back every check until then. */
  waitFor(gate: Promise<unknown>): void {
    this.gate = gate.finally(() => (this.gate = undefined));
  }

  async whenReady(): Promise<void> {
    await this.gate;
  }

  /** The report on the book as it is when the promise settles. Edits that come faster than checks are merged. */
  async reportOn(book: OpenBook): Promise<BookReport> {
    while (!book.report && this.books.get(book.uri) === book) {
      if (this.gate) {
        await this.gate;
        continue;
      }
      const pending = this.checks.get(book) ?? this.check(book).finally(() => this.checks.delete(book));
      this.checks.set(book, pending);
      if (!this.recall(book)) await pending;
      // The pending check may be of an older revision.
      else void pending.then(() => (book.received ? undefined : this.check(book)));
    }
    return book.report ?? EMPTY_REPORT;
  }

  /** Proves the whole book, unless it changes first. */
  async proveBook(book: OpenBook): Promise<void> {
    book.cancelProofs();
    book.provingAll = true;
    await this.withRun(book, (signal) => this.prove(book, undefined, signal));
  }

  /** Proves one theorem ahead of any others of its book. */
  async proveTheorem(book: OpenBook, theorem: TheoremReport): Promise<void> {
    const resumes = book.provingAll;
    book.cancelProofs();
    book.provingAll = resumes;
    await this.withRun(book, async (signal) => {
      await this.prove(book, theorem.index, signal);
      if (resumes) await this.prove(book, undefined, signal);
    });
  }

  cancel(book: OpenBook): void {
    book.cancelProofs();
    book.setEarlier(undefined);
    this.emit("changed", book);
  }

  /** Whether there is a report from an earlier run of the server to show while the book's first check runs. */
  private recall(book: OpenBook): boolean {
    const earlier = book.wasChecked ? undefined : this.earlierReport?.(book);
    if (!earlier) return false;
    book.dependencies = new Set(earlier.dependencies);
    book.setEarlier(earlier.report);
    this.emit("changed", book);
    return true;
  }

  private async check(book: OpenBook): Promise<void> {
    const { uri, revision } = book;
    const thread = this.isProvingBesides(book) ? this.queries : this.prover;
    if (thread === this.queries) this.checkedAside.add(book);
    else this.checkedAside.delete(book);
    const checked = await thread
      .run("check", { uri }, { seconds: SECONDS_PER_CHECK })
      .catch((failure: JobFailure) => failure);
    if (book.revision !== revision || !checked) return;
    if (checked instanceof JobFailure) {
      book.failure = checked.problem;
      this.show(book, EMPTY_REPORT);
    } else {
      const isSame = (paths: readonly string[]): boolean =>
        paths.length === book.dependencies.size && paths.every((path) => book.dependencies.has(path));
      if (!isSame(checked.dependencies)) book.dependencies = new Set(checked.dependencies);
      this.show(book, checked.report);
    }
  }

  private async withRun(book: OpenBook, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const run = (book.run = new AbortController());
    try {
      await this.reportOn(book);
      this.emit("changed", book);
      if (!book.failure) await work(run.signal);
    } catch (error) {
      if (!run.signal.aborted) throw error;
    } finally {
      if (book.run === run) this.cancel(book);
      this.restoreVerdicts();
    }
  }

  private isProvingBesides(book: OpenBook): boolean {
    return [...this.books.values()].some((other) => other !== book && other.run);
  }

  private restoreVerdicts(): void {
    const books = [...this.books.values()];
    if (books.some((book) => book.run)) return;
    for (const book of books.filter((open) => this.checkedAside.has(open))) {
      void this.reportOn(book).then(() => (book.run ? undefined : this.check(book)));
    }
  }

  /** When a proof kills its worker, that theorem gets the error and a new worker proves the others. */
  private async prove(book: OpenBook, only: number | undefined, signal: AbortSignal): Promise<void> {
    const onProgress = ({ running, stage, report }: ProofProgress): void => {
      [book.running, book.stage] = [running, stage];
      if (report) this.show(book, report);
    };
    try {
      const report = await this.prover.run(
        "prove",
        { uri: book.uri, only, casualties: book.casualties },
        { signal, onProgress },
      );
      if (signal.aborted) return;
      this.checkedAside.delete(book);
      book.isProved ||= only === undefined;
      onProgress({ running: undefined, report });
    } catch (error) {
      if (!(error instanceof JobFailure) || signal.aborted) throw error;
      const index = book.running;
      book.running = undefined;
      if (index === undefined || book.casualties.some((casualty) => casualty.index === index))
        book.failure = error.problem;
      else book.casualties.push({ index, ...error.problem });
      if (!book.failure) await this.prove(book, only, signal);
    }
  }

  private show(book: OpenBook, report: BookReport): void {
    book.accept(report);
    if (!book.run || book.failure) book.setEarlier(undefined);
    this.emit("changed", book);
  }
}
