import { equal } from "../../logic/equality";
import { NIL } from "../../logic/symbols";
import { nth, type Value } from "../../logic/values";
import type { Attempt, Observer, StepKind } from "../../rewrite/results/observer";
import type { Ending } from "../../rewrite/results/ending";
import { prove, type ProveOptions } from "../../rewrite/prove";
import { Stop } from "../../rewrite/results/stop";
import type { Interrupt } from "../../rewrite/workspace";
import { betaReduce } from "../../world/translation/beta";
import type { Goal } from "../../world/goal";
import { Tester } from "../counterexamples/tester";
import type { AuditedStep, AuditResult, Fault, Violation } from "./findings";
import { WithLambdaFunctions } from "./lambda-functions";
import { SyntaxCheck } from "./rp-termp";
import { Samples } from "./samples";
import type { Valuation } from "./valuation";

const MOST_CALLS_EVALUATED = 4_000_000;
const MOST_STEPS = 1_000_000;
const STEPS_FOR_A_CALL = 50_000;
/** A call that runs out of steps costs as much as hundreds of others. */
const COST_OF_AN_EXHAUSTED_CALL = 500;
const [FEWEST_SAMPLES, MOST_SAMPLES] = [6, 120];
/** A proof gets as many samples as keep its steps times its samples near this. */
const TESTS_OF_A_PROOF = 400_000;
/** The rewriter asks whether to go on every few thousand steps. Without a memo it may take exponentially many. */
const POLLS_WITHOUT_MEMOIZING = 250;

/** Runs a proof again, and tests the invariants of the paper's section 5 on each step and on the whole. */
export function auditProof(goal: Goal, options: ProveOptions = {}): AuditResult {
  const { ending, steps } = prove(goal, options);
  const samples = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, Math.floor(TESTS_OF_A_PROOF / steps)));
  const auditor = new Auditor(goal, samples);
  prove(goal, { ...options, observer: auditor });
  if (ending.kind !== "finished" || auditor.violation) return auditor.result(undefined, false);
  if (!auditor.wasCutShort) auditor.testWhole(ending.result, options.iff ?? true);
  const plain = withoutMemoizing(goal, options);
  if (plain.kind !== "finished") return auditor.result(undefined, false);
  const isSame = equal(plain.result, ending.result);
  return auditor.result(isSame ? undefined : { invariant: "memo", memoized: ending.result, plain: plain.result }, true);
}

function withoutMemoizing(goal: Goal, options: ProveOptions): Ending {
  let polls = 0;
  const interrupt: Interrupt = () => (++polls > POLLS_WITHOUT_MEMOIZING ? "time" : options.interrupt?.());
  return prove(goal, { ...options, memoize: false, interrupt }).ending;
}

class Auditor implements Observer {
  violation: Violation | undefined;
  wasCutShort = false;
  private steps = 0;
  private stepsTested = 0;
  private readonly conjecture: Value;
  private readonly definitions: WithLambdaFunctions;
  private readonly tester: Tester;
  private readonly syntax: SyntaxCheck;
  private readonly samples: Samples;

  constructor({ conjecture, world }: Goal, sampleCount: number) {
    this.conjecture = betaReduce(conjecture);
    this.definitions = new WithLambdaFunctions(world);
    this.tester = new Tester(this.definitions, STEPS_FOR_A_CALL);
    this.syntax = new SyntaxCheck(this.definitions);
    this.samples = new Samples(this.conjecture, sampleCount, this.tester);
  }

  applied(attempt: Attempt, after: Value): void {
    const { rule: name, isMeta, iff } = attempt;
    if (!isMeta) this.definitions.learn(name);
    const author = { kind: isMeta ? "meta" : "rule", name } as const;
    this.watch({ author, before: attempt.term(), after, iff, context: attempt.context() });
  }

  stepped(kind: StepKind, before: Value, after: Value, context: () => readonly Value[], iff: boolean): void {
    this.watch({ author: { kind }, before, after, iff, context: context() });
  }

  /** This covers what no step shows: how branches are joined, and what the context is taken to be. */
  testWhole(result: Value, iff: boolean): void {
    this.test({ author: { kind: "whole-proof" }, before: this.conjecture, after: result, iff, context: [] });
  }

  result(memoViolation: Violation | undefined, wasRepeated: boolean): AuditResult {
    const { violation = memoViolation, steps, stepsTested, wasCutShort } = this;
    return { violation, steps, stepsTested, wasCutShort, wasRepeated };
  }

  private watch(step: AuditedStep): void {
    this.steps++;
    if (this.test(step)) this.stepsTested++;
    if (this.isPastLimit()) this.wasCutShort = true;
    if (this.violation || this.wasCutShort) throw new Stop({ kind: "cancelled" });
  }

  private isPastLimit(): boolean {
    const cost = this.samples.meter.calls + this.tester.exhausted * COST_OF_AN_EXHAUSTED_CALL;
    return cost > MOST_CALLS_EVALUATED || this.steps > MOST_STEPS;
  }

  /** Whether any sample had something to say. */
  private test(step: AuditedStep): boolean {
    const malformation = this.syntax.malformationIn(step.after);
    if (malformation) {
      this.violation = { invariant: "rp-termp", ...malformation, step };
      return true;
    }
    let wasTested = false;
    for (const valuation of this.samples.meeting(step.context)) {
      const fault = faultOf(step, valuation);
      if (fault) this.violation = this.violationAt(step, valuation);
      wasTested ||= valuation.valueOf(step.before) !== undefined && valuation.valueOf(step.after) !== undefined;
      if (fault || this.isPastLimit()) break;
    }
    return wasTested;
  }

  private violationAt(step: AuditedStep, start: Valuation): Violation {
    const isBad = (valuation: Valuation): boolean =>
      step.context.every((fact) => valuation.holds(fact)) && faultOf(step, valuation) !== undefined;
    const valuation = this.samples.shrunk(start, isBad);
    return { ...faultOf(step, valuation)!, step, bindings: valuation.bindings };
  }
}

/** A step may rely on the side-conditions that it was given, so it is not at fault where one of those is false. */
function faultOf(step: AuditedStep, valuation: Valuation): Fault | undefined {
  if (valuation.falseWrapperIn(step.before)) return undefined;
  const [before, after] = [valuation.valueOf(step.before), valuation.valueOf(step.after)];
  if (before !== undefined && after !== undefined) {
    const isKept = step.iff ? (before === NIL) === (after === NIL) : equal(before, after);
    if (!isKept) return { invariant: "value", before, after };
  }
  const wrapper = valuation.falseWrapperIn(step.after);
  return wrapper && { invariant: "valid-sc", wrapper, value: valuation.valueOf(nth(2, wrapper))! };
}
