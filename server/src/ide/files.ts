import { type BookHost, NO_BOOKS } from "../world/including/book-host";

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** The files around a book, for what the editor shows beside it. */
export interface Files {
  readonly host: BookHost;
  /** Without the hidden ones. Empty for what is no folder. */
  entriesIn(folder: string): readonly FolderEntry[];
}

export const NO_FILES: Files = { host: NO_BOOKS, entriesIn: () => [] };
