import SNIPPETS from "../../../../syntaxes/snippets.json";
import type { Span } from "../../syntax/tree";
import type { Cursor } from "../navigation/cursor";

export interface Snippet {
  readonly label: string;
  readonly description: string;
  /** With the tab stops of LSP's snippet syntax. */
  readonly text: string;
  /** The text that it replaces. */
  readonly span: Span;
}

/** The skeletons of events, for a word that stands alone between forms or has just opened a list. */
export function snippetsAt({ calls: [call], span }: Cursor, bookText: string): Snippet[] {
  if (call && call.list.items.length > 1) return [];
  // The editor has closed the list already, and the skeleton brings its own `)`.
  const end = call && bookText[span.end] === ")" ? span.end + 1 : span.end;
  return Object.values(SNIPPETS).map(({ prefix, description, body }) => ({
    label: prefix,
    description,
    text: body.join("\n").slice(call ? "(".length : 0),
    span: { start: span.start, end },
  }));
}
