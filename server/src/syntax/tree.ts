/** Offsets into the text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface ListNode extends Span {
  readonly kind: "list";
  readonly items: readonly SyntaxNode[];
  /** What follows the dot of `(a . b)`. */
  readonly tail: SyntaxNode | undefined;
}

export interface SymbolNode extends Span {
  readonly kind: "symbol";
  /** With escapes resolved and unescaped letters in upper case. */
  readonly name: string;
  /** The written package, `KEYWORD` for `:name`. */
  readonly packageName: string | undefined;
}

/** Not reduced to lowest terms; the denominator is positive. */
export interface RationalNode extends Span {
  readonly kind: "rational";
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** Whether it is written with `#d`, which not every release reads. */
  readonly isDouble?: boolean;
}

export interface ComplexNode extends Span {
  readonly kind: "complex";
  readonly real: RationalNode;
  readonly imaginary: RationalNode;
}

export interface CharacterNode extends Span {
  readonly kind: "character";
  readonly code: number;
}

export interface StringNode extends Span {
  readonly kind: "string";
  /** As it is written, with a line feed for each line break. ACL2 sees its bytes. */
  readonly text: string;
  /** With its carriage returns, if `text` lacks some. ACL2 sees those too. */
  readonly verbatim?: string;
}

/** `'x`, `` `x ``, `,x`, `,@x` and `#.x`. */
export interface PrefixNode extends Span {
  readonly kind: "quote" | "backquote" | "unquote" | "splice" | "constant";
  readonly operand: SyntaxNode;
}

/** `#!PACKAGE x`. */
export interface InPackageNode extends Span {
  readonly kind: "in-package";
  readonly packageName: string;
  readonly operand: SyntaxNode;
}

/** `#+` and `#-` leave no node of their own: the reader keeps or drops the form after them. */
export type SyntaxNode = (
  ListNode | SymbolNode | RationalNode | ComplexNode | CharacterNode | StringNode | PrefixNode | InPackageNode
) & {
  /** On a top-level node: its first feature test that ACL2s differ on. If that dropped it all, the node is `()`. */
  readonly guess?: Span;
};

export interface SyntaxProblem extends Span {
  readonly code: "syntax" | "limit";
  readonly message: string;
}

/**
 * A top-level form. Its own span is in the file; the spans in `node` and `problem` count from the form's
 * start, so that an edit above it leaves `node` the same object and work can be cached on it.
 */
export interface Form extends Span {
  readonly text: string;
  /** For a broken form, a best guess that serves navigation and is never run. */
  readonly node: SyntaxNode | undefined;
  readonly problem: SyntaxProblem | undefined;
}
