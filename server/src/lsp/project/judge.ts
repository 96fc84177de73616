import { Checker } from "../checker";
import { OpenBook } from "../open-book";
import type { Session } from "../session";
import { Thread } from "../thread";
import { SHARES, takeWorker } from "../workers";

/** A book whose proofs took longer stays in the worker, so that a change runs again only those that it affects. */
const COSTLY_PROOFS_MILLISECONDS = 500;
const MOST_BOOKS_KEPT = 8;
/** A worker that holds no such book gives its memory back after this pause. */
const IDLE_MILLISECONDS = 30_000;

/** Checks and proves closed books, one at a time, in a worker of its own that sees only what is on disk. */
export class ClosedBookJudge {
  readonly thread: Thread;
  /** The workers have what was on disk at this time, or later. */
  diskReadAt = Date.now();
  private diskRevision = 0;
  private readonly books = new Map<string, OpenBook>();
  private readonly checker: Checker;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(session: Session) {
    this.thread = new Thread(
      (outgrownStack) =>
        takeWorker({ memoryMegabytes: session.settings.memoryMegabytes, share: SHARES.project, outgrownStack }),
      () => ({
        settings: session.settings,
        folders: session.folders,
        diskRevision: this.diskRevision,
        books: [...this.books.values()].map((book) => ({ ...book.state, isClosed: true })),
      }),
    );
    this.checker = new Checker(this.books, this.thread, this.thread);
  }

  rereadDisk(): void {
    this.diskRevision++;
    this.diskReadAt = Date.now();
  }

  /** Leaves the book without a report if it is dropped meanwhile. */
  async check(book: OpenBook): Promise<void> {
    clearTimeout(this.idleTimer);
    this.books.delete(book.uri);
    this.books.set(book.uri, book);
    await this.checker.reportOn(book);
  }

  async prove(book: OpenBook): Promise<void> {
    if (book.report) await this.checker.proveBook(book);
  }

  /** Stops the work on a book. */
  drop(book: OpenBook): void {
    book.invalidate();
    // The worker keeps what it knows of a book for as long as one has that URI.
    this.books.set(book.uri, new OpenBook(book.document));
  }

  /** To be called after each book. */
  release(book: OpenBook): void {
    const theorems = book.report?.theorems;
    const time = theorems?.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0) ?? Infinity;
    if (time < COSTLY_PROOFS_MILLISECONDS) this.books.delete(book.uri);
    if (this.books.size > MOST_BOOKS_KEPT) this.books.delete([...this.books.keys()][0]);
  }

  rest(): void {
    clearTimeout(this.idleTimer);
    for (const { uri, report } of this.books.values()) if (!report) this.books.delete(uri);
    if (this.books.size === 0) this.idleTimer = setTimeout(() => this.thread.renew(), IDLE_MILLISECONDS).unref();
  }

  /** For when nothing that the worker holds is of use any more. */
  reset(): void {
    this.books.clear();
    this.thread.renew();
  }
}
