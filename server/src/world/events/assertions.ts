import { EvaluationError, Evaluator } from "../../logic/evaluator";
import { NIL } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { asFault, Fault } from "../faults";
import { isSet, splitOptions } from "../reading/forms";
import { freeVariables } from "../translation/walks";
import { termOf, type EventCall } from "./event";

/** Assertions run on each edit that reaches them, and a book may use one as a long test. */
const STEPS_FOR_AN_ASSERTION = 2_000_000;

/** `assert-event`, and `assert!`, whose second argument is the event that follows. */
export function assertEvent({ context, args: [assertion, ...others], process }: EventCall): void {
  const { options, rest } = splitOptions(others);
  const isSkipped = !context.checks || (context.around.skipProofs && !isSet(options, "on-skip-proofs"));
  if (!isSkipped && !options.has("stobjs-out") && isFalse(context, assertion))
    context.report(
      new Fault("bad-event", `The assertion ${show(assertion, context.world)} is false.`, { culprit: assertion }),
    );
  process(options.get("event") ?? rest[0] ?? NIL);
}

/** What reads ACL2's state or a stobj, or cannot be run here, is left to ACL2. */
function isFalse(context: Context, form: Value): boolean {
  const evaluator = new Evaluator(context.world, { guards: true, attachments: true, fuel: STEPS_FOR_AN_ASSERTION });
  try {
    const term = termOf(form, context.world, context);
    return freeVariables(term).length === 0 && evaluator.evaluate(term) === NIL;
  } catch (error) {
    const fault = error instanceof EvaluationError ? undefined : asFault(error);
    if (fault?.code === "unknown-function" || fault?.code === "arity") context.report(fault);
    return false;
  } finally {
    context.consulted(evaluator.consulted);
  }
}
