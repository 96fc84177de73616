import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { NativeMeta } from "../rewrite/meta/meta-functions";
import type { Goal } from "../world/goal";

/** Told what long native work has come to, as in "output bit 12 of 128". */
export type OnProgress = (text: string) => void;

/** What a library can say about a goal that was not proved. */
export interface Finding {
  readonly message: string;
  /** Values of its variables on which the conjecture was evaluated, and was false. */
  readonly counterexample?: ReadonlyMap<Sym, Value>;
}

/** A built-in book, and the TypeScript behind it. */
export interface RuleLibrary {
  /** As in `(include-book "NAME" :dir :rp-rules)`. */
  readonly name: string;
  /** The book. It is in package RP. */
  readonly text: string;
  /** The libraries that it includes. */
  readonly includes?: readonly RuleLibrary[];
  /** By the name of the function in the book that each stands in for. */
  natives(onProgress: OnProgress): Record<string, NativeMeta>;
  /** `result` is what rewriting left. Undefined when the failure is none of this library's business. */
  explain?(goal: Goal, result: Value, interrupt: () => boolean): Finding | undefined;
  /** What a reader of the goal's verdict must know, whatever that is. */
  warningsOn?(goal: Goal): string[];
}
