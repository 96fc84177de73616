import { equal } from "../../logic/equality";
import type { Sym } from "../../logic/symbols";
import { car, type Value } from "../../logic/values";
import { LEMMAS_FEATURE } from "../../rewrite/extended/lemmas";
import type { Outcome } from "../../rewrite/results/outcome";
import { type IndexedRule, RuleIndex } from "../../rewrite/rules/rule-index";
import type { Goal } from "../../world/goal";
import type { RuleEntry } from "../../world/model/rp-tables";
import type { World } from "../../world/world";
import { reducedToTrue } from "./verdict";

/** Objects whose identity changes with their meaning. */
type Marks = readonly unknown[];

interface RuleInput {
  readonly rule: IndexedRule;
  readonly marks: Marks;
}

/** All that the outcome of a proof depends on, as it stands in one world. */
export class ProofInputs {
  private readonly marks: unknown[];
  /** For each function that the proof consulted, in the order in which they are tried. */
  private readonly rules: (readonly RuleInput[])[] = [];

  constructor(
    private readonly outcome: Outcome,
    goal: Goal,
    world: World,
  ) {
    const { rp } = goal.world;
    const named = (name: Sym): unknown[] => [name, world.meaningOf(name)];
    const index = new RuleIndex({ ...goal, rules: relevantEntries(outcome, goal) });
    this.marks = [rp.stepLimit, rp.backchainLimit, rp.backchainLimitThrows];
    for (const processors of [rp.preprocessors, rp.postprocessors]) {
      this.marks.push("processors", ...processors.flatMap(({ name, enabled }) => (enabled ? named(name) : [])));
    }
    for (const fn of outcome.consulted) {
      this.marks.push(...named(fn), rp.mayExecute(fn), world.executionOf?.(fn));
      this.rules.push(index.rulesFor(fn).map((rule) => ({ rule, marks: marksOf(rule, named) })));
    }
  }

  mention(name: Sym): boolean {
    return this.marks.includes(name) || this.rules.flat().some(({ marks }) => marks.includes(name));
  }

  /** Whether the proof, which ran on these inputs, would go the same way on the later ones. */
  agreeWith(later: ProofInputs): boolean {
    return (
      areSame(this.marks, later.marks) && this.rules.every((rules, index) => this.actAlike(rules, later.rules[index]))
    );
  }

  /** A rule that never matched may go, or change all but its left side. One that cannot match may come. */
  private actAlike(before: readonly RuleInput[], now: readonly RuleInput[]): boolean {
    let [old, current] = [0, 0];
    while (old < before.length || current < now.length) {
      if (before[old] && now[current] && this.standsFor(now[current], before[old])) {
        old++;
        current++;
      } else if (now[current] && this.cannotMatch(now[current].rule)) current++;
      else if (before[old] && this.wasIdle(before[old].rule)) old++;
      else return false;
    }
    return this.endOf(before) === this.endOf(now);
  }

  private standsFor(now: RuleInput, before: RuleInput): boolean {
    return areSame(before.marks, now.marks) || (this.wasIdle(before.rule) && matchAlike(before.rule, now.rule));
  }

  private wasIdle(rule: IndexedRule): boolean {
    return this.isOptional(rule) && !this.wasTried(rule);
  }

  private cannotMatch(rule: IndexedRule): boolean {
    return rule.kind === "rewrite" && this.isOptional(rule) && !this.outcome.footprint.mayHold(rule.reading.lhs);
  }

  /** A failure is explained by the rules that did not match, and a meta function may ask for them. */
  private isOptional({ direction }: IndexedRule): boolean {
    return direction === "inside-out" && reducedToTrue(this.outcome) && !this.outcome.extensions.has(LEMMAS_FEATURE);
  }

  private wasTried({ entry }: IndexedRule): boolean {
    return this.outcome.rules.has(entry.name);
  }

  /** RP-Rewriter attaches known properties only after trying the last rule, or when there is none. */
  private endOf(rules: readonly RuleInput[]): Sym | boolean {
    const last = rules.findLast(({ rule }) => rule.direction !== "outside-in")?.rule;
    return !last || (this.wasTried(last) && last.entry.name);
  }
}

function areSame(left: Marks, right: Marks): boolean {
  return left.length === right.length && left.every((mark, index) => mark === right[index]);
}

function matchAlike(left: IndexedRule, right: IndexedRule): boolean {
  if (left.kind === "meta" || right.kind === "meta" || left.direction !== right.direction) return false;
  return left.reading.iffOnly === right.reading.iffOnly && equal(left.reading.lhs, right.reading.lhs);
}

function marksOf(rule: IndexedRule, named: (name: Sym) => unknown[]): Marks {
  const marks = named(rule.entry.name);
  marks.push(rule.direction, rule.entry.enabled);
  if (rule.kind === "meta") return marks.concat(rule.entry.returns);
  marks.push(rule.part, rule.entry.splitsLambdas);
  for (const lemma of rule.lemmas) marks.push(...named(lemma));
  return marks;
}

function relevantEntries({ consulted, extensions }: Outcome, goal: Goal): RuleEntry[] {
  const showsDisabled = extensions.has(LEMMAS_FEATURE);
  return (goal.rules ?? goal.world.rp.entries()).filter(
    (entry) => (entry.enabled || showsDisabled) && triggersOf(entry, goal).some((fn) => consulted.has(fn as Sym)),
  );
}

/** Every proof of a book is checked against every rule after an edit, so this must cost one look-up. */
const triggersByEntry = new WeakMap<RuleEntry, readonly Value[]>();

function triggersOf(entry: RuleEntry, { world }: Goal): readonly Value[] {
  let triggers = triggersByEntry.get(entry);
  if (triggers) return triggers;
  triggers =
    entry.kind === "meta"
      ? [entry.trigger]
      : new RuleIndex({ world, rules: [] }).rulesOf(entry).map(({ reading }) => car(reading.lhs));
  triggersByEntry.set(entry, triggers);
  return triggers;
}
