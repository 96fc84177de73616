import { join, relative } from "node:path";
import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { isInside, realPath } from "../host/paths";
import type { Span } from "../syntax/tree";

/** A built-in library is no file. Its path is a URI of this scheme, whose text the server supplies. */
export const LIBRARY_SCHEME = "rp-rules";

/** Undefined for a buffer that is no file, such as an untitled one. */
export function spelledPathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : undefined;
}

/** The same for each URI that leads to a file, through links or in another letter case. */
export function pathOf(uri: string): string | undefined {
  const spelled = spelledPathOf(uri);
  return spelled && realPath(spelled);
}

/** A book in one of `folders` is named as the client spells that folder, or the editor would open it a second time. */
export function uriOf(path: string, folders: readonly string[] = []): string {
  if (path.startsWith(`${LIBRARY_SCHEME}:/`)) return path;
  const folder = folders.find((spelled) => isInside(realPath(spelled), path));
  return URI.file(folder === undefined ? path : join(folder, relative(realPath(folder), path))).toString();
}

export function rangeOf(document: TextDocument, span: Span): Range {
  return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}
