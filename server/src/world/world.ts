import type { FunctionDefinition } from "../logic/definitions";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Span } from "../syntax/tree";
import type { RuleWorld } from "./goal";

/** The event that gave a name its meaning. `ProcessedBook.placeOf` turns it into a place. */
export interface Origin {
  /** The included book, in which the spans are offsets. Absent for the book at hand, where they count from a form. */
  readonly path?: string;
  /** The whole event, or the macro call that generated it. */
  readonly span: Span;
  readonly nameSpan: Span;
}

interface Named {
  readonly name: Sym;
  /** The event's own word, in lower case: `defun`, `define`, `def-rp-rule`. */
  readonly word: string;
  /** Absent for what is built in. */
  readonly origin?: Origin;
  /** A doc string, or the `:short` text of a `define`. */
  readonly doc?: string;
}

export interface FunctionMeaning extends Named {
  readonly kind: "function";
  readonly formals: readonly Sym[];
  /** Translated on first use when it comes from an included book. */
  readonly definition: FunctionDefinition;
  /** Whether the function has a definition that we lack or could not translate, unlike a stub, which has none. */
  readonly opaque: boolean;
  /** The defining equation. */
  readonly formula: Value | undefined;
}

export interface MacroMeaning extends Named {
  readonly kind: "macro";
  /** As written, with `&key` and its kin. */
  readonly parameters: Value;
  /** The function that the macro stands for where a rule is named, as with `define`'s `&key` and `:inline`. */
  readonly aliasOf?: Sym;
  /** Rewrites a call once. Absent when translation or an event knows the macro natively. */
  readonly expand?: (call: Value, world: World) => Value;
}

export interface ConstantMeaning extends Named {
  readonly kind: "constant";
  /** Absent when we could not compute it. */
  readonly value: Value | undefined;
}

export interface TheoremMeaning extends Named {
  readonly kind: "theorem";
  /** Absent when it could not be translated. */
  readonly formula: Value | undefined;
}

/** A name that something we cannot expand defines, or probably does. */
export interface UnknownMeaning extends Named {
  readonly kind: "unknown";
}

export type Meaning = FunctionMeaning | MacroMeaning | ConstantMeaning | TheoremMeaning | UnknownMeaning;

/** Everything that is known at one point of a book. It never changes: an event makes a new one. */
export interface World extends RuleWorld {
  /** The current package. */
  readonly packageName: string;
  /** False after an include or a macro call that we could not process, when any name may be defined. */
  readonly complete: boolean;
  meaningOf(name: Sym): Meaning | undefined;
  /** Every name, the book's own first and the built-in ones last. Asking for a `kind` or `formals` translates nothing. */
  meanings(): Iterable<Meaning>;
  packageNames(): readonly string[];
}
