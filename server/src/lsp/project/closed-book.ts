import { TextDocument } from "vscode-languageserver-textdocument";
import { decodeBook } from "../../host/decode";
import { causeOfFileError, readAtMost, statsOf } from "../../host/files";
import { MAX_BOOK_SIZE } from "../../syntax/limits";
import { OpenBook } from "../open-book";
import type { Problem } from "../worker/messages";

const TOO_LARGE: Problem = {
  code: "limit",
  message: `This file has more than ${MAX_BOOK_SIZE / 2 ** 20} MB, which is the limit.`,
};

/** A book as its file has it, to be checked like an open one. Undefined when the file has gone. */
export function readClosedBook(path: string, uri: string): OpenBook | undefined {
  if (!statsOf(path)?.isFile()) return undefined;
  const { text, problem } = contentsOf(path);
  const book = new OpenBook(TextDocument.create(uri, "acl2", 0, problem ? "" : text!));
  book.failure = problem;
  if (problem) book.accept({ diagnostics: [], theorems: [] });
  return book;
}

function contentsOf(path: string): { text?: string; problem?: Problem } {
  try {
    const bytes = readAtMost(MAX_BOOK_SIZE, path);
    return bytes ? decodeBook(bytes) : { problem: TOO_LARGE };
  } catch (error) {
    return { problem: { code: "unreadable", message: `Cannot read this file: ${causeOfFileError(error)}.` } };
  }
}
