import { NIL, type Sym } from "../../logic/symbols";
import { nth, type Value } from "../../logic/values";
import {
  conjunction,
  formulaOf,
  guardConjectures,
  measureConjectures,
  type Conjecture,
} from "../../world/admission/conjectures";
import type { BookEvent } from "../../world/book";
import type { FunctionMeaning, World } from "../../world/world";
import { describeBindings, describeValue } from "./describe";
import { findCounterexample } from "./search";
import { Tester } from "./tester";
import { Display } from "../explain/display";
import { asExpected } from "../verdicts/expectations";
import { headOf, inBook, type Outline, type Placed } from "../outline";
import type { Diagnostic } from "../report";
import type { Interrupt } from "../settings";

/** A body with more branches than this is tested as one formula, with less regard for each branch. */
const MOST_SEARCHES = 6;
const STEPS_TO_EXPLAIN = 200_000;

/** What ACL2 must prove of one function to accept an event. */
export interface Obligation {
  readonly of: FunctionMeaning;
  readonly about: "termination" | "guards";
  /** Undefined when we cannot tell what they are. */
  readonly conjectures: readonly Conjecture[] | undefined;
  /** The first world that has the function and all those defined with it. */
  readonly world: World;
}

/** Those of a definition or of a `verify-guards`. Other events have none. */
export function obligationsOf({ event, step, form }: Placed): Obligation[] {
  const ofGuards = (of: FunctionMeaning, world: World): Obligation => ({
    of,
    about: "guards",
    conjectures: guardConjectures(of, world),
    world,
  });
  if (event.skipProofs) return [];
  if (event.kind === "guards") return event.functions.map((each) => ofGuards(each, step.after));
  const of = event.kind === "definition" && event.meaning.kind === "function" ? event.meaning : undefined;
  if (of?.admission?.mode !== "logic") return [];
  const { clique, verifiesGuards } = of.admission;
  const isWhole = (world: World): boolean => clique.every((name) => world.meaningOf(name)?.kind === "function");
  const world = form.steps.slice(form.steps.indexOf(step)).find(({ after }) => isWhole(after))?.after;
  if (!world) return [];
  const termination: Obligation = { of, about: "termination", conjectures: measureConjectures(of, world), world };
  return verifiesGuards ? [termination, ofGuards(of, world)] : [termination];
}

/** A conjecture that is false. It holds no place in the text, so it outlives edits. */
interface Breach {
  readonly of: FunctionMeaning;
  readonly conjecture: Conjecture;
  readonly message: string;
}

/** An event stays the same object while all that it names is unchanged. */
const results = new WeakMap<BookEvent, readonly Breach[]>();

/** Tests the measure, guard and `mbe` conjectures of a book. False when it was cancelled. */
export function testDefinitions(outline: Outline, interrupt: Interrupt): boolean {
  for (const placed of outline.events) {
    if (results.has(placed.event)) continue;
    const breaches = obligationsOf(placed).flatMap((obligation) => breachOf(obligation, interrupt) ?? []);
    if (interrupt()) return false;
    results.set(placed.event, breaches);
  }
  return true;
}

/** What the tests so far have found. */
export function brokenDefinitions(outline: Outline): Diagnostic[] {
  return outline.events.flatMap((placed) =>
    (results.get(placed.event) ?? []).map((breach) => asExpected(placed, diagnosticOf(breach, placed, outline))),
  );
}

function diagnosticOf(
  { of, conjecture: { kind, subject }, message }: Breach,
  placed: Placed,
  outline: Outline,
): Diagnostic {
  const found = {
    severity: "error",
    code: kind === "guard" || kind === "mbe" ? "guard-conjecture" : "termination",
    message,
  } as const;
  const { event, step, form } = placed;
  const source =
    event.kind === "definition" ? event.source && { form, map: event.source } : outline.sourceOf(step.after, of.name);
  const span = source?.map.spanOf(subject);
  // The whole body stands for what is not in it, such as a call in the guard.
  const isInBody = kind !== "ordinal" && span !== undefined;
  const place = isInBody ? inBook(source!.form, span) : undefined;
  if (event.kind === "definition") return { ...(place ?? headOf(placed)), ...found };
  return { ...headOf(placed), ...found, related: place && [{ ...place, message: "the call is here" }] };
}

function breachOf({ of, conjectures = [], world }: Obligation, interrupt: Interrupt): Breach | undefined {
  for (const group of grouped(conjectures)) {
    const bindings = findCounterexample(jointly(group), world, interrupt)?.bindings;
    if (!bindings) continue;
    const tester = new Tester(world, STEPS_TO_EXPLAIN);
    const valueOf = (term: Value): Value | undefined => tester.evaluate(term, withAll(of.formals, bindings));
    const conjecture = group.find((each) => valueOf(formulaOf(each)) === NIL);
    if (conjecture) return { of, conjecture, message: describe(of, conjecture, bindings, valueOf, new Display(world)) };
  }
  return undefined;
}

/** Those of one branch are tested together, since samples are drawn to suit the hypotheses. */
function grouped(conjectures: readonly Conjecture[]): Conjecture[][] {
  const groups = new Map<readonly Value[], Conjecture[]>();
  for (const each of conjectures) groups.set(each.hypotheses, [...(groups.get(each.hypotheses) ?? []), each]);
  const branches = [...groups.values()];
  return branches.length <= MOST_SEARCHES
    ? branches
    : [...branches.slice(0, MOST_SEARCHES - 1), branches.slice(MOST_SEARCHES - 1).flat()];
}

function jointly(group: readonly Conjecture[]): Value {
  const shared = group[0].hypotheses.filter((term) => group.every(({ hypotheses }) => hypotheses.includes(term)));
  const parts = group.map(({ hypotheses, conclusion }) =>
    formulaOf({ hypotheses: hypotheses.filter((term) => !shared.includes(term)), conclusion }),
  );
  return formulaOf({ hypotheses: shared, conclusion: conjunction(parts) });
}

/** A formal that the conjecture does not mention may be anything. */
function withAll(formals: readonly Sym[], bindings: ReadonlyMap<Sym, Value>): Map<Sym, Value> {
  return new Map(formals.map((formal) => [formal, bindings.get(formal) ?? NIL]));
}

function describe(
  { name, admission }: FunctionMeaning,
  { kind, conclusion, subject }: Conjecture,
  bindings: ReadonlyMap<Sym, Value>,
  valueOf: (term: Value) => Value | undefined,
  display: Display,
): string {
  const when = bindings.size > 0 ? ` when ${describeBindings(bindings, display)}` : "";
  const [first, second] = [1, 2].map((index) => {
    const value = nth(index, conclusion) === NIL ? undefined : valueOf(nth(index, conclusion));
    return value === undefined ? "unknown" : describeValue(value, display);
  });
  const fn = display.name(name);
  switch (kind) {
    case "ordinal":
      return `The measure of ${fn} is no ordinal${when}: ${display.term(subject)} is ${first}. \`nfix\` makes any value one.`;
    case "measure": {
      const measure = `${admission!.measure ? "the measure" : "the measure that ACL2 guesses,"} ${display.term(nth(2, conclusion))}`;
      const advice = admission!.measure ? "" : " Test more before the call, or give a `:measure`.";
      return `ACL2 cannot prove that ${fn} ends:${when}${when && ","} ${measure}${admission!.measure ? "" : ","} goes from ${second} to ${first} in this call.${advice}`;
    }
    case "mbe":
      return `The sides of this \`mbe\` differ${when}, which the guard of ${fn} allows: \`:logic\` gives ${first}, and \`:exec\` gives ${second}.`;
    case "guard":
      return `The guard of ${fn} is too weak: ${display.term(subject)} needs ${display.term(conclusion)}, which is false${when}.`;
  }
}
