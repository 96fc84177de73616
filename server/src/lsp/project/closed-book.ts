import { TextDocument } from "vscode-languageserver-textdocument";
import { readBookText } from "../../host/book-text";
import { statsOf } from "../../host/files";
import { OpenBook } from "../open-book";

/** A book as its file has it, to be checked like an open one. Undefined when the file has gone. */
export function readClosedBook(path: string, uri: string): OpenBook | undefined {
  if (!statsOf(path)?.isFile()) return undefined;
  const file = readBookText(path);
  const book = new OpenBook(TextDocument.create(uri, "acl2", 0, "text" in file ? file.text : ""));
  if ("text" in file) return book;
  book.failure = file;
  book.accept({ diagnostics: [], theorems: [] });
  return book;
}
