import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Context } from "../contexts/context";
import { neverShrinks, runsAway } from "./growth";
import type { Ending } from "../results/ending";
import { Stop } from "../results/stop";

import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";

interface OpenCall {
  readonly term: Term;
  readonly context: Context;
  readonly key: number;
  /** The rule last tried on it. */
  rule: Sym | undefined;
  /** Whether a rule with a meta function or a `syntaxp` test was tried on it. */
  computes: boolean;
  readonly computationsBefore: number;
}

/** Calls that are within this depth of the limit are always watched. */
const ALWAYS_WATCHED_DEPTH = 300;
/**
 * A sample is a short period of watching, which starts each time the depth has grown fourfold. Its length is the number
 * of nested calls that it watches, and grows with the depth.
 */
const SHORTEST_SAMPLE = 64;
const LONGEST_SAMPLE = 512;
const DEPTH_FOR_EACH_SAMPLED_CALL = 1024;
/** A sample also ends after this many times its length in calls, nested or not. */
const SAMPLE_BREADTH = 32;
const FIRST_SAMPLED_DEPTH = 128;
/** A sample is judged when this many calls are open, and again each time that has doubled. */
const FIRST_JUDGED_LENGTH = 32;
const FEWEST_ROUNDS = 8;

/**
 * Tells a loop from a deep proof, by keeping the stack of calls that are being rewritten. That is costly, so it is done
 * only near the depth limit and in samples.
 */
export class LoopWatch {
  /** Calls are watched while the remaining depth is below this. */
  below = ALWAYS_WATCHED_DEPTH;
  private readonly open: OpenCall[] = [];
  private readonly placesByTerm = new Map<Term, number[]>();
  private sampleLeft = 0;
  private sampleEnd = Infinity;
  private nextJudgedLength = Infinity;
  private atLastSample: { readonly size: number; readonly computations: number } | undefined;
  /** The remaining depth at which the next sample starts. */
  nextSampleAt: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly stepLimit: number,
  ) {
    this.nextSampleAt = stepLimit - FIRST_SAMPLED_DEPTH;
  }

  sample(limit: number): void {
    const depth = this.stepLimit - limit;
    this.nextSampleAt = Math.max(-1, limit - 3 * depth);
    if (this.sampleLeft === Infinity || this.hasMovedOn()) return;
    const length = Math.min(LONGEST_SAMPLE, SHORTEST_SAMPLE + Math.floor(depth / DEPTH_FOR_EACH_SAMPLED_CALL));
    this.watchNext(SAMPLE_BREADTH * length);
    this.sampleEnd = this.open.length + length;
  }

  /** Whether there are new terms and new computed values since the last sample. No loop that we can name makes both. */
  private hasMovedOn(): boolean {
    const { store, computations } = this.workspace;
    const before = this.atLastSample;
    this.atLastSample = { size: store.size, computations };
    return before !== undefined && store.size > before.size && computations > before.computations;
  }

  /** Starts a sample that no depth ends, for when the backchain limit is near. */
  watchClosely(): void {
    if (this.sampleLeft === Infinity) return;
    this.watchNext(SAMPLE_BREADTH * LONGEST_SAMPLE);
    this.sampleEnd = Infinity;
  }

  watchNext(calls: number): void {
    this.below = 2 ** 30 - 1;
    this.sampleLeft = calls;
    this.nextJudgedLength = this.open.length + FIRST_JUDGED_LENGTH;
  }

  /** Rewriting is deterministic, so a call that is met again within itself will be met for ever. */
  enter(term: Term, context: Context, key: number): void {
    if (--this.sampleLeft <= 0 || this.open.length >= this.sampleEnd) this.below = ALWAYS_WATCHED_DEPTH;
    const places = this.placesByTerm.get(term) ?? [];
    const earlier = places.find((place) => this.open[place].context === context && this.open[place].key === key);
    if (earlier !== undefined) throw new Stop(this.loopBetween(earlier, this.open.length, false));
    places.push(this.open.length);
    this.placesByTerm.set(term, places);
    this.open.push({
      term,
      context,
      key,
      rule: undefined,
      computes: false,
      computationsBefore: this.workspace.computations,
    });
    if (this.open.length < this.nextJudgedLength) return;
    this.nextJudgedLength *= 2;
    this.stopIfRunaway();
  }

  trying(rule: Sym, computes: boolean): void {
    const call = this.open.at(-1);
    if (!call) return;
    call.rule = rule;
    call.computes ||= computes;
  }

  leave(): void {
    const { term } = this.open.pop()!;
    const places = this.placesByTerm.get(term)!;
    places.pop();
    if (places.length === 0) this.placesByTerm.delete(term);
  }

  /** At a depth limit: the loop, if one rule came round again and again and none of its arguments got smaller. */
  growingLoop(): Ending | undefined {
    const rounds = this.rounds();
    if (!rounds) return undefined;
    const [earlier, later] = [rounds.at(-FEWEST_ROUNDS)!, rounds.at(-1)!].map((place) => this.open[place].term);
    return neverShrinks(this.workspace.store, earlier, later) ? this.loopOver(rounds) : undefined;
  }

  /** Stops a term that only grows. Rules that run Lisp code may yet stop by themselves, so those go on to a limit. */
  private stopIfRunaway(): void {
    const rounds = this.rounds();
    if (!rounds || this.open.slice(rounds[0]).some(({ computes }) => computes)) return;
    const [earlier, later] = [rounds[0], rounds.at(-1)!].map((place) => this.open[place]);
    if (earlier.computationsBefore !== later.computationsBefore) return;
    if (runsAway(this.workspace.store, earlier.term, later.term, () => earlier.context.facts())) {
      throw new Stop(this.loopOver(rounds));
    }
  }

  /** The places of the open calls on which one rule, still in use, is being applied over and over. */
  private rounds(): number[] | undefined {
    const { open, workspace } = this;
    const recent = [...open.keys()].slice(-LONGEST_SAMPLE);
    for (const { rule, term } of open.slice(-ALWAYS_WATCHED_DEPTH / FEWEST_ROUNDS).reverse()) {
      const head = workspace.store.headOf(term);
      const rounds = recent.filter(
        (place) => open[place].rule === rule && workspace.store.hasHead(open[place].term, head),
      );
      if (rule && rounds.length >= FEWEST_ROUNDS) return rounds;
    }
    return undefined;
  }

  private loopOver(rounds: number[]): Ending {
    return { ...this.loopBetween(rounds.at(-3)!, rounds.at(-1)!, true), term: this.shown(rounds[0]) };
  }

  private loopBetween(from: number, to: number, grows: boolean): Ending & { kind: "loop" } {
    const rules = new Set(this.open.slice(from, to).flatMap(({ rule }) => (rule ? [rule] : [])));
    return { kind: "loop", term: this.shown(from), rules: [...rules], grows };
  }

  private shown(place: number): Value {
    return this.workspace.resultViews.of(this.open[place].term);
  }
}
