import type { Code } from "../analysis/codes";
import { MAX_BOOK_SIZE } from "../syntax/limits";
import { decodeBook } from "./decode";
import { causeOfFileError, readAtMost } from "./files";

export type BookText = { readonly text: string } | { readonly code: Code; readonly message: string };

type Read = () => Buffer | undefined;

const TOO_LARGE = `This file has more than ${MAX_BOOK_SIZE / 2 ** 20} MB, which is the limit.`;

/**
 * The text of a book that is to be checked, or why it cannot be had.
 *
 * @param through may give bytes that it kept, in place of reading
 */
export function readBookText(path: string, through = (read: Read): Buffer | undefined => read()): BookText {
  try {
    const bytes = through(() => readAtMost(MAX_BOOK_SIZE, path));
    if (!bytes) return { code: "limit", message: TOO_LARGE };
    const { text, problem } = decodeBook(bytes);
    return problem ?? { text };
  } catch (error) {
    return { code: "unreadable", message: `Cannot read this file: ${causeOfFileError(error)}.` };
  }
}
