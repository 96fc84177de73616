import { shiftedBy } from "../../syntax/nodes";
import { readForms } from "../../syntax/read";
import type { Form, Span, SyntaxNode } from "../../syntax/tree";
import type { ProcessedBook, ProcessedForm } from "../../world/book";
import {
  definedBy,
  definedName,
  type Defines,
  headOf,
  isQuery,
  itemsOf,
  lastStartingBy,
  partsOf,
  asWord,
} from "./shapes";

export interface BookSymbol {
  readonly name: string;
  /** The event's own word. */
  readonly word: string;
  readonly kind: Defines;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly BookSymbol[];
}

const MAX_QUERY_NAME_LENGTH = 60;
/** Events nest a few deep; whatever lies deeper is data. */
const MAX_DEPTH = 32;

/** The definitions and queries written in a form, also inside `encapsulate` and its kin. It needs no world. */
function symbolsIn(form: Form): BookSymbol[] {
  const visit = (node: SyntaxNode, depth: number): BookSymbol[] => {
    if (depth > MAX_DEPTH || (node.kind !== "list" && node.kind !== "in-package")) return [];
    const word = headOf(node);
    const kind = isQuery(word) ? "theorem" : definedBy(word);
    const children = innerEvents(node, kind).flatMap((inner) => visit(inner, depth + 1));
    const named = isQuery(word) ? itemsOf(node)[1] : definedName(node);
    if (!kind || !named) return children;
    const name = form.text.slice(named.start, named.end).slice(0, isQuery(word) ? MAX_QUERY_NAME_LENGTH : undefined);
    const spans = { span: shiftedBy(form.start, node), nameSpan: shiftedBy(form.start, named) };
    return [{ name: name.replace(/\s+/g, " "), word, kind, children, ...spans }];
  };
  return form.node ? visit(form.node, 0) : [];
}

function innerEvents(node: SyntaxNode, kind: Defines | undefined): readonly SyntaxNode[] {
  const parts = partsOf(node);
  if (kind === undefined || kind === "other") return parts;
  const slashes = parts.findIndex((part) => asWord(part) === "///");
  return slashes < 0 ? [] : parts.slice(slashes);
}

/** The names that a form of another shape defines: a call of the user's own macro, or the signatures of an `encapsulate`. */
function generatedSymbols({ form, steps }: ProcessedForm, written: readonly BookSymbol[]): BookSymbol[] {
  return steps.flatMap(({ event }) => {
    const name = event.kind === "definition" ? event.meaning.name : event.kind === "theorem" ? event.name : undefined;
    const span = shiftedBy(form.start, event.span);
    const around: BookSymbol | undefined = written[lastStartingBy(written, (other) => other.span, span.start)];
    if (!name || (around && span.end <= around.span.end)) return [];
    const kind = event.kind === "definition" ? event.meaning.kind : "theorem";
    const nameSpan = shiftedBy(form.start, event.nameSpan);
    const symbol = { name: name.name.toLowerCase() || "||", word: event.word, span, nameSpan, children: [] };
    return [{ ...symbol, kind: kind === "unknown" ? "other" : kind }];
  });
}

export function documentSymbols(book: ProcessedBook): BookSymbol[] {
  return book.forms.flatMap((processed) => {
    const written = symbolsIn(processed.form);
    const all = [...written, ...generatedSymbols(processed, written)];
    return all.sort((first, second) => first.nameSpan.start - second.nameSpan.start);
  });
}

/** Every definition written in a text, nested ones too. */
export function definitionsIn(text: string): BookSymbol[] {
  const withNested = (symbol: BookSymbol): BookSymbol[] => [symbol, ...symbol.children.flatMap(withNested)];
  return readForms(text)
    .flatMap(symbolsIn)
    .flatMap(withNested)
    .filter(({ word }) => !isQuery(word));
}
