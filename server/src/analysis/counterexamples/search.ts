import type { Definitions } from "../../logic/definitions";
import { BUILTINS } from "../../logic/builtins";
import { bindAll } from "../../logic/interpreter";
import { NIL, Sym } from "../../logic/symbols";
import { isCallOf, nth, toArray, type Value } from "../../logic/values";
import { conjunctsOf, isCall } from "../../rewrite/rules/formula-walks";
import { IF, IMPLIES, LAMBDA, NOT } from "../../rewrite/names";
import { betaReduce } from "../../world/translation/beta";
import { type Claim, claimOf, type Survey, survey } from "./claim";
import { candidatesFor } from "./domains";
import { isTame } from "./edge-values";
import { type Sample, Sampler } from "./sampler";
import { shrink } from "./shrink";
import { Tester } from "./tester";

/** Values at which a formula was evaluated and found false. */
export interface Counterexample {
  readonly bindings: ReadonlyMap<Sym, Value>;
  /** The part of the conclusion that is false. */
  readonly claim: Value;
  /** The arguments of that part, such as the two sides of an equation, with their values. */
  readonly parts: readonly { readonly term: Value; readonly value: Value }[];
}

export const MOST_CALLS_TESTED = 20_000;
const MOST_VARIABLES = 2000;
/** Up to this many calls, counted as a tree, a formula is opened up and tested in full. */
const CALLS_OF_A_SMALL_FORMULA = 1000;
const STEPS_FOR_A_SMALL_FORMULA = 8000;
const STEPS_FOR_A_LARGE_FORMULA = 200_000;

const MOST_SAMPLES_OF_A_FINITE_DOMAIN = 4096;
const PLAINEST_SAMPLES = 200;
const RANDOM_SAMPLES = 200;
const SAMPLES_OF_A_DATA_TYPE = 4500;
const QUICK_SAMPLES = 40;
const SAMPLES_OF_A_LARGE_FORMULA = 8;
/** The search ends once so many samples have had no value, if those are nearly all. */
const UNKNOWNS_BEFORE_GIVING_UP = 40;

/**
 * Tests a translated formula by evaluation. What it finds is false in ACL2's logic, for a sample counts only when the
 * whole formula has a value there. The same formula is always tested on the same samples.
 */
export function findCounterexample(
  formula: Value,
  world: Definitions,
  interrupt: () => boolean = () => false,
): Counterexample | undefined {
  const contents = survey([formula], MOST_CALLS_TESTED);
  if (contents.calls === Infinity || contents.variables.length > MOST_VARIABLES) return undefined;
  const isSmall = hasFewCalls(formula) && hasFewCalls(betaReduce(formula));
  const claim = claimOf(isSmall ? betaReduce(formula) : formula);
  if (isSmall && [claim.conclusion, ...claim.hypotheses].some((term) => alwaysCallsStub(term, world))) return undefined;
  return new Search(claim, contents, world, isSmall).run(interrupt);
}

/** A few tests of a small formula that has no lambdas, for one who only wants to know whether to try proving it. */
export function isQuicklyRefuted(formula: Value, world: Definitions): boolean {
  const contents = survey([formula], CALLS_OF_A_SMALL_FORMULA);
  if (contents.calls === Infinity) return false;
  const { hypotheses, conclusion } = claimOf(formula);
  const tester = new Tester(world, STEPS_FOR_A_SMALL_FORMULA / 4);
  const candidates = candidatesFor(contents, world).filter(isTame);
  const sampler = new Sampler(contents.variables, hypotheses, candidates, tester, undefined, QUICK_SAMPLES);
  const probe = tester.probe(sampler.variables, conclusion);
  const fails = (sample: Sample | undefined): boolean => sample !== undefined && probe(sample) === NIL;
  for (const sample of sampler.plainest(QUICK_SAMPLES)) if (fails(sample)) return true;
  return Array.from({ length: 2 * QUICK_SAMPLES }).some(() => tester.refused < QUICK_SAMPLES && fails(sampler.draw()));
}

class Search {
  private readonly tester: Tester;
  private readonly sampler: Sampler;
  private readonly conclusion: (sample: Sample) => Value | undefined;

  constructor(
    private readonly claim: Claim,
    contents: Survey,
    world: Definitions,
    private readonly isSmall: boolean,
  ) {
    this.tester = new Tester(world, isSmall ? STEPS_FOR_A_SMALL_FORMULA : STEPS_FOR_A_LARGE_FORMULA);
    this.sampler = new Sampler(contents.variables, claim.hypotheses, candidatesFor(contents, world), this.tester);
    this.conclusion = this.tester.probe(this.sampler.variables, claim.conclusion);
  }

  run(interrupt: () => boolean): Counterexample | undefined {
    let [tried, known] = [0, 0];
    for (const sample of this.samples()) {
      if (++tried % 32 === 0 && interrupt()) return undefined;
      const value = sample && this.conclusion(sample);
      if (value === NIL) return this.explain(this.shrunk(sample!));
      if (value !== undefined) known++;
      const { exhausted, refused } = this.tester;
      if (exhausted + refused > UNKNOWNS_BEFORE_GIVING_UP + 2 * known) return undefined;
    }
    return undefined;
  }

  private *samples(): Generator<Sample | undefined> {
    const { sampler, isSmall } = this;
    const isFinite = isSmall && sampler.count() <= MOST_SAMPLES_OF_A_FINITE_DOMAIN;
    const [plainest, random] = isSmall
      ? sampler.hasShapes()
        ? [SAMPLES_OF_A_DATA_TYPE / 3, SAMPLES_OF_A_DATA_TYPE]
        : [PLAINEST_SAMPLES, RANDOM_SAMPLES]
      : [SAMPLES_OF_A_LARGE_FORMULA, SAMPLES_OF_A_LARGE_FORMULA];
    yield* sampler.plainest(isFinite ? MOST_SAMPLES_OF_A_FINITE_DOMAIN : plainest);
    if (isFinite && sampler.count() > 0) return;
    for (let drawn = 0; drawn < random; drawn++) yield sampler.draw();
  }

  private shrunk(sample: Sample): Sample {
    const failing = (simpler: Sample): Sample | undefined => {
      const completed = this.sampler.completed(simpler);
      return completed && this.conclusion(completed) === NIL ? completed : undefined;
    };
    return shrink(sample, failing, this.isSmall ? undefined : 4 * SAMPLES_OF_A_LARGE_FORMULA);
  }

  private explain(sample: Sample): Counterexample {
    const bindings = bindAll(this.sampler.variables, sample);
    const valueOf = (term: Value): Value | undefined => this.tester.evaluate(term, bindings);
    const claim = this.isSmall ? falsePart(this.claim.conclusion, valueOf) : this.claim.conclusion;
    const relation = isCallOf(NOT, claim) && isCall(nth(1, claim)) ? nth(1, claim) : claim;
    const args = isCall(relation) && relation.car instanceof Sym && relation.car !== IF ? toArray(relation.cdr) : [];
    const parts = args.flatMap((term) => {
      const value = valueOf(term);
      return value === undefined ? [] : [{ term, value }];
    });
    return { bindings, claim, parts };
  }
}

function falsePart(term: Value, valueOf: (term: Value) => Value | undefined): Value {
  if (isCallOf(IMPLIES, term)) return falsePart(nth(2, term), valueOf);
  const conjuncts = conjunctsOf(term);
  const culprit = conjuncts.length > 1 ? conjuncts.find((conjunct) => valueOf(conjunct) === NIL) : undefined;
  return culprit === undefined ? term : falsePart(culprit, valueOf);
}

function hasFewCalls(root: Value): boolean {
  let calls = 0;
  const fits = (term: Value): boolean => {
    if (!isCall(term)) return true;
    if (++calls > CALLS_OF_A_SMALL_FORMULA) return false;
    return (!isCallOf(LAMBDA, term.car) || fits(nth(2, term.car))) && toArray(term.cdr).every(fits);
  };
  return fits(root);
}

/** Most lemmas about stubs show it at a glance, which saves compiling them. */
function alwaysCallsStub(term: Value, world: Definitions): boolean {
  if (!isCall(term)) return false;
  if (term.car === IF) return alwaysCallsStub(nth(1, term), world);
  const fn = term.car as Sym;
  if (!BUILTINS.has(fn) && world.functionOf(fn)?.body === undefined) return true;
  return toArray(term.cdr).some((argument) => alwaysCallsStub(argument, world));
}
