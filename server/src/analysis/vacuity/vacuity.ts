import { quotedValue } from "../../logic/printer";
import { NIL, T } from "../../logic/symbols";
import { list, quote, type Value } from "../../logic/values";
import { HARD_ERROR, IF, IMPLIES, NOT } from "../../rewrite/names";
import { prove, type ProveOptions } from "../../rewrite/prove";
import { betaReduce } from "../../world/translation/beta";
import type { ProcessedForm, TheoremEvent } from "../../world/book";
import { conjoined } from "../../world/formulas/lambda-splitting";
import { findCallOf } from "../../world/translation/walks";
import { claimOf } from "../counterexamples/claim";
import { findCounterexample, isQuicklyRefuted } from "../counterexamples/search";
import { Display } from "../explain/display";
import { headOf, inBook, type Theorem } from "../outline";
import type { Diagnostic } from "../report";
import { isSmall } from "../explain/terms";
import { reducedToTrue } from "../verdicts/verdict";
import { areContradictory } from "./contradiction";

// A theorem whose hypotheses cannot hold is true, and says nothing.

const CALLS_IN_A_HYPOTHESIS = 60;
const MOST_HYPOTHESES = 24;
/** The rewriter asks every few thousand steps whether to go on. */
const MOST_INTERRUPTS = 20;

const contradictions = new WeakMap<TheoremEvent, readonly Value[] | undefined>();

/** None where the point of the theorem is that they cannot hold, or where one stops the proof on purpose. */
function hypothesesOf({ event: { statement }, form }: Theorem): Value[] {
  if (statement.kind !== "translated" || claimOf(statement.formula).hypotheses.length === 0) return [];
  if (constrainsFunctions(form)) return [];
  const { hypotheses, conclusion } = claimOf(statement.formula);
  if (quotedValue(conclusion) !== undefined) return [];
  const small = hypotheses.slice(0, MOST_HYPOTHESES).filter((term) => isSmall(term, CALLS_IN_A_HYPOTHESIS));
  return small.filter(
    (term) => isSmall(betaReduce(term), CALLS_IN_A_HYPOTHESIS) && !findCallOf(betaReduce(term), HARD_ERROR),
  );
}

/** The witnesses of an `encapsulate` are often chosen so that its constraints hold vacuously. */
function constrainsFunctions({ steps }: ProcessedForm): boolean {
  return steps.some(
    ({ event }) =>
      event.kind === "definition" &&
      event.meaning.kind === "function" &&
      event.meaning.signature !== undefined &&
      !event.meaning.admission,
  );
}

/** Some of `terms` of which `holds` holds, and none that it can do without. */
function fewest(terms: readonly Value[], holds: (terms: readonly Value[]) => boolean): readonly Value[] | undefined {
  if (terms.length === 0 || !holds(terms)) return undefined;
  return terms.reduce<readonly Value[]>((kept, term) => {
    const fewer = kept.filter((other) => other !== term);
    return fewer.length > 0 && holds(fewer) ? fewer : kept;
  }, terms);
}

function contradictionIn(theorem: Theorem): readonly Value[] | undefined {
  const { event, step } = theorem;
  if (!contradictions.has(event))
    contradictions.set(
      event,
      fewest(hypothesesOf(theorem), (terms) =>
        areContradictory(
          terms.map((term) => betaReduce(term)),
          step.before,
        ),
      ),
    );
  return contradictions.get(event);
}

function refutedByRules(theorem: Theorem, options: ProveOptions): readonly Value[] | undefined {
  const { goal, before } = theorem.step;
  const hypotheses = goal ? hypothesesOf(theorem) : [];
  // Values that meet the hypotheses settle it, at much less cost than a proof.
  const denial = (): Value => betaReduce(list(IMPLIES, conjoined(hypotheses), quote(NIL)));
  if (hypotheses.length === 0 || isQuicklyRefuted(denial(), before)) return undefined;
  return fewest(hypotheses, (terms) => {
    let interrupts = 0;
    const conjecture = list(IF, conjoined(terms), quote(NIL), quote(T));
    const interrupt = (): "time" | undefined => (++interrupts > MOST_INTERRUPTS ? "time" : undefined);
    return reducedToTrue(
      prove({ ...goal!, conjecture, splitConjecture: undefined, cases: undefined }, { ...options, interrupt }),
    );
  });
}

/** What definitions alone show. */
export function findVacuity(theorem: Theorem): Diagnostic[] {
  const culprits = contradictionIn(theorem);
  return culprits ? [describe(theorem, culprits, "")] : [];
}

/** What only the rules of a proof show. */
export function findVacuityByRules(theorem: Theorem, options: ProveOptions): Diagnostic[] {
  const culprits = contradictionIn(theorem) ? undefined : refutedByRules(theorem, options);
  return culprits ? [describe(theorem, culprits, " under the book's rules")] : [];
}

/** Whether an edit leaves hypotheses that are contradictory, or that values were found for only before it. */
export function mayBeVacuous(edited: Theorem, original: Theorem, options: ProveOptions): boolean {
  if (hypothesesOf(edited).length === hypothesesOf(original).length) return false;
  return (
    !!(contradictionIn(edited) ?? refutedByRules(edited, options)) || (!hasWitness(edited) && hasWitness(original))
  );
}

/** Of the hypotheses that can be run. */
function hasWitness(theorem: Theorem): boolean {
  const canBeFalse = (term: Value): boolean => findCounterexample(term, theorem.step.before) !== undefined;
  const runnable = hypothesesOf(theorem).filter((term) => canBeFalse(term) || canBeFalse(list(NOT, term)));
  return runnable.length === 0 || canBeFalse(list(IMPLIES, conjoined(runnable), quote(NIL)));
}

function describe(theorem: Theorem, culprits: readonly Value[], how: string): Diagnostic {
  const { event, form, step } = theorem;
  const display = new Display(step.before);
  const shown = culprits.map((term) => display.term(term));
  const cause =
    shown.length === 1
      ? `The hypothesis ${shown[0]} never holds`
      : `The hypotheses ${shown.slice(0, -1).join(", ")} and ${shown.at(-1)} contradict each other`;
  const source = event.statement.kind === "translated" ? event.statement.source : undefined;
  return {
    ...headOf(theorem),
    severity: "warning",
    code: "vacuous",
    message: `${cause}${how}, so this theorem would hold with any conclusion.`,
    related: culprits.map((term) => ({ ...inBook(form, source!.spanOf(term)), message: "this hypothesis" })),
  };
}
