// Answers are made for a client that has all of LSP. Here they are cut down to what the one at hand declares.
import * as lsp from "vscode-languageserver";
import { withoutMarkup } from "../ide/markup";
import type { ClientFeatures } from "./protocol";

type Client = lsp.ClientCapabilities;
type Text = string | lsp.MarkupContent | undefined;

/** A client that lists no kinds has those up to these. */
const LAST_BASIC_SYMBOL_KIND = lsp.SymbolKind.Array;
const LAST_BASIC_COMPLETION_KIND = lsp.CompletionItemKind.Reference;
const BASIC_COMPLETION_KINDS: Partial<Record<lsp.CompletionItemKind, lsp.CompletionItemKind>> = {
  [lsp.CompletionItemKind.Constant]: lsp.CompletionItemKind.Value,
  [lsp.CompletionItemKind.Folder]: lsp.CompletionItemKind.Module,
};
/** VS Code's own command, which goes on into the folder that was chosen. */
const SUGGEST_AGAIN: lsp.Command = { title: "", command: "editor.action.triggerSuggest" };

function text(content: Text, formats: readonly lsp.MarkupKind[] | undefined): Text {
  if (!lsp.MarkupContent.is(content) || formats?.includes(lsp.MarkupKind.Markdown)) return content;
  return withoutMarkup(content.value);
}

function symbolKind(kind: lsp.SymbolKind, declared: { valueSet?: lsp.SymbolKind[] } | undefined): lsp.SymbolKind {
  return kind <= LAST_BASIC_SYMBOL_KIND || declared?.valueSet ? kind : lsp.SymbolKind.Function;
}

function hover(found: lsp.Hover, { textDocument }: Client): lsp.Hover {
  const value = text(found.contents as lsp.MarkupContent, textDocument?.hover?.contentFormat);
  return typeof value === "string" ? { ...found, contents: { kind: lsp.MarkupKind.PlainText, value } } : found;
}

function completion(list: lsp.CompletionList, { textDocument, experimental }: Client): lsp.CompletionList {
  const { completionItem, completionItemKind } = textDocument?.completion ?? {};
  const items = list.items
    .filter((item) => item.insertTextFormat !== lsp.InsertTextFormat.Snippet || completionItem?.snippetSupport)
    .map((item) => ({
      ...item,
      kind:
        item.kind! <= LAST_BASIC_COMPLETION_KIND || completionItemKind?.valueSet
          ? item.kind
          : (BASIC_COMPLETION_KINDS[item.kind!] ?? lsp.CompletionItemKind.Function),
      command:
        item.kind === lsp.CompletionItemKind.Folder && (experimental as ClientFeatures | undefined)?.rpRules
          ? SUGGEST_AGAIN
          : undefined,
      documentation: text(item.documentation, completionItem?.documentationFormat),
    }));
  return { ...list, items };
}

function signatureHelp(help: lsp.SignatureHelp, { textDocument }: Client): lsp.SignatureHelp {
  const { documentationFormat, parameterInformation } = textDocument?.signatureHelp?.signatureInformation ?? {};
  const signatures = help.signatures.map(({ label: usage, documentation, parameters }) => ({
    label: usage,
    documentation: text(documentation, documentationFormat),
    parameters: parameters?.map(({ label, documentation }) => ({
      label: typeof label === "string" || parameterInformation?.labelOffsetSupport ? label : usage.slice(...label),
      documentation: text(documentation, documentationFormat),
    })),
  }));
  return { ...help, signatures };
}

function documentSymbols(symbols: lsp.DocumentSymbol[], { textDocument }: Client, uri: string): unknown[] {
  const declared = textDocument?.documentSymbol;
  const nested = (symbol: lsp.DocumentSymbol): lsp.DocumentSymbol => ({
    ...symbol,
    kind: symbolKind(symbol.kind, declared?.symbolKind),
    children: symbol.children?.map(nested),
  });
  const flat = ({ name, kind, range, children }: lsp.DocumentSymbol, parent?: string): lsp.SymbolInformation[] => [
    { name, kind, location: { uri, range }, containerName: parent },
    ...(children ?? []).flatMap((child) => flat(child, name)),
  ];
  const tree = symbols.map(nested);
  return declared?.hierarchicalDocumentSymbolSupport ? tree : tree.flatMap((symbol) => flat(symbol));
}

function workspaceSymbols(symbols: lsp.SymbolInformation[], { workspace }: Client): lsp.SymbolInformation[] {
  return symbols.map((symbol) => ({ ...symbol, kind: symbolKind(symbol.kind, workspace?.symbol?.symbolKind) }));
}

function folds(ranges: lsp.FoldingRange[], { textDocument }: Client): lsp.FoldingRange[] {
  return ranges.slice(0, textDocument?.foldingRange?.rangeLimit ?? undefined);
}

/** With the versions in `documentChanges`, a client refuses an edit once the text has moved on. */
export function editFor(edit: lsp.WorkspaceEdit, { workspace }: Client): lsp.WorkspaceEdit {
  if (workspace?.workspaceEdit?.documentChanges) return edit;
  const changes = edit.documentChanges!.filter(lsp.TextDocumentEdit.is);
  return {
    changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits as lsp.TextEdit[]])),
  };
}

const BY_METHOD: Record<string, (result: never, client: Client, uri: string) => unknown> = {
  "textDocument/hover": hover,
  "textDocument/completion": completion,
  "textDocument/signatureHelp": signatureHelp,
  "textDocument/documentSymbol": documentSymbols,
  "textDocument/foldingRange": folds,
  "textDocument/rename": editFor,
  "workspace/symbol": workspaceSymbols,
  "workspace/willRenameFiles": editFor,
};

/** @param uri of the book that the request is about, if any */
export function answerFor<Result>(client: Client, method: string, result: Result, uri = ""): Result {
  return result && Object.hasOwn(BY_METHOD, method)
    ? (BY_METHOD[method](result as never, client, uri) as Result)
    : result;
}
