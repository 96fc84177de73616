import { EvaluationError } from "../../logic/evaluation-error";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { ErrorCause } from "../results/ending";
import { Stop } from "../results/stop";
import { MalformedTerm } from "../terms/loader";

/** What to throw when a rule's own Lisp code, a `syntaxp` test or a meta function, threw `error`. */
export function blame(error: unknown, cause: ErrorCause, culprit: Sym, term?: Value): unknown {
  if (error instanceof MalformedTerm) {
    const message = `Its result is no rp-termp: ${error.reason}.`;
    return new Stop({ kind: "error", cause, culprit, message, term: error.part });
  }
  if (!(error instanceof EvaluationError)) return error;
  if (error.kind === "unknown") return new Stop({ kind: "unsupported", fn: error.fn ?? culprit });
  return new Stop({ kind: "error", cause, culprit, message: error.message, term });
}
