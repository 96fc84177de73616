import type { Sym } from "./symbols";
import type { Value } from "./values";

/** Terms here are translated, as in ACL2: variables, `(quote x)`, calls, and calls of closed lambdas. */
export interface FunctionDefinition {
  readonly name: Sym;
  readonly formals: readonly Sym[];
  /** Absent for a primitive, a stub, a constrained function, or a definition that could not be translated. */
  readonly body: Value | undefined;
  readonly guard: Value;
  readonly mode: "logic" | "program";
  /** False for `defun-nx` and its kin, which have a body and cannot be run. */
  readonly executable: boolean;
  /** Whether it takes or returns a stobj. Code can call such a function, but a proof cannot run it on constants. */
  readonly usesStobjs?: boolean;
  /** Whether ACL2 proves that a call within the guard breaks no other guard, so that those need no checking. */
  readonly guardsVerified?: boolean;
  /** True when ACL2 has a body for this function and we do not. */
  readonly bodyUnknown?: boolean;
}

/** How code runs a function, where `defattach` or `memoize` has changed that. The logic knows nothing of it. */
export type Execution = Attachment | Memoizing;

export interface Attachment {
  readonly kind: "attached";
  /** What runs in place of the constrained function. */
  readonly fn: Sym;
}

export interface Memoizing {
  readonly kind: "memoized";
  /** A term over the formals that says which calls to remember. When it is undefined, all are. */
  condition?(): Value | undefined;
  /** Whether the function's calls of itself are remembered too. */
  readonly recursive: boolean;
  /** From `memoize-partial`: the function that runs instead, whose further last argument bounds its recursion. */
  readonly total?: Sym;
}

export interface Packages {
  /** The symbol that `name` denotes in a package, or undefined when there is no such package. */
  intern(packageName: string, name: string): Sym | undefined;
  importsOf(packageName: string): readonly Sym[] | undefined;
}

/** All that the evaluator needs of a world. */
export interface Definitions {
  readonly packages: Packages;
  functionOf(name: Sym): FunctionDefinition | undefined;
  /** What `meta-extract-formula` gives: a theorem's translated formula, or a function's defining equation. */
  formulaOf(name: Sym): Value | undefined;
  /** Whether `apply$` runs a function with no warrant. */
  isApplyPrimitive?(name: Sym): boolean;
  executionOf?(name: Sym): Execution | undefined;
  /** Told of each value that `magic-ev-fncall` computes. */
  noteCall?(fn: Sym, args: Value, value: Value): void;
}
