import { symbol, type Sym } from "../../logic/symbols";
import books from "./recorded-books.txt";
import names from "./recorded-names.txt";

// scripts/record-names.mjs writes both files and describes their rows.

/** The books that make up projects/rp-rewriter/top, by their paths under the system books. */
export const RECORDED_BOOKS: readonly string[] = books.trim().split(/\r?\n/);

/** A name that ACL2 has once projects/rp-rewriter/top is included. */
export interface NameRecord {
  readonly name: Sym;
  readonly kind: "function" | "macro" | "constant" | "theorem";
  readonly arity: number;
  readonly isProgram: boolean;
  /** Absent for a name of ACL2's own. */
  readonly book: string | undefined;
}

const KINDS = { f: "function", p: "function", m: "macro", c: "constant", t: "theorem" } as const;

function parse(row: string): NameRecord {
  const [name, packageName, code, book] = row.trim().split("\t");
  return {
    name: symbol(packageName, name),
    kind: KINDS[code[0] as keyof typeof KINDS],
    arity: Number(code.slice(1)),
    isProgram: code[0] === "p",
    book: RECORDED_BOOKS[Number(book) - 1],
  };
}

const found = new Map<Sym, NameRecord | null>();

export function recordOf(name: Sym): NameRecord | undefined {
  let record = found.get(name);
  if (record === undefined) found.set(name, (record = search(`${name.name}\t${name.packageName}\t`)));
  return record ?? undefined;
}

/** A binary search in the text itself: splitting it would be most of a cold start. */
function search(key: string): NameRecord | null {
  for (let low = 0, high = names.length; low < high;) {
    const start = names.lastIndexOf("\n", ((low + high) >> 1) - 1) + 1;
    const end = names.indexOf("\n", start) + 1;
    const row = names.slice(start, end);
    if (row.startsWith(key)) return parse(row);
    if (row < key) low = end;
    else high = start;
  }
  return null;
}

export function allRecords(): NameRecord[] {
  return names.trim().split("\n").map(parse);
}
