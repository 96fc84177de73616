import type { Analysis } from "../../analysis/analysis";
import type { TermPane } from "../../analysis/trace/term-pane";
import type { Sym } from "../../logic/symbols";
import type { IndexedRewrite } from "../../rewrite/rules/rule-index";
import { ruleFacts } from "../rule-facts";
import { factBlocks, nameBlocks, quiet, section, termBlock } from "./blocks";
import type { SummedVerdict } from "./request";
import type { Block, NameNode, Section } from "./view";

const MOST_PARTS = 8;

/** How RP-Rewriter reads a rule, and where it fired. Nothing, for a name that is no rule. */
export function ruleSections(
  name: Sym,
  pane: TermPane,
  analysis: Analysis,
  verdicts: readonly SummedVerdict[],
): Section[] {
  const facts = ruleFacts(name, pane.world, analysis);
  if (!facts) return [];
  const { rules, triggers, lemmas, qualities } = facts;
  const title = pane.display.name(name);
  const parts = rules
    .slice(0, MOST_PARTS)
    .flatMap((rule): Block[] => [
      ...(rules.length > 1 ? [quiet(`Rule ${rule.part + 1} of ${rules.length}`)] : []),
      ...readingBlocks(rule, pane, title),
    ]);
  const kind = triggers.length > 0 ? `A meta rule on ${triggers.join(", ")}` : "A rewrite rule";
  const uses = usesOf(title, verdicts);
  const isUnused = uses.length === 0 && verdicts.some(({ ruleCounts }) => ruleCounts);
  return [
    ...section("How RP reads it", [
      ...parts,
      quiet(`${[kind, ...qualities].join(", ")}.`),
      ...nameBlocks(lemmas.map((lemma) => ({ name: pane.display.name(lemma), note: "attaches a side-condition" }))),
    ]),
    ...section("Where it fired", isUnused ? [quiet("No proof so far has used it.")] : nameBlocks(uses)),
  ];
}

export function readingBlocks({ reading, part }: IndexedRewrite, pane: TermPane, key: string): Block[] {
  return [
    ...factBlocks(pane, `${key}.${part}.if`, "if", reading.hypotheses),
    termBlock(pane, `${key}.${part}.left`, "rewrite", reading.lhs),
    termBlock(pane, `${key}.${part}.right`, "to", reading.rhs),
  ];
}

function usesOf(rule: string, verdicts: readonly SummedVerdict[]): NameNode[] {
  return verdicts.flatMap(({ name, nameSpan, mark, ruleCounts }) => {
    const { tries = 0, fires = 0 } = ruleCounts?.find((counts) => counts.rule === rule) ?? {};
    const notes = [
      fires > 0 && `fired ${times(fires)}`,
      tries > fires && `matched but did not apply ${times(tries - fires)}`,
    ];
    const note = notes.filter(Boolean).join(", ");
    return note ? [{ name: name ?? "rp-thm", offset: nameSpan.start, mark, note }] : [];
  });
}

export function times(count: number): string {
  return count === 1 ? "once" : count === 2 ? "twice" : `${count.toLocaleString("en")} times`;
}
