import type { Analysis } from "../../analysis/analysis";
import { Display } from "../../analysis/explain/display";
import type { RuleCount, TheoremReport } from "../../analysis/report";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { IndexedRewrite } from "../../rewrite/rules/rule-index";
import type { World } from "../../world/world";
import { codeBlock, codeSpan, nameList } from "../markup";
import { ruleFacts } from "../rule-facts";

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
  const facts = ruleFacts(name, here, analysis);
  if (!facts) return undefined;
  const { rules, triggers, qualities } = facts;
  const display = new Display(here);
  const lemmas = facts.lemmas.map((lemma) => display.name(lemma));
  const kind = triggers.length > 0 ? `**Meta rule** on ${nameList(triggers)}` : "**Rewrite rule**";
  return [
    [kind, ...qualities].join(", "),
    ...rules.slice(0, MOST_PARTS).map((rule) => codeBlock(partsOf(rule, display))),
    rules.length > MOST_PARTS && `… and ${rules.length - MOST_PARTS} more rules from the same formula.`,
    lemmas.length > 0 && `Side-conditions from ${nameList(lemmas)}.`,
    usageOf(display.name(name), theorems),
  ]
    .filter(Boolean)
    .join("\n\n");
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
