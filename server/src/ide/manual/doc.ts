import type { Sym } from "../../logic/symbols";
import type { Meaning } from "../../world/world";

/** A `rule` is one of RP-Rewriter's. A `rune` is one of ACL2's, and a `lemma` is what a hint can use. */
export const NAME_KINDS = ["rule", "theorem", "function", "meta", "theory", "rune", "lemma"] as const;
export type NameKind = (typeof NAME_KINDS)[number];

/** What belongs in a place: a kind of name, a term, or one of a few words. */
export type Expected = "new-name" | "term" | "event" | NameKind | readonly string[];

export interface Parameter {
  /** A keyword has its colon. A name that ends with `...` takes all the remaining arguments. */
  readonly name: string;
  readonly doc?: string;
  readonly expects?: Expected;
}

/** Our own words on a name that is built in. */
export interface Doc {
  /** Markdown. */
  readonly summary: string;
  readonly parameters: readonly Parameter[];
}

export function parameter(name: string, expects?: Expected, doc?: string): Parameter {
  return { name, expects, doc };
}

export function doc(summary: string, ...parameters: Parameter[]): Doc {
  return { summary, parameters };
}

const HOME_PACKAGES = new Set(["RP", "ACL2", "COMMON-LISP"]);

/** Looks a name up in `docs`. It gives undefined for a namesake that the book at hand defines. */
export function docTable(docs: Readonly<Record<string, Doc>>): (name: Sym, meaning?: Meaning) => Doc | undefined {
  const byName = new Map(Object.entries(docs));
  return (name, meaning) => {
    const isOwn = meaning?.origin && meaning.origin.path === undefined;
    return HOME_PACKAGES.has(name.packageName) && !isOwn ? byName.get(name.name.toLowerCase()) : undefined;
  };
}
