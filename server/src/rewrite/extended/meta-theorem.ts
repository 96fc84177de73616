import { STATE } from "../../logic/evaluator";
import { NIL, Sym } from "../../logic/symbols";
import { car, cdr, isCallOf, nth, toArray, type Value } from "../../logic/values";
import { REWRITE_ALL } from "../dont-rw";
import { conjunctsOf, isCall } from "../formula-walks";
import { blame } from "../lisp-errors";
import type { MetaFunction } from "../meta/meta-functions";
import { EQUAL, IFF, IMPLIES } from "../names";
import { Stop } from "../stop";
import { unwrapped } from "../terms/wrappers";
import type { Workspace } from "../workspace";
import { type MetaContext, MFC } from "./mfc";
import { Site } from "./site";

/** What a theorem of class `:meta` says: `fn` keeps a term's value, or truth, wherever `hypothesisFn`'s term holds. */
export interface MetaTheorem {
  readonly fn: Sym;
  readonly hypothesisFn: Sym | undefined;
  readonly iffOnly: boolean;
  /** Whether the functions take `mfc` and `state` after the term. */
  readonly isExtended: boolean;
}

/** Undefined unless the conclusion is `(equal (ev term a) (ev (fn term ...) a))`, or the same with `iff`. */
export function readMetaTheorem(formula: Value): MetaTheorem | undefined {
  const [hypotheses, conclusion] = isCallOf(IMPLIES, formula)
    ? [conjunctsOf(nth(1, formula)), nth(2, formula)]
    : [[], formula];
  const [relation, before, after] = toArray(conclusion);
  const [evaluator, term, environment] = toArray(before ?? NIL);
  if ((relation !== EQUAL && relation !== IFF) || !(term instanceof Sym)) return undefined;
  const evaluatedCall = (candidate: Value): Value | undefined => {
    const call = nth(1, candidate);
    const isEvaluated = car(candidate) === evaluator && nth(2, candidate) === environment;
    return isEvaluated && isCall(call) && call.car instanceof Sym && nth(1, call) === term ? call : undefined;
  };
  const call = evaluatedCall(after);
  if (call === undefined) return undefined;
  const condition = hypotheses.map(evaluatedCall).find(Boolean);
  return {
    fn: car(call) as Sym,
    hypothesisFn: condition === undefined ? undefined : (car(condition) as Sym),
    iffOnly: relation === IFF,
    isExtended: cdr(cdr(call)) !== NIL,
  };
}

export function metaTheoremFunction(name: Sym, workspace: Workspace, metaContext: () => MetaContext): MetaFunction {
  const { store, world, metaFunctions } = workspace;
  const theorem = readMetaTheorem(world.formulaOf(name) ?? NIL);
  return (term, call) => {
    if (!theorem)
      throw new Stop({
        kind: "error",
        cause: "meta",
        culprit: name,
        message: "It does not have the form of a :meta theorem.",
      });
    if (theorem.iffOnly && !call.iff) return term;
    const site = new Site(workspace, term, call.context, call.limit, () => NIL);
    const args = theorem.isExtended ? [site.show(term), MFC, STATE] : [site.show(term)];
    try {
      metaFunctions.refuel();
      return metaContext().at(site, ":meta rules", () => {
        const result = site.read(metaFunctions.call(theorem.fn, args));
        if (result === unwrapped(store, term)) return term;
        if (theorem.hypothesisFn && !metaContext().relieves(site.read(metaFunctions.call(theorem.hypothesisFn, args))))
          return term;
        call.dontRw = REWRITE_ALL;
        return site.restore(result);
      });
    } catch (error) {
      throw blame(error, "meta", theorem.fn, workspace.resultViews.of(term));
    }
  };
}
