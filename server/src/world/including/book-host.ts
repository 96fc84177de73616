import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Form } from "../../syntax/tree";
import type { Facts } from "../imported/facts";
import type { World } from "../world";

export type BookNative = (world: World, ...args: Value[]) => Value;

export interface BookText {
  readonly path: string;
  readonly text: string;
}

/** ACL2 reads bytes, so this decides what a character beyond ASCII is to it. */
export type BookEncoding = "utf8" | "latin1";

export interface BookFile {
  /** In bytes. */
  readonly length: number;
  /** When it was last written, in whole seconds since 1970. */
  readonly date: number;
  bytes(): Buffer | undefined;
}

/** What the file in ACL2_PROJECTS says. */
export interface Projects {
  readonly file: string;
  /** By the name of a keyword for `:dir`. */
  readonly folders: ReadonlyMap<string, string>;
  /** A sentence on why the file does not count. */
  readonly problem?: string;
}

/** All the I/O that processing a book needs. A path is any string that identifies a book to the host. */
export interface BookHost {
  /**
   * The path of the file `name` (with its extension), whether or not it exists: relative to the book `from`, or to
   * the folder of the `:dir` keyword `dir`, such as `SYSTEM`. Undefined when that folder is not known.
   */
  resolve(name: string, from: string | undefined, dir?: string): string | undefined;
  /** The folders that `resolve` knows from ACL2_PROJECTS, if that is set. */
  projects?(): Projects | undefined;
  /** Undefined when there is no such book, or it is no text that can be read. */
  read(path: string): string | undefined;
  /** Anything that changes when the text does, if the book exists. It is asked often, so it must be cheap. */
  versionOf(path: string): string | undefined;
  /** The one path of a book that has several, as through links. ACL2 too goes by it. */
  realPathOf?(path: string): string;
  /** The commands that run before a book and define its packages: its own `.acl2` file, or else `cert.acl2`. */
  portcullisOf(path: string): readonly BookText[];
  /** A file as ACL2 would find it. Undefined when there is none, or an editor holds changes to it. */
  fileAt?(path: string): BookFile | undefined;
  /** How a book is saved, or will be. By default it is UTF-8. */
  encodingOf?(path: string): BookEncoding;
  /** What a real ACL2 said that each top-level form adds to the world. An answer stays the same object while it holds. */
  factsOf?(path: string | undefined, forms: readonly Form[]): readonly (Facts | undefined)[];
  /** Functions for the code that makes a book, never for proofs. They may read all of the world that they are given. */
  readonly natives?: ReadonlyMap<Sym, BookNative>;
}

/** A host with no files. */
export const NO_BOOKS: BookHost = {
  resolve: () => undefined,
  read: () => undefined,
  versionOf: () => undefined,
  portcullisOf: () => [],
};
