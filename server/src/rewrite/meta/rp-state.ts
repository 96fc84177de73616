import { EvaluationError, type NativeFunction, RP_STATE } from "../../logic/evaluator";
import { rp } from "../../logic/standard-packages";
import { fromBoolean, NIL, T } from "../../logic/symbols";
import { fromArray, list, toArray, type Value } from "../../logic/values";
import { Context } from "../contexts/context";
import { first, rest } from "../dont-rw";
import type { Engine } from "../engine";
import { NO_TERM } from "../terms/store";

/** What takes `rp-state` and has an attachment in ACL2, which we do not run. */
const DISPATCHERS = ["rp-rw-meta-rule", "rp-rw-preprocessor", "rp-rw-postprocessor"];

/** Answers what meta functions and processors ask of `rp-state`: the limits, the recent terms, and rewriting itself. */
export function offerRpState(engine: Engine): void {
  const { natives, world, store, loader, solidViews, recentTerms } = engine.workspace;
  const { stepLimit, backchainLimit, backchainLimitThrows } = world.rp;

  function contextOf(facts: Value): Context {
    return new Context(store).with(toArray(facts).map((fact) => loader.load(fact, "rp-term")));
  }

  /** In every release the last arguments are the limit, `rp-state` and `state`. */
  function rewrite(term: Value, dontRw: Value, context: Context, iff: boolean, more: readonly Value[]): Value {
    const limit = Math.min(Number(more.at(-3)), stepLimit);
    return solidViews.show(engine.rewrite(loader.load(term, "rp-term"), dontRw, context, iff, limit));
  }

  const answers: Record<string, NativeFunction> = {
    "rw-step-limit": () => stepLimit,
    "rw-backchain-limit": () => backchainLimit,
    "rw-backchain-limit-throws-error": () => fromBoolean(backchainLimitThrows),
    "rp-meta-fnc-formula-checks": () => T,
    "rp-proc-formula-checks": () => T,
    "get-from-rw-recent-terms"(age) {
      const term = recentTerms.at(age);
      return term === NO_TERM ? NIL : solidViews.show(term);
    },
    "rp-rw": (term, dontRw, facts, iff, ...more) =>
      list(rewrite(term, dontRw, contextOf(facts), iff !== NIL, more), RP_STATE),
    "rp-rw-subterms"(terms, dontRw, facts, ...more) {
      const context = contextOf(facts);
      const results = toArray(terms).map((term) => {
        const part = first(dontRw);
        dontRw = rest(dontRw);
        return rewrite(term, part, context, false, more);
      });
      return list(fromArray(results), RP_STATE);
    },
  };
  for (const [name, answer] of Object.entries(answers)) natives.set(rp(name), answer);
  for (const name of DISPATCHERS.map(rp)) {
    natives.set(name, () => {
      throw new EvaluationError("unknown", name, "Only ACL2 can run RP-Rewriter's own dispatch.");
    });
  }
}
