import type { Release } from "../../releases/releases";
import { type EventParameter, fieldOf } from "../../syntax/rule-language/parameters";
import { commentOn, PRODUCTIONS } from "../../syntax/rule-language/source";
import { eventGrammarOf } from "../../world/rule-language/event-grammar";
import type { Doc, Expected, Parameter } from "./doc";

/** The names to offer for each of the grammar's rules for values. */
const EXPECTED: Readonly<Record<string, Expected>> = {
  name: "new-name",
  namePrefix: "new-name",
  formula: "term",
  term: "term",
  pattern: "term",
  rule: "rule",
  rules: "rule",
  Rule: "rule",
  Synp: "rule",
  lemma: "theorem",
  Theorem: "theorem",
  Rune: "theorem",
  LongRune: "theorem",
  function: "function",
  metaFunction: "meta",
};

/** What syntax/rp-rules.ohm says of each of RP-Rewriter's events in a release, by the event's word. */
export function ruleLanguageDocs(release: Release): Record<string, Doc> {
  const grammar = eventGrammarOf(release);
  const described = ({ rule, keyword, repeats, valueRule, literals }: EventParameter): Parameter => ({
    name: keyword ?? fieldOf(rule).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) + (repeats ? "..." : ""),
    doc: commentOn(rule, release.grammar),
    expects: literals.length > 0 ? literals : EXPECTED[valueRule],
  });
  const docs = [...PRODUCTIONS].flatMap(([word, production]) => {
    const parameters = grammar.parametersOf(word)?.map(described);
    return parameters ? [[word, { summary: commentOn(production, release.grammar)!, parameters }] as const] : [];
  });
  return Object.fromEntries(docs);
}
