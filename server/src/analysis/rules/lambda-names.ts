import { hasLambda } from "../../world/translation/walks";
import { headOf, type Outline, type Placed, type Rule } from "../outline";
import type { Diagnostic } from "../report";

/**
 * A rule whose lambdas are split defines functions named after it, always in package RP. Were such a name to mean
 * something else too, the rule that opens the function would be false.
 */
export function findLambdaClashes(outline: Outline): Map<Rule, Diagnostic> {
  const split = outline.rules.filter(({ event: { entry, formula } }) => entry.splitsLambdas && hasLambda(formula ?? 0));
  const owners = new Map<string, Placed>();
  for (const placed of split.length > 0 ? outline.events : []) {
    const { event } = placed;
    if (event.kind !== "definition" || event.meaning.guessed || event.meaning.imported) continue;
    const { name, packageName } = event.meaning.name;
    const stem = packageName === "RP" ? /^(.*)_LAMBDA-FNC_\d+$/.exec(name)?.[1] : undefined;
    if (stem !== undefined) owners.set(stem, placed);
  }
  const clashes = new Map<Rule, Diagnostic>();
  for (const rule of split) {
    const { name } = rule.event.entry;
    const owner = owners.get(name.name) ?? rule;
    owners.set(name.name, owner);
    if (owner.event.kind === "rule" && owner.event.entry.name === name) continue;
    const message = `For each let in this rule RP-Rewriter defines a function, ${name.name.toLowerCase()}_lambda-fnc_0 and so on, and the book defines such a name elsewhere. Rename one of them.`;
    const related = [{ ...headOf(owner), message: "the other definition" }];
    clashes.set(rule, { ...headOf(rule), severity: "error", code: "redefinition", message, related });
  }
  return clashes;
}
