import { scanForm } from "../../syntax/scan-form";
import { Scanner, Token } from "../../syntax/tokens";
import type { Span, SyntaxNode } from "../../syntax/tree";
import type { BookHost } from "../../world/including/book-host";
import type { Source } from "../navigation/project";

/** An event as it stands in a file. The spans in `node` count from `start`. */
export interface WrittenEvent extends Span {
  readonly source: Source;
  readonly node: SyntaxNode;
}

/** Where a line starts with `(word name`. */
interface Opening {
  readonly word: string;
  readonly start: number;
  /** The least counts: one marked for the logic, and else the outermost. */
  readonly rank: number;
}

const OPENING = /^([ \t]*)\((?:[\w-]+::)?(def[^\s()]*)\s+(?:[\w-]+::)?([^\s()"';]+)/gim;
/** The lines before it make a definition one for raw Lisp alone. */
const FOR_RAW_LISP = /#(-acl2-loop-only|\+\(and[^\n]*\(not acl2-loop-only\)[^\n]*)\s*$/i;
const FOR_LOGIC = /#\+acl2-loop-only\s*$/i;

type Index = ReadonlyMap<string, readonly Opening[]>;

const indexes = new WeakMap<BookHost, Map<string, { readonly version: string | undefined; readonly index: Index }>>();

/** Reading all of ACL2's sources takes seconds, so a file is searched by its layout, and only what is found is read. */
function indexOf(host: BookHost, path: string): Index {
  if (!indexes.has(host)) indexes.set(host, new Map());
  const [known, version] = [indexes.get(host)!.get(path), host.versionOf(path)];
  if (known && known.version === version) return known.index;
  const text = host.read(path) ?? "";
  const found = new Map<string, Opening[]>();
  for (const { index: line, 1: margin, 2: word, 3: name } of text.matchAll(OPENING)) {
    const above = text.slice(Math.max(0, line - 80), line);
    if (FOR_RAW_LISP.test(above)) continue;
    const rank = FOR_LOGIC.test(above) ? -1 : margin.length;
    const opening = { word: word.toLowerCase(), start: line + margin.length, rank };
    found.set(name.toLowerCase(), [...(found.get(name.toLowerCase()) ?? []), opening]);
  }
  // Cloned, since a name that is a slice of the text would keep all of it in memory.
  const index = structuredClone(found);
  indexes.get(host)!.set(path, { version, index });
  return index;
}

/** The event for a name in the first of some files that has one. */
export function findEvent(
  host: BookHost,
  paths: Iterable<string>,
  name: string,
  fits: (word: string) => boolean,
): WrittenEvent | undefined {
  for (const id of paths) {
    const openings = (indexOf(host, id).get(name) ?? []).filter(({ word }) => fits(word));
    const [first] = openings.sort((one, other) => one.rank - other.rank);
    const event = first && eventAt({ id, text: host.read(id) ?? "" }, first.start);
    if (event) return event;
  }
  return undefined;
}

/** The list that opens at an offset. */
export function eventAt(source: Source, start: number): WrittenEvent | undefined {
  const scanner = new Scanner(source.text, start);
  if (scanner.next() !== Token.Open) return undefined;
  for (let depth = 1; depth > 0;) {
    const token = scanner.next();
    if (token === Token.End) return undefined;
    depth += token === Token.Open ? 1 : token === Token.Close ? -1 : 0;
  }
  const { node } = scanForm(source.text.slice(start, scanner.end));
  return node && { source, start, end: scanner.end, node };
}
