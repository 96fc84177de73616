import type { Analysis } from "../analysis/analysis";
import { Display } from "../analysis/explain/display";
import type { Sym } from "../logic/symbols";
import { type IndexedRewrite, RuleIndex } from "../rewrite/rules/rule-index";
import type { World } from "../world/world";

export interface RuleFacts {
  /** What its formula gives, with the side-conditions merged in. A meta rule has none. */
  readonly rules: readonly IndexedRewrite[];
  /** The functions that trigger a meta rule. */
  readonly triggers: readonly string[];
  /** The lemmas that attach side-conditions to it. */
  readonly lemmas: readonly Sym[];
  /** Its direction, and what else limits it, in words. */
  readonly qualities: readonly string[];
}

/** A rule as RP-Rewriter reads it once the book has attached all its side-conditions. Undefined for any other name. */
export function ruleFacts(name: Sym, here: World, analysis: Analysis): RuleFacts | undefined {
  const meaning = here.meaningOf(name);
  const isInScope = (world: World): boolean => world.meaningOf(name) === meaning;
  const { book, outline } = analysis;
  const world = isInScope(book.world)
    ? book.world
    : (outline.events.findLast(({ step }) => isInScope(step.after))?.step.after ?? here);
  // A meta rule has an entry for each function that triggers it.
  const entries = world.rp.entries().filter((candidate) => candidate.name === name);
  const [entry] = entries;
  if (!entry) return undefined;
  const display = new Display(here);
  const rules =
    entry.kind === "meta" ? [] : new RuleIndex({ world, rules: [] }, analysis.excludedIn(world)).rulesOf(entry);
  return {
    rules,
    triggers: entries.flatMap((each) => (each.kind === "meta" ? [display.name(each.trigger)] : [])).sort(),
    lemmas: [...new Set(rules.flatMap((rule) => rule.lemmas))],
    qualities: [
      entry.direction === "both" ? "outside-in and inside-out" : entry.direction,
      ...(rules.some(({ reading }) => reading.iffOnly) ? ["where only truth matters"] : []),
      ...(entry.enabled ? [] : ["disabled"]),
    ],
  };
}
