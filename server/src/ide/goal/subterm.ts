import { argumentsOf, sameTerm, unwrapped } from "../../analysis/explain/terms";
import { propertiesOf } from "../../analysis/trace/properties";
import type { Subject } from "../../analysis/trace/subject";
import type { TermPane } from "../../analysis/trace/term-pane";
import { Trace } from "../../analysis/trace/trace";
import { car, type Cons, type Value } from "../../logic/values";
import { isCall, mapArguments } from "../../rewrite/rules/formula-walks";
import { IF, IMPLIES } from "../../rewrite/names";
import { prove } from "../../rewrite/prove";
import { isSyntaxTest } from "../../rewrite/applying/syntaxp";
import { hoverDeadline } from "../hover/steps";
import { attemptDeadline } from "./attempt";
import { factBlocks, nameBlocks, quiet, section, termBlock } from "./blocks";
import { candidateRules } from "./candidates";
import type { Block, Section } from "./view";

const STEPS_TO_RECORD = 2000;

/** A subterm of a conjecture where it stands: the facts there, what it rewrites to, and the rules that could apply. */
export function subtermSections(subject: Subject, pane: TermPane): Section[] {
  // It is true in the logic, which says nothing of how it turns out when its rule is tried.
  if (isSyntaxTest(subject.term)) return section("Result", [quiet("This test runs each time that its rule is tried.")]);
  const trace = new Trace(subject, hoverDeadline(), STEPS_TO_RECORD);
  const { ending } = trace.outcome;
  const result = ending.kind === "finished" ? ending.result : undefined;
  const isLong = ending.kind === "limit" && ending.limit === "time";
  const stop = isLong
    ? "This does not rewrite at once. Rewrite Selection shows how far it gets."
    : trace.describeEnding();
  return [
    ...section("Result", result === undefined ? [quiet(stop)] : resultBlocks(subject.term, result, pane)),
    ...(result === undefined ? [] : ruleSections(trace, result, pane)),
    ...section("Context", factBlocks(pane, "context", "given", trace.recorder.facts)),
  ];
}

function resultBlocks(term: Value, result: Value, pane: TermPane): Block[] {
  const properties = propertiesOf(result).map((property) => pane.display.value(property));
  return [
    termBlock(pane, "result", sameTerm(term, result) ? "stays" : "becomes", result),
    ...(properties.length > 0 ? [quiet(`It carries ${properties.join(", ")}, which then needs no backchaining.`)] : []),
  ];
}

function ruleSections({ subject, recorder }: Trace, result: Value, pane: TermPane): Section[] {
  const { term } = subject;
  if (!isCall(term) || term.car === IF || term.car === IMPLIES) return [];
  const steps = recorder.overflowed ? undefined : recorder.steps;
  function rulesFor(call: Cons, unrewritten: Cons): Section[] {
    const rules = nameBlocks(candidateRules({ call, unrewritten, steps }, subject, pane));
    const head = pane.display.term(call).replace(/^\((\S+)[^]*/, "$1");
    return section(`Rules for ${head}`, rules.length > 0 ? rules : [quiet("There is none that could apply.")]);
  }
  const [call, left] = [withRewrittenArguments(term, subject), unwrapped(result)];
  const isAnotherCall = isCall(left) && car(left) !== IF && !sameTerm(left, call ?? term);
  return [
    ...(call ? rulesFor(call, term) : []),
    ...(isAnotherCall && left.car !== term.car ? rulesFor(left, left) : []),
  ];
}

/** Undefined when that takes too long. */
function withRewrittenArguments(term: Cons, { goal, options }: Subject): Cons | undefined {
  const interrupt = attemptDeadline();
  const results: Value[] = [];
  for (const index of argumentsOf(term).keys()) {
    const { ending } = prove(goal, { ...options, focus: [...options.focus!, index], interrupt });
    if (ending.kind !== "finished" || interrupt()) return undefined;
    results.push(ending.result);
  }
  return mapArguments(term, (_, index) => results[index]);
}
