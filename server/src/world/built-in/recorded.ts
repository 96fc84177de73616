import { symbol, type Sym } from "../../logic/symbols";
import { perRelease, type Release } from "../../releases/releases";

/** A name that ACL2 has once projects/rp-rewriter/top is included. */
export interface NameRecord {
  readonly name: Sym;
  readonly kind: "function" | "macro" | "constant" | "theorem" | "unknown";
  readonly arity: number;
  readonly isProgram: boolean;
  /** Absent for a name of ACL2's own. */
  readonly book: string | undefined;
  /**
   * What is unusual about it. `in` and `out` list a function's stobjs, with `*` for an ordinary value, and `runes` the
   * classes of the rules that a name stands for. `unverified` marks a function whose guards are not verified,
   * `primitive` one that `apply$` runs with no warrant, and `alias` a macro that names a function in theories. A name of no other kind is a `theory`, `label` or `stobj`.
   */
  readonly traits: ReadonlyMap<string, readonly string[]>;
}

const KINDS = { f: "function", p: "function", m: "macro", c: "constant", t: "theorem", o: "unknown" } as const;

/** The names of one release. scripts/record-release/names.mjs describes the rows. */
class RecordedNames {
  /** The books that make up projects/rp-rewriter/top, by their paths under the system books. */
  readonly books: readonly string[];
  private readonly rows: string;
  private readonly found = new WeakMap<Sym, NameRecord | null>();

  constructor({ books, names }: Release["recorded"]) {
    this.books = books.trim().split(/\r?\n/);
    this.rows = names;
  }

  recordOf(name: Sym): NameRecord | undefined {
    let record = this.found.get(name);
    if (record === undefined) this.found.set(name, (record = this.search(`${name.name}\t${name.packageName}\t`)));
    return record ?? undefined;
  }

  all(): NameRecord[] {
    return this.rows
      .trim()
      .split("\n")
      .map((row) => this.parse(row));
  }

  /** A binary search in the text itself: splitting it would be most of a cold start. */
  private search(key: string): NameRecord | null {
    const { rows } = this;
    for (let low = 0, high = rows.length; low < high;) {
      const start = rows.lastIndexOf("\n", ((low + high) >> 1) - 1) + 1;
      const end = rows.indexOf("\n", start) + 1;
      const row = rows.slice(start, end);
      if (row.startsWith(key)) return this.parse(row);
      if (row < key) low = end;
      else high = start;
    }
    return null;
  }

  private parse(row: string): NameRecord {
    const [name, packageName, code, book, traits] = row.trim().split("\t");
    return {
      name: symbol(packageName, name),
      kind: KINDS[code[0] as keyof typeof KINDS],
      arity: Number(code.slice(1)),
      isProgram: code[0] === "p",
      book: this.books[Number(book) - 1],
      traits: traits ? new Map(traits.split(" ").map(parseTrait)) : NO_TRAITS,
    };
  }
}

const NO_TRAITS: NameRecord["traits"] = new Map();

function parseTrait(text: string): [string, string[]] {
  const [key, values] = text.split("=");
  return [key, values ? values.split(",") : []];
}

export const recordedNamesOf = perRelease(({ recorded }) => new RecordedNames(recorded));
