import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { lambdaFunctionName } from "../../world/formulas/lambda-splitting";
import { hasLambda } from "../../world/translation/walks";
import type { World } from "../../world/world";
import { headOf, type Outline, type Rule } from "../outline";
import type { Diagnostic } from "../report";

/** A rule whose lambdas are split defines functions named after it. ACL2 refuses it when such a name is taken. */
export function findLambdaClashes(outline: Outline): Map<Rule, Diagnostic> {
  const clashes = new Map<Rule, Diagnostic>();
  for (const rule of outline.rules) {
    const { entry, formula } = rule.event;
    if (!entry.splitsLambdas || !hasLambda(formula ?? 0)) continue;
    const clash = [rule.step.before, outline.book.world].flatMap((world) => {
      const owner =
        definedName(entry.name, world) ?? (world === rule.step.before ? namesake(entry.name, world) : undefined);
      return owner ? [outline.linkTo(world, owner, "the other definition")] : [];
    });
    if (clash.length === 0) continue;
    const message = `For each let in this rule RP-Rewriter defines a function, ${entry.name.name.toLowerCase()}_lambda-fnc_0 and so on, and such a name is defined elsewhere. Rename one of them.`;
    clashes.set(rule, { ...headOf(rule), severity: "error", code: "redefinition", message, related: clash[0] });
  }
  return clashes;
}

function definedName(rule: Sym, world: World): Sym | undefined {
  const own = lambdaFunctionName(rule, 0);
  const meaning = world.meaningOf(world.release.splitsLambdasIn === "formula" ? rp(own.name) : own);
  return meaning?.origin && !meaning.guessed && !meaning.imported ? meaning.name : undefined;
}

/** Where all such functions are in one package, two rules of one spelling clash. */
function namesake(rule: Sym, world: World): Sym | undefined {
  if (world.release.splitsLambdasIn !== "formula") return undefined;
  const namesakes = world.rp.entries().filter(({ name }) => name !== rule && name.name === rule.name);
  return namesakes.find(
    (entry) => entry.kind === "rewrite" && entry.splitsLambdas && hasLambda(world.formulaOf(entry.name) ?? 0),
  )?.name;
}
