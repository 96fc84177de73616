import { join } from "node:path";
import * as lsp from "vscode-languageserver";
import type { Diagnostic, Severity } from "../analysis/report";
import type { OpenBook } from "./open-book";
import type { Services } from "./services";
import { rangeOf, uriOf } from "./uris";
import type { LocatedPlace } from "./worker/proving";

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = { error: 1, warning: 2, information: 3, hint: 4 };
const MANUAL = uriOf(join(__dirname, "..", "docs", "diagnostics.md"));

export function diagnostics({ connection, checker, books }: Services): void {
  const published = new WeakMap<OpenBook, string>();

  checker.on("changed", (book) => {
    if (!book.report || books.get(book.uri) !== book) return;
    const diagnostics = book.diagnostics.map((diagnostic) => toProtocol(diagnostic, book));
    const params = { uri: book.uri, version: book.document.version, diagnostics };
    const json = JSON.stringify(params);
    if (published.get(book) !== json) void connection.sendDiagnostics(params);
    published.set(book, json);
  });
}

export function toProtocol(diagnostic: Diagnostic, book: OpenBook): lsp.Diagnostic {
  const { severity, code, message, related } = diagnostic;
  return {
    range: rangeOf(book.document, diagnostic),
    severity: SEVERITIES[severity],
    source: "rp-rules",
    code,
    codeDescription: { href: `${MANUAL}#${code}` },
    message,
    relatedInformation: related?.map((place: LocatedPlace) => ({
      location: place.location ?? { uri: book.uri, range: rangeOf(book.document, place) },
      message: place.message,
    })),
  };
}
