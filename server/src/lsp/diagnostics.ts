import { join } from "node:path";
import * as lsp from "vscode-languageserver";
import type { Code } from "../analysis/codes";
import type { Diagnostic, Dialect, Severity } from "../analysis/report";
import { inertLabel } from "../ide/markup";
import type { OpenBook } from "./open-book";
import { REWRITE, USE_DIALECT, type Target } from "./protocol";
import type { Services } from "./services";
import { rangeOf, uriOf } from "./uris";
import type { LocatedPlace } from "./worker/proving";

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = { error: 1, warning: 2, information: 3, hint: 4 };
const MANUAL = uriOf(join(__dirname, "..", "docs", "diagnostics.md"));

/** The least dialect that accepts what each of these errors refuses. */
const ACCEPTED_BY: Partial<Record<Code, Dialect>> = {
  "free-variable": "8.5",
  "if-in-lhs": "8.5",
  "bind-free": "extended",
  "extended-syntaxp": "extended",
  "meta-theorem": "extended",
};

/** Publishes diagnostics, and offers their quick fixes. */
export function diagnostics(services: Services): void {
  const { connection, checker, books } = services;
  const published = new WeakMap<OpenBook, string>();

  checker.on("changed", (book) => {
    if (!book.report || books.get(book.uri) !== book) return;
    const diagnostics = book.diagnostics.map((diagnostic) => toProtocol(diagnostic, book));
    const params = { uri: book.uri, version: book.document.version, diagnostics };
    const json = JSON.stringify(params);
    if (published.get(book) !== json) void connection.sendDiagnostics(params);
    published.set(book, json);
  });

  connection.onCodeAction(async ({ textDocument, range, context }) => {
    const book = books.get(textDocument.uri);
    if (!book) return null;
    await checker.reportOn(book);
    const [start, end] = [book.document.offsetAt(range.start), book.document.offsetAt(range.end)];
    const here = book.diagnostics.filter((diagnostic) => diagnostic.start <= end && start <= diagnostic.end);
    const fixes = [
      ...here.flatMap((diagnostic) => quickFixes(diagnostic, book, services)),
      ...(services.hasExplorer ? dialectFixes(here) : []),
    ];
    if (context.only) return context.only.includes(lsp.CodeActionKind.QuickFix) ? fixes : [];
    if (start === end || services.hasExplorer) return fixes;
    const selection: Target = { uri: book.uri, position: range.start, end: range.end };
    return [...fixes, lsp.Command.create("Rewrite the selection", REWRITE, selection)];
  });
}

function toProtocol(diagnostic: Diagnostic, book: OpenBook): lsp.Diagnostic {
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

function quickFixes(diagnostic: Diagnostic, book: OpenBook, services: Services): lsp.CodeAction[] {
  const { uri, document } = book;
  return (diagnostic.fixes ?? []).map((fix, index) => {
    const edits = fix.edits.map((edit) => lsp.TextEdit.replace(rangeOf(document, edit), edit.text));
    return {
      title: inertLabel(fix.title),
      kind: lsp.CodeActionKind.QuickFix,
      isPreferred: index === 0,
      diagnostics: [toProtocol(diagnostic, book)],
      // With a version, the client refuses the fix once the text has moved on.
      edit: services.client.workspace?.workspaceEdit?.documentChanges
        ? { documentChanges: [{ textDocument: { uri, version: document.version }, edits }] }
        : { changes: { [uri]: edits } },
    };
  });
}

function dialectFixes(diagnostics: readonly Diagnostic[]): lsp.CodeAction[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return [...new Set(errors.flatMap(({ code }) => ACCEPTED_BY[code] ?? []))].map((dialect) => {
    const title = `Use the ${dialect} dialect in this workspace`;
    return lsp.CodeAction.create(title, lsp.Command.create(title, USE_DIALECT, dialect), lsp.CodeActionKind.QuickFix);
  });
}
