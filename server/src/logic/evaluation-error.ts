import type { Sym } from "./symbols";

/**
 * - `guard`: a function was called outside its guard.
 * - `undefined`: a stub, a constrained function or a non-executable one was called, so ACL2 cannot evaluate this either.
 * - `unknown`: we have no definition of a function that ACL2 may well be able to run.
 * - `hard-error`: the code signalled an error, as with `(er hard ...)`.
 * - `limit`: too many steps, too deep a recursion or too large a value.
 */
export type EvaluationErrorKind = "guard" | "undefined" | "unknown" | "hard-error" | "limit";

export class EvaluationError extends Error {
  constructor(
    readonly kind: EvaluationErrorKind,
    /** The function at fault; absent when a limit was reached in no function in particular. */
    readonly fn: Sym | undefined,
    message: string,
  ) {
    // Rewriting meets these by the million, and capturing a stack would be most of their cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function limitError(message: string): EvaluationError {
  return new EvaluationError("limit", undefined, message);
}
