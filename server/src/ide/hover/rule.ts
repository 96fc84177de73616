import type { Analysis } from "../../analysis/analysis";
import { Display } from "../../analysis/display";
import type { RuleCount, TheoremReport } from "../../analysis/report";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { RuleIndex, type IndexedRewrite } from "../../rewrite/rule-index";
import type { RuleEntry } from "../../world/rp-tables";
import type { World } from "../../world/world";
import { codeBlock, codeSpan, nameList } from "../markup";

const MOST_PARTS = 4;
const MOST_THEOREMS = 8;
const LABEL_WIDTH = 6;

/** A rule as RP-Rewriter reads it once the book has attached all its side-conditions, and how it has fared. */
export function ruleHover(
  name: Sym,
  here: World,
  analysis: Analysis,
  theorems: readonly TheoremReport[],
): string | undefined {
  const meaning = here.meaningOf(name);
  const isInScope = (world: World): boolean => world.meaningOf(name) === meaning;
  const { book, outline } = analysis;
  const world = isInScope(book.world)
    ? book.world
    : (outline.events.findLast(({ step }) => isInScope(step.after))?.step.after ?? here);
  const entries = world.rp.entries().filter((candidate) => candidate.name === name);
  const [entry] = entries;
  if (!entry) return undefined;
  const display = new Display(here);
  const rules =
    entry.kind === "meta" ? [] : new RuleIndex({ world, rules: [] }, analysis.excludedIn(world)).rulesOf(entry);
  const lemmas = [...new Set(rules.flatMap((rule) => rule.lemmas))].map((lemma) => display.name(lemma));
  return [
    heading(entries, rules, display),
    ...rules.slice(0, MOST_PARTS).map((rule) => codeBlock(partsOf(rule, display))),
    rules.length > MOST_PARTS && `… and ${rules.length - MOST_PARTS} more rules from the same formula.`,
    lemmas.length > 0 && `Side-conditions from ${nameList(lemmas)}.`,
    usageOf(display.name(name), theorems),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** A meta rule has an entry for each function that triggers it. */
function heading(entries: readonly RuleEntry[], rules: readonly IndexedRewrite[], display: Display): string {
  const [entry] = entries;
  const triggers = entries.flatMap((each) => (each.kind === "meta" ? [display.name(each.trigger)] : [])).sort();
  return [
    entry.kind === "meta" ? `**Meta rule** on ${nameList(triggers)}` : "**Rewrite rule**",
    entry.direction === "both" ? "outside-in and inside-out" : entry.direction,
    rules.some(({ reading }) => reading.iffOnly) && "where only truth matters",
    !entry.enabled && "disabled",
  ]
    .filter(Boolean)
    .join(", ");
}

function partsOf({ reading: { hypotheses, lhs, rhs } }: IndexedRewrite, display: Display): string {
  const line = (label: string, term: Value): string =>
    label.padEnd(LABEL_WIDTH) +
    display.block(term, { wrappers: true }).replaceAll("\n", `\n${" ".repeat(LABEL_WIDTH)}`);
  return [
    ...hypotheses.map((term, index) => line(`hyp ${index + 1}`, term)),
    line("left", lhs),
    line("right", rhs),
  ].join("\n");
}

function usageOf(rule: string, theorems: readonly TheoremReport[]): string | undefined {
  const uses = theorems.flatMap(({ name, ruleCounts = [] }) =>
    ruleCounts.filter((counts) => counts.rule === rule).map((counts) => ({ theorem: name ?? "rp-thm", counts })),
  );
  function sentence(opening: string, countOf: (counts: RuleCount) => number): string[] {
    const places = uses.filter(({ counts }) => countOf(counts) > 0);
    const listed = places
      .slice(0, MOST_THEOREMS)
      .map(({ theorem, counts }) => `${codeSpan(theorem)} (${countOf(counts)}×)`);
    const more = places.length > MOST_THEOREMS ? ` and ${places.length - MOST_THEOREMS} more` : "";
    return listed.length > 0 ? [`${opening} ${listed.join(", ")}${more}.`] : [];
  }
  const sentences = [
    ...sentence("Fired in", ({ fires }) => fires),
    ...sentence("Matched but did not apply in", ({ tries, fires }) => tries - fires),
  ];
  if (sentences.length > 0) return sentences.join("\n\n");
  return theorems.some(({ ruleCounts }) => ruleCounts) ? "No proof so far has used it." : undefined;
}
