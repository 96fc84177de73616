import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { ReleaseChoice, ReleaseName } from "../releases/names";
import type { Form, Span } from "../syntax/tree";
import type { Options } from "./reading/forms";
import type { Goal } from "./goal";
import type { MetaEntry, RewriteEntry } from "./model/rp-tables";
import type { FunctionMeaning, Meaning, World } from "./world";

// Every span in a processed form counts from the start of that form, so that it survives edits above it.

export type ProblemCode =
  | "syntax"
  | "limit"
  | "unknown-function"
  | "unknown-constant"
  | "unknown-package"
  | "unknown-rule"
  | "arity"
  | "bad-term"
  | "bad-event"
  | "macro-error"
  | "redefinition"
  | "unused-variable"
  | "signature"
  | "bad-declaration"
  | "unverified-guards"
  | "bad-hint"
  | "bad-rule-class"
  | "illegal-rule"
  | "not-an-event"
  | "local-name"
  | "termination"
  | "unused-rule"
  | "let-conclusion"
  | "unattached-meta"
  | "missing-book"
  | "include-cycle"
  | "other-release"
  | "unchecked";

export interface Fix {
  readonly title: string;
  readonly edits: readonly (Span & { readonly text: string })[];
}

export interface Problem extends Span {
  readonly code: ProblemCode;
  readonly severity: "error" | "warning" | "information";
  readonly message: string;
  /** Text to put in place of the span, such as the nearest known name. It is empty to remove the span. */
  readonly replacement?: string;
  readonly fix?: Fix;
  /** For `other-release`, the release that has the spelling. */
  readonly release?: ReleaseName;
  /** Where it lies in an included book. */
  readonly elsewhere?: PlaceInBook;
}

/** Unlike the other spans here, it counts from the start of its book. */
export interface PlaceInBook extends Span {
  readonly path: string;
}

/** The way from a term down to a subterm: the index of an argument at each level, the first argument being 0. */
export type TermPath = readonly number[];

export interface Occurrence {
  readonly span: Span;
  readonly path: TermPath;
  /** The subterm of `SourceMap.reduced` at `path`. */
  readonly term: Value;
}

/** Where the parts of a translated term were written. It does no work until it is asked. */
export interface SourceMap {
  /** The whole term, or the macro call that generated it. */
  readonly span: Span;
  /** The term without lambdas: the very object that `betaReduce` gives. */
  readonly reduced: Value;
  /** Of a call in the term or in `reduced`, found by identity, else by equality. A macro's output has its call's span. */
  spanOf(subterm: Value): Span;
  /** Of the first occurrence of a variable or constant inside the subterm `within`. */
  spanOfLeaf(leaf: Value, within: Value): Span;
  /** Of the subterm of `reduced` at `path`, or of the nearest one around it that was written. */
  spanAt(path: TermPath): Span;
  /** The smallest written subterm around an offset. */
  occurrenceAt(offset: number): Occurrence | undefined;
}

export interface Located {
  /** The event's own word, in lower case. */
  readonly word: string;
  /** The event's own form, or the macro call or `make-event` that generated it. */
  readonly span: Span;
  /** The name in it, or else its first word. */
  readonly nameSpan: Span;
  readonly local: boolean;
  readonly skipProofs: boolean;
  /** The nearest `must-fail` or `must-succeed` around it. Both undo the event afterwards. */
  readonly expectation?: { readonly kind: "must-fail" | "must-succeed"; readonly span: Span };
}

export type Statement =
  | { readonly kind: "translated"; readonly formula: Value; readonly source: SourceMap }
  /** It does not translate, and a problem says why. */
  | { readonly kind: "rejected" }
  /** It needs something that we cannot expand or find. */
  | { readonly kind: "unchecked"; readonly reason: string };

export interface TheoremEvent extends Located {
  readonly kind: "theorem";
  /** Absent for `rp-thm` and `thm`. */
  readonly name: Sym | undefined;
  /** `rp` for `defthmrp` and `def-rp-thm`, `query` for `rp-thm`, `acl2` for what ACL2's own prover is to prove. */
  readonly prover: "rp" | "query" | "acl2";
  readonly statement: Statement;
  /** Whether it is only written inside a form that we cannot expand, which may never state it. */
  readonly isGuess?: boolean;
  /** The formula before translation, where we have it. */
  readonly written?: Value;
  readonly options?: Options;
}

/** `add-rp-rule`, or the second half of `def-rp-rule` and its kin, straight after their theorem. */
export interface RuleEvent extends Located {
  readonly kind: "rule";
  readonly entry: RewriteEntry;
  readonly ruleset: Sym;
  /** Absent when the formula is not known. */
  readonly formula: Value | undefined;
  /** Present when the formula is written in this same top-level form. */
  readonly source: SourceMap | undefined;
}

export interface SideConditionEvent extends Located {
  readonly kind: "side-condition";
  readonly rule: Sym;
  readonly lemma: Sym;
  /** `nameSpan` is the rule's. */
  readonly lemmaSpan: Span;
}

export interface MetaRuleEvent extends Located {
  readonly kind: "meta-rule";
  readonly entry: MetaEntry;
}

export interface ProcessorEvent extends Located {
  readonly kind: "processor";
  readonly name: Sym;
  readonly stage: "pre" | "post";
}

/** A function, macro or constant, or a name that a form we cannot expand probably defines. */
export interface DefinitionEvent extends Located {
  readonly kind: "definition";
  readonly meaning: Meaning;
  /** Of a function's body. */
  readonly source: SourceMap | undefined;
}

/** A `verify-guards` that has something to prove. */
export interface GuardsEvent extends Located {
  readonly kind: "guards";
  readonly functions: readonly FunctionMeaning[];
}

export interface IncludeEvent extends Located {
  readonly kind: "include";
  /** Absent when the book is built in or was not found. `nameSpan` is the string that names it. */
  readonly path: string | undefined;
}

export type BookEvent =
  | TheoremEvent
  | RuleEvent
  | SideConditionEvent
  | MetaRuleEvent
  | ProcessorEvent
  | DefinitionEvent
  | GuardsEvent
  | IncludeEvent;

/** An event in its place. The event stays the same object while its form and all that the form names are unchanged. */
export interface Step {
  readonly event: BookEvent;
  readonly before: World;
  readonly after: World;
  /** For a translated theorem whose prover is `rp` or `query`. */
  readonly goal?: Goal;
}

export interface ProcessedForm {
  readonly form: Form;
  /** The form is read in `before.packageName`. */
  readonly before: World;
  readonly after: World;
  /** Without `form.problem`. */
  readonly problems: readonly Problem[];
  /** Nested events too, in order. */
  readonly steps: readonly Step[];
}

export interface Place {
  /** Absent for the book at hand. */
  readonly path?: string;
  /** Offsets into that book's text. */
  readonly span: Span;
  readonly nameSpan: Span;
}

export interface ProcessedBook {
  /** False for a Common Lisp file that is no ACL2 book; it has no problems and no steps. */
  readonly isAcl2: boolean;
  /** How `world.release` was chosen, if by a `ReleaseChooser`. */
  readonly choice?: ReleaseChoice;
  readonly forms: readonly ProcessedForm[];
  /** After the last form. */
  readonly world: World;
  /** The path of every book that it includes, directly or not. */
  dependencies(): ReadonlySet<string>;
  /** Undefined for what is built in. */
  placeOf(meaning: Meaning): Place | undefined;
}
