import * as lsp from "vscode-languageserver-types";
import { type Completions, MAX_COMPLETIONS } from "../../../ide/completion/completion";
import type { SignatureHelp } from "../../../ide/navigation/cursor";
import type { SemanticToken } from "../../../ide/navigation/semantic-tokens";
import { usageOf } from "../../../ide/completion/signature";
import type { BookSymbol } from "../../../ide/navigation/symbols";
import { TOKEN_MODIFIERS, TOKEN_TYPES } from "../../../ide/navigation/token-legend";
import type { Span } from "../../../syntax/tree";

// Navigation's plain data, in the shapes of the protocol.

export type ToRange = (span: Span) => lsp.Range;

export const SYMBOL_KINDS = {
  function: lsp.SymbolKind.Function,
  macro: lsp.SymbolKind.Operator,
  constant: lsp.SymbolKind.Constant,
  theorem: lsp.SymbolKind.Property,
  other: lsp.SymbolKind.Module,
};

const COMPLETION_KINDS = {
  function: lsp.CompletionItemKind.Function,
  macro: lsp.CompletionItemKind.Operator,
  constant: lsp.CompletionItemKind.Constant,
  theorem: lsp.CompletionItemKind.Property,
  unknown: lsp.CompletionItemKind.Text,
  event: lsp.CompletionItemKind.Event,
  variable: lsp.CompletionItemKind.Variable,
  keyword: lsp.CompletionItemKind.Keyword,
  package: lsp.CompletionItemKind.Module,
  book: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
};

function markdown(value: string | undefined): lsp.MarkupContent | undefined {
  return value === undefined ? undefined : { kind: lsp.MarkupKind.Markdown, value };
}

export function toDocumentSymbol(symbol: BookSymbol, toRange: ToRange): lsp.DocumentSymbol {
  return {
    name: symbol.name,
    detail: symbol.word,
    kind: SYMBOL_KINDS[symbol.kind],
    range: toRange(symbol.span),
    selectionRange: toRange(symbol.nameSpan),
    children: symbol.children.map((child) => toDocumentSymbol(child, toRange)),
  };
}

export function toCompletionList({ span, items, snippets }: Completions, toRange: ToRange): lsp.CompletionList {
  const range = toRange(span);
  const names = items.map(({ label, kind, detail, doc, alsoEdits }): lsp.CompletionItem => ({
    label,
    kind: COMPLETION_KINDS[kind],
    detail,
    documentation: markdown(doc),
    textEdit: { range, newText: label },
    additionalTextEdits: alsoEdits && [{ range: toRange(alsoEdits), newText: alsoEdits.text }],
  }));
  const skeletons = snippets.map(({ label, description, text, span }): lsp.CompletionItem => ({
    label,
    kind: lsp.CompletionItemKind.Snippet,
    detail: description,
    insertTextFormat: lsp.InsertTextFormat.Snippet,
    textEdit: { range: toRange(span), newText: text },
  }));
  const sortTextOf = (rank: number): string =>
    String(rank).padStart(String(names.length + skeletons.length).length, "0");
  return {
    isIncomplete: items.length >= MAX_COMPLETIONS,
    items: [...skeletons, ...names].map((item, rank) => ({ ...item, sortText: sortTextOf(rank) })),
  };
}

export function toSignatureHelp({ signature, active }: SignatureHelp): lsp.SignatureHelp {
  let end = "(".length + signature.name.length;
  const parameters = signature.parameters.map(({ name, doc }): lsp.ParameterInformation => {
    const start = end + " ".length;
    end = start + name.length;
    return { label: [start, end], documentation: markdown(doc) };
  });
  const label = usageOf(signature.name, signature.parameters);
  return {
    signatures: [{ label, parameters, documentation: markdown(signature.summary) }],
    activeSignature: 0,
    // Left out, it would mean the first.
    activeParameter: active ? signature.parameters.indexOf(active) : parameters.length,
  };
}

export function toSemanticTokens(tokens: readonly SemanticToken[], toRange: ToRange): lsp.SemanticTokens {
  const data: number[] = [];
  let previous: lsp.Position = { line: 0, character: 0 };
  for (const token of tokens) {
    const { start, end } = toRange(token);
    if (start.line !== end.line) continue;
    data.push(
      start.line - previous.line,
      start.character - (start.line === previous.line ? previous.character : 0),
      end.character - start.character,
      TOKEN_TYPES.indexOf(token.type),
      token.modifiers.reduce((bits, modifier) => bits | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0),
    );
    previous = start;
  }
  return { data };
}

/** `spans` are innermost first. */
export function toSelectionRange(spans: readonly Span[], toRange: ToRange): lsp.SelectionRange | undefined {
  return spans.reduceRight<lsp.SelectionRange | undefined>(
    (parent, span) => ({ range: toRange(span), parent }),
    undefined,
  );
}
