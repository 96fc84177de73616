import { NIL, type Sym, symbol } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { fromBytes } from "../../syntax/bytes";
import type { Fact, Facts } from "../../world/imported/facts";
import { readRecords, type ReplyRecord } from "../records";

const KINDS_OF_FACT = new Set(["function", "macro", "constant", "theorem", "stobj"]);

/** The facts in one reply. It makes no symbol and parses no term until one is asked for. */
export class RecordedFacts implements Facts {
  readonly packages = new Map<string, () => Value>();
  readonly rulesets = new Map<Sym, () => Value>();
  readonly books: string[] = [];
  private readonly records: readonly ReplyRecord[];
  /** By package and name, the position of a record. */
  private readonly positions = new Map<string, Map<string, number>>();
  /** For each record, the book that it came from. */
  private readonly homes: (string | undefined)[] = [];
  private readonly others = new Map<string, ReplyRecord>();

  constructor(bytes: Buffer) {
    this.records = readRecords(bytes);
    let book: string | undefined;
    this.records.forEach((record, position) => {
      const { kind, packageName, name } = record;
      if (KINDS_OF_FACT.has(kind)) {
        if (!this.positions.has(packageName)) this.positions.set(packageName, new Map());
        this.positions.get(packageName)!.set(name, position);
      } else if (kind === "book") {
        const path = record.value();
        book = typeof path === "string" ? fromBytes(path) : undefined;
        if (book) this.books.push(book);
      } else if (kind === "ruleset") {
        this.rulesets.set(symbol(packageName, name), () => record.value());
      } else if (kind === "package") {
        this.packages.set(name, () => record.value());
      } else {
        this.others.set(name || kind, record);
      }
      this.homes.push(book);
    });
  }

  factOf({ packageName, name }: Sym): Fact | undefined {
    const position = this.positions.get(packageName)?.get(name);
    if (position === undefined) return undefined;
    const record = this.records[position];
    return { kind: record.kind as Fact["kind"], book: this.homes[position], value: () => record.value() };
  }

  *names(): Iterable<Sym> {
    for (const [packageName, names] of this.positions) for (const name of names.keys()) yield symbol(packageName, name);
  }

  ownTheorems(): Sym[] {
    const own = this.records.filter(({ kind }, position) => kind === "theorem" && this.homes[position] === undefined);
    return own.map(({ packageName, name }) => symbol(packageName, name));
  }

  table(name: string): Value {
    return this.others.get(name)?.value() ?? NIL;
  }

  limits(): Value {
    return this.table("settings");
  }

  executions(): ReturnType<Facts["executions"]> {
    return { attachments: this.table("attachments"), memoized: this.table("memoized") };
  }
}

/** The facts of a form, with those of commands before it that stand for no form. */
export function together(earlier: readonly Facts[], last: Facts): Facts {
  const all = [...earlier, last];
  return {
    factOf: (name) => all.reduceRight<Fact | undefined>((found, facts) => found ?? facts.factOf(name), undefined),
    names: () => new Set(all.flatMap((facts) => [...facts.names()])),
    packages: new Map(all.flatMap((facts) => [...facts.packages])),
    rulesets: new Map(all.flatMap((facts) => [...facts.rulesets])),
    books: all.flatMap((facts) => facts.books),
    ownTheorems: () => last.ownTheorems(),
    table: (name) => last.table(name),
    limits: () => last.limits(),
    executions: () => last.executions(),
  };
}
