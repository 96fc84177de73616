import { Token } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { lexemesOf } from "../layout/lexemes";

/** An atom or a list, with the quotes and other prefixes before it. Unlike the reader, it keeps what `#+` drops. */
export interface Expression {
  readonly start: number;
  end: number;
  /** The offsets of a list's parentheses. An unclosed list has only the first. */
  readonly open?: number;
  close?: number;
  readonly items: Expression[];
  /** Undefined for the book as a whole. */
  readonly parent: Expression | undefined;
}

/** Where a cursor stands among the items of a list. */
export interface Place {
  readonly list: Expression;
  /** The last item that starts before the cursor, and the first that ends after it. In an atom, both are that. */
  readonly before: Expression | undefined;
  readonly after: Expression | undefined;
}

export function expressionsOf(text: string): Expression {
  const book: Expression = { start: 0, end: text.length, items: [], parent: undefined };
  let [list, form]: [Expression, Span | undefined] = [book, undefined];
  let prefix: number | undefined;
  for (const lexeme of lexemesOf(text)) {
    const { token, start, end } = lexeme;
    if (token === Token.Comment) continue;
    if (lexeme.form !== form) [list, form, prefix] = [book, lexeme.form, undefined];
    if (token === Token.Prefix || token === Token.Conditional) {
      prefix ??= start;
      continue;
    }
    if (token === Token.Open) {
      const inner: Expression = { start: prefix ?? start, end: form!.end, open: start, items: [], parent: list };
      list.items.push(inner);
      list = inner;
    } else if (token !== Token.Close) {
      list.items.push({ start: prefix ?? start, end, items: [], parent: list });
    } else if (list.parent) {
      [list.close, list.end] = [start, end];
      list = list.parent;
    }
    prefix = undefined;
  }
  return book;
}

export function placeAt(book: Expression, offset: number): Place {
  const holds = ({ open = Infinity, close, end }: Expression): boolean => open < offset && offset <= (close ?? end);
  let list = book;
  for (let inner; (inner = list.items.find(holds));) list = inner;
  const { items } = list;
  return { list, before: items.findLast(({ start }) => start < offset), after: items.find(({ end }) => end > offset) };
}

/** The item so many places after another in its list. */
export function siblingOf(item: Expression, distance: number): Expression | undefined {
  const items = item.parent?.items ?? [];
  return items[items.indexOf(item) + distance];
}
