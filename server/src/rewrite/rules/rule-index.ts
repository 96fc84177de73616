import { equal } from "../../logic/equality";
import { NIL, type Sym, symbol } from "../../logic/symbols";
import { car, cdr, Cons, fromArray, list, quote, type Value } from "../../logic/values";
import { betaReduce } from "../../world/translation/beta";
import { lastReturned } from "../../world/formulas/cutting";
import type { Goal } from "../../world/goal";
import type { Direction, MetaEntry, RewriteEntry, RuleEntry } from "../../world/model/rp-tables";
import { SYNP } from "../names";
import { readRules, type RuleReading } from "./rule-reading";
import { attachSideCondition } from "./side-conditions";

export interface IndexedRewrite {
  readonly kind: "rewrite";
  readonly entry: RewriteEntry;
  /** Its place among the rules of its formula. */
  readonly part: number;
  readonly direction: Direction;
  /** With side-conditions and `:new-synps` merged in. */
  readonly reading: RuleReading;
  /** The lemmas that attached something. */
  readonly lemmas: readonly Sym[];
}

export interface IndexedMeta {
  readonly kind: "meta";
  readonly entry: MetaEntry;
  readonly direction: Direction;
}

export type IndexedRule = IndexedRewrite | IndexedMeta;

type RuleSource = Pick<Goal, "world" | "rules" | "newSynps">;

/** A formula belongs to the worlds of one release. */
const readingsByFormula = new WeakMap<
  Cons,
  Pick<RewriteEntry, "name" | "splitsLambdas"> & { readings: RuleReading[] }
>();

/** The rules of a goal's world by the function that they rewrite, as plain values. */
export class RuleIndex {
  private readonly byFunction = new Map<unknown, [RuleEntry, number][]>();
  private readonly takenNames = new Map<RuleEntry, boolean>();

  /** @param excluded rules and side-condition lemmas that must not be used */
  constructor(
    private readonly source: RuleSource,
    private readonly excluded: ReadonlySet<Sym> = new Set(),
  ) {
    for (const entry of source.rules ?? source.world.rp.entries()) {
      if (excluded.has(entry.name)) continue;
      if (entry.kind === "meta") this.add(entry.trigger, entry, 0);
      else this.readingsOf(entry).forEach(({ lhs, problem }, part) => problem || this.add(car(lhs), entry, part));
    }
  }

  /** The rules for calls of `fn` in the order in which they are tried, disabled ones too. */
  rulesFor(fn: Sym): IndexedRule[] {
    return (this.byFunction.get(fn) ?? [])
      .filter(([entry]) => !this.hasTakenName(entry))
      .map(([entry, part]) =>
        entry.kind === "meta" ? { kind: "meta", entry, direction: entry.direction } : this.merged(entry, part),
      );
  }

  /** The rules that one entry gives, those with a problem too. */
  rulesOf(entry: RewriteEntry): IndexedRewrite[] {
    return this.readingsOf(entry).map((_, part) => this.merged(entry, part));
  }

  /** Were the function that stands for a lambda to mean something else too, a rule with it would be false. */
  private hasTakenName(entry: RuleEntry): boolean {
    const { world } = this.source;
    const isTaken = ({ isOpener, lhs, rhs }: RuleReading): boolean => {
      const other = isOpener ? world.functionOf(car(lhs) as Sym) : undefined;
      if (!other || (other.body === undefined && this.isStatedByAcl2(entry.name, lhs, rhs))) return false;
      return !equal(fromArray(other.formals), cdr(lhs)) || !equal(betaReduce(lastReturned(other.body ?? NIL)), rhs);
    };
    if (entry.kind === "meta" || !entry.splitsLambdas) return false;
    if (!this.takenNames.has(entry)) this.takenNames.set(entry, this.readingsOf(entry).some(isTaken));
    return this.takenNames.get(entry)!;
  }

  /** A real ACL2 keeps no body for such a function, but a theorem that opens it. */
  private isStatedByAcl2(rule: Sym, lhs: Value, rhs: Value): boolean {
    const { world } = this.source;
    const suffix = world.release.splitsLambdasIn === "rules" ? "-FOR-RP-OPENERS" : "-FOR-RP";
    const openers = world.formulaOf(symbol(rule.packageName, rule.name + suffix));
    const isSame = (stated: RuleReading): boolean =>
      stated.hypotheses.length === 0 && !stated.iffOnly && equal(stated.lhs, lhs) && equal(stated.rhs, rhs);
    return openers !== undefined && readRules(openers, world.release).some(isSame);
  }

  private add(fn: unknown, entry: RuleEntry, part: number): void {
    const rules = this.byFunction.get(fn);
    if (rules) rules.push([entry, part]);
    else this.byFunction.set(fn, [[entry, part]]);
  }

  private readingsOf({ name, splitsLambdas }: RewriteEntry): readonly RuleReading[] {
    const formula = this.source.world.formulaOf(name);
    if (!(formula instanceof Cons)) return [];
    const known = readingsByFormula.get(formula);
    if (known?.name === name && known.splitsLambdas === splitsLambdas) return known.readings;
    const readings = readRules(formula, this.source.world.release, { name, splitsLambdas });
    readingsByFormula.set(formula, { name, splitsLambdas, readings });
    return readings;
  }

  private merged(entry: RewriteEntry, part: number): IndexedRewrite {
    const { world, newSynps } = this.source;
    const readings = this.readingsOf(entry);
    // RP-Rewriter keeps a formula whose lambdas it split under another name, and looks up that one.
    const wasSplit = readings.some((reading) => reading.isOpener);
    let reading = readings[part];
    const suffix = reading.isOpener && world.release.splitsLambdasIn === "rules" ? "-FOR-RP-OPENERS" : "-FOR-RP";
    const name = wasSplit ? symbol(entry.name.packageName, entry.name.name + suffix) : entry.name;
    const lemmas: Sym[] = [];
    for (const lemma of world.rp.sideConditionsOf(name)) {
      const formula = this.excluded.has(lemma) ? undefined : world.formulaOf(lemma);
      const attached = formula === undefined ? reading : attachSideCondition(reading, formula, world.release).rule;
      if (attached !== reading) lemmas.push(lemma);
      reading = attached;
    }
    const test = newSynps?.get(name);
    if (test !== undefined) {
      reading = { ...reading, hypotheses: [list(SYNP, quote(NIL), quote(NIL), quote(test)), ...reading.hypotheses] };
    }
    return {
      kind: "rewrite",
      entry,
      part,
      direction: reading.isOpener ? "inside-out" : entry.direction,
      reading,
      lemmas,
    };
  }
}
