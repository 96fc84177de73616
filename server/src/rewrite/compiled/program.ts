import type { DontRw } from "../dont-rw";
import type { Pattern } from "../rules/pattern";
import type { FunctionRules, MetaRule, RewriteRule, TailCall } from "../rules/rule";
import type { SyntaxTest } from "../applying/syntaxp";
import type { Head } from "../terms/head";
import type { Term } from "../terms/store";

// The inside-out rules of one function as typed instructions. `translate.ts` makes them and `emit.ts` writes them out as
// JavaScript. They do what the rewriter does for a call whose value matters, step for step.

/** A local variable that holds a term. The first ones hold the call's arguments. */
export type Register = number;

/** A term that is at hand. */
export type Operand =
  | { readonly op: "register"; readonly register: Register }
  | { readonly op: "fixed"; readonly term: Term }
  | { readonly op: "argument"; readonly of: Register; readonly index: number }
  /** Half of a pair. That of a quoted pair stays a Lisp value until it is first needed as a term. */
  | { readonly op: "half"; readonly register: Register };

/** One step of matching a left side. Each `expect` that fails goes on to the next rule. */
export type MatchStep =
  | { readonly op: "copy"; readonly from: Operand; readonly into: Register }
  /** Copies the term that lies under any side-conditions. */
  | { readonly op: "uncover"; readonly from: Operand; readonly into: Register }
  | { readonly op: "expect-term"; readonly subject: Register; readonly term: Term }
  | { readonly op: "expect-head"; readonly subject: Register; readonly head: Head }
  /** For a variable that occurs twice. */
  | { readonly op: "expect-equal"; readonly left: Operand; readonly right: Operand }
  /** Takes a call of `cons`, or a quoted pair, apart. */
  | {
      readonly op: "expect-pair";
      readonly subject: Register;
      readonly cons: Head;
      readonly halves: readonly Register[];
    };

/** A part of a right side, rewritten. `depth` is how much of the limit is spent on the way to it. */
export type Computation =
  | Operand
  /** A side-condition, which a constant does without. */
  | { readonly op: "wrap"; readonly head: Head; readonly inner: Computation }
  /** A call of a function that has no rules. */
  | { readonly op: "build"; readonly fn: FunctionRules; readonly args: readonly Computation[] }
  /** A call of a function that has some. */
  | {
      readonly op: "reduce";
      readonly fn: FunctionRules;
      readonly args: readonly Computation[];
      readonly dontRw: DontRw;
      readonly depth: number;
    }
  /** The `car` of `index` `cdr`s. Of a constant it is taken at once, so that the tails on the way need no terms. */
  | { readonly op: "select"; readonly list: Operand; readonly index: number; readonly otherwise: Computation }
  /** What is left to the rewriter, which reads the bindings from the stack. */
  | { readonly op: "interpret"; readonly template: Pattern; readonly depth: number };

/** A hypothesis `(p x)`, which holds at once if `x` has the side-condition `p`. */
export interface Property {
  readonly predicate: Head;
  readonly subject: Operand;
}

export interface RewriteProgram {
  readonly kind: "rewrite";
  readonly rule: RewriteRule;
  readonly match: readonly MatchStep[];
  /** By slot. */
  readonly bindings: readonly Operand[];
  /** Whether the bindings go on the stack, for the hypotheses or for an `interpret`. */
  readonly needsFrame: boolean;
  /** The `syntaxp` tests with which the hypotheses start. */
  readonly tests: readonly SyntaxTest[];
  /** The other hypotheses, if each is a property. The rewriter relieves them unless all hold at once. */
  readonly properties: readonly Property[] | undefined;
  /** The steps of the calls that are built. */
  readonly steps: number;
  /** The right side's value, or the arguments of `tailCall`. */
  readonly results: readonly Computation[];
  readonly tailCall: TailCall | undefined;
}

export interface Program {
  readonly fn: FunctionRules;
  readonly rules: readonly (RewriteProgram | MetaRule)[];
  /** The set of the heads of all the calls that it makes. See `CompiledRules`. */
  readonly heads: number;
}
