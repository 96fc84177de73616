import type { Sym } from "../../logic/symbols";
import type { BookWorld } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import { functionBehind } from "../model/macro-aliases";
import type { Meaning } from "../world";
import { derivedName } from "./event";

// Which rule a name in one of RP-Rewriter's events stands for.

/** Whether a name can be a rule. Says why not, when it cannot. */
export function isRule(context: Context, name: Sym): boolean {
  const meaning = context.meaningOf(name);
  if (!meaning && mayBeSplitInIncludedBook(context, name)) return true;
  const fault = context.checks ? ruleFault(name, meaning, context.world) : undefined;
  if (fault) context.report(fault);
  return fault === undefined || fault.code === "unchecked";
}

/** An included book is not translated until it must be, so the names that splitting made there are not on record. */
function mayBeSplitInIncludedBook(context: Context, name: Sym): boolean {
  const stem = name.name.replace(/-FOR-RP(-OPENERS)?$/, "");
  return stem !== name.name && context.meaningOf(derivedName(stem, name, context.world))?.origin?.path !== undefined;
}

function ruleFault(name: Sym, meaning: Meaning | undefined, world: BookWorld): Fault | undefined {
  const shown = show(name, world);
  const details = { culprit: name };
  if (!meaning) {
    const misspelt = { name, kinds: ["theorem", "function"] as const };
    return unknownName(world.gap, "unknown-rule", `There is no theorem or definition ${shown}.`, {
      ...details,
      misspelt,
    });
  }
  if (meaning.guessed || meaning.kind === "theorem") return undefined;
  if (meaning.kind === "function" && (meaning.formula !== undefined || meaning.opaque)) return undefined;
  if (meaning.kind === "function" && meaning.definition.mode === "logic" && meaning.word !== "defstub")
    return undefined;
  const alias = meaning.kind === "macro" && meaning.aliasOf ? ` Its function is ${show(meaning.aliasOf, world)}.` : "";
  const what = meaning.kind === "function" ? "a function with no logical definition" : `a ${meaning.kind}`;
  return new Fault("unknown-rule", `${shown} is ${what}, so it is no rule.${alias}`, details);
}

/** The function of a macro alias, where the release follows those. A macro of the book's own needs a declared alias. */
export function ruleNamed(context: Context, name: Sym): Sym {
  const { world } = context;
  const meaning = world.release.followsMacroAliases ? context.meaningOf(name) : undefined;
  if (meaning?.kind !== "macro") return name;
  const isOwn = context.checks && meaning.origin !== undefined && meaning.origin.path === undefined;
  return (isOwn ? meaning.aliasOf : functionBehind(meaning, world)) ?? name;
}

/** The rule that NAME-FOR-RP or NAME-FOR-RP-OPENERS was split from, where the release leads back from those to it. */
export function originalOf(context: Context, name: Sym): Sym | undefined {
  const { world } = context;
  const stem = name.name.replace(/-FOR-RP(-OPENERS)?$/, "");
  if (stem === name.name || world.release.splitsLambdasIn !== "rules") return undefined;
  const original = derivedName(stem, name, world);
  const [own, ofOriginal] = [name, original].map((each) => context.meaningOf(each));
  // The names are defined only for the book at hand. A book may also have a theorem of its own that is called so.
  const wasMade = own ? world.formulaOf(name) === undefined : ofOriginal?.origin?.path !== undefined;
  return wasMade && ofOriginal ? original : undefined;
}
