import { shiftedBy } from "../../syntax/nodes";
import type { Span } from "../../syntax/tree";
import type { ProcessedBook } from "../../world/book";
import { eventDocOf } from "../manual/event-docs";
import { declares } from "./references";
import { meaningAt, type MentionInForm, mentionsOf } from "./symbol-at";
import type { TokenModifier, TokenType } from "./token-legend";

export interface SemanticToken extends Span {
  readonly type: TokenType;
  readonly modifiers: readonly TokenModifier[];
}

const TYPES_OF_MEANINGS = {
  function: "function",
  macro: "macro",
  constant: "variable",
  theorem: "property",
  unknown: undefined,
} as const;

/** What each name in a range of the book is, in order. A name with no known meaning has no token. */
export function semanticTokens(book: ProcessedBook, range: Span): SemanticToken[] {
  return book.forms
    .filter(({ form }) => form.start < range.end && range.start < form.end)
    .flatMap((form) => mentionsOf(form).flatMap((mention) => tokenOf(book, { form, mention }) ?? []));
}

function tokenOf(book: ProcessedBook, found: MentionInForm): SemanticToken | undefined {
  const { mention } = found;
  const span = shiftedBy(found.form.form.start, mention.nameSpan);
  const modifiers: TokenModifier[] = declares(mention) ? ["declaration"] : [];
  if (mention.role === "instance") return { ...span, type: "parameter", modifiers };
  if (mention.variable)
    return { ...span, type: mention.variable.kind === "local" ? "variable" : "parameter", modifiers };
  const meaning = meaningAt(book, found);
  if (mention.role === "call" && eventDocOf(mention.symbol, meaning, book.world.release))
    return { ...span, type: "keyword", modifiers };
  const type = meaning && TYPES_OF_MEANINGS[meaning.kind];
  if (!type) return undefined;
  // The grammar colours `if`, `let` and their kin as control words, which says more than "macro".
  if (!meaning.origin && (type === "macro" || mention.symbol.name === "IF")) return undefined;
  if (meaning.kind === "constant") modifiers.push("readonly");
  if (!meaning.origin) modifiers.push("defaultLibrary");
  return { ...span, type, modifiers };
}
