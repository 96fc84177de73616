import { statsOf } from "../host/files";
import type { Checker } from "./checker";
import type { OpenBook } from "./open-book";
import type { Thread } from "./thread";

/** An editor often closes one book to open the next, which may include the same libraries. */
const PAUSE_MILLISECONDS = 500;
/** A worker keeps some ten times a book's size: its names, and the books that it included. */
const MOST_UNUSED_BYTES = 2 ** 21;
/** Proofs that took longer are worth much memory, as a new worker must do them again at the next save. */
const COSTLY_PROOFS_MILLISECONDS = 5000;
const MOST_UNUSED_BYTES_BESIDE_COSTLY_PROOFS = 2 ** 25;

/**
 * Gives back the memory of closed books. A worker never forgets a symbol, a library or a page of its stack, so it is
 * replaced once it has read more text that no open book needs than text that one does.
 */
export class Renewal {
  /** For each thread, the sizes of the closed books that its worker may have read, and of what they included. */
  private readonly closed = new Map<Thread, Map<string, number | undefined>>();
  private isPending = false;

  constructor(
    private readonly books: ReadonlyMap<string, OpenBook>,
    private readonly checker: Checker,
    private readonly prover: Thread,
    queries: Thread,
  ) {
    for (const thread of [prover, queries]) this.closed.set(thread, new Map());
  }

  afterClosing(book: OpenBook): void {
    const files = [...filesOf(book)];
    for (const sizes of this.closed.values()) for (const [path, size] of files) sizes.set(path, size);
    if (this.isPending) return;
    this.isPending = true;
    setTimeout(async () => {
      // A book's check tells what it includes.
      await Promise.all([...this.books.values()].map((open) => this.checker.reportOn(open)));
      this.isPending = false;
      this.renewWhatIsWasteful();
    }, PAUSE_MILLISECONDS).unref();
  }

  private renewWhatIsWasteful(): void {
    const open = [...this.books.values()];
    const needed = new Map(open.flatMap((book) => [...filesOf(book)]));
    const theorems = open.flatMap((book) => book.report?.theorems ?? []);
    const provingTime = theorems.reduce((sum, { milliseconds }) => sum + (milliseconds ?? 0), 0);
    for (const [thread, sizes] of this.closed) {
      const unused = bytesOf([...sizes].filter(([path]) => !needed.has(path)));
      const isWasteful =
        thread === this.prover && provingTime > COSTLY_PROOFS_MILLISECONDS
          ? unused > MOST_UNUSED_BYTES_BESIDE_COSTLY_PROOFS
          : open.length === 0 || thread.hasGrown || (unused > MOST_UNUSED_BYTES && unused > bytesOf([...needed]));
      if (!isWasteful) continue;
      sizes.clear();
      thread.renew();
    }
  }
}

/** The size of an included book is left to be looked up. */
function* filesOf(book: OpenBook): Iterable<[string, number | undefined]> {
  for (const path of book.dependencies) yield [path, undefined];
  yield [book.path ?? `${book.uri}#${book.revision}`, book.document.getText().length];
}

function bytesOf(files: readonly [string, number | undefined][]): number {
  return files.reduce((sum, [path, size]) => sum + (size ?? statsOf(path)?.size ?? 0), 0);
}
