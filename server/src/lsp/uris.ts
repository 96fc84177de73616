import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Span } from "../syntax/tree";

/** A built-in library is no file. Its path is a URI of this scheme, whose text the server supplies. */
export const LIBRARY_SCHEME = "rp-rules";

/** Undefined for a buffer that is no file, such as an untitled one. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : undefined;
}

export function uriOf(path: string): string {
  return path.startsWith(`${LIBRARY_SCHEME}:/`) ? path : URI.file(path).toString();
}

export function rangeOf(document: TextDocument, span: Span): Range {
  return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}
