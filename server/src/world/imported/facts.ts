import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";

/**
 * What ACL2 has for one name, with its terms translated. By kind, the value is:
 * - function: (formals guard body symbol-class non-executable uses-stobjs)
 * - macro: (parameters guard body alias)
 * - constant: (quote value)
 * - theorem: (formula first-rule-class)
 * - stobj: nil
 *
 * A term too large to print is `:omitted`.
 */
export interface Fact {
  readonly kind: "function" | "macro" | "constant" | "theorem" | "stobj";
  /** The included book that defines it. */
  readonly book: string | undefined;
  /** Parsed when it is asked for. */
  value(): Value;
}

/** What a top-level form adds to the world of a real ACL2. */
export interface Facts {
  factOf(name: Sym): Fact | undefined;
  names(): Iterable<Sym>;
  /** Those that the form states itself, in order. */
  ownTheorems(): Sym[];
  /** The new packages, with the symbols that they import. */
  readonly packages: ReadonlyMap<string, () => Value>;
  /** The included books that define something. */
  readonly books: readonly string[];
  /** The rule sets that changed, and always the default one. */
  readonly rulesets: ReadonlyMap<Sym, () => Value>;
  /** One of RP-Rewriter's other tables after the form, by its name in upper case. */
  table(name: string): Value;
  /** RP-Rewriter's step limit and backchain limit, and whether the latter throws; nil when it is not loaded. */
  limits(): Value;
  /** After the form: the pairs `(function . attachment)`, and the rows `(function condition recursive total)`. */
  executions(): { readonly attachments: Value; readonly memoized: Value };
}
