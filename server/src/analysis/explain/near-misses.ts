import type { Sym } from "../../logic/symbols";
import { car, type Cons, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { EQUAL, IF, IMPLIES } from "../../rewrite/names";
import type { Attempt, Observer } from "../../rewrite/results/observer";
import { prove, type ProveOptions } from "../../rewrite/prove";
import type { Theorem } from "../outline";
import type { Interrupt } from "../settings";
import { callsNear, sameTerm, unwrapped } from "./terms";
import { findStuckPlace, type StuckPlace } from "./stuck-place";

/** How many calls are examined in each differing part, and in the whole result. */
const CALLS_EXAMINED = 100;
/** A watched proof is slower, so a long one is not repeated, and a short one gets this long. */
const MILLISECONDS_TO_WATCH = 3000;

/** A rule whose left side matched `term`, and which did not apply. */
export interface Failure {
  readonly rule: Sym;
  readonly term: Value;
  readonly reason: "hypothesis" | "syntaxp";
  /** Instantiated, but for a `syntaxp` test. */
  readonly hypothesis: Value;
  /** What the hypothesis rewrote to. */
  readonly remainder: Value;
  /** The rule that failed on the remainder in its turn. */
  readonly cause: Failure | undefined;
}

/** The rule application that made a term. */
export interface Origin {
  readonly rule: Sym;
  readonly from: Value;
}

/** A call that is left in the result. */
export interface StuckCall {
  readonly term: Cons;
  readonly isInDifference: boolean;
  /** In the order in which the rules were tried. */
  readonly failures: Failure[];
  origin?: Origin;
}

/** What a second, watched run of a stuck proof shows. It holds no place in the text, so edits leave it true. */
export interface NearMisses {
  readonly place: StuckPlace;
  /** Those in the difference first; outer before inner. */
  readonly calls: readonly StuckCall[];
}

/** `result` is what a proof left after `milliseconds`. A query gets an explanation only when it reads as a claim. */
export function findNearMisses(
  { event, step }: Theorem,
  result: Value,
  milliseconds: number,
  options: ProveOptions,
  interrupt: Interrupt,
): NearMisses | undefined {
  const isClaim = [EQUAL, IMPLIES, IF].some((fn) => fn === car(unwrapped(result)));
  if (event.prover === "query" && !isClaim) return undefined;
  const place = findStuckPlace(result);
  const calls = stuckCalls(place);
  if (calls.length > 0 && milliseconds < MILLISECONDS_TO_WATCH) {
    const deadline = performance.now() + MILLISECONDS_TO_WATCH;
    prove(step.goal!, {
      ...options,
      observer: new Watcher(calls),
      interrupt: () => (interrupt() || performance.now() > deadline ? "cancelled" : undefined),
    });
  }
  return { place, calls };
}

function stuckCalls({ claim, difference }: StuckPlace): StuckCall[] {
  const parts = difference ? [difference.left, difference.right] : [claim];
  const differing = new Set(parts.flatMap((part) => callsNear(part, CALLS_EXAMINED)));
  const terms = new Set([...differing, ...callsNear(claim, CALLS_EXAMINED)]);
  return [...terms].map((term) => ({ term, isInDifference: differing.has(term), failures: [] }));
}

/** A rule being tried. */
interface Frame {
  hypothesis?: Value;
  remainder?: Value;
  /** The rules that failed while its current hypothesis was rewritten. */
  failures: Failure[];
}

class Watcher implements Observer {
  private readonly frames: Frame[] = [];
  private readonly byFunction = new Map<Value, StuckCall[]>();

  constructor(calls: readonly StuckCall[]) {
    for (const call of calls) this.byFunction.set(call.term.car, [...(this.byFunction.get(call.term.car) ?? []), call]);
  }

  tried(): void {
    this.frames.push({ failures: [] });
  }

  hypothesisStarted(_index: number, hypothesis: Value): void {
    Object.assign(this.frames.at(-1)!, { hypothesis, failures: [] });
  }

  hypothesisEnded(_index: number, remainder: Value): void {
    this.frames.at(-1)!.remainder = remainder;
  }

  applied(attempt: Attempt, result: Value): void {
    this.frames.pop();
    for (const call of this.stuckCallsLike(result)) call.origin ??= { rule: attempt.rule, from: attempt.term() };
  }

  failed(attempt: Attempt, reason: "hypothesis" | "syntaxp" | "unchanged"): void {
    const { hypothesis, remainder, failures } = this.frames.pop()!;
    if (reason === "unchanged" || hypothesis === undefined || remainder === undefined) return;
    const cause = failures.find(({ term }) => sameTerm(term, remainder));
    const failure = { rule: attempt.rule, term: attempt.term(), reason, hypothesis, remainder, cause };
    this.frames.at(-1)?.failures.push(failure);
    for (const call of this.stuckCallsLike(failure.term)) {
      if (!call.failures.some(({ rule }) => rule === failure.rule)) call.failures.push(failure);
    }
  }

  private stuckCallsLike(wrapped: Value): StuckCall[] {
    const term = unwrapped(wrapped);
    const calls = isCall(term) ? this.byFunction.get(term.car) : undefined;
    return calls?.filter((call) => sameTerm(call.term, term)) ?? [];
  }
}

/** The failure, then its cause, and so on down. */
export function chainOf(failure: Failure): Failure[] {
  const chain = [];
  for (let link: Failure | undefined = failure; link; link = link.cause) chain.push(link);
  return chain;
}
