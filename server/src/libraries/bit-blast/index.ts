import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { car, cdr, cons, fromArray, isCallOf, nth, toArray, type Value } from "../../logic/values";
import type { NativeMeta } from "../../rewrite/meta/meta-functions";
import type { Goal } from "../../world/goal";
import { conclusionOf, isCounterexample, listOfValues } from "../counterexample";
import type { Finding, RuleLibrary } from "../rule-library";
import text from "./bit-blast.lisp";
import { decide } from "./decide";
import { shapesOf } from "./shapes";

const FAILED = "bit-blast-failed";

const bitBlast: NativeMeta = (workspace) => (term, call) => {
  const { store } = workspace;
  const facts = call.context.facts();
  const shapes = shapesOf(store, facts);
  if (shapes.size === 0 || store.isNonNil(term)) return term;
  const decision = decide(workspace, term, facts, shapes);
  if (decision.kind === "true") return store.t;
  const why =
    decision.kind === "false" ? fromArray([...decision.values].map((entry) => cons(...entry))) : decision.reason;
  return store.call(store.head(rp(FAILED), 2), store.constant(why), term);
};

/** Why bit-blasting did not prove what a proof left: values that make it false, or a reason for giving up. */
export function failureIn(result: Value): Map<Sym, Value> | string | undefined {
  const conclusion = conclusionOf(result);
  if (!isCallOf(rp(FAILED), conclusion)) return undefined;
  const why = nth(1, nth(1, conclusion));
  return typeof why === "string" ? why : new Map(toArray(why).map((entry) => [car(entry) as Sym, cdr(entry)]));
}

function explain(goal: Goal, result: Value, interrupt: () => boolean): Finding | undefined {
  const values = failureIn(result);
  if (values === undefined) return undefined;
  if (typeof values === "string")
    return { message: `Rewriting did not prove this, and bit-blasting gave up: ${values}.` };
  if (isCounterexample(goal, values, interrupt)) {
    return { message: `This is false for ${listOfValues(values)}, as bit-blasting found.`, counterexample: values };
  }
  return {
    message: `What rewriting left is false for ${listOfValues(values)}, but those values were not seen to refute the theorem. A hypothesis may be beyond bit-blasting.`,
  };
}

export const BIT_BLAST: RuleLibrary = { name: "bit-blast", text, natives: () => ({ "bit-blast": bitBlast }), explain };
