import { itemsOf, shiftedBy, wordOf } from "./nodes";
import { readForms } from "./read";
import type { Span, SyntaxNode } from "./tree";

/** An `include-book`, an `ld` or an `add-include-book-dir`. It spans its string, with the quotes. */
export interface FileReference extends Span {
  readonly written: string;
  /** What the event adds to the string. */
  readonly extension: ".lisp" | "";
  /** The name of its `:dir` keyword. */
  readonly dir: string | undefined;
}

/** The files that a text names, at any depth. It needs no world, so it misses the names that macros compute. */
export function fileReferencesIn(text: string): FileReference[] {
  return readForms(text).flatMap((form) => {
    const found: FileReference[] = [];
    const seen = new Set<SyntaxNode>(form.node && /include-book|ld\s/i.test(form.text) ? [form.node] : []);
    for (const node of seen) {
      const reference = referenceOf(node);
      if (reference) found.push({ ...reference, ...shiftedBy(form.start, reference) });
      else for (const part of "operand" in node ? [node.operand] : itemsOf(node)) seen.add(part);
    }
    return found.sort((first, second) => first.start - second.start);
  });
}

function referenceOf(node: SyntaxNode): FileReference | undefined {
  const word = wordOf(node);
  const namesFolder = /^add-include-book-dir!?$/.test(word);
  const [name, ...options] = itemsOf(node).slice(namesFolder ? 2 : 1);
  if (!(namesFolder || word === "include-book" || word === "ld") || name?.kind !== "string") return undefined;
  const keywords = options.map((item) => (item.kind === "symbol" && item.packageName === "KEYWORD" ? item.name : ""));
  const dir = keywords.includes("DIR") ? keywords[keywords.indexOf("DIR") + 1] : undefined;
  const { start, end, text } = name;
  return { start, end, written: text, extension: word === "include-book" ? ".lisp" : "", dir: dir || undefined };
}
