import { isOutOfRoom } from "../logic/room";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { ReleaseName } from "../releases/names";
import type { Span } from "../syntax/tree";
import type { Fix, PlaceInBook, ProblemCode } from "./book";
import type { Meaning } from "./world";

export interface FaultDetails {
  /** The part of the form at fault. */
  readonly culprit?: Value;
  /** Where that is, when it is known already. */
  readonly span?: Span;
  /** Where the fault lies in an included book. */
  readonly elsewhere?: PlaceInBook;
  /** A name that may be a slip for a known name of one of these kinds. */
  readonly misspelt?: { readonly name: Sym; readonly kinds: readonly Meaning["kind"][] };
  /** A call with the wrong number of arguments. */
  readonly call?: { readonly name: Sym; readonly count: number };
  /** A package that is not defined. */
  readonly packageName?: string;
  /** The release that has a spelling which this one lacks. */
  readonly release?: ReleaseName;
  /** Text to put in place of the part at fault. */
  readonly replacement?: string;
  readonly fix?: Fix;
  /** It foretells what ACL2 will say, so it is dropped once ACL2 has spoken. */
  readonly isForecast?: boolean;
  /** What an `unchecked` fault comes down to. A book is told of each cause once. */
  readonly cause?: string;
}

/** Why a form cannot be read, translated or run. With the code `unchecked` the lack is ours, not the book's. */
export class Fault extends Error {
  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly details: FaultDetails = {},
  ) {
    // Included books raise these by the thousand, and nobody reads the stack.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }

  at(span: Span): Fault {
    return new Fault(this.code, this.message, { ...this.details, span: this.details.span ?? span });
  }
}

/** Any failure of a book as a fault. A failure of ours is thrown on. */
export function asFault(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (isOutOfRoom(error)) return new Fault("limit", `This form is too deep or too large: ${error.message}.`);
  throw error;
}

/** A name with no meaning: an error in a complete world, and else something that we may just have missed. */
export function unknownName(gap: string | undefined, code: ProblemCode, message: string, details: FaultDetails): Fault {
  if (gap === undefined) return new Fault(code, message, details);
  const excuse = `${message} It may come from ${gap}, so what uses it is not checked.`;
  return new Fault("unchecked", excuse, { culprit: details.culprit, span: details.span, cause: gap });
}
