import type { Sym } from "../../logic/symbols";
import { car, type Cons, isCallOf, nth, type Value } from "../../logic/values";
import { findCall } from "../../world/translation/walks";
import { IFF } from "../../rewrite/names";
import { type IndexedRewrite, RuleIndex } from "../../rewrite/rules/rule-index";
import { readRules } from "../../rewrite/rules/rule-reading";
import type { Outline, Theorem } from "../outline";
import { CALLS_IN_A_RULE, isSmall, match } from "./terms";

/** Why a rule whose left side matches a term was never tried on it. */
export type Idleness =
  | "disabled"
  | "meta-disabled"
  | "excluded"
  | "not-in-runes"
  | "not-added"
  | "stated-later"
  | "iff-conclusion"
  | "closed-definition";

export interface IdleRule {
  readonly rule: Sym;
  readonly why: Idleness;
  readonly isMeta?: boolean;
  /** Present when the name is not yet known where the proof stands. */
  readonly later?: Theorem;
}

/** The rules of one proof, and those that might have been. */
export class RulesAround {
  private readonly index: RuleIndex;

  constructor(
    private readonly theorem: Theorem,
    private readonly outline: Outline,
    private readonly excluded: ReadonlySet<Sym>,
  ) {
    this.index = new RuleIndex(theorem.step.goal!);
  }

  /** The rewrite rules that the proof could try on a call, in order. */
  activeFor(fn: Value): IndexedRewrite[] {
    return this.index
      .rulesFor(fn as Sym)
      .filter((rule) => rule.kind === "rewrite")
      .filter(({ entry }) => entry.enabled && !this.excluded.has(entry.name));
  }

  idleFor(call: Cons): IdleRule[] {
    const found = [
      ...this.inTables(call),
      ...this.misread(call),
      ...this.outsideTables(call),
      ...this.definition(call),
    ];
    return found.filter(({ rule }, position) => found.findIndex((other) => other.rule === rule) === position);
  }

  private inTables(call: Cons): IdleRule[] {
    return this.index.rulesFor(call.car as Sym).flatMap((found): IdleRule[] => {
      const { name: rule, enabled } = found.entry;
      if (found.kind === "rewrite" && !match(found.reading.lhs, call)) return [];
      const isMeta = found.kind === "meta";
      if (this.excluded.has(rule)) return [{ rule, why: "excluded", isMeta }];
      return enabled ? [] : [{ rule, why: isMeta ? "meta-disabled" : "disabled", isMeta }];
    });
  }

  private misread(call: Cons): IdleRule[] {
    return this.activeFor(IFF)
      .filter(
        ({ reading }) => reading.iffOnly && car(nth(1, reading.lhs)) === call.car && match(nth(1, reading.lhs), call),
      )
      .map(({ entry }) => ({ rule: entry.name, why: "iff-conclusion" }));
  }

  private outsideTables(call: Cons): IdleRule[] {
    const { step, index } = this.theorem;
    const isListed = (name: Sym): boolean =>
      this.index.rulesFor(call.car as Sym).some(({ entry }) => entry.name === name);
    return (statementsByFunction(this.outline).get(call.car) ?? []).flatMap(({ theorem, lhs }): IdleRule[] => {
      const rule = theorem.event.name!;
      if (theorem.index === index || isListed(rule) || !match(lhs, call)) return [];
      if (theorem.index > index)
        return theorem.event.prover === "acl2" ? [{ rule, why: "stated-later", later: theorem }] : [];
      if (this.outline.theoremIn(step.before, rule) !== theorem) return [];
      if (this.excluded.has(rule)) return [{ rule, why: "excluded" }];
      return [{ rule, why: step.goal!.rules ? "not-in-runes" : "not-added" }];
    });
  }

  /** A recursive definition would open for ever. */
  private definition({ car: fn }: Cons): IdleRule[] {
    const meaning = this.theorem.step.before.meaningOf(fn as Sym);
    if (meaning?.kind !== "function" || !meaning.origin || meaning.formula === undefined) return [];
    const { name, definition } = meaning;
    const isListed = this.index.rulesFor(name).some(({ entry }) => entry.name === name);
    const isRecursive = findCall(definition.body ?? name, (call) => isCallOf(name, call)) !== undefined;
    return isListed || isRecursive ? [] : [{ rule: name, why: "closed-definition" }];
  }
}

type Statements = Map<Value, { theorem: Theorem; lhs: Value }[]>;

const statementsOfBooks = new WeakMap<Outline, Statements>();

/** The left sides that the named theorems of a book would have as rules. */
function statementsByFunction(outline: Outline): Statements {
  let statements = statementsOfBooks.get(outline);
  if (statements) return statements;
  statementsOfBooks.set(outline, (statements = new Map()));
  const rules = new Set(outline.rules.map((rule) => rule.theorem));
  for (const theorem of outline.theorems) {
    const { name, statement, prover, expectation } = theorem.event;
    if (!name || expectation || statement.kind !== "translated" || (prover !== "acl2" && !rules.has(theorem))) continue;
    if (!isSmall(statement.formula, CALLS_IN_A_RULE)) continue;
    for (const { lhs } of readRules(statement.formula, theorem.step.before.release)) {
      if (!statements.has(car(lhs))) statements.set(car(lhs), []);
      statements.get(car(lhs))!.push({ theorem, lhs });
    }
  }
  return statements;
}
