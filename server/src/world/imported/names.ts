import type { Sym } from "../../logic/symbols";
import type { Span } from "../../syntax/tree";
import type { BookHost } from "../including/book-host";
import type { BookWorld } from "../model/book-world";
import { recordedNamesOf } from "../built-in/recorded";
import { lazy } from "../lazy";
import type { Meaning, Origin } from "../world";
import type { Fact, Facts } from "./facts";
import { meaningOfFact } from "./meanings";

/** The meanings of one form's facts, each made when it is first needed. */
export class FactMeanings {
  private readonly made = new Map<Sym, Meaning>();

  /** @param origin of the names that the form itself defines */
  constructor(
    readonly facts: Facts,
    private readonly host: BookHost,
    private readonly origin: Origin,
  ) {}

  meaningOf(name: Sym, home: BookWorld): Meaning | undefined {
    const known = this.made.get(name);
    const fact = known ? undefined : this.facts.factOf(name);
    if (fact) this.made.set(name, meaningOfFact(fact, { name, origin: this.originOf(name, fact, home) }, home));
    return known ?? this.made.get(name);
  }

  /** What comes with ACL2 and RP-Rewriter has none, as when it is built in. */
  private originOf(name: Sym, { book }: Fact, { release }: BookWorld): Origin | undefined {
    const record = recordedNamesOf(release).recordOf(name);
    if (record && (record.book === undefined ? book === undefined : book?.endsWith(record.book))) return undefined;
    if (book === undefined) return this.origin;
    const span = lazy(() => findDefinition(name, this.host.read(book) ?? ""));
    return {
      path: book,
      get span() {
        return span();
      },
      get nameSpan() {
        return span();
      },
    };
  }
}

/** ACL2 keeps no positions, so this takes the first `(def... name`, and else the top of the book. */
function findDefinition({ name }: Sym, text: string): Span {
  const escaped = name.replace(/\W/g, "\\$&");
  const match = new RegExp(`(\\([\\w:-]*def[\\w-]*\\s+(?:[\\w-]+::)?)${escaped}(?![^\\s()])`, "i").exec(text);
  const start = match ? match.index + match[1].length : 0;
  return { start, end: match ? start + name.length : 0 };
}

/** All that a real ACL2 has told us up to one point of a book. */
export class ImportedNames {
  constructor(
    private readonly latest: FactMeanings,
    private readonly earlier: ImportedNames | undefined,
    private readonly home: () => BookWorld,
  ) {}

  meaningOf(name: Sym): Meaning | undefined {
    return this.latest.meaningOf(name, this.home()) ?? this.earlier?.meaningOf(name);
  }

  *meanings(): Iterable<Meaning> {
    for (const name of this.latest.facts.names()) yield this.meaningOf(name)!;
    if (this.earlier) yield* this.earlier.meanings();
  }

  /** The meaning that counts, given the book's own. That stands unless we lack part of it. */
  over(mine: Meaning): Meaning {
    return isUnderstood(mine) ? mine : (this.meaningOf(mine.name) ?? mine);
  }
}

function isUnderstood(meaning: Meaning): boolean {
  if (meaning.guessed || meaning.kind === "unknown") return false;
  if (meaning.kind === "function") return !meaning.opaque;
  if (meaning.kind === "macro") return meaning.expand !== undefined;
  return (meaning.kind === "constant" ? meaning.value : meaning.formula) !== undefined;
}
