import type { FunctionDefinition } from "../logic/definitions";
import type { Sym } from "../logic/symbols";
import type { Cons, Value } from "../logic/values";
import type { Span } from "../syntax/tree";
import type { Admission } from "./admission/admission";
import type { Signature } from "./admission/signatures";
import type { BookHost } from "./including/book-host";
import type { Options } from "./reading/forms";
import type { RuleWorld } from "./goal";

/** The event that gave a name its meaning. `ProcessedBook.placeOf` turns it into a place. */
export interface Origin {
  /** The included book, in which the spans are offsets. Absent for the book at hand, where they count from a form. */
  readonly path?: string;
  /** The whole event, or the macro call that generated it. */
  readonly span: Span;
  readonly nameSpan: Span;
  /** In an included book, how many names came before it. That is quicker to ask for than a span. */
  readonly rank?: number;
}

export interface Named {
  readonly name: Sym;
  /** The event's own word, in lower case: `defun`, `define`, `def-rp-rule`. */
  readonly word: string;
  /** Absent for what is built in. */
  readonly origin?: Origin;
  /** A doc string, or the `:short` text of a `define`. */
  readonly doc?: string;
  /** True when the name and its kind are only our guess at what a form that we cannot expand defines. */
  readonly guessed?: boolean;
  /** True when it comes from a real ACL2, whose translation of the same text may differ from ours. */
  readonly imported?: boolean;
  /** What its event says of it, untranslated. It tells a repeated event from another where terms cannot. */
  readonly wording?: Value;
  /** Present once a second definition was refused, or may have been: the meaning that the name had, and still has. */
  readonly contests?: Meaning;
}

export interface FunctionMeaning extends Named {
  readonly kind: "function";
  readonly formals: readonly Sym[];
  /** Translated on first use when it comes from an included book. */
  readonly definition: FunctionDefinition;
  /** Whether the function has a definition that we lack or could not translate, unlike a stub, which has none. */
  readonly opaque: boolean;
  /** Absent where we do not know them. Those of what is built in are on record. */
  readonly signature?: Signature;
  readonly admission?: Admission;
  /** The defining equation. */
  readonly formula: Value | undefined;
}

export interface MacroMeaning extends Named {
  readonly kind: "macro";
  /** As written, with `&key` and its kin. */
  readonly parameters: Value;
  /** The function that the macro stands for where a rule is named, as with `define`'s `&key` and `:inline`. */
  readonly aliasOf?: Sym;
  /** What it is defined as, untranslated. */
  readonly body?: Value;
  /** Rewrites a call once. Absent for an event, and for a macro whose definition we lack. */
  readonly expand?: (call: Cons, world: World) => Value;
}

export interface ConstantMeaning extends Named {
  readonly kind: "constant";
  /** Whether it is a list of which we have the members but not their order. That is enough for a `defpkg`. */
  readonly isUnordered?: boolean;
  /** Absent when we could not compute it. */
  readonly value: Value | undefined;
}

export interface TheoremMeaning extends Named {
  readonly kind: "theorem";
  /** Absent when it could not be translated. */
  readonly formula: Value | undefined;
  /** Whether ACL2 takes it on trust: it is an axiom, or stands under `skip-proofs`. */
  readonly unproved?: boolean;
  /** Its first rule class in lower case, if it has one. */
  readonly ruleClass?: string;
  /** All its rule classes, where we know them. */
  readonly ruleClasses?: readonly string[];
  /** Its formula and keyword arguments as its event has them. */
  readonly stated?: { readonly form: Value; readonly options?: Options };
  /** The `:trigger-fns` of a theorem of class `:meta`. */
  readonly triggers?: readonly Sym[];
}

/** A name that something we cannot expand defines, or probably does. */
export interface UnknownMeaning extends Named {
  readonly kind: "unknown";
  /** Names the form, as `World.gap` does. */
  readonly cause: string;
}

export type Meaning = FunctionMeaning | MacroMeaning | ConstantMeaning | TheoremMeaning | UnknownMeaning;

/** Everything that is known at one point of a book. It never changes: an event makes a new one. */
export interface World extends RuleWorld {
  /** The current package. */
  readonly packageName: string;
  /** False after an include or a macro call that we could not process, when any name may be defined. */
  readonly complete: boolean;
  /** What made the world incomplete, in words that fit "It may come from ...". */
  readonly gap: string | undefined;
  /** Whether a real ACL2 explained some form so far. */
  readonly hasImports: boolean;
  meaningOf(name: Sym): Meaning | undefined;
  /** Every name, the book's own first and the built-in ones last. Asking for a `kind` or `formals` translates nothing. */
  meanings(): Iterable<Meaning>;
  packageNames(): readonly string[];
  /** See `BookHost.natives`. */
  readonly natives: BookHost["natives"];
}
