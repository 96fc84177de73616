import type { Form } from "../../syntax/tree";
import type { BookHost } from "../../world/including/book-host";
import type { Facts } from "../../world/imported/facts";
import { findCommand } from "../command";
import { areCurrent, type Digests } from "../digests";
import { Acl2Failure } from "../failure";
import { FactsCache, keysOf } from "./cache";
import { RecordedFacts, together } from "./recorded-facts";
import { importScript } from "./request";

interface Loaded {
  readonly books: Digests;
  /** Absent when ACL2 refused the command. */
  readonly facts: WeakRef<Facts> | undefined;
}

/** A host that also knows what ACL2 has said about a book's forms. It reads the cache, and never starts ACL2. */
export function withImportedFacts(host: BookHost, command: string | undefined, cache = new FactsCache()): BookHost {
  if (command === undefined) return host;
  const source = new FactsSource(host, command, cache);
  return { ...host, factsOf: (path, forms) => source.factsOf(path, forms) };
}

class FactsSource {
  /** The worlds that use some facts keep them alive. */
  private readonly loaded = new Map<string, Loaded>();
  private readonly joined = new WeakMap<Facts, { parts: readonly Facts[]; whole: Facts }>();

  constructor(
    private readonly host: BookHost,
    private readonly command: string,
    private readonly cache: FactsCache,
  ) {}

  factsOf(path: string | undefined, forms: readonly Form[]): (Facts | undefined)[] {
    const identity = this.identity();
    if (identity === undefined) return [];
    const { start, keys } = keysOf(identity, importScript(path, forms, this.host));
    const cached = this.cache.keys();
    const byOffset = new Map<number, Facts>();
    // ACL2's starting world and the commands that stand for no form go with the first form that has facts.
    let unplaced = [start];
    for (const [{ span }, key] of keys) {
      if (!cached.has(key)) continue;
      const facts = span && this.load(key);
      if (!span) unplaced.push(key);
      if (!facts) continue;
      const earlier = unplaced.flatMap((other) => this.load(other) ?? []);
      byOffset.set(span.start, this.join(earlier, facts));
      unplaced = [];
    }
    return forms.map((form) => byOffset.get(form.start));
  }

  private identity(): string | undefined {
    try {
      return findCommand(this.command).identity;
    } catch (error) {
      // The attempt to import will report it.
      if (error instanceof Acl2Failure) return undefined;
      throw error;
    }
  }

  private load(key: string): Facts | undefined {
    const known = this.loaded.get(key);
    const kept = known?.facts?.deref();
    if (known && (kept || !known.facts) && areCurrent(known.books)) return kept;
    const entry = this.cache.read(key);
    if (!entry) return undefined;
    const facts = entry.refusal === undefined ? new RecordedFacts(entry.records) : undefined;
    for (const [other, { facts }] of this.loaded) if (facts && !facts.deref()) this.loaded.delete(other);
    this.loaded.set(key, { books: entry.books, facts: facts && new WeakRef(facts) });
    return facts;
  }

  private join(parts: readonly Facts[], last: Facts): Facts {
    if (parts.length === 0) return last;
    const known = this.joined.get(last);
    if (known?.parts.length === parts.length && known.parts.every((part, at) => part === parts[at])) return known.whole;
    this.joined.set(last, { parts, whole: together(parts, last) });
    return this.joined.get(last)!.whole;
  }
}
