import type { Span } from "../../syntax/tree";
import type { ProcessedBook } from "../../world/book";

export interface Source {
  /** The book's path, or any other unique string for a buffer that is no file. */
  readonly id: string;
  readonly text: string;
}

export interface Book extends Source {
  readonly processed: ProcessedBook;
}

export interface Location extends Span {
  readonly source: Source;
}

/** The books that navigation can reach. An open book is seen with its unsaved text. */
export interface Project {
  /** The open books, and those in the workspace. */
  ids(): Iterable<string>;
  source(id: string): Source | undefined;
  book(id: string): Book | undefined;
  /** Whether a book belongs to an installed library, which navigation neither searches nor edits. */
  isLibrary(id: string): boolean;
  /** The books of an installed RP-Rewriter, which hold the source of the RP names that are built in here. */
  rewriterBooks(): readonly string[];
}
