/** An open list, as far as indentation needs to know it. Columns are those after reindenting. */
export interface OpenList {
  readonly column: number;
  /** The first item, in lower case, if it is a word. */
  head: string | undefined;
  /** How many items have begun. */
  count: number;
  /** Where a further item goes by default: under the first argument, or else under the item that began the latest line. */
  alignment: number;
  /** The lines on which the first and the latest item began. */
  firstLine: number;
  lastLine: number;
}

const BODY_INDENT = 2;

/** How many arguments come before the body. They are indented twice as far as it is. */
const DISTINGUISHED_ARGUMENTS = new Map([
  ["if", 2],
  ["progn", 0],
  ["prog1", 1],
  ...["let", "let*", "b*", "er-let*", "flet", "when", "unless"].map((head) => [head, 1] as const),
]);

/** Everything after the first line of these is a body. */
const LIKE_A_DEFINITION = /^(def(?!ault).*|lambda\$?|case|case-match|mv\??-let|encapsulate|verify-guards|with-output)$/;

/** The column for the next item of a list, by the rules of Emacs's `lisp-indent-function`. */
export function columnIn({ column, head = "", count, alignment, firstLine, lastLine }: OpenList): number {
  // Emacs sees no further than the package of `xdoc::defxdoc`, so its users put the name on the next line.
  const word = count > 1 ? head.replace(/^[^:]+::?/, "") : head;
  const distinguished = DISTINGUISHED_ARGUMENTS.get(word);
  const body = column + BODY_INDENT;
  if (distinguished === undefined) return LIKE_A_DEFINITION.test(word) && firstLine === lastLine ? body : alignment;
  const argumentsBefore = count - 1;
  if (argumentsBefore < distinguished) return body + BODY_INDENT;
  return argumentsBefore === distinguished ? body : alignment;
}
