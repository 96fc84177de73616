import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Context } from "./context";
import type { Ending } from "./outcome";
import { Stop } from "./stop";
import { atomsOf, fold } from "./terms/measures";
import type { Term } from "./terms/store";
import type { Workspace } from "./workspace";

interface OpenCall {
  readonly term: Term;
  readonly context: Context;
  readonly key: number;
  /** The rule last tried on it. */
  rule: Sym | undefined;
}

/** So much of the way to a depth limit is always watched. */
const LAST_STRETCH = 300;
/** Under a high limit, a stretch this long is watched each time the depth has doubled. */
const SAMPLE_LENGTH = 4096;
const FIRST_SAMPLED_DEPTH = 200_000;
const FEWEST_ROUNDS = 8;

/** Keeps the calls that are being rewritten, for short stretches only, so as to tell a loop from a deep proof. */
export class LoopWatch {
  /** Calls are watched while the remaining depth is below this. */
  below = LAST_STRETCH;
  private readonly open: OpenCall[] = [];
  private readonly placesByTerm = new Map<Term, number[]>();
  private sampleLeft = 0;
  private nextSampledDepth = FIRST_SAMPLED_DEPTH;

  constructor(private readonly workspace: Workspace) {}

  noteDepth(depth: number): void {
    if (depth < this.nextSampledDepth) return;
    this.nextSampledDepth = 2 * depth;
    this.watchNext(SAMPLE_LENGTH);
  }

  watchNext(calls: number): void {
    this.below = 2 ** 30 - 1;
    this.sampleLeft = calls;
  }

  /** Rewriting is deterministic, so a call that is met again within itself will be met for ever. */
  enter(term: Term, context: Context, key: number): void {
    if (this.sampleLeft > 0 && --this.sampleLeft === 0) this.below = LAST_STRETCH;
    const places = this.placesByTerm.get(term) ?? [];
    const earlier = places.find((place) => this.open[place].context === context && this.open[place].key === key);
    if (earlier !== undefined) throw new Stop(this.loopBetween(earlier, this.open.length, false));
    places.push(this.open.length);
    this.placesByTerm.set(term, places);
    this.open.push({ term, context, key, rule: undefined });
  }

  trying(rule: Sym): void {
    if (this.open.length > 0) this.open[this.open.length - 1].rule = rule;
  }

  leave(): void {
    const { term } = this.open.pop()!;
    const places = this.placesByTerm.get(term)!;
    places.pop();
    if (places.length === 0) this.placesByTerm.delete(term);
  }

  /** At a depth limit: the loop, if one rule came round again and again and none of its arguments got smaller. */
  growingLoop(): Ending | undefined {
    const { open } = this;
    const roundsOf = (rule: Sym | undefined): number[] =>
      open.flatMap((call, place) => (call.rule === rule ? [place] : []));
    const lastStretch = open.slice(-LAST_STRETCH / FEWEST_ROUNDS).reverse();
    const rounds = lastStretch
      .map(({ rule }) => (rule ? roundsOf(rule) : []))
      .find(({ length }) => length >= FEWEST_ROUNDS);
    if (!rounds) return undefined;
    const [earlier, later] = [rounds.at(-FEWEST_ROUNDS)!, rounds.at(-1)!].map((place) =>
      this.heights(open[place].term),
    );
    if (later.some((height, index) => height < earlier[index])) return undefined;
    return { ...this.loopBetween(rounds.at(-3)!, rounds.at(-1)!, true), term: this.shown(rounds[0]) };
  }

  private heights(call: Term): number[] {
    const { store } = this.workspace;
    const heightOf = (term: Term, args: number[]): number => {
      if (!store.isConstant(term)) return 1 + args.reduce((most, height) => Math.max(most, height), 0);
      const value = store.valueOf(term);
      return typeof value === "number" || typeof value === "bigint" ? Math.abs(Number(value)) : atomsOf(value);
    };
    return store.args(call).map((arg) => fold(store, arg, heightOf));
  }

  private loopBetween(from: number, to: number, grows: boolean): Ending & { kind: "loop" } {
    const rules = new Set(this.open.slice(from, to).flatMap(({ rule }) => (rule ? [rule] : [])));
    return { kind: "loop", term: this.shown(from), rules: [...rules], grows };
  }

  private shown(place: number): Value {
    return this.workspace.resultViews.of(this.open[place].term);
  }
}
