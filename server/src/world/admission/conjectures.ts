import { equal } from "../../logic/equality";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, T } from "../../logic/symbols";
import { IF, isCall, isMbe, lambdaParts, RETURN_LAST } from "../../logic/terms";
import { Cons, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { asFault } from "../faults";
import { call } from "../reading/forms";
import type { FunctionMeaning, World } from "../world";
import { ORDINAL_LESS } from "./admission";
import { executedParts } from "./guards";
import { Effort, measuredFormal, negated, recursiveCalls, type Bindings } from "./recursion";

const [IMPLIES, EQUAL] = ["implies", "equal"].map(acl2);
const [TRUE, FALSE] = [quote(T), quote(NIL)];

/** Something that ACL2 must prove of a definition. Its terms are over the formals, and have no lambdas. */
export interface Conjecture {
  /** `ordinal`: the measure is an ordinal. `measure`: it falls in a call. `mbe`: the two sides agree. */
  readonly kind: "ordinal" | "measure" | "guard" | "mbe";
  readonly hypotheses: readonly Value[];
  readonly conclusion: Value;
  /** The call that it is about, or else the measure. */
  readonly subject: Value;
}

export function conjunction(terms: readonly Value[]): Value {
  return terms.length === 0 ? TRUE : terms.reduceRight((rest, first) => call(IF, first, rest, FALSE));
}

export function formulaOf({ hypotheses, conclusion }: Pick<Conjecture, "hypotheses" | "conclusion">): Value {
  return hypotheses.length === 0 ? conclusion : call(IMPLIES, conjunction(hypotheses), conclusion);
}

function unlessTooLarge(find: () => Conjecture[] | undefined): Conjecture[] | undefined {
  try {
    return find();
  } catch (error) {
    return void asFault(error);
  }
}

/** The measure that ACL2 uses for a recursive function: the given one, or its guess. */
function measureOf({ formals, definition, admission }: FunctionMeaning): Value | undefined {
  if (!admission || definition.body === undefined) return undefined;
  if (admission.measure) return admission.measure();
  const calls = recursiveCalls(definition.body, admission.clique, admission.rulerExtenders);
  const measured = calls.length === 0 ? quote(0) : measuredFormal(formals, calls);
  return measured && call(admission.measureFunction, measured);
}

/**
 * What shows that a function's recursive calls end. Undefined when we cannot tell what ACL2 would ask. `world` has the
 * function's whole clique. A conjecture may mention the clique, of which a proof must then assume nothing.
 */
export function measureConjectures(meaning: FunctionMeaning, world: World): Conjecture[] | undefined {
  const { admission, definition } = meaning;
  if (admission?.mode !== "logic" || admission.recursInLoops || definition.body === undefined) return undefined;
  return unlessTooLarge(() => {
    const calls = recursiveCalls(definition.body!, admission.clique, admission.rulerExtenders);
    if (calls.length === 0 && admission.clique.length === 1) return [];
    const effort = new Effort();
    const written = measureOf(meaning);
    if (written === undefined) return undefined;
    const measure = effort.instance(written, new Map());
    const falls = calls.map(({ call: subject, tests }): Conjecture | undefined => {
      const callee = subject.car === meaning.name ? meaning : world.meaningOf(subject.car as Sym);
      const next = callee?.kind === "function" ? measureOf(callee) : undefined;
      if (next === undefined) return undefined;
      const after = effort.instance(next, bindingsFor((callee as FunctionMeaning).formals, toArray(subject.cdr)));
      return { kind: "measure", hypotheses: tests, conclusion: call(admission.relation, after, measure), subject };
    });
    if (falls.includes(undefined)) return undefined;
    const isOrdinal: Conjecture = {
      kind: "ordinal",
      hypotheses: [],
      conclusion: call(acl2("o-p"), measure),
      subject: measure,
    };
    return [...(admission.relation === ORDINAL_LESS ? [isOrdinal] : []), ...(falls as Conjecture[])];
  });
}

function bindingsFor(formals: readonly Sym[], actuals: readonly Value[]): Bindings {
  return new Map(formals.map((formal, index) => [formal, actuals[index]]));
}

/**
 * What shows that a function, called within its guard, breaks no other. Undefined when we cannot tell what ACL2 would
 * ask, as when a stobj is declared. What ACL2 asks of the bodies of `loop$` and `lambda$` is left out.
 */
export function guardConjectures({ admission, definition }: FunctionMeaning, world: World): Conjecture[] | undefined {
  const { body, guard, executable } = definition;
  if (admission?.mode !== "logic" || admission.hasHiddenGuard || body === undefined || !executable) return undefined;
  return unlessTooLarge(() => {
    const finder = new GuardFinder(world);
    finder.visit(guard, new Map(), []);
    finder.visit(body, new Map(), conjunctsOf(finder.effort.instance(guard, new Map())));
    return finder.found;
  });
}

function conjunctsOf(term: Value): Value[] {
  if (isCallOf(IF, term) && equal(nth(3, term), FALSE)) return [nth(1, term), nth(2, term)].flatMap(conjunctsOf);
  return equal(term, TRUE) ? [] : [term];
}

class GuardFinder {
  readonly effort = new Effort();
  readonly found: Conjecture[] = [];

  constructor(private readonly world: World) {}

  visit(term: Value, bindings: Bindings, hypotheses: readonly Value[]): void {
    const { effort } = this;
    effort.step();
    if (!isCall(term)) return;
    if (term.car === IF) {
      const [written, left, right] = toArray(term.cdr);
      const test = effort.instance(written, bindings);
      this.visit(written, bindings, hypotheses);
      if (left !== written) this.visit(left, bindings, [...hypotheses, ...conjunctsOf(test)]);
      return this.visit(right, bindings, [...hypotheses, negated(test)]);
    }
    for (const part of executedParts(term)) this.visit(part, bindings, hypotheses);
    if (term.car instanceof Cons) this.visit(lambdaParts(term.car).body, effort.inside(term, bindings), hypotheses);
    else this.ask(term, bindings, hypotheses);
  }

  private ask(term: Cons, bindings: Bindings, hypotheses: readonly Value[]): void {
    const { effort } = this;
    const isEquation = term.car === RETURN_LAST && isMbe(toArray(term.cdr));
    const callee = term.car === RETURN_LAST ? undefined : this.world.functionOf(term.car as Sym);
    if (!isEquation && (!callee || equal(callee.guard, TRUE))) return;
    const args = toArray(term.cdr).map((arg) => effort.instance(arg, bindings));
    const subject = effort.instance(term, bindings, true);
    const needed = callee
      ? effort.instance(callee.guard, bindingsFor(callee.formals, args))
      : call(EQUAL, args[2], args[1]);
    for (const conclusion of conjunctsOf(needed)) {
      if (!hypotheses.some((known) => equal(known, conclusion)))
        this.found.push({ kind: isEquation ? "mbe" : "guard", hypotheses, conclusion, subject });
    }
  }
}
