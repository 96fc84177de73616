import { type NativeFunction, RP_STATE, STATE } from "../../logic/evaluator";
import { NIL, type Sym } from "../../logic/symbols";
import { fromArray, nth, type Value } from "../../logic/values";
import type { MetaResult } from "../../world/model/rp-tables";
import type { Context } from "../contexts/context";
import { blame } from "../applying/lisp-errors";
import { Stop } from "../results/stop";
import type { Term } from "../terms/store";
import { TermView } from "../terms/views";
import type { Workspace } from "../workspace";
import type { MetaCall, MetaFunction } from "./meta-functions";

/** A meta function that a book defines. The names of its formals say what it is given. */
export function lispMetaFunction(name: Sym, returns: readonly MetaResult[], workspace: Workspace): MetaFunction {
  const { world, solidViews, loader, metaFunctions, recentTerms, resultViews } = workspace;
  const shownContexts = new WeakMap<Context, Value>();

  function shown(context: Context): Value {
    if (!shownContexts.has(context))
      shownContexts.set(context, fromArray(context.facts().map((fact) => solidViews.show(fact))));
    return shownContexts.get(context)!;
  }

  function argument(formal: Sym, term: Term, call: MetaCall): Value {
    if (formal.name === "TERM") return solidViews.show(term);
    if (formal.name === "DONT-RW") return call.dontRw;
    if (formal.name === "CONTEXT") return shown(call.context);
    if (formal.name === "LIMIT") return call.limit;
    if (formal.name === "RP-STATE") return RP_STATE;
    return formal.name === "STATE" ? STATE : NIL;
  }

  let formals: readonly Sym[] | undefined;
  let run: NativeFunction | undefined;

  return (term, call) => {
    formals ??= world.functionOf(name)?.formals;
    if (!formals) throw new Stop({ kind: "unsupported", fn: name });
    try {
      metaFunctions.refuel();
      workspace.computations++;
      recentTerms.term = term;
      recentTerms.dontRw = call.dontRw;
      const values = (run ??= metaFunctions.functionOf(name))(...formals.map((formal) => argument(formal, term, call)));
      if (returns.length === 1) return loader.load(withoutRpState(values), "rp-term");
      if (returns.includes("dont-rw")) call.dontRw = nth(returns.indexOf("dont-rw"), values);
      return returns.includes("term") ? loader.load(nth(returns.indexOf("term"), values), "rp-term") : term;
    } catch (error) {
      throw blame(error, "meta", name, resultViews.of(term));
    }
  };
}

/** A processor may return `(mv term rp-state)`. No term holds the stand-in for `rp-state`, so that shows by itself. */
function withoutRpState(values: Value): Value {
  if (values instanceof TermView) return values;
  if (nth(0, values) === RP_STATE) return nth(1, values);
  return nth(1, values) === RP_STATE ? nth(0, values) : values;
}
