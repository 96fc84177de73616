import type * as lsp from "vscode-languageserver";
import { DocumentHighlightKind } from "vscode-languageserver-types";
import type { TextEdit } from "../../../analysis/report";
import { inRealFolder } from "../../../host/paths";
import { bookPathsAt } from "../../../ide/completion/book-paths";
import { completionsAt } from "../../../ide/completion/completion";
import { signatureHelpAt } from "../../../ide/navigation/cursor";
import { definitionAt } from "../../../ide/navigation/definition";
import { foldsOf } from "../../../ide/layout/folding";
import { indentLines, indentTypedLine } from "../../../ide/layout/indentation";
import { selectionsAt } from "../../../ide/layout/selection";
import { bestMatches } from "../../../ide/completion/matching";
import type { Book, Location, Source } from "../../../ide/navigation/project";
import { highlightsAt, referencesAt } from "../../../ide/navigation/references";
import { type Edit, prepareRename, rename } from "../../../ide/navigation/rename";
import { semanticTokens } from "../../../ide/navigation/semantic-tokens";
import { documentSymbols } from "../../../ide/navigation/symbols";
import { LineIndex } from "../../../syntax/lines";
import { readForms } from "../../../syntax/read";
import type { Span } from "../../../syntax/tree";
import { editsForMoves } from "./moves";
import { WorkspaceProject } from "./project";
import * as results from "./results";
import { pathOf, spelledPathOf } from "../../uris";
import type { Workspace } from "../workspace";

const MAX_WORKSPACE_SYMBOLS = 256;

/** One request: converts between the protocol's positions and the offsets of any book. */
class Request {
  readonly project: WorkspaceProject;
  private readonly lineIndexes = new Map<string, LineIndex>();

  constructor(
    readonly workspace: Workspace,
    uri?: string,
  ) {
    this.project = new WorkspaceProject(workspace, uri);
  }

  protected linesOf(id: string): LineIndex {
    let lines = this.lineIndexes.get(id);
    if (!lines) this.lineIndexes.set(id, (lines = new LineIndex(this.project.source(id)?.text ?? "")));
    return lines;
  }

  locationIn(id: string, { start, end }: Span): lsp.Location {
    const lines = this.linesOf(id);
    return { uri: this.project.uriOf(id), range: { start: lines.positionAt(start), end: lines.positionAt(end) } };
  }

  readonly toLocation = (location: Location): lsp.Location => this.locationIn(location.source.id, location);

  toWorkspaceEdit(edits: readonly Edit[]): lsp.WorkspaceEdit {
    const byUri = new Map<string, lsp.TextDocumentEdit>();
    for (const edit of edits) {
      const { uri, range } = this.toLocation(edit);
      const textDocument = { uri, version: this.workspace.document(uri)?.version ?? null };
      if (!byUri.has(uri)) byUri.set(uri, { textDocument, edits: [] });
      byUri.get(uri)!.edits.push({ range, newText: edit.text });
    }
    return { documentChanges: [...byUri.values()] };
  }
}

class BookRequest extends Request {
  constructor(
    workspace: Workspace,
    uri: string,
    readonly source: Source,
  ) {
    super(workspace, uri);
  }

  get book(): Book {
    return this.project.book(this.source.id)!;
  }

  offsetOf(position: lsp.Position): number {
    return this.linesOf(this.source.id).offsetAt(position);
  }

  readonly toRange = (span: Span): lsp.Range => this.locationIn(this.source.id, span).range;

  readonly toEdit = (edit: TextEdit): lsp.TextEdit => ({ range: this.toRange(edit), newText: edit.text });
}

type Handler<Params> = (params: Params, workspace: Workspace) => unknown;

/** A request about a book that is not open, or with nothing to say, is answered with null. */
function onBook<Params extends { textDocument: lsp.TextDocumentIdentifier }>(
  answer: (request: BookRequest, params: Params) => unknown,
): Handler<Params> {
  return (params, workspace) => {
    const { uri } = params.textDocument;
    const text = workspace.document(uri)?.getText();
    if (text === undefined) return null;
    return answer(new BookRequest(workspace, uri, { id: pathOf(uri) ?? uri, text }), params) ?? null;
  };
}

function atCursor<Params extends lsp.TextDocumentPositionParams>(
  answer: (request: BookRequest, offset: number, params: Params) => unknown,
): Handler<Params> {
  return onBook((request, params) => answer(request, request.offsetOf(params.position), params));
}

function answerRename(request: BookRequest, offset: number, { newName }: lsp.RenameParams): unknown {
  const edits = rename(request.project, request.book, offset, newName);
  return "refusal" in edits ? edits : request.toWorkspaceEdit(edits);
}

function answerSemanticTokens(request: BookRequest, { range }: Partial<lsp.SemanticTokensRangeParams>): unknown {
  const span = range ? { start: request.offsetOf(range.start), end: request.offsetOf(range.end) } : undefined;
  const tokens = semanticTokens(request.book.processed, span ?? { start: 0, end: Infinity });
  return results.toSemanticTokens(tokens, request.toRange);
}

function answerWorkspaceSymbols({ query }: lsp.WorkspaceSymbolParams, workspace: Workspace): lsp.SymbolInformation[] {
  const request = new Request(workspace);
  const found = bestMatches(request.project.definitions(), ({ symbol }) => symbol.name, query, MAX_WORKSPACE_SYMBOLS);
  return found.map(({ id, symbol: { name, kind, nameSpan } }) => ({
    name,
    kind: results.SYMBOL_KINDS[kind],
    location: request.locationIn(id, nameSpan),
  }));
}

function answerMoves({ files }: lsp.RenameFilesParams, workspace: Workspace): lsp.WorkspaceEdit | null {
  const request = new Request(workspace);
  const moves = files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [spelledPathOf(oldUri), spelledPathOf(newUri)];
    return from && to ? [{ from: inRealFolder(from), to: inRealFolder(to) }] : [];
  });
  const edits = editsForMoves(request.project, workspace.host, moves);
  return edits.length > 0 ? request.toWorkspaceEdit(edits) : null;
}

/** The handler of each navigation request, by method. One that refuses returns `{ refusal }`. */
export const NAVIGATION: Record<string, Handler<never>> = {
  "textDocument/definition": atCursor(({ project, book, toLocation }, offset) => {
    const location = definitionAt(project, book, offset);
    return location && toLocation(location);
  }),
  "textDocument/references": atCursor<lsp.ReferenceParams>(({ project, book, toLocation }, offset, { context }) =>
    referencesAt(project, book, offset)
      .filter((use) => context.includeDeclaration || !use.declares)
      .map(toLocation),
  ),
  "textDocument/documentHighlight": atCursor(({ project, book, toRange }, offset) =>
    highlightsAt(project, book, offset).map((use) => ({
      range: toRange(use),
      kind: use.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    })),
  ),
  "textDocument/prepareRename": atCursor(({ project, book, toRange }, offset) => {
    const span = prepareRename(project, book, offset);
    return "refusal" in span ? span : toRange(span);
  }),
  "textDocument/rename": atCursor(answerRename),
  "textDocument/documentSymbol": onBook(({ book, toRange }) =>
    documentSymbols(book.processed).map((symbol) => results.toDocumentSymbol(symbol, toRange)),
  ),
  "workspace/willRenameFiles": answerMoves,
  "workspace/symbol": answerWorkspaceSymbols,
  "textDocument/completion": atCursor<lsp.CompletionParams>(({ book, toRange, workspace }, offset, { context }) => {
    // The quote that ends a string is no call for names.
    const completions = (context?.triggerCharacter === '"' ? bookPathsAt : completionsAt)(
      book,
      offset,
      workspace.files,
    );
    return completions && results.toCompletionList(completions, toRange);
  }),
  "textDocument/signatureHelp": atCursor(({ book }, offset) => {
    const help = signatureHelpAt(book, offset);
    return help && results.toSignatureHelp(help);
  }),
  "textDocument/semanticTokens/full": onBook<lsp.SemanticTokensParams>(answerSemanticTokens),
  "textDocument/semanticTokens/range": onBook<lsp.SemanticTokensRangeParams>(answerSemanticTokens),
  "textDocument/foldingRange": onBook(({ source }) => foldsOf(source.text)),
  "textDocument/selectionRange": onBook<lsp.SelectionRangeParams>((request, { positions }) => {
    const forms = readForms(request.source.text);
    return positions.map(
      (position) =>
        results.toSelectionRange(selectionsAt(forms, request.offsetOf(position)), request.toRange) ?? {
          range: { start: position, end: position },
        },
    );
  }),
  "textDocument/formatting": onBook(({ source, toEdit }) => indentLines(source.text, 0, Infinity).map(toEdit)),
  "textDocument/rangeFormatting": onBook<lsp.DocumentRangeFormattingParams>(({ source, toEdit }, { range }) => {
    const endsBeforeLine = range.end.character === 0 && range.end.line > range.start.line;
    return indentLines(source.text, range.start.line, range.end.line - Number(endsBeforeLine)).map(toEdit);
  }),
  "textDocument/onTypeFormatting": onBook<lsp.DocumentOnTypeFormattingParams>(({ source, toEdit }, { position }) =>
    indentTypedLine(source.text, position.line).map(toEdit),
  ),
};
