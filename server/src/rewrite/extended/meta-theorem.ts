import { STATE } from "../../logic/evaluator";
import { NIL, type Sym } from "../../logic/symbols";
import { REWRITE_ALL } from "../dont-rw";
import { blame } from "../applying/lisp-errors";
import type { MetaFunction } from "../meta/meta-functions";
import { Stop } from "../results/stop";
import { unwrapped } from "../terms/wrappers";
import type { Workspace } from "../workspace";
import { readMetaTheorem } from "./meta-formula";
import { type MetaContext, MFC } from "./mfc";
import { Site } from "./site";

/** Runs a theorem of class `:meta` as one of RP-Rewriter's meta functions. */
export function metaTheoremFunction(name: Sym, workspace: Workspace, metaContext: () => MetaContext): MetaFunction {
  const { store, world, metaFunctions } = workspace;
  const theorem = readMetaTheorem(name, world);
  return (term, call) => {
    if ("problem" in theorem) throw new Stop({ kind: "error", cause: "meta", culprit: name, message: theorem.problem });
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
