import * as lsp from "vscode-languageserver";
import { nameDialect } from "../analysis/live/book-dialect";
import type { Code } from "../analysis/codes";
import type { Diagnostic, Dialect, QuickFix } from "../analysis/report";
import { inertLabel } from "../ide/markup";
import { splitForms } from "../syntax/split";
import { editFor } from "./client-limits";
import { toProtocol } from "./diagnostics";
import type { OpenBook } from "./open-book";
import { APPLY_EDIT, EVALUATE, REWRITE, SHOW_GOAL, USE_DIALECT, type Target } from "./protocol";
import type { Services } from "./services";
import { rangeOf } from "./uris";

/** The least dialect that accepts what each of these errors refuses: `release` is that of the release which judges. */
const ACCEPTED_BY: Partial<Record<Code, Dialect | "release">> = {
  "free-variable": "release",
  "if-in-lhs": "release",
  "bind-free": "extended",
  "extended-syntaxp": "extended",
  "meta-theorem": "extended",
};

/** The argument of `APPLY_EDIT`. */
interface EditTarget extends Target {
  readonly version: number;
  readonly edits: lsp.TextEdit[];
}

/** Offers the quick fixes of diagnostics. A client that takes no edit in an action gets a command that applies it. */
export function codeActions({ connection, checker, books, commands, client, hasExplorer }: Services): void {
  const { codeActionLiteralSupport, isPreferredSupport } = client.textDocument?.codeAction ?? {};

  function editOf({ uri, version, edits }: EditTarget): lsp.WorkspaceEdit {
    return editFor({ documentChanges: [{ textDocument: { uri, version }, edits }] }, client);
  }

  function offer(
    { uri, document }: OpenBook,
    fix: QuickFix,
    more?: Partial<lsp.CodeAction>,
  ): (lsp.CodeAction | lsp.Command)[] {
    const edits = fix.edits.map((edit) => lsp.TextEdit.replace(rangeOf(document, edit), edit.text));
    const [title, target] = [inertLabel(fix.title), { uri, version: document.version, edits }];
    if (codeActionLiteralSupport) return [{ title, kind: lsp.CodeActionKind.QuickFix, edit: editOf(target), ...more }];
    return client.workspace?.applyEdit ? [lsp.Command.create(title, APPLY_EDIT, target)] : [];
  }

  function quickFixes(book: OpenBook, diagnostic: Diagnostic): (lsp.CodeAction | lsp.Command)[] {
    const diagnostics = [toProtocol(diagnostic, book)];
    return (diagnostic.fixes ?? []).flatMap((fix, index) =>
      offer(book, fix, { diagnostics, isPreferred: isPreferredSupport ? index === 0 : undefined }),
    );
  }

  function dialectFixes(book: OpenBook, dialect: Dialect): (lsp.CodeAction | lsp.Command)[] {
    const text = book.document.getText();
    const edits = nameDialect(text, [...splitForms(text)], dialect);
    const inBook = offer(book, { title: `Name the ${dialect} dialect in this book`, edits });
    if (!hasExplorer) return inBook;
    const command = lsp.Command.create(`Use the ${dialect} dialect in this workspace`, USE_DIALECT, dialect);
    const action = lsp.CodeAction.create(command.title, command, lsp.CodeActionKind.QuickFix);
    return [codeActionLiteralSupport ? action : command, ...inBook];
  }

  connection.onCodeAction(async ({ textDocument, range, context }) => {
    const book = books.get(textDocument.uri);
    if (!book) return null;
    await checker.reportOn(book);
    const [start, end] = [book.document.offsetAt(range.start), book.document.offsetAt(range.end)];
    const here = book.diagnostics.filter((diagnostic) => diagnostic.start <= end && start <= diagnostic.end);
    const dialects = here
      .flatMap(({ code, severity }) => (severity === "error" && ACCEPTED_BY[code]) || [])
      .map((dialect) => (dialect === "release" ? (book.report?.release?.name ?? "8.5") : dialect));
    const fixes = [
      ...here.flatMap((diagnostic) => quickFixes(book, diagnostic)),
      ...[...new Set(dialects)].flatMap((dialect) => dialectFixes(book, dialect)),
    ];
    if (context.only) return context.only.includes(lsp.CodeActionKind.QuickFix) ? fixes : [];
    if (start === end || hasExplorer) return fixes;
    const selection: Target = { uri: book.uri, position: range.start, end: range.end };
    return [
      ...fixes,
      lsp.Command.create("Rewrite the selection", REWRITE, selection),
      lsp.Command.create("Evaluate the selection", EVALUATE, selection),
      lsp.Command.create("Show the goal here", SHOW_GOAL, selection),
    ];
  });

  if (codeActionLiteralSupport) return;
  commands.set(APPLY_EDIT, async ({ document }, target) => {
    if ((target as EditTarget).version !== document.version)
      throw new lsp.ResponseError(
        lsp.LSPErrorCodes.ContentModified,
        "The book has changed since that fix was offered.",
      );
    await connection.workspace.applyEdit(editOf(target as EditTarget));
  });
}
