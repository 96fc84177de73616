export interface BookText {
  readonly path: string;
  readonly text: string;
}

/** All the I/O that processing a book needs. A path is any string that identifies a book to the host. */
export interface BookHost {
  /**
   * The path of the file `name` (with its extension), whether or not it exists: relative to the book `from`, or to
   * the folder of the `:dir` keyword `dir`, such as `SYSTEM`. Undefined when that folder is not known.
   */
  resolve(name: string, from: string | undefined, dir?: string): string | undefined;
  /** Undefined when there is no such book. */
  read(path: string): string | undefined;
  /** Anything that changes when the text does. It is asked often, so it must be cheap. */
  versionOf(path: string): string | undefined;
  /** The commands that run before a book and define its packages: its `.acl2` file, or the head of its certificate. */
  portcullisOf(path: string): readonly BookText[];
  /** Plain events, learnt from a real ACL2, to stand for an included book. */
  factsOfBook?(path: string): string | undefined;
  /** Plain events, learnt from a real ACL2, to stand for a top-level form of the book `from` that we cannot expand. */
  factsOfForm?(text: string, from: string | undefined): string | undefined;
}

/** A host with no files. */
export const NO_BOOKS: BookHost = {
  resolve: () => undefined,
  read: () => undefined,
  versionOf: () => undefined,
  portcullisOf: () => [],
};
