import type { Analysis } from "../../analysis/analysis";
import { inBook } from "../../analysis/outline";
import { Subjects } from "../../analysis/trace/subject";
import { TermPane } from "../../analysis/trace/term-pane";
import { RuleIndex } from "../../rewrite/rules/rule-index";
import type { ProcessedForm } from "../../world/book";
import { shownValue } from "../console/values";
import { formAt, symbolAt } from "../navigation/symbol-at";
import { type Mark, refutedAmong } from "../verdict";
import { foundSection, nameBlocks, nameNode, quiet, section } from "./blocks";
import { checkpointSections, diagnosticsIn, fixSections, problemSections } from "./problems";
import type { GoalRequest, Standing } from "./request";
import { ruleSections } from "./rule";
import { subtermSections } from "./subterm";
import { theoremGoal } from "./theorem";
import type { Goal, Pane, Section } from "./view";

/** The marks of a book's theorems, in the groups and the order in which they call for attention. */
const GROUPS: Record<string, readonly Mark[]> = {
  Failed: ["failed"],
  "To prove": ["running", "stale", "unproved"],
  "Not proved here": ["assumed", "unchecked", "open"],
  Proved: ["proved-assuming", "proved"],
};

/** All that there is to say of a place in a book. It rewrites for a few milliseconds at most. */
export function goalAt(analysis: Analysis, request: GoalRequest): Goal {
  const subjects = new Subjects(analysis, refutedAmong(request.verdicts));
  const theorem = request.theorem === undefined ? undefined : analysis.outline.theorems[request.theorem];
  const form = formAt(analysis.book, request.offset);
  const pane = new TermPane(theorem?.step.after ?? form?.after ?? analysis.book.world, request);
  const goal = theorem
    ? theoremGoal(theorem, pane, subjects, analysis, request)
    : ((form && eventGoal(form, pane, analysis, request)) ?? bookGoal(request));
  return {
    ...goal,
    sections: [...foundSection(pane), ...goal.sections],
    focus: focusAt(subjects, goal, analysis, request),
  };
}

/** A definition, an event that names a rule, or any form with something wrong in it. */
function eventGoal(form: ProcessedForm, pane: TermPane, analysis: Analysis, request: GoalRequest): Goal | undefined {
  const step = form.steps.findLast(({ event }) => inBook(form, event.span).start <= request.offset) ?? form.steps.at(0);
  const event = step?.event;
  const meaning = event?.kind === "definition" ? event.meaning : undefined;
  const name = event && ("entry" in event ? event.entry.name : "rule" in event ? event.rule : meaning?.name);
  const diagnostics = diagnosticsIn(form.form, request.diagnostics);
  const value = form.steps.length === 0 ? shownValue(form) : undefined;
  if (!name && value === undefined && diagnostics.length === 0) return undefined;
  const sections: Section[] = [
    ...section("Value", value === undefined ? [] : [{ kind: "code", text: value }]),
    ...problemSections(diagnostics),
    ...checkpointSections(diagnostics, pane),
    ...fixSections(diagnostics),
  ];
  if (meaning?.kind === "constant" && meaning.value !== undefined)
    sections.push(...section("Value", [{ kind: "code", text: pane.display.valueBlock(meaning.value) }]));
  if (name) sections.push(...ruleSections(name, pane, analysis, request.verdicts));
  if (meaning?.kind === "function") {
    const rules = new RuleIndex({ world: analysis.book.world }).rulesFor(meaning.name).map((rule) => {
      const note =
        rule.kind === "meta"
          ? "a meta rule"
          : [rule.reading.lhs, rule.reading.rhs].map((side) => pane.display.term(side)).join(" → ");
      return nameNode(new TermPane(analysis.book.world), rule.entry.name, note);
    });
    sections.push(
      ...section(
        "Rules for it",
        rules.length > 0 ? nameBlocks(rules) : [quiet("No rule of RP-Rewriter rewrites a call of it.")],
      ),
    );
  }
  const title = name ? pane.display.name(name) : form.form.text.split("\n", 1)[0].slice(0, 60);
  return { title, verdict: event?.word, sections };
}

function focusAt(subjects: Subjects, goal: Goal, analysis: Analysis, request: GoalRequest): Pane | undefined {
  const { offset, verdicts } = request;
  // Just after a term is where the cursor stands when that has been typed.
  const isAfterTerm = /^[^\s(][\s)]$/.test(analysis.text.slice(offset - 1, offset + 1));
  const isInName = goal.theorem && offset <= verdicts[goal.theorem.index].nameSpan.end;
  const subterm = isInName ? undefined : subjects.subtermAt(isAfterTerm ? offset - 1 : offset);
  if (subterm) {
    const pane = new TermPane(subterm.world, request);
    const sections = subtermSections(subterm, pane);
    return { title: subterm.title, sections: [...foundSection(pane), ...sections] };
  }
  const named = symbolAt(analysis.book, offset);
  const pane = named && new TermPane(named.world, request);
  if (!pane || pane.display.name(named.symbol) === goal.title) return undefined;
  const sections = ruleSections(named.symbol, pane, analysis, verdicts);
  return sections.length > 0 ? { title: pane.display.name(named.symbol), sections } : undefined;
}

function bookGoal({ verdicts }: Standing): Goal {
  const sections = Object.entries(GROUPS).flatMap(([title, marks]) => {
    const group = verdicts.filter(({ mark }) => marks.includes(mark));
    const nodes = group.map(({ name, nameSpan, mark, summary }) => ({
      name: name ?? "rp-thm",
      offset: nameSpan.start,
      mark,
      note: summary.replace(/^[✓✗] /, ""),
    }));
    return section(title, nameBlocks(nodes));
  });
  const verdict =
    verdicts.length === 0 ? "It has no theorem yet." : "Put the cursor in a theorem, on a subterm or on a rule.";
  return { title: "This book", verdict, sections };
}
