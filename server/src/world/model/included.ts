import type { Sym } from "../../logic/symbols";
import type { TableOfDefaults } from "../admission/defaults";
import type { BookWorld, Change } from "./book-world";
import type { Fault } from "../faults";
import type { SymbolMap } from "./symbol-map";
import type { Meaning } from "../world";

/** What a book gives to those that include it. It is made once and shared by them all. */
export interface IncludedBook {
  readonly path: string;
  readonly names: Pick<SymbolMap<Meaning>, "get" | "values">;
  /** In order: the books that it includes, and what it does to tables and packages. */
  readonly effects: readonly (Change | IncludedBook)[];
  /** The version of each file that was looked at for it, there or not, but for those of the books that it includes. */
  readonly files: ReadonlyMap<string, string | undefined>;
  /** The first book below it that is missing or includes itself. */
  readonly fault: Fault | undefined;
  /** Whether it is large and only defines constants, as a netlist does. */
  readonly isBulkData: boolean;
  /** At its end. Those of a portcullis hold at the start of its book, and no others outlast their book. */
  readonly defaults: TableOfDefaults;
}

/** A set of included books. Including copies no names: they are looked up in each book when they are first needed. */
export class Included {
  private readonly found = new Map<Sym, Meaning | undefined>();
  private readonly extensions = new WeakMap<IncludedBook, { included: Included; changes: Change[] }>();

  constructor(
    readonly earlier?: Included,
    /** Those that the last `include-book` brought, by path. */
    readonly latest: ReadonlyMap<string, IncludedBook> = new Map(),
  ) {}

  has(path: string): boolean {
    return this.latest.has(path) || (this.earlier?.has(path) ?? false);
  }

  books(): IncludedBook[] {
    return [...(this.earlier?.books() ?? []), ...this.latest.values()];
  }

  meaningOf(name: Sym): Meaning | undefined {
    if (!this.earlier) return undefined;
    const known = this.found.get(name);
    if (known || this.found.has(name)) return known;
    let meaning = this.earlier.meaningOf(name);
    for (const book of this.latest.values()) {
      if (meaning && !meaning.guessed && !isInProgramMode(meaning)) break;
      const later = book.names.get(name);
      const isPromotion = later?.kind === "function" && later.admission?.mode === "logic";
      if (later && (!meaning || meaning.guessed || isPromotion)) meaning = later;
    }
    this.found.set(name, meaning);
    return meaning;
  }

  /** With a book and all that it includes; and the changes that those not yet here make. */
  with(book: IncludedBook): { included: Included; changes: readonly Change[] } {
    let extension = this.extensions.get(book);
    if (!extension) {
      const added = new Map<string, IncludedBook>();
      const changes: Change[] = [];
      const visit = (effect: Change | IncludedBook): void => {
        if (typeof effect === "function") return void changes.push(effect);
        if (added.has(effect.path) || this.has(effect.path)) return;
        added.set(effect.path, effect);
        effect.effects.forEach(visit);
      };
      visit(book);
      this.extensions.set(book, (extension = { included: added.size > 0 ? new Included(this, added) : this, changes }));
    }
    return extension;
  }
}

export function including(book: IncludedBook): Change {
  return (world: BookWorld) => {
    const { included, changes } = world.parts.included.with(book);
    return changes.reduce((changed, change) => change(changed), world.with({ included }));
  };
}

/** A later book may define such a function again, in logic mode. */
function isInProgramMode(meaning: Meaning): boolean {
  return meaning.kind === "function" && meaning.admission?.mode === "program";
}
