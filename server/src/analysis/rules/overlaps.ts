import { hashOf } from "../../logic/equality";
import { Sym } from "../../logic/symbols";
import { car, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { HIDE } from "../../rewrite/names";
import { type IndexedRewrite, RuleIndex } from "../../rewrite/rules/rule-index";
import type { Code } from "../codes";
import { Display } from "../explain/display";
import { headOf, inBook, type Outline, type Rule } from "../outline";
import type { Diagnostic } from "../report";
import { argumentsOf, isSmall, match } from "../explain/terms";

const CALLS_IN_A_LEFT_SIDE = 200;

/**
 * Rules of this book that others keep from ever applying: an earlier rule takes all that they match, or rewrites a
 * part of their left side before they see it. They are judged by the rules that are enabled at the book's end.
 */
export function findOverlaps(outline: Outline, rejected: readonly Rule[]): Diagnostic[] {
  const { world } = outline.book;
  // A `defthmrp` overlaps with the rules that proved it, as a matter of course.
  const current = outline.rules.filter(({ event }) => event.formula === world.formulaOf(event.entry.name));
  const goals = current.filter(({ theorem }) => theorem?.event.prover === "rp");
  if (current.length === goals.length) return [];
  const placed = new Map(current.map((rule) => [rule.event.entry.name, rule]));
  const excluded = new Set([...rejected, ...goals].map(({ event }) => event.entry.name));
  const index = new RuleIndex({ world }, excluded);
  const active = world.rp
    .entries()
    .flatMap((entry) =>
      entry.kind === "rewrite" && entry.enabled && !excluded.has(entry.name) ? index.rulesOf(entry) : [],
    )
    .filter(({ reading }) => !reading.problem && !reading.isOpener && isSmall(reading.lhs, CALLS_IN_A_LEFT_SIDE));
  const overlaps = new Overlaps(active, outline);
  return active.flatMap((rule) => {
    const place = placed.get(rule.entry.name);
    return place ? overlaps.of(rule, place) : [];
  });
}

class Overlaps {
  private readonly unconditional = new PatternTree();
  private readonly ranks: ReadonlyMap<IndexedRewrite, number>;
  private readonly display: Display;

  constructor(
    active: readonly IndexedRewrite[],
    private readonly outline: Outline,
  ) {
    this.ranks = new Map(active.map((rule, rank) => [rule, rank]));
    this.display = new Display(outline.book.world);
    for (const rule of active) if (rule.reading.hypotheses.length === 0) this.unconditional.add(rule);
  }

  of(rule: IndexedRewrite, place: Rule): Diagnostic[] {
    const { display } = this;
    const { lhs } = rule.reading;
    const shadow = this.unconditional.matching(lhs).find((other) => this.comesFirst(other, rule));
    if (shadow) {
      const message =
        `${display.name(shadow.entry.name)} keeps this rule from applying: it is tried first, needs no hypothesis, and matches ` +
        "all that this one does. The rule added last is tried first; state this one later, or use bump-rule.";
      return [this.warning("shadowed-rule", message, lhs, place, shadow)];
    }
    if (rule.direction !== "inside-out") return [];
    for (const part of innerCalls(lhs)) {
      const first = this.unconditional.matching(part).find((other) => other !== rule && !other.reading.iffOnly);
      if (!first) continue;
      const message =
        `This rule never sees ${display.term(part)}: arguments are rewritten first, and ${display.name(first.entry.name)} ` +
        "rewrites this one. State the rule about what it becomes, or use :rw-direction :outside-in.";
      return [this.warning("lhs-rewritten", message, part, place, first)];
    }
    return [];
  }

  private comesFirst(other: IndexedRewrite, rule: IndexedRewrite): boolean {
    if (other === rule || (other.reading.iffOnly && !rule.reading.iffOnly)) return false;
    const [isEarly, isOtherEarly] = [rule, other].map(({ direction }) => direction !== "inside-out");
    if (other.direction === "outside-in" && rule.direction !== "outside-in") return false;
    return isEarly === isOtherEarly ? this.ranks.get(other)! < this.ranks.get(rule)! : isOtherEarly;
  }

  private warning(code: Code, message: string, term: Value, place: Rule, { entry }: IndexedRewrite): Diagnostic {
    const { source } = place.event;
    const span = source ? inBook(place.form, source.spanOf(term)) : headOf(place);
    const related = this.outline.linkTo(
      this.outline.book.world,
      entry.name,
      `${this.display.name(entry.name)} is stated here`,
    );
    return { ...span, severity: "warning", code, message, related };
  }
}

function innerCalls(term: Value): Value[] {
  const calls = car(term) === HIDE ? [] : argumentsOf(term).filter(isCall);
  return calls.flatMap((call) => [...innerCalls(call), call]);
}

const ANYTHING = Symbol("a variable");

/** A discrimination tree of left sides, so that a book of thousands of rules is not compared pair by pair. */
class PatternTree {
  private readonly children = new Map<unknown, PatternTree>();
  private readonly rules: IndexedRewrite[] = [];

  add(rule: IndexedRewrite, pending: readonly Value[] = [rule.reading.lhs]): void {
    const [next, ...rest] = pending;
    if (next === undefined) return void this.rules.push(rule);
    const key = next instanceof Sym ? ANYTHING : keyOf(next);
    if (!this.children.has(key)) this.children.set(key, new PatternTree());
    this.children.get(key)!.add(rule, [...argumentsOf(next), ...rest]);
  }

  /** The rules whose left side matches the term. */
  matching(term: Value): IndexedRewrite[] {
    return this.candidates([term]).filter(({ reading }) => match(reading.lhs, term));
  }

  private candidates([next, ...rest]: readonly Value[]): IndexedRewrite[] {
    if (next === undefined) return this.rules;
    const specific = next instanceof Sym ? undefined : this.children.get(keyOf(next));
    return [
      ...(this.children.get(ANYTHING)?.candidates(rest) ?? []),
      ...(specific?.candidates([...argumentsOf(next), ...rest]) ?? []),
    ];
  }
}

function keyOf(term: Value): Value {
  return isCall(term) ? term.car : hashOf(term);
}
