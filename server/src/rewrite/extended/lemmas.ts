import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, type Sym } from "../../logic/symbols";
import { fromArray, list, type Value } from "../../logic/values";
import { EQUAL, IFF } from "../names";
import type { IndexedRewrite, RuleIndex } from "../rules/rule-index";
import { unwrapped } from "../terms/wrappers";
import type { Workspace } from "../workspace";

/** What the evaluator calls for the property `lemmas`. */
export const FUNCTION_LEMMAS = acl2("function-lemmas");
export const LEMMAS_FEATURE = "function-lemmas";

/** A function's RP rules, disabled ones too, as ACL2's `rewrite-rule` records. The proof may then rest on any of them. */
export function lemmasOf(fn: Sym, index: RuleIndex, workspace: Workspace): Value {
  const rules = index.rulesFor(fn).filter((rule) => rule.kind === "rewrite");
  workspace.functionsAskedAbout.add(fn);
  for (const { entry } of rules) workspace.formulasTaken.add(entry.name);
  return fromArray(rules.map((rule) => recordOf(rule, workspace)));
}

function recordOf({ entry, reading }: IndexedRewrite, { store, loader, lispViews }: Workspace): Value {
  const { hypotheses, lhs, rhs, iffOnly } = reading;
  const bareRhs = lispViews.of(unwrapped(store, loader.load(rhs, "rp-term")));
  const rune = list(keyword("rewrite"), entry.name);
  const fields = [rune, NIL, fromArray(hypotheses), iffOnly ? IFF : EQUAL, lhs, bareRhs, acl2("backchain")];
  return list(acl2("rewrite-rule"), ...fields, NIL, NIL, NIL);
}
